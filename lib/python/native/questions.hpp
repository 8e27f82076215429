// Each function of the module starts one call of the library as a Task.
#pragma once

#include "python/native/numbers.hpp"

namespace zform::python {

void bind_questions(py::module_& module);
/// Reading, writing, and certificates with their verifier.
void bind_files(py::module_& module);

}  // namespace zform::python
