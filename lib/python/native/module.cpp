// zform._native, which only the package uses. _native.pyi states its types.
#include <cstring>
#include <utility>

#include "python/native/arrays.hpp"
#include "python/native/models.hpp"
#include "python/native/questions.hpp"
#include "python/native/task.hpp"
#include "zform/error.hpp"
#include "zform/memory.hpp"
#include "zform/version.hpp"

namespace zform::python {
namespace {

void raise(py::handle type, const char* message) {
  const auto length = static_cast<Py_ssize_t>(std::strlen(message));
  const auto text =
      py::reinterpret_steal<py::object>(PyUnicode_DecodeUTF8(message, length, "replace"));
  if (text) PyErr_SetObject(type.ptr(), text.ptr());
}

void translate(std::exception_ptr thrown) {
  try {
    std::rethrow_exception(std::move(thrown));
  } catch (const MemoryError& error) {
    raise(PyExc_MemoryError, error.what());
  } catch (const Error& error) {
    raise(py::module_::import("zform._errors").attr("Error"), error.what());
  }
}

}  // namespace
}  // namespace zform::python

PYBIND11_MODULE(_native, module) {
  using namespace zform::python;
  py::register_local_exception_translator(translate);
  module.attr("version") = ZFORM_VERSION;
  module.def("require_memory", zform::require_memory);
  bind_numbers(module);
  bind_arrays(module);
  bind_tasks(module);
  bind_models(module);
  bind_files(module);
  bind_questions(module);
}
