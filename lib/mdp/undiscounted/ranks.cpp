// The ranks of the claim `values`. Bellman's inequalities do not see a play that goes on for ever,
// which it does in an end component. The ranks of the end components show where those are, and the
// verifier checks that staying there does the player no harm.
#include <algorithm>
#include <numeric>
#include <utility>

#include "mdp/undiscounted/solution.hpp"

namespace zform::detail {
namespace {

// A play can only stay among finite states, or on one level of infinite ones.
void keep_to_levels(const Question& question, const std::vector<std::uint32_t>& levels,
                    bool among_finite, bool among_infinite, std::vector<bool>& allowed) {
  const ColumnStore& store = question.game.store();
  for (std::size_t j = 0; j < store.rows(); ++j) {
    for (const std::size_t c : store.block(j)) {
      bool stays = levels[j] == 0 ? among_finite : among_infinite;
      for (const std::size_t e : store.entries(c)) {
        stays = stays && levels[store.entry_rows[e]] == levels[j];
      }
      if (!stays) allowed[c] = false;
    }
  }
}

// A column with slack gains for the player each time, so it may be played for ever.
bool strike_slack(const Question& question, const NumberList& x, const EndComponents& components,
                  std::vector<bool>& allowed) {
  bool struck = false;
  ReducedCost cost;
  for (std::size_t c = 0; c < allowed.size(); ++c) {
    if (!components.inside[c] || x.codes[question.index.blocks[c]] == NumberList::kInfinite)
      continue;
    cost.find(question.game, c, x);
    if (sgn(cost.above) == 0) continue;
    allowed[c] = false;
    struck = true;
  }
  return struck;
}

// Numbers the pairs of level and rank in their order.
Indices by_level(const std::vector<std::uint32_t>& levels,
                 const std::vector<std::uint32_t>& ranks) {
  if (std::ranges::count(levels, 0U) == std::ssize(levels)) return {{ranks.begin(), ranks.end()}};
  const auto key = [&](std::size_t j) { return std::pair(levels[j], ranks[j]); };
  std::vector<std::size_t> order(ranks.size());
  std::iota(order.begin(), order.end(), 0);
  std::sort(order.begin(), order.end(),
            [&](std::size_t a, std::size_t b) { return key(a) < key(b); });
  Indices joined{std::vector<std::size_t>(ranks.size())};
  for (std::size_t k = 1; k < order.size(); ++k) {
    joined.values[order[k]] =
        joined.values[order[k - 1]] + (key(order[k - 1]) < key(order[k]) ? 1 : 0);
  }
  return joined;
}

// Within an end component of an infinite total, each step is nearer to the next reward.
Indices waits_in(const Question& question, const EndComponents& components) {
  Attractor rewarded(question.index, &components.inside);
  for (std::size_t c = 0; c < components.inside.size(); ++c) {
    if (!question.game.is_free(c)) rewarded.meet(c);
  }
  rewarded.close();
  Indices waits{std::vector<std::size_t>(question.game.states())};
  for (std::size_t k = 0; k < rewarded.members().size(); ++k)
    waits.values[rewarded.members()[k]] = k;
  return waits;
}

}  // namespace

Record find_ranks(const Context& context, const Question& question, Player player,
                  const NumberList& x, std::vector<bool> allowed,
                  const std::vector<std::uint32_t>& levels) {
  const bool leader = player == Player::leader;
  const bool among_finite = leader || question.form == Form::rest;
  const bool among_infinite =
      leader == (question.infinity() < 0) && std::ranges::count(x.codes, NumberList::kInfinite) > 0;
  if (!among_finite && !among_infinite) return {};
  keep_to_levels(question, levels, among_finite, among_infinite, allowed);
  EndComponents components(question.index, allowed, context.interrupt());
  const bool sums = question.form != Form::arrival;
  if (sums && strike_slack(question, x, components, allowed)) {
    components = EndComponents(question.index, std::move(allowed), context.interrupt());
  }
  Record record = Record().with("ranks", by_level(levels, components.ranks));
  if (sums && among_infinite) record.add("waits", waits_in(question, components));
  return record;
}

}  // namespace zform::detail
