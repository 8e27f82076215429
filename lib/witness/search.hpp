// Cheap searches for a witness against the P-property. Floating point names a basis and a block
// across which the determinant seems to change its sign. One exact solve then turns them into a y
// that preserves no sign, or clears them. A search that finds nothing proves nothing.
#pragma once

#include <optional>

#include "runtime/context.hpp"
#include "zform/witness.hpp"

namespace zform::detail {

struct PRefutation {
  Argument argument = Argument::none;
  /// It is nonzero and preserves no sign.
  RationalVector y;
};

/// A row of A or the sum of all that preserves no sign, or a bad 2 × 2 minor of (I, M). At sparse
/// cost.
std::optional<PRefutation> refute_sparsely(const Context& context, const BlockMatrix& a);

/// Small minors, eigenvalues and a local search.
std::optional<PRefutation> refute_by_search(const Context& context, const BlockMatrix& a,
                                            const tuning::Budget& budget);

/// Both, in a fraction of a second.
std::optional<RationalVector> cheap_refutation(const Context& context, const BlockMatrix& a);

}  // namespace zform::detail
