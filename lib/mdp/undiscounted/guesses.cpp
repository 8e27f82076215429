#include "mdp/undiscounted/guesses.hpp"

#include <algorithm>
#include <cmath>
#include <utility>

#include "mdp/cover.hpp"

namespace zform::detail {
namespace {

// The mantissas are from 1/2 to 1 in size, or zero.
bool is_less(const WideDouble& a, const WideDouble& b) {
  if (a.mantissa * b.mantissa <= 0 || a.exponent == b.exponent) return a.mantissa < b.mantissa;
  return (a.exponent < b.exponent) == (a.mantissa > 0);
}

WideDouble rough_quotient(const ReducedCost& cost, const PackedIntegers& divisors, std::size_t i) {
  if (sgn(cost.above) == 0) return {};
  long above = 0;
  long below = 0;
  const auto divisor = static_cast<long>(divisors.bits(i));
  const double quotient = mpz_get_d_2exp(&above, cost.above.get_mpz_t()) /
                          mpz_get_d_2exp(&below, cost.below.get_mpz_t()) /
                          divisors.to_double(i, -divisor);
  int rest = 0;
  const double mantissa = std::frexp(quotient, &rest);
  return {mantissa, above - below - divisor + rest};
}

// The correction in units of 2^(exponent − places).
std::optional<Integers> iterate(const Context& context, const Collapsed& collapsed, Defects defects,
                                const GuessPlan& plan, long places, Basis& policy) {
  const auto [exponent, bits, guessed, bias, most_exponent] = plan;
  const Game& game = collapsed.game();
  const ColumnStore& store = game.store();
  const PackedIntegers diagonal = own_entries(store);
  for (WideDouble& cost : defects.costs) {
    cost.exponent -= exponent;
    if (bias != 0 && (cost.mantissa == 0 || cost.exponent < kDoubleBits)) {
      cost = {std::scalbln(cost.mantissa, cost.exponent) + bias, 0};
    }
  }
  const Integers weights(game.states(), 1);
  ValueProblem problem{store, game.reversed, weights, diagonal, defects.costs};
  if (bias != 0) {
    problem.absolute = 0.25;
  } else if (bits == kDoubleBits) {
    problem.relative = std::ldexp(1, tuning::kLostBits - kDoubleBits);
  }
  SoundPolicy sound{policy, [&collapsed](Basis& changed) { collapsed.mend(changed); }, guessed};
  if (bias != 0) sound.most_exponent = std::min(most_exponent - exponent, bits - tuning::kLostBits);
  return guess_totals(context, problem, sound, bits, places);
}

}  // namespace

static std::vector<double> distances_to_exits(const Context& context, const Game& game) {
  const ColumnStore& store = game.store();
  const RowIndex index(store, context.interrupt());
  const std::vector<bool> choosers(game.states(), true);
  Attractor near(index, nullptr, &choosers);
  for (const bool gaining : {true, false}) {
    for (std::size_t c = 0; c < store.columns(); ++c) {
      if (game.exits[c] && (!gaining || sgn(game.costs[c]) < 0)) near.meet(c);
    }
    near.close_by_distance();
  }
  std::vector<double> distances(game.states());
  for (const std::size_t j : near.members()) {
    double least = game.exits[near.way_in(j)] ? 0 : HUGE_VAL;
    for (const std::size_t e : store.entries(near.way_in(j))) {
      if (distances[store.entry_rows[e]] > 0)
        least = std::min(least, distances[store.entry_rows[e]]);
    }
    distances[j] = least + 1;
  }
  return distances;
}

Basis hurried_policy(const Context& context, const Game& game) {
  const ColumnStore& store = game.store();
  const std::vector<double> distances = distances_to_exits(context, game);
  Basis policy(game.states());
  for (std::size_t j = 0; j < game.states(); ++j) {
    double best = -HUGE_VAL;
    for (const std::size_t c : store.block(j)) {
      const long shift = -static_cast<long>(store.denominators.bits(c));
      double progress = 0;
      for (const std::size_t e : store.entries(c)) {
        // An exit counts as a step only from the nearest states, whose exits are the wanted ones.
        const double here = distances[j] == 1 ? 0 : distances[j];
        progress += store.numerators.to_double(e, shift) * (distances[store.entry_rows[e]] - here);
      }
      progress /= store.denominators.to_double(c, shift);
      if (progress <= best) continue;
      best = progress;
      policy[j] = store.block(j).position(c);
    }
  }
  return policy;
}

Defects::Defects(const Context& context, const Game& game, const NumberList& x)
    : costs(game.costs.size()) {
  const ColumnStore& store = game.store();
  for_each_chunk(context, store, [&](std::size_t /*chunk*/, IndexRange blocks) {
    ReducedCost cost;
    for (const std::size_t j : blocks) {
      if (j % 64 == 63) context.check();
      for (const std::size_t c : store.block(j)) {
        cost.find(game, c, x);
        costs[c] = rough_quotient(cost, store.numerators, own_entry(store, j, c));
      }
    }
  });
}

std::size_t Defects::best(const Game& game, std::size_t j, const Basis& policy) const {
  std::size_t best = game.store().block(j)[policy[j]];
  for (const std::size_t c : game.store().block(j)) {
    if (game.reversed[j] ? is_less(costs[best], costs[c]) : is_less(costs[c], costs[best]))
      best = c;
  }
  return best;
}

std::optional<long> Defects::exponent(const Game& game, const Basis& policy) const {
  std::optional<long> largest;
  for (std::size_t j = 0; j < game.states(); ++j) {
    for (const std::size_t c : {best(game, j, policy), game.store().block(j)[policy[j]]}) {
      if (costs[c].mantissa == 0) continue;
      largest = std::max(largest.value_or(costs[c].exponent), costs[c].exponent);
    }
  }
  return largest;
}

std::optional<NumberList> guess_correction(const Context& context, const Collapsed& collapsed,
                                           const NumberList& x, Defects defects,
                                           const GuessPlan& plan, Basis& policy) {
  const long places = plan.bias != 0 ? 4 : plan.bits;
  const long shift = plan.exponent - places;
  const auto change = iterate(context, collapsed, std::move(defects), plan, places, policy);
  if (!change) return std::nullopt;
  NumberList sum;
  mpq_class entry;
  for (std::size_t j = 0; j < x.size(); ++j) {
    if (j % 256 == 0) context.check();
    entry = (*change)[j];
    shift > 0 ? entry <<= static_cast<mp_bitcnt_t>(shift)
              : entry >>= static_cast<mp_bitcnt_t>(-shift);
    entry += x[j];
    sum.push_back(entry);
  }
  return sum;
}

void guess_policy(const Context& context, const Collapsed& collapsed, Defects defects,
                  const GuessPlan& plan, Basis& policy) {
  iterate(context, collapsed, std::move(defects), plan, 0, policy);
}

}  // namespace zform::detail
