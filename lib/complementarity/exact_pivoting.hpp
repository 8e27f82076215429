// Pivoting in exact arithmetic, on a fraction-free LU. A pivot costs m² long products.
#pragma once

#include "complementarity/system.hpp"
#include "runtime/context.hpp"

namespace zform::detail {

/// Where a named rule starts. Throws Error if the options do not fit the matrix.
Basis stated_start(const Options& options, const BlockMatrix& a);

/// Ends in the solution or a witness from any start, singular or not.
Outcome pivot_exactly(const Context& context, const System& system, Basis start);

/// Follows the textbook path of `context.options().rule`, and shows each pivot to `on_pivot`. Ends
/// in a witness where the path refutes the P-property. Throws Undecided if the rule does not apply,
/// or cycles without such a refutation, and Error if the covering vector does not fit.
Outcome pivot_by_rule(const Context& context, const System& system, Basis start);

}  // namespace zform::detail
