// How many pivots a problem on a hidden K matrix can need, given the d of LP(A).
#pragma once

#include <gmpxx.h>

#include "zform/export.hpp"
#include "zform/problem.hpp"

namespace zform {

/// What the theory promises for a hidden K matrix, rounded so that each is a true upper bound.
struct PivotBounds {
  /// Ye's bound on the pivots of Rule::dantzig.
  mpz_class dantzig_pivots;
  /// Hansen, Miltersen and Zwick's bound on the rounds of Rule::strategy, and of Rule::howard where
  /// there is one player.
  mpz_class strategy_rounds;
};

/// The bounds for the MDP of Proposition 3, which has one more row and column than A, and the
/// discount 1 − d. Any lower bound on d will do. Throws Error unless 0 < d ≤ 1.
ZFORM_API PivotBounds pivot_bounds(const BlockMatrix& a, const mpq_class& d);

}  // namespace zform
