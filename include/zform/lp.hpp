// LP(A): maximise d such that XA is at most 1 in the diagonal blocks, at most 0 elsewhere, and has
// column sums of at least d. A is hidden K exactly when d > 0, and 1 − d is then the least discount
// of an equivalent Markov decision problem.
#pragma once

#include <gmpxx.h>

#include <optional>
#include <string>
#include <vector>

#include "zform/certificate.hpp"
#include "zform/export.hpp"
#include "zform/options.hpp"
#include "zform/problem.hpp"
#include "zform/rational.hpp"
#include "zform/witness.hpp"
#include "zform/z_form.hpp"

namespace zform {

/// A vector with an entry for each column of A, which is zero outside one basis.
struct BasicVector {
  Basis basis;
  /// One for each block.
  RationalVector values;
};

/// Optimal solutions of the duals of LP(A) and of the scaling LP.
struct Duals {
  /// The multipliers of the column sums, in both programs.
  BasicVector w;
  /// LP(A): `y[i]` multiplies the constraints on row i of XA.
  std::vector<BasicVector> y;
  /// The scaling LP: the multipliers of x_j·Ā_jjk ≤ 1.
  BasicVector scaling_y;
  /// In a lean result rows may share their multipliers: those of row i are then `y[uses[i]]`.
  std::vector<std::size_t> uses = {};
};

struct LpResult {
  Verdict hidden_k = Verdict::undecided;
  /// The level that was used: never Proof::automatic.
  Proof proof = Proof::compact;
  /// The optimum, unless it is only enclosed. It is 0 if A is not hidden K. In a lean result the
  /// bounds may meet, so that d is set under Proof::bounds.
  std::optional<mpq_class> d;
  /// d_lower ≤ d ≤ d_upper. Both are d where that is known.
  mpq_class d_lower;
  mpq_class d_upper;

  /// For a hidden K matrix, X = diag(scaling)·x is feasible for LP(A), with the value d_lower.
  /// Under bounds, x is rounded or has few rows of X̄. Otherwise x is X̄, and `scaling` solves the
  /// scaling LP. X stays factored, because multiplied out it is m times as long. A lean result may
  /// have no x. Beside a `decisive_row`, x is then the identity. Otherwise A is square, X is A⁻¹,
  /// and `scaling` is a p > 0 with pᵀA > 0.
  RationalMatrix x;
  RationalVector scaling;
  /// Under Proof::explicit_duals, for a hidden K matrix.
  std::optional<Duals> duals;

  /// If A is not hidden K, one of these two is set: w ≥ 0, w ≠ 0 with X̄Aw ≤ 0, where x is X̄;
  /// or a witness against the P-property.
  std::optional<BasicVector> refutation;
  std::optional<Witness> witness;

  /// For each row of X̄, and for the scaling step. Empty under bounds.
  std::vector<Effort> row_efforts;
  Effort scaling_effort;
  /// Why it is undecided.
  std::string reason;
  Certificate certificate;
  /// Where the bounds meet: a row of XA that no X can improve, so that d can be no more.
  std::optional<std::size_t> decisive_row = {};
};

/// Solves LP(A) by the paper's two steps. With b-bit entries an exact d has about m²b bits, and
/// costs `z_form` and about m⁴b word operations more. Bounds cost some tens of floating-point
/// products of an m × m and an m × n matrix. On sparse input the cost follows the nonzeros of X̄.
/// Throws Error if the options do not fit.
ZFORM_API LpResult solve_lp(const Problem& problem, const Options& options = {});

/// The X of a result, multiplied out: a long product for each nonzero. Throws Error unless A is
/// hidden K and the result has its x.
ZFORM_API RationalMatrix optimal_x(const LpResult& result);

}  // namespace zform
