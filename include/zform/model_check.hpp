// The checks of check.hpp and undiscounted.hpp for any model, in its own terms.
#pragma once

#include <gmpxx.h>

#include <optional>
#include <string>
#include <variant>
#include <vector>

#include "zform/certificate.hpp"
#include "zform/check.hpp"
#include "zform/export.hpp"
#include "zform/models.hpp"
#include "zform/options.hpp"
#include "zform/rational.hpp"
#include "zform/undiscounted.hpp"

namespace zform {

/// Each of them converts to this. Its *solution* is z for an LCP, and otherwise the values.
using AnyModel = std::variant<Lcp, VerticalLcp, Mdp, PackedMdp>;

struct ModelCheckResult {
  Verdict correct = Verdict::undecided;
  /// The claimed solution, or that of the claimed policy. Empty if the policy has none.
  RationalVector claimed;
  /// The claimed policy, or the best one against the claim. In an LCP it names the variable of each
  /// block that is 0: position 0 is z_j, and the entries of w follow.
  Basis policy;
  /// Worst first. A block is a state or a pair, and a position is as in `policy`.
  std::vector<Violation> violations;
  /// Each of them in a sentence.
  std::vector<std::string> explanations;
  /// If the claim is wrong but `policy` is right, as after rounding: the exact solution, and the
  /// largest distance of an entry of the claim from it.
  std::optional<RationalVector> corrected;
  mpq_class distance;
  /// Why it is undecided or there is no correction, or that the policy has no solution.
  std::string reason;
  /// It proves the true solution, and so is about `corrected` where the claim is wrong. Only
  /// `correct` says whether the claim holds. That of an LCP states M, q, z and w.
  Certificate certificate;
};

/// They ask what `solve(model)` does, and cost what their namesakes do. Under an objective there
/// are only explanations and no violations, and a vector that would hold an infinity is left out;
/// `check_values` has the details. They throw Error unless the claim fits the model.
ZFORM_API ModelCheckResult check_solution(const AnyModel& model, const RationalVector& solution,
                                          const Options& options = {});
ZFORM_API ModelCheckResult check_solution(const AnyModel& model,
                                          const std::vector<mpq_class>& solution,
                                          const Options& options = {});
ZFORM_API ModelCheckResult check_policy(const AnyModel& model, const Basis& policy,
                                        const Options& options = {});

/// The same for values that may be infinite, and for the `values` of a result.
ZFORM_API ModelCheckResult check_extended(const AnyModel& model,
                                          const std::vector<ExtendedRational>& solution,
                                          const Options& options = {});
template <std::same_as<ValueList> Values>
ModelCheckResult check_solution(const AnyModel& model, const Values& solution,
                                const Options& options = {}) {
  return check_extended(model, {solution.begin(), solution.end()}, options);
}

/// A violation as "w3 is negative, by 1/2" or "in state 4, action left does better, by 1/2", where
/// `amount` is the last word. `lcp` is the matrix of `to_problem`.
ZFORM_API std::string describe_in_lcp(const Violation& violation, const BlockMatrix& lcp,
                                      const std::string& amount);
ZFORM_API std::string describe_in_mdp(const Violation& violation, const PackedMdp& mdp,
                                      const std::string& amount);
/// The same under an objective.
ZFORM_API std::string describe(const Mismatch& mismatch, const PackedMdp& mdp);

/// "z3" or "w5", for a position in a block of that matrix.
ZFORM_API std::string lcp_variable(const BlockMatrix& lcp, std::size_t block, std::size_t position);

}  // namespace zform
