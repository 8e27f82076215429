// Encloses the solution of an LCP in small numbers, in memory that follows the nonzeros and their
// factors. Floating point proposes z, and refines it from exact residuals. Two proofs of the
// P-property also tell how far the solution can be from it:
//
// - If M is dominant after a scaling s, which makes it an H-matrix, then a move of z_j by τ·s_j
// outweighs all
//   moves of the others by as much. So the box z ± τ·s holds the solution once τ makes up for each
//   residual.
// - If M is definite, z is the exact solution for a q nearby, and the solution moves by at most κ
// times as much.
#pragma once

#include <optional>

#include "lcp/lcp.hpp"
#include "p_property/arguments.hpp"

namespace zform::detail {

/// One of those two proofs.
std::optional<PProof> prove_for_bounds(const Context& context, const BlockMatrix& a);

/// A good guess of the basis, at sparse cost.
Basis guess_for(const Context& context, const Problem& lcp, const PProof& proof);

struct LcpBounds {
  /// On z, over one denominator.
  RationalVector lower;
  RationalVector upper;
  /// A guess.
  Basis basis;
  /// It needs the proof before it.
  Record claim;
};

/// No width is above the tolerance of the options, times the largest z_j.
LcpBounds enclose_lcp(const Context& context, const Problem& lcp, const PProof& proof, Basis start);

/// The same from the bounds on v that a `solution-bounds` claim has for a K-matrix.
LcpBounds from_bounds_on_v(const RationalVector& lower, const RationalVector& upper, Basis policy);

mpq_class largest_width(const LcpBounds& bounds);

/// A lower bound on w, or with the sign 1 an upper one.
RationalVector bound_on_w(const Problem& lcp, const LcpBounds& bounds, int sign);

}  // namespace zform::detail
