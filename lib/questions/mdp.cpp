// The questions about a model, by way of its problem or of its objective.
#include "zform/mdp.hpp"

#include <numeric>
#include <utility>

#include "base/tuning.hpp"
#include "mdp/mdp.hpp"
#include "runtime/context.hpp"
#include "zform/answer.hpp"

namespace zform {
namespace detail {
namespace {

ValueList values_in_sense(const PackedMdp& mdp, const RationalVector& v) {
  ValueList list;
  list.numbers.reserve(v.size());
  for (mpq_class& entry : v.entries()) {
    if (mdp.sense() == Sense::reward) entry = -entry;
    list.numbers.push_back({std::move(entry)});
  }
  list.places.resize(v.size());
  std::iota(list.places.begin(), list.places.end(), 0);
  return list;
}

MdpResult by_problem(const PackedMdp& mdp, const Options& options) {
  MdpResult result;
  const SolveResult& found = result.as_problem.emplace(solve(to_problem(mdp), options));
  result.ending = found.ending;
  result.reason = found.reason;
  result.certificate = found.certificate;
  result.warning = warning_of_sums(mdp, false);
  if (!found) return result;
  result.found = Verdict::yes;
  result.policy = found.policy;
  result.exact = found.ending == Ending::solved;
  if (result.exact) {
    result.values = values_in_sense(mdp, found.v);
    return result;
  }
  result.lower = values_in_sense(mdp, found.lower);
  result.upper = values_in_sense(mdp, found.upper);
  if (mdp.sense() == Sense::reward) std::swap(result.lower, result.upper);
  result.loss = found.loss;
  return result;
}

template <class Result>
Reduced<Result> after_reduction(const PackedMdp& mdp, const Objective& objective,
                                const Options& options,
                                Result (*question)(const Problem&, const Options&)) {
  const Context context(options);
  Reduced<Result> result{{}, without_end_components(mdp, objective, options)};
  if (!result.reduction) {
    result.reason = result.reduction.reason;
    return result;
  }
  static_cast<Result&>(result) = question(*result.reduction.problem, context.remaining());
  const Certificate own = std::exchange(result.certificate, result.reduction.certificate);
  result.certificate.append(own);
  return result;
}

}  // namespace
}  // namespace detail

MdpResult solve(const PackedMdp& mdp, const Options& options) {
  return detail::or_undecided([&] {
    if (mdp.objective()) return MdpResult(solve(mdp, *mdp.objective(), options));
    if (mdp.discount() != 1) return detail::by_problem(mdp, options);
    const bool named = options.rule != Rule::automatic || !options.start.empty();
    if (!named && (mdp.states() > detail::tuning::kMostStatesWeighed || objective_in_force(mdp)))
      return MdpResult(solve(mdp, Objective{}, options));
    MdpResult result = detail::by_problem(normalize(mdp), options);
    result.rescaled = detail::store_of(mdp).inexact;
    return result;
  });
}

MdpResult solve(const Mdp& mdp, const Options& options) {
  return detail::or_undecided([&] { return solve(PackedMdp(mdp), options); });
}

Reduced<LpResult> solve_lp(const PackedMdp& mdp, const Objective& objective,
                           const Options& options) {
  Reduced<LpResult> result = detail::after_reduction<LpResult>(mdp, objective, options, solve_lp);
  if (!result.reduction) result.d_upper = 1;
  return result;
}

Reduced<EquivalentMdpResult> equivalent_mdp(const PackedMdp& mdp, const Objective& objective,
                                            const Options& options) {
  return detail::after_reduction<EquivalentMdpResult>(mdp, objective, options, equivalent_mdp);
}

PackedMdp reduced_names(const PackedMdp& mdp, const ReductionResult& reduction) {
  const detail::ColumnStore& moves = detail::store_of(mdp).moves;
  if (!reduction || reduction.blocks.size() != mdp.states())
    throw Error("reduction", "it is not one of this model");
  const BlockMatrix& a = reduction.problem.value().matrix;
  Mdp names{std::vector<State>(a.rows()), 1, mdp.sense()};
  const auto stay = [](std::size_t j, std::string name) {
    return Action{0, {{j, 1}}, std::move(name)};
  };
  if (reduction.actions.empty()) names.states[0] = {{stay(0, "stay")}, "end"};
  for (std::size_t s = 0; s < mdp.states(); ++s) {
    if (!reduction.blocks[s]) continue;
    const std::size_t j = *reduction.blocks[s];
    State& state = names.states.at(j);
    const bool first = state.name.empty();
    if (first) state.name = mdp.state_name(s);
    while (state.actions.size() < a.block_size(j)) {
      const std::size_t k =
          reduction.actions.at(a.block_start(j) + state.actions.size()) - moves.block(s).first;
      if (k >= moves.block(s).size()) break;
      state.actions.push_back(
          stay(j, mdp.action_name(s, k) + (first ? "" : "@" + mdp.state_name(s))));
    }
  }
  return PackedMdp(names);
}

Mdp to_mdp(const EquivalentMdpResult& result, const std::optional<PackedMdp>& original) {
  if (!result) throw NoAnswer(why_no_answer(result));
  const Problem& problem = result.mdp.value();
  Mdp model{{}, result.discount, original ? original->sense() : Sense::cost};
  const int sign = model.sense == Sense::cost ? 1 : -1;
  std::size_t column = 0;
  for (std::size_t j = 0; j < problem.matrix.rows(); ++j) {
    const bool named = original && j < original->states();
    State& state = model.states.emplace_back();
    state.opponent = detail::is_reversed(problem.reversed, j);
    if (original) state.name = named ? original->state_name(j) : "absorbing";
    for (std::size_t k = 0; k < problem.matrix.block_size(j); ++k, ++column) {
      Action& action = state.actions.emplace_back();
      if (!problem.costs.empty()) action.reward = sign * problem.costs.at(column);
      action.transitions = result.transitions.at(column);
      if (original) action.name = original->action_name(named ? j : 0, k);
    }
  }
  return model;
}

}  // namespace zform
