// A reduced cost is z_j or an entry of w in an LCP, and in an MDP the margin of an action against
// its state. So a model's check is that of its problem, up to a sign.
#include "zform/model_check.hpp"

#include <fmt/core.h>

#include <utility>

#include "lcp/lcp.hpp"
#include "matrix/column_store.hpp"
#include "mdp/mdp.hpp"
#include "questions/violations.hpp"
#include "zform/error.hpp"
#include "zform/lcp.hpp"

namespace zform {
namespace detail {
namespace {

std::optional<PackedMdp> as_solved(const AnyModel& model) {
  std::optional<PackedMdp> mdp;
  if (const auto* plain = std::get_if<Mdp>(&model)) mdp.emplace(*plain);
  if (const auto* packed = std::get_if<PackedMdp>(&model)) mdp = *packed;
  return mdp && mdp->discount() == 1 ? normalize(*mdp) : mdp;
}

std::optional<RationalVector> if_finite(const std::vector<ExtendedRational>& values) {
  std::vector<mpq_class> entries;
  for (const auto& [finite, infinity] : values) {
    if (infinity != 0) return std::nullopt;
    entries.push_back(finite);
  }
  return RationalVector(entries);
}

void check_actions(const PackedMdp& mdp, const Basis& policy) {
  const ColumnStore& moves = store_of(mdp).moves;
  if (policy.size() != mdp.states()) {
    throw Error("policy", fmt::format("it has {} entries, but the model has {} states",
                                      policy.size(), mdp.states()));
  }
  for (std::size_t s = 0; s < policy.size(); ++s) {
    if (policy[s] < moves.block(s).size()) continue;
    throw Error("policy",
                fmt::format("at index {} it has the index {}, but that state has {} actions", s,
                            policy[s], moves.block(s).size()));
  }
}

ModelCheckResult told_of(ValuesCheckResult check, const PackedMdp& mdp) {
  ModelCheckResult result;
  result.correct = check.correct;
  for (const Mismatch& wrong : check.mismatches)
    result.explanations.push_back(describe(wrong, mdp));
  const ValueList& truth = check.solution.values;
  if (check.correct == Verdict::no && check.solution.exact) {
    result.corrected = if_finite({truth.begin(), truth.end()});
    result.distance = check.mismatches.front().amount.finite;
  }
  result.reason = std::move(check.reason);
  result.certificate = check.certificate;
  return result;
}

class OwnTerms {
 public:
  OwnTerms(const AnyModel& model, std::optional<PackedMdp> mdp)
      : mdp_(std::move(mdp)),
        problem_(mdp_ ? to_problem(*mdp_)
                      : std::visit([](const auto& lcp) { return to_problem(lcp); }, model)) {}

  [[nodiscard]] const Problem& problem() const { return problem_; }

  /// From the solution to v, and back.
  [[nodiscard]] RationalVector converted(const RationalVector& vector) const {
    if (vector.size() != problem_.matrix.rows()) {
      throw Error(mdp_ ? "values" : "z", fmt::format("there are {}, but the model needs {}",
                                                     vector.size(), problem_.matrix.rows()));
    }
    return mdp_ ? state_values(*mdp_, vector) : negated(vector);
  }

  [[nodiscard]] ModelCheckResult told(SolutionCheckResult check) const {
    ModelCheckResult result;
    result.correct = check.correct;
    if (!check.v.empty()) result.claimed = converted(check.v);
    result.policy = std::move(check.policy);
    result.violations = std::move(check.violations);
    for (const Violation& violation : result.violations) {
      const std::string amount = amount_text(abs(violation.amount));
      result.explanations.push_back(mdp_ ? describe_in_mdp(violation, *mdp_, amount)
                                         : describe_in_lcp(violation, problem_.matrix, amount));
    }
    if (check.corrected) result.corrected = converted(*check.corrected);
    result.distance = check.distance;
    result.reason = std::move(check.reason);
    result.certificate = mdp_ ? check.certificate : in_lcp_terms(check.certificate);
    return result;
  }

 private:
  std::optional<PackedMdp> mdp_;
  Problem problem_;
};

}  // namespace
}  // namespace detail

ModelCheckResult check_solution(const AnyModel& model, const RationalVector& solution,
                                const Options& options) {
  return detail::or_undecided([&] {
    const std::optional<PackedMdp> mdp = detail::as_solved(model);
    if (mdp && objective_in_force(*mdp)) {
      std::vector<ExtendedRational> values;
      for (mpq_class& entry : solution.entries()) values.push_back({std::move(entry)});
      return check_extended(*mdp, values, options);
    }
    const detail::OwnTerms terms(model, mdp);
    return terms.told(check_solution(terms.problem(), terms.converted(solution), options));
  });
}

ModelCheckResult check_solution(const AnyModel& model, const std::vector<mpq_class>& solution,
                                const Options& options) {
  return check_solution(model, RationalVector(solution), options);
}

ModelCheckResult check_extended(const AnyModel& model,
                                const std::vector<ExtendedRational>& solution,
                                const Options& options) {
  return detail::or_undecided([&] {
    const std::optional<PackedMdp> mdp = detail::as_solved(model);
    const std::optional<Objective> objective = mdp ? objective_in_force(*mdp) : std::nullopt;
    const std::optional<RationalVector> finite = detail::if_finite(solution);
    if (!objective) {
      if (!finite) throw Error("solution", "an entry is infinite, as none is in this model");
      return check_solution(model, *finite, options);
    }
    ModelCheckResult result =
        detail::told_of(check_values(*mdp, *objective, solution, options), *mdp);
    result.claimed = finite.value_or(RationalVector());
    return result;
  });
}

ModelCheckResult check_policy(const AnyModel& model, const Basis& policy, const Options& options) {
  return detail::or_undecided([&] {
    const std::optional<PackedMdp> mdp = detail::as_solved(model);
    if (mdp) detail::check_actions(*mdp, policy);
    if (const auto objective = mdp ? objective_in_force(*mdp) : std::nullopt) {
      ModelCheckResult result =
          detail::told_of(check_policy(*mdp, *objective, policy, options), *mdp);
      result.policy = policy;
      return result;
    }
    const detail::OwnTerms terms(model, mdp);
    return terms.told(check_policy(terms.problem(), policy, options));
  });
}

std::string describe(const Mismatch& mismatch, const PackedMdp& mdp) {
  const auto text = [](const ExtendedRational& value) {
    return value.infinity != 0 ? value.text() : detail::amount_text(value.finite);
  };
  return fmt::format("in state {}, the claim comes to {}, and misses the value by {}",
                     detail::name_or_position(mdp.state_name(mismatch.state), mismatch.state),
                     text(mismatch.claimed), text(mismatch.amount));
}

std::string lcp_variable(const BlockMatrix& lcp, std::size_t block, std::size_t position) {
  if (position == 0) return fmt::format("z{}", block + 1);
  return fmt::format("w{}", lcp.block_start(block) - block + position);
}

std::string describe_in_lcp(const Violation& violation, const BlockMatrix& lcp,
                            const std::string& amount) {
  const std::string name = lcp_variable(lcp, violation.block, violation.position);
  if (violation.kind == Violation::Kind::wrong_sign)
    return fmt::format("{} is negative, by {}", name, amount);
  const std::size_t j = violation.block + 1;
  return fmt::format("neither z{} nor {} is 0: {} misses by {}", j,
                     lcp.block_size(violation.block) == 2 ? lcp_variable(lcp, violation.block, 1)
                                                          : fmt::format("any w of block {}", j),
                     name, amount);
}

std::string describe_in_mdp(const Violation& violation, const PackedMdp& mdp,
                            const std::string& amount) {
  const std::string state =
      detail::name_or_position(mdp.state_name(violation.block), violation.block);
  const std::string action = detail::name_or_position(
      mdp.action_name(violation.block, violation.position), violation.position);
  return violation.kind == Violation::Kind::wrong_sign
             ? fmt::format("in state {}, action {} does better, by {}", state, action, amount)
             : fmt::format("in state {}, no action attains the value: action {} misses by {}",
                           state, action, amount);
}

}  // namespace zform
