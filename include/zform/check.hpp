// Checks of an answer that came from elsewhere, perhaps from a floating-point solver. The numbers
// are taken exactly as given: the claim is certified, or what fails is named, with its amount.
#pragma once

#include <gmpxx.h>

#include <cstddef>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "zform/certificate.hpp"
#include "zform/export.hpp"
#include "zform/lp.hpp"
#include "zform/names.hpp"
#include "zform/options.hpp"
#include "zform/problem.hpp"
#include "zform/rational.hpp"

namespace zform {

/// One condition that a claimed answer breaks.
struct Violation {
  enum class Kind {
    above_one,     ///< entry (row; block, position) of XA, in its own block, exceeds 1
    positive,      ///< entry (row; block, position) of XA, outside its own block, exceeds 0
    not_positive,  ///< condition (1): entry (row; block, position), in its own block, is ≤ 0
    no_zero,       ///< condition (3): row `row` of XA has no zero in `block`
    wrong_sign,    ///< the reduced cost of (block, position) has the wrong sign
    not_tight,     ///< no reduced cost of `block` is zero
  };
  Kind kind = Kind::above_one;
  /// It is 0 for a reduced cost.
  std::size_t row = 0;
  std::size_t block = 0;
  /// Where a zero is missing, this is the entry nearest to zero.
  std::size_t position = 0;
  /// The distance of that entry from its bound.
  mpq_class amount;
};
constexpr std::string_view names_of(Violation::Kind /*any*/) {
  return "above-one|positive|not-positive|no-zero|wrong-sign|not-tight";
}

/// The place, the condition and the amount in a sentence, with indices from 1.
ZFORM_API std::string describe(const Violation& violation);

struct XCheckResult {
  /// Whether X meets the constraints of LP(A).
  bool feasible = false;
  /// The constraints that it breaks, worst first.
  std::vector<Violation> violations;
  /// The least column sum of XA: for a feasible X, its value in LP(A).
  mpq_class value;
  /// Whether X is feasible and `value` is the optimum.
  Verdict optimal = Verdict::undecided;
  /// The optimum minus `value`, where the optimum is known.
  std::optional<mpq_class> gap;

  /// Whether XA meets all three conditions of Theorem 1, which LP(A) does not ask for.
  bool is_z_form = false;
  /// The failures of conditions (1) and (3), by row and block. Those of (2) are in `violations`.
  std::vector<Violation> form_violations;

  /// The library's own exact answer.
  LpResult lp;
  /// Why `optimal` is undecided.
  std::string reason;
  /// For an optimal X with d > 0, an `lp-explicit` claim about that very X. Otherwise the proof of
  /// the true optimum, after a `hidden-k` claim about X if it is feasible with a positive value.
  /// A `z-form` claim about X comes first, if it holds.
  Certificate certificate;
  /// False if time or memory ran out before XA was known. Only `reason` then says anything.
  bool inspected = false;
};

/// Checks a claimed solution X of LP(A). It costs one product XA and an exact `solve_lp`, with the
/// duals if X is feasible. Throws Error unless X is m × m.
ZFORM_API XCheckResult check_x(const Problem& problem, const Rows& x, const Options& options = {});
/// The same for what `optimal_x` gives, whose rows may be sparse.
ZFORM_API XCheckResult check_sparse_x(const Problem& problem, const RationalMatrix& x,
                                      const Options& options = {});
template <std::same_as<RationalMatrix> Matrix>
XCheckResult check_x(const Problem& problem, const Matrix& x, const Options& options = {}) {
  return check_sparse_x(problem, x, options);
}

struct SolutionCheckResult {
  /// Whether the claim solves the problem of Proposition 1 exactly.
  Verdict correct = Verdict::undecided;
  /// The claimed v, or that of the claimed policy. Empty if the policy's basis is singular.
  RationalVector v;
  /// The claimed policy, or in each block the column that is best against the claimed v.
  Basis policy;
  /// Worst first.
  std::vector<Violation> violations;
  /// If a claimed v is wrong but `policy` is right, as after rounding: the exact solution, and the
  /// largest distance of an entry of the claimed v from it.
  std::optional<RationalVector> corrected;
  mpq_class distance;
  /// Why it is undecided or there is no correction, or that the policy's basis is singular.
  std::string reason;
  /// A `solution` claim about a correct or the corrected v, with a proof of the P-property, and so
  /// of uniqueness, where that is cheap. `not-p` for a singular policy. Otherwise empty.
  Certificate certificate;
};

/// Checks a claimed v, at one product a nonzero and, if it is wrong, one exact solve.
/// Throws Error unless the problem has costs and v has m entries.
ZFORM_API SolutionCheckResult check_solution(const Problem& problem, const RationalVector& v,
                                             const Options& options = {});

/// Checks a claimed policy, at one exact solve. Throws Error unless the problem has costs and the
/// policy picks one column from each block.
ZFORM_API SolutionCheckResult check_policy(const Problem& problem, const Basis& policy,
                                           const Options& options = {});

}  // namespace zform
