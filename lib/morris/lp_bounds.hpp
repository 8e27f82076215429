// Encloses the optimum of LP(A) with an X in short numbers.
//
// Take the optimal X only approximately, and u with uᵀA ≥ e. Subtracting a little of u from each
// row makes the signs of XA strict, so they survive the errors and no tie has to be resolved. Such
// an X is feasible, which bounds d from below; its entries near zero bound d from above, as
// docs/certificates.md argues under `lp-bounds`.
#pragma once

#include <gmpxx.h>

#include <optional>

#include "morris/scaling_lp.hpp"
#include "runtime/context.hpp"
#include "zform/problem.hpp"
#include "zform/rational.hpp"

namespace zform::detail {

struct Enclosure {
  RationalMatrix x;
  /// diag(scaling)·x is feasible for LP(A).
  RationalVector scaling;
  mpq_class lower;
  mpq_class upper;
};

/// Approximations to X̄, to u, and to the v > 0 with vᵀX̄ = uᵀ.
struct NearOptimum {
  const RationalMatrix& x_bar;
  const RationalVector& v;
  const RationalVector& u;
};

/// The check of `lp-bounds`, on the numerators of the rows times positive weights. Nothing if it
/// fails, or misses the tolerance. It leaves `x` to the caller.
std::optional<Enclosure> check_enclosure(const Context& context, const BlockMatrix& a,
                                         const RationalMatrix& rows, const Integers& weights,
                                         const mpq_class& tolerance);

/// Rounds, and checks in integers. Nothing if the approximations are too coarse for the tolerance.
std::optional<Enclosure> enclose(const Context& context, const BlockMatrix& a,
                                 const NearOptimum& near, const mpq_class& tolerance);

/// What the dense approximations take for each entry of X.
inline constexpr double kDenseBytesACell = 220;

/// Finds and refines the approximations in floating point. Nothing if A looks not to be hidden K.
std::optional<Enclosure> approximate_lp(const Context& context, const BlockMatrix& a,
                                        const mpq_class& tolerance);

/// A u with uᵀA near the cover's, finely enough for the tolerance. Nothing if the search fails.
std::optional<RationalVector> approximate_cover(const Context& context, const BlockMatrix& a,
                                                const mpq_class& tolerance);

/// The second step alone, for sparse rows that have the signs already: it keeps them, and finds
/// their weights in floating point. Nothing if A looks not to be hidden K.
std::optional<Enclosure> weigh_rows(const Context& context, const BlockMatrix& a,
                                    const RationalMatrix& rows, const RationalVector& u,
                                    const mpq_class& tolerance);

/// The enclosure of an exact optimum, which cannot fail.
Enclosure round_optimum(const Context& context, const BlockMatrix& a, const RationalMatrix& x_bar,
                        const Scaling& scaling, const RationalVector& u);

}  // namespace zform::detail
