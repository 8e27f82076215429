#include "mdp/undiscounted/solution.hpp"

#include <algorithm>
#include <utility>

#include "exact/lifting.hpp"
#include "mdp/undiscounted/values.hpp"
#include "zform/error.hpp"

namespace zform {
namespace detail {
namespace {

Record set_record(const StateSet& set) {
  Indices states{set.states};
  std::sort(states.values.begin(), states.values.end());
  states.values.erase(std::unique(states.values.begin(), states.values.end()), states.values.end());
  Record record = Record().with("states", std::move(states));
  if (!set.labels.empty()) record.add("labels", set.labels);
  return record;
}

}  // namespace

Solution solve_question(const Context& context, const Question& question,
                        const std::vector<bool>& usable, Proof proof) {
  const Game& game = question.game;
  Settled settled = settle(context, question, usable);
  double most_bits = kAnyLength;
  if (proof == Proof::automatic) most_bits = tuning::kMostExactValueBits;
  Solution solution;
  if (proof != Proof::bounds && find_exact_values(context, question, settled, most_bits)) {
    solution.lower = std::move(settled.x);
  } else {
    ValueBounds bounds = enclose_values(context, question, settled);
    solution.lower = std::move(bounds.lower);
    solution.upper_if_other = std::move(bounds.upper);
  }
  solution.policy = std::move(settled.policy);
  const auto ranks_for = [&](Player player, const NumberList& bound) {
    return find_ranks(context, question, player, bound,
                      game.keeping_to(solution.policy, player, usable), settled.levels);
  };
  solution.leader_ranks = ranks_for(Player::leader, solution.upper());
  solution.follower_ranks = ranks_for(Player::follower, solution.lower);
  return solution;
}

ValuesResult publish(const Question& question, const Solution& solution) {
  const auto values = [&](const NumberList& x) {
    return x.published(question.sign, question.sign * question.infinity());
  };
  ValuesResult result;
  result.found = Verdict::yes;
  result.exact = solution.exact();
  result.policy = solution.policy;
  if (result.exact) {
    result.values = values(solution.lower);
    return result;
  }
  result.lower = values(solution.lower);
  result.upper = values(solution.upper());
  if (question.sign < 0) std::swap(result.lower, result.upper);
  mpq_class width;
  for (std::size_t s = 0; s < result.lower.size(); ++s) {
    width = result.upper[s].finite - result.lower[s].finite;
    if (width > result.loss) result.loss = width;
  }
  return result;
}

Record values_claim(const Question& question, const Solution& solution,
                    const ValuesResult& result) {
  const bool leader_maximises = question.sign < 0;
  return (result.exact
              ? claim("values").with("values", result.values)
              : claim("value-bounds").with("lower", result.lower).with("upper", result.upper))
      .with("policy", Indices{result.policy})
      .with("below", leader_maximises ? solution.leader_ranks : solution.follower_ranks)
      .with("above", leader_maximises ? solution.follower_ranks : solution.leader_ranks)
      .from_version(2);
}

Record model_record(const Question& question) {
  using enum Objective::Kind;
  const MdpStore& mdp = store_of(question.model);
  const Objective& objective = question.objective;
  Indices actions;
  Indices opponents;
  for (std::size_t s = 0; s < mdp.states(); ++s) {
    actions.values.push_back(mdp.moves.block(s).size() - 1);  // Indices are written from 1.
    if (mdp.opponent[s]) opponents.values.push_back(s);
  }
  Record record;
  record.add("objective", std::string(objective.kind == reach   ? "reach"
                                      : objective.kind == until ? "until"
                                                                : "total"));
  record.add("sense", std::string(mdp.sense == Sense::reward ? "max" : "min"));
  if (objective.kind != total) record.add("target", set_record(objective.target));
  if (!objective.avoid.states.empty() || !objective.avoid.labels.empty()) {
    record.add("avoid", set_record(objective.avoid));
  }
  if (!opponents.values.empty()) record.add("opponents", std::move(opponents));
  record.add("actions", std::move(actions));
  record.add("transitions", question.model.transitions());
  if (objective.kind != reach) record.add("rewards", mdp.rewards.published(1, 0));
  return record;
}

ValuesResult certified(const Context& context, const Question& question, const Solution& solution,
                       const PackedMdp& given) {
  ValuesResult result = publish(question, solution);
  result.rescaled = store_of(given).inexact;
  std::vector<Record> claims;
  claims.push_back(values_claim(question, solution, result));
  result.certificate = certify_model(context, model_record(question), std::move(claims));
  return result;
}

void check_rule(const Options& options) {
  if (options.rule == Rule::automatic) return;
  throw Error("rule", "a named rule needs every policy to end; give a discount below 1");
}

}  // namespace detail

ValuesResult solve(const PackedMdp& mdp, const Objective& objective, const Options& options) {
  return detail::or_undecided([&] {
    const detail::Context context(options);
    detail::check_rule(options);
    const detail::Question question(context, mdp, objective);
    return certified(context, question,
                     solve_question(context, question, question.usable, options.proof), mdp);
  });
}

ValuesResult solve(const Mdp& mdp, const Objective& objective, const Options& options) {
  return detail::or_undecided([&] { return solve(PackedMdp(mdp), objective, options); });
}

}  // namespace zform
