// The first phase of the simplex method, in integers on a dense tableau. It gives each equation an
// artificial variable and minimises their sum, which reaches zero exactly when there is a solution.
// Rows are compared lexicographically, so no basis comes twice, however degenerate the pivots.
#pragma once

#include <optional>
#include <vector>

#include "base/integers.hpp"

namespace zform::detail {

/// A y ≥ 0 with My = rhs, if there is one. M is given by rows, and rhs ≥ 0.
std::optional<std::vector<mpq_class>> nonnegative_solution(const std::vector<Integers>& matrix,
                                                           const Integers& rhs);

}  // namespace zform::detail
