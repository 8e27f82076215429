// A dual solution of LP(A) where d = 0. The library's own refutations go through the paper's
// theorems, but a general checker of linear programs needs weak duality alone.
#pragma once

#include <gmpxx.h>

#include <vector>

#include "zform/problem.hpp"

namespace zform::detail {

/// Multipliers for the constraints of FullProgram, none negative, that add up to d ≤ 0. The simplex
/// method finds them on a dense tableau of m² rows. Throws Error if that is too large, or if d > 0.
std::vector<mpq_class> zero_dual(const BlockMatrix& a);

}  // namespace zform::detail
