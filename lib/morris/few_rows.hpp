// The optimum of LP(A) without most of X̄, for an A with the Z sign pattern.
//
// The weight v_h of row h solves Σ v_i·X̄_ih = u_h, so it depends only on the rows i whose attractor
// holds h. Solve those, and leave the others as unit rows. The same scaling step then gives a
// feasible X. If its largest entry lies in a solved row, that is the entry which fixes d for X̄ too,
// and X is optimal. Often no row needs solving: h is in no other attractor, and its largest entry
// is already that of X̄. Otherwise the rows with the largest entries are solved, as long as they are
// few. docs/certificates.md has the proof, under `lp-bounds`.
#pragma once

#include <optional>

#include "morris/scaling_lp.hpp"

namespace zform::detail {

struct FewRows {
  /// Empty for the identity.
  RationalMatrix x;
  /// Its `block` is the row h.
  Scaling scaling;
};

/// `u` is the exact cover, and positive. Nothing if too many rows are needed, or long ones.
std::optional<FewRows> solve_by_few_rows(const Context& context, const BlockMatrix& a,
                                         const RationalVector& u, double most_bits);

}  // namespace zform::detail
