// The checks of check.hpp in the terms of an LCP or of a discounted model. undiscounted.hpp has
// those under an objective.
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
  /// Why it is undecided or no correction was tried, or that the policy has no solution.
  std::string reason;
  /// As in SolutionCheckResult. That of an LCP states M, q, z and w.
  Certificate certificate;
};

/// They cost what their namesakes do on `to_problem(model)`, and throw Error as that does. So under
/// the discount 1 every policy must end; probabilities are then rescaled, as in `solve`.
ZFORM_API ModelCheckResult check_solution(const AnyModel& model, const RationalVector& solution,
                                          const Options& options = {});
ZFORM_API ModelCheckResult check_solution(const AnyModel& model,
                                          const std::vector<mpq_class>& solution,
                                          const Options& options = {});
ZFORM_API ModelCheckResult check_policy(const AnyModel& model, const Basis& policy,
                                        const Options& options = {});

/// A violation as "w3 is negative, by 1/2" or "in state 4, action left does better, by 1/2", where
/// `amount` is the last word. `lcp` is the matrix of `to_problem`.
ZFORM_API std::string describe_in_lcp(const Violation& violation, const BlockMatrix& lcp,
                                      const std::string& amount);
ZFORM_API std::string describe_in_mdp(const Violation& violation, const PackedMdp& mdp,
                                      const std::string& amount);
/// "z3" or "w5", for a position in a block of that matrix.
ZFORM_API std::string lcp_variable(const BlockMatrix& lcp, std::size_t block, std::size_t position);

}  // namespace zform
