#include "mdp/undiscounted/question.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <utility>

#include "zform/error.hpp"

namespace zform::detail {
namespace {

std::vector<bool> marks_of(const StateSet& set, std::size_t states, const char* place) {
  std::vector<bool> marks(states);
  for (const std::size_t s : set.states) {
    if (s >= states) {
      throw Error(place, fmt::format("index {} is not below the number of states, {}", s, states));
    }
    marks[s] = true;
  }
  return marks;
}

std::vector<bool> running_columns(const MdpStore& mdp, const Objective& objective,
                                  const std::vector<bool>& target) {
  using enum Objective::Kind;
  if (objective.kind == total && !objective.target.states.empty()) {
    throw Error("target", "the total reward has none");
  }
  if (objective.kind != reach && !objective.avoid.states.empty()) {
    throw Error("avoid", "only the probability of reaching has states to avoid");
  }
  const std::vector<bool> avoided = marks_of(objective.avoid, mdp.states(), "avoid");
  std::vector<bool> usable(mdp.moves.columns(), true);
  for (std::size_t s = 0; s < mdp.states(); ++s) {
    if (!target[s] && !avoided[s]) continue;
    for (const std::size_t c : mdp.moves.block(s)) usable[c] = false;
  }
  return usable;
}

// The sign of the rewards that can be earned, or 0 if both occur.
int reward_sign(const MdpStore& mdp, const std::vector<bool>& usable) {
  bool positive = false;
  bool negative = false;
  for (std::size_t c = 0; c < usable.size(); ++c) {
    if (!usable[c] || mdp.rewards.codes[c] == NumberList::kZero) continue;
    (sgn(mdp.rewards[c]) > 0 ? positive : negative) = true;
  }
  return !negative ? 1 : positive ? 0 : -1;
}

void require_no_endless_gain(const Context& context, const Question& question) {
  const MdpStore& mdp = store_of(question.model);
  const Game& game = question.game;
  bool contested = false;
  for (std::size_t s = 0; s < game.states(); ++s) {
    const IndexRange block = game.store().block(s);
    contested = contested || (game.reversed[s] && block.size() > 1 && question.usable[block.first]);
  }
  const EndComponents components(question.index, question.usable, context.interrupt());
  for (std::size_t c = 0; c < components.inside.size(); ++c) {
    if (!components.inside[c]) continue;
    if (contested && !(game.may_rest && mdp.is_terminal(question.index.blocks[c]))) {
      throw Error(mdp.place(c),
                  "it can be played for ever, and such a game with rewards of both signs is not "
                  "solved; give a discount below 1");
    }
    if (sgn(game.costs[c]) >= 0) continue;
    throw Error(mdp.place(c),
                "it gains within an end component, and such a model with rewards of both signs is "
                "not solved; give a discount below 1");
  }
}

}  // namespace

Question::Question(const Context& context, const PackedMdp& given, const Objective& asked)
    : objective(asked),
      model(normalize(given)),
      target(marks_of(asked.target, given.states(), "target")),
      usable(running_columns(store_of(given), asked, target)),
      game{bellman_matrix(store_of(model).moves, 1),
           NumberList(),
           {},
           std::vector<bool>(usable.size())},
      index(game.store(), context.interrupt()) {
  const MdpStore& mdp = store_of(model);
  const bool until = asked.kind == Objective::Kind::until;
  const bool reach = asked.kind == Objective::Kind::reach;
  const int rewards = reach ? 1 : reward_sign(mdp, usable);
  const int own = mdp.sense == Sense::reward ? -1 : 1;
  form = until ? Form::arrival : rewards != 0 ? Form::gain : Form::rest;
  sign = rewards == 0 ? own : until ? rewards : -rewards;
  game.costs = reach ? NumberList(usable.size()) : mdp.rewards.times(sign);
  game.reversed = mdp.opponent;
  if (sign != own) game.reversed.flip();
  game.may_rest = form == Form::rest;
  if (rewards == 0) require_no_endless_gain(context, *this);
}

}  // namespace zform::detail
