// The covering vector with which Lemke's rule solves an LCP in at most m exchanges.
#pragma once

#include <gmpxx.h>

#include <vector>

#include "complementarity/system.hpp"
#include "runtime/context.hpp"

namespace zform::detail {

/// An n-step vector, in short integers, of the M for which this system of two-column blocks is
/// w = q + Mz with z the slacks of `start`. Empty if there is none. It costs about `--proof
/// bounds`.
std::vector<mpq_class> n_step_covering(const Context& context, const System& system,
                                       const Basis& start);

}  // namespace zform::detail
