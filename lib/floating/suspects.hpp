// Three searches in doubles for a basis whose determinant does not keep its sign across one block.
// Each hands what it suspects to the caller, who decides exactly.
#pragma once

#include <cstddef>
#include <functional>

#include "floating/float_tableau.hpp"
#include "runtime/context.hpp"

namespace zform::detail {

/// Takes a basis and a block. True ends the search.
using Suspect = std::function<bool(const Basis&, std::size_t)>;

/// Each search spends about `work` operations at most, and is true if `suspect` ended it.

/// The bases up to three exchanges away.
bool search_small_minors(const Context& context, const FloatTableau& start, double work,
                         const Suspect& suspect);

/// A P-matrix has no real eigenvalue that is zero or negative. Tries B⁻¹C for a few bases C.
bool search_eigenvalues(const Context& context, const FloatTableau& start, double work,
                        const Suspect& suspect);

/// Picks a column, and makes the exchange that lowers its pivot most until none does.
bool search_by_descent(const Context& context, const FloatTableau& start, double work,
                       const Suspect& suspect);

}  // namespace zform::detail
