#include "mdp/undiscounted/collapsed.hpp"

#include <utility>

namespace zform::detail {

Collapsed::Collapsed(const Context& context, const Game& whole) : context_(context), whole_(whole) {
  const EndComponents all(index_.emplace(whole.store(), context.interrupt()),
                          whole.staying_columns(), context.interrupt());
  if (all.empty()) {
    index_.reset();
    return;
  }
  std::vector<bool> free = whole.free_among(all.inside);
  for (std::size_t j = 0; j < whole.states(); ++j) {
    const IndexRange block = whole.store().block(j);
    if (!whole.reversed[j] || block.size() == 1) continue;
    for (const std::size_t c : block) free[c] = false;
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

}  // namespace zform::detail
