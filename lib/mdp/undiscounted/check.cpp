// Someone else's values or policy. Many vectors solve Bellman's equations, and a greedy policy may
// idle for ever, so both are held against the true values.
#include <algorithm>
#include <utility>

#include "mdp/undiscounted/solution.hpp"

namespace zform {
namespace detail {
namespace {

struct Range {
  const ExtendedRational& lower;
  const ExtendedRational& upper;
};

Range range_of(const ValuesResult& result, std::size_t s) {
  return result.exact ? Range{result.values[s], result.values[s]}
                      : Range{result.lower[s], result.upper[s]};
}

class Comparison {
 public:
  explicit Comparison(ValuesResult truth) { result_.solution = std::move(truth); }

  void add(std::size_t s, Range claimed) {
    const Range truth = range_of(result_.solution, s);
    const bool low = claimed.upper < truth.lower;
    if (!low && !(truth.upper < claimed.lower)) {
      open_ = open_ || claimed.lower < claimed.upper || truth.lower < truth.upper;
      return;
    }
    Mismatch mismatch{s, low ? claimed.upper : claimed.lower, low ? truth.lower : truth.upper, {}};
    const bool finite = mismatch.claimed.infinity == 0 && mismatch.value.infinity == 0;
    mismatch.amount = finite
                          ? ExtendedRational{abs(mismatch.claimed.finite - mismatch.value.finite)}
                          : ExtendedRational{0, 1};
    result_.mismatches.push_back(std::move(mismatch));
  }

  ValuesCheckResult finish() && {
    std::stable_sort(result_.mismatches.begin(), result_.mismatches.end(),
                     [](const Mismatch& a, const Mismatch& b) { return b.amount < a.amount; });
    result_.certificate = result_.solution.certificate;
    if (!result_.mismatches.empty()) {
      result_.correct = Verdict::no;
    } else if (open_) {
      result_.reason = "the claim agrees with the bounds; `proof = compact` finds the exact values";
    } else {
      result_.correct = Verdict::yes;
    }
    return std::move(result_);
  }

 private:
  ValuesCheckResult result_;
  bool open_ = false;
};

ValuesCheckResult check_halves(const Context& context, const PackedMdp& mdp,
                               const Question& question, const Basis& policy) {
  const Proof proof = context.options().proof;
  Solution truth = solve_question(context, question, question.usable, proof);
  Comparison comparison(certified(context, question, truth, mdp));
  for (const Player player : {Player::leader, Player::follower}) {
    const std::vector<bool> usable = question.game.keeping_to(policy, player, question.usable);
    if (usable == question.usable) continue;
    Solution half = solve_question(context, question, usable, proof);
    const ValuesResult attained = publish(question, half);
    for (std::size_t s = 0; s < policy.size(); ++s) comparison.add(s, range_of(attained, s));
    const auto ranks =
        player == Player::leader ? &Solution::leader_ranks : &Solution::follower_ranks;
    truth.*ranks = std::move(half.*ranks);
  }
  ValuesCheckResult result = std::move(comparison).finish();
  if (result.correct != Verdict::yes) return result;
  truth.policy = policy;
  result.solution = certified(context, question, truth, mdp);
  result.certificate = result.solution.certificate;
  return result;
}

}  // namespace
}  // namespace detail

ValuesCheckResult check_values(const PackedMdp& mdp, const Objective& objective,
                               const std::vector<ExtendedRational>& values,
                               const Options& options) {
  return detail::or_undecided([&] {
    detail::check_length(values.size(), mdp.states(), "values");
    ValuesResult truth = solve(mdp, objective, options);
    if (truth.found != Verdict::yes) throw detail::Undecided(truth.reason);
    detail::Comparison comparison(std::move(truth));
    for (std::size_t s = 0; s < values.size(); ++s) {
      const int infinity = std::clamp(values[s].infinity, -1, 1);
      const ExtendedRational value{
          infinity != 0 ? 0 : detail::canonical(values[s].finite, "values"), infinity};
      comparison.add(s, {value, value});
    }
    return std::move(comparison).finish();
  });
}

ValuesCheckResult check_policy(const PackedMdp& mdp, const Objective& objective,
                               const Basis& policy, const Options& options) {
  return detail::or_undecided([&] {
    const detail::Context context(options);
    detail::check_rule(options);
    detail::check_basis(mdp.transitions(), policy, "policy");
    return detail::check_halves(context, mdp, detail::Question(context, mdp, objective), policy);
  });
}

}  // namespace zform
