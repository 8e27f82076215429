// Proposition 7, the scaling LP: choose the factors of the rows of Ā = X̄A so that no diagonal
// entry exceeds 1 and the least column sum d is greatest. The optimum is a multiple of the v > 0
// with vᵀĀ ≥ e and equality somewhere in each block.
//
// Pivoting on Ā would meet its long entries at every step. But vᵀĀ = (vᵀX̄)A, so u = X̄ᵀv solves
// the same problem for A itself: it is the cover. We find u by pivoting on the short entries of A,
// and v from the one system vᵀX̄ = uᵀ. If v is not positive, A is not hidden K.
#pragma once

#include <gmpxx.h>

#include <cstddef>
#include <optional>

#include "morris/row_solver.hpp"
#include "runtime/context.hpp"
#include "zform/lp.hpp"

namespace zform::detail {

/// The largest entry in a block of the numerators of y times A, and the first position that has it.
struct Peak {
  mpq_class value;
  std::size_t position = 0;
};
Peak block_peak(const BlockMatrix& a, const RationalVector& y, std::size_t block);

struct Scaling {
  RationalVector x;
  mpq_class d;
  /// The first entry of diag(x)Ā that is 1 lies in this block, at this position.
  std::size_t block = 0;
  std::size_t position = 0;
};

/// The cover. It is not `solved` if A lacks the P-property, and nothing if it looks to have more
/// than `most_bits`.
std::optional<Outcome> solve_cover(const Context& context, const BlockMatrix& a,
                                   double most_bits = kAnyLength);

/// The t that weighs the numerators of the rows so that they sum to those of u. It is empty if the
/// rows are dependent, and nothing if it looks to have more than `most_bits`.
std::optional<RationalVector> solve_weights(const Context& context, const RationalMatrix& rows,
                                            const RationalVector& u, double most_bits = kAnyLength);

/// The optimum of the scaling LP, from those weights for X̄. Nothing if A is not hidden K.
std::optional<Scaling> scaling_from(const Context& context, const BlockMatrix& a,
                                    const RationalMatrix& x_bar, const RationalVector& u,
                                    const RationalVector& t);

/// The duals of both programs. Ties go to the first column, so they depend on A alone.
Duals solve_duals(const Context& context, const BlockMatrix& a, const RationalMatrix& x_bar,
                  const RationalVector& u, const Scaling& scaling);

}  // namespace zform::detail
