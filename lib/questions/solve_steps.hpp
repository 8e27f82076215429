// The part of `solve` that other questions share.
#pragma once

#include "zform/solve.hpp"

namespace zform::detail {

/// Throws Error unless the problem has costs, and the options fit it.
Basis checked_start(const Problem& problem, const Options& options);

/// The default rule, if each basis is found to be a K-matrix. Otherwise the ending is
/// Ending::does_not_apply.
SolveResult solve_with_k_matrices(const Problem& problem, const Options& options);

}  // namespace zform::detail
