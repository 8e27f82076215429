// Bounds in short numbers. Floating point proposes an x whose reduced costs, known exactly, are
// below some η in size. Then each player's half of the policy is fixed in turn, and the other
// player gets a bonus of η for each step. A rough solution of that game has reduced costs of one
// sign, which is checked exactly. It is a bound, and as far from x as η times the steps that a
// nearly optimal play can last. If that is too far, x is refined from its own reduced costs.
#include <fmt/core.h>

#include <algorithm>
#include <array>
#include <numeric>
#include <utility>

#include "mdp/undiscounted/guesses.hpp"
#include "mdp/undiscounted/values.hpp"

namespace zform::detail {
namespace {

// The bound that one player's half of the policy keeps.
std::optional<NumberList> bound_for(const Context& context, const Game& game, const NumberList& x,
                                    const Basis& policy, Player player, GuessPlan plan) {
  std::vector<std::uint32_t> states(game.states());
  std::iota(states.begin(), states.end(), 0);
  const Part half = make_part(context, game, states, states,
                              game.keeping_to(policy, player, game.all_columns()), x);
  const Collapsed collapsed(context, half.game);
  const NumberList start = collapsed.contract(x);
  Basis reply = collapsed.contract(half.inherit(game, policy));
  const int bias = plan.bias = player == Player::leader ? 1 : -1;
  std::optional<NumberList> bound = guess_correction(
      context, collapsed, start, Defects(context, collapsed.game(), start), plan, reply);
  if (!bound) return std::nullopt;
  bound = collapsed.expand(*std::move(bound));
  const Defects defects(context, half.game, *bound);
  const auto breaks = [bias](const WideDouble& cost) { return cost.mantissa * bias > 0; };
  return std::any_of(defects.costs.begin(), defects.costs.end(), breaks) ? std::nullopt : bound;
}

class Narrowing {
 public:
  Narrowing(const Context& context, const Collapsed& collapsed, Basis policy, bool guessed)
      : context_(context),
        collapsed_(collapsed),
        game_(collapsed.game()),
        policy_(std::move(policy)),
        guessed_(guessed),
        x_(game_.states()) {
    for (std::size_t c = 0; c < game_.costs.size(); ++c) {
      if (!game_.is_free(c) && (least_cost_ == 0 || abs(game_.costs[c]) < least_cost_)) {
        least_cost_ = abs(game_.costs[c]);
      }
    }
  }

  std::pair<ValueBounds, Basis> run() && {
    for (long bits = kDoubleBits; !found_; bits *= 4) {
      if (static_cast<double>(bits) * static_cast<double>(game_.states()) >
              tuning::kMostBoundBits &&
          bits > tuning::kBitsAlwaysTried) {
        throw Undecided(
            fmt::format("a play can last so long that bounds need more than {} bits in "
                        "each of {} states",
                        bits / 4, game_.states()));
      }
      refine(bits);
    }
    return *std::move(found_);
  }

 private:
  // Until the bounds are narrow in every state, or this precision makes no headway.
  void refine(long bits) {
    Defects defects(context_, game_, x_);
    for (std::optional<long> exponent = defects.exponent(game_, policy_); exponent;) {
      Basis policy = policy_;
      auto next =
          guess_correction(context_, collapsed_, x_, defects, {*exponent, bits, guessed_}, policy);
      if (!next) return;
      defects = Defects(context_, game_, *next);
      const std::optional<long> after = defects.exponent(game_, policy);
      if (after && *after > *exponent - tuning::kLeastGain) return;
      x_ = *std::move(next);
      guessed_ = true;
      policy_ = std::move(policy);
      exponent = after;
      if (exponent && try_bounds(*exponent, bits)) return;
    }
    found_ = {{x_, x_}, policy_};
  }

  // True if more rounds in this precision are of no use.
  bool try_bounds(long exponent, long bits) {
    mpq_class scale = least_cost_;
    for (std::size_t j = 0; j < x_.size(); ++j) {
      if (abs(x_[j]) > scale) scale = abs(x_[j]);
    }
    const mpq_class& tolerance = context_.options().tolerance;
    const mpq_class allowed = scale * tolerance;
    const mpq_class negligible = allowed >> tuning::kRelativeRangeBits;
    const GuessPlan plan{.exponent = exponent + 1,
                         .bits = bits,
                         .most_exponent = length(allowed.get_num()) - length(allowed.get_den())};
    if (plan.exponent >= plan.most_exponent) return false;
    const bool last = exponent + 2 * bits + tuning::kRelativeRangeBits < plan.most_exponent;

    std::array<std::optional<NumberList>, 2> bounds;
    context_.parallel_for_if(game_.states() > tuning::kLeastRowsToRelax, 2, [&](std::size_t k) {
      const Player player = k == 0 ? Player::follower : Player::leader;
      bounds.at(k) = bound_for(context_, game_, x_, policy_, player, plan);
    });
    auto& [lower, upper] = bounds;
    if (!lower || !upper) return last;

    bool narrow_in_all = true;
    mpq_class width;
    for (std::size_t j = 0; j < x_.size(); ++j) {
      width = (*upper)[j] - (*lower)[j];
      if (width <= negligible) continue;
      width /= tolerance;
      if (2 * width > scale) return last;
      narrow_in_all = narrow_in_all && 2 * width <= abs(x_[j]);
    }
    found_ = {{*std::move(lower), *std::move(upper)}, policy_};
    return narrow_in_all || last;
  }

  const Context& context_;
  const Collapsed& collapsed_;
  const Game& game_;
  Basis policy_;
  bool guessed_;
  NumberList x_;
  /// The scale of values that are all zero, or nearly.
  mpq_class least_cost_;

  std::optional<std::pair<ValueBounds, Basis>> found_;
};

}  // namespace

ValueBounds enclose_values(const Context& context, const Question& question, Settled& settled) {
  const Game& game = question.game;
  std::vector<std::uint32_t> states;
  std::vector<std::uint32_t> places(game.states(), Part::kOutside);
  for (std::uint32_t j = 0; j < game.states(); ++j) {
    if (settled.x.codes[j] != NumberList::kUnknown) continue;
    places[j] = static_cast<std::uint32_t>(states.size());
    states.push_back(j);
  }
  ValueBounds bounds{settled.x, settled.x};
  if (states.empty()) return bounds;
  const Part part = make_part(context, game, states, places, settled.usable, settled.x);
  const Collapsed collapsed(context, part.game);
  Basis start = hurried_policy(context, part.game);
  const Basis guess = part.inherit(game, settled.policy);
  std::size_t guessed = 0;
  for (std::size_t b = 0; b < states.size(); ++b) {
    if (!settled.guessed[states[b]]) continue;
    start[b] = guess[b];
    ++guessed;
  }
  auto [open, policy] =
      Narrowing(context, collapsed, collapsed.contract(start), 2 * guessed > states.size()).run();
  part.hand_back(game, collapsed.expand(policy), settled.policy);
  const NumberList lower = collapsed.expand(std::move(open.lower));
  const NumberList upper = collapsed.expand(std::move(open.upper));

  // A constant that bounds all values meets the same inequalities, and so does the better of two.
  bool gains = false;
  for (std::size_t c = 0; c < game.costs.size(); ++c) {
    gains = gains || (question.usable[c] && sgn(game.costs[c]) < 0);
  }
  const bool reach = question.objective.kind == Objective::Kind::reach;
  const mpq_class least = reach ? -1 : 0;
  const mpq_class zero;
  for (std::size_t b = 0; b < states.size(); ++b) {
    bounds.lower.set(states[b], gains ? lower[b] : std::max(lower[b], least));
    bounds.upper.set(states[b], question.form == Form::gain ? std::min(upper[b], zero) : upper[b]);
  }
  return bounds;
}

}  // namespace zform::detail
