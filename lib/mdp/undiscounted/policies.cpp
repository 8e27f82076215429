#include "mdp/undiscounted/policies.hpp"

#include <algorithm>
#include <cmath>
#include <utility>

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
  PackedIntegers diagonal;
  for (std::size_t j = 0; j < game.states(); ++j) {
    for (const std::size_t c : store.block(j)) {
      const std::size_t e = own_entry(store, j, c);
      store.numerators.is_short(e) ? diagonal.push_back(store.numerators.word(e))
                                   : diagonal.push_back(store.numerators.long_value(e));
    }
  }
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
  } else {
    problem.relative = std::ldexp(1, static_cast<int>(-std::min(bits, 1000L) + tuning::kLostBits));
  }
  SoundPolicy sound{policy, [&collapsed](Basis& changed) { collapsed.mend(changed); }, guessed};
  if (bias != 0) sound.most_exponent = std::min(most_exponent - exponent, bits - tuning::kLostBits);
  return guess_totals(context, problem, sound, bits, places);
}

}  // namespace

Collapsed::Collapsed(const Context& context, const Game& whole) : context_(context), whole_(whole) {
  std::vector<bool> staying = whole.exits;
  staying.flip();
  const EndComponents all(index_.emplace(whole.store(), context.interrupt()), std::move(staying),
                          context.interrupt());
  if (all.empty()) {
    index_.reset();
    return;
  }
  std::vector<bool> free = all.inside;
  for (std::size_t j = 0; j < whole.states(); ++j) {
    const IndexRange block = whole.store().block(j);
    for (const std::size_t c : block) {
      if (!whole.is_free(c) || (whole.reversed[j] && block.size() > 1)) free[c] = false;
    }
  }
  EndComponents merged(*index_, std::move(free), context.interrupt());
  if (merged.empty()) return;
  part_ = merge_ranks(context, whole, merged.ranks, std::vector<bool>(whole.states(), true),
                      whole.all_columns(), NumberList(), places_);
  inside_ = std::move(merged.inside);
  index_.emplace(part_->game.store(), context.interrupt());
}

void Collapsed::mend(Basis& policy) const {
  if (!index_) return;
  lead_on(policy, Player::leader);
  lead_on(policy, Player::follower);
}

// The leader must get to an exit or a negative cost against any reply. Then the follower must get
// to an exit against that. Each keeps the choices from which this is so already.
void Collapsed::lead_on(Basis& policy, Player player) const {
  context_.check();
  const Game& merged = game();
  std::vector<bool> open = merged.all_columns();
  if (player == Player::follower) open = merged.keeping_to(policy, Player::leader, std::move(open));
  const std::vector<bool> kept = merged.keeping_to(policy, player, open);
  const std::vector<bool> choosers = merged.states_of(player);
  const auto attract = [&](Attractor& attractor) {
    for (std::size_t c = 0; c < open.size(); ++c) {
      if (merged.exits[c] || (player == Player::leader && sgn(merged.costs[c]) < 0)) {
        attractor.meet(c);
      }
    }
    attractor.close_by_distance();
  };
  Attractor already(index_.value(), &kept, &choosers);
  attract(already);
  if (already.members().size() == merged.states()) return;
  Attractor all(index_.value(), &open, &choosers);
  for (const std::size_t j : already.members()) all.admit(j);
  attract(all);
  for (const std::size_t j : all.members()) {
    if (choosers[j] && !already.holds(j))
      policy[j] = merged.store().block(j).position(all.way_in(j));
  }
}

Basis Collapsed::contract(const Basis& policy) const {
  Basis own = part_ ? part_->inherit(whole_, policy) : policy;
  mend(own);
  return own;
}

NumberList Collapsed::contract(NumberList x) const {
  if (!part_) return x;
  std::vector<NumberList::Code> codes(game().states());
  for (std::size_t j = 0; j < places_.size(); ++j) codes[places_[j]] = x.codes[j];
  x.codes = std::move(codes);
  return x;
}

Basis Collapsed::expand(const Basis& policy) const {
  if (!part_) return policy;
  const ColumnStore& store = whole_.store();
  const RowIndex index(store, context_.interrupt());
  const std::vector<bool> choosers(whole_.states(), true);
  Attractor heading(index, &inside_, &choosers);
  for (const std::size_t c : game().store().columns_of(policy)) {
    heading.admit(index.blocks[part_->columns[c]]);
  }
  heading.close_by_distance();
  Basis whole(whole_.states());
  for (const std::size_t j : std::span(heading.members()).subspan(policy.size())) {
    whole[j] = store.block(j).position(heading.way_in(j));
  }
  part_->hand_back(whole_, policy, whole);
  return whole;
}

NumberList Collapsed::expand(NumberList x) const {
  if (!part_) return x;
  std::vector<NumberList::Code> codes(places_.size());
  for (std::size_t j = 0; j < places_.size(); ++j) codes[j] = x.codes[places_[j]];
  x.codes = std::move(codes);
  return x;
}

Basis hurried_policy(const Context& context, const Game& game) {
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
  Basis policy(game.states());
  for (std::size_t j = 0; j < game.states(); ++j) {
    double best = -HUGE_VAL;
    for (const std::size_t c : store.block(j)) {
      const long shift = -static_cast<long>(store.denominators.bits(c));
      double progress = 0;
      for (const std::size_t e : store.entries(c)) {
        const double entry = store.numerators.to_double(e, shift);
        // An exit without a gain counts as no step, unless it is among the nearest.
        const double drop = distances[j] - distances[store.entry_rows[e]];
        progress += store.entry_rows[e] == j ? 0 : -entry * drop;
        if (distances[j] == 1) progress += entry;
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
