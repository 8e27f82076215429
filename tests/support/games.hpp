// Seeded Markov decision problems and games.
#pragma once

#include "support/matrices.hpp"
#include "zform/models.hpp"
#include "zform/options.hpp"

namespace zform::testing {

/// Up to three actions a state, with rewards and probabilities so few that ties abound. Successors
/// lie at most `reach` states ahead, so that a short reach gives many components.
inline Mdp random_mdp(Random& random, int states, bool game, const mpq_class& discount,
                      int reach = 1 << 20) {
  Mdp mdp{{}, discount};
  for (int s = 0; s < states; ++s) {
    State state;
    state.opponent = game && between(random, 0, 1) == 0;
    for (int actions = between(random, 1, 3); actions > 0; --actions) {
      Action action{between(random, -1, 1), {}};
      const int successors = between(random, 1, 3);
      for (int k = 0; k < successors; ++k) {
        const int next = between(random, reach < states ? std::max(0, s - 2) : 0,
                                 std::min(states - 1, s + reach));
        action.transitions.push_back({static_cast<std::size_t>(next), {1, successors}});
      }
      state.actions.push_back(action);
    }
    mdp.states.push_back(state);
  }
  return mdp;
}

inline Options with_rule(Rule rule) {
  Options options;
  options.rule = rule;
  return options;
}

}  // namespace zform::testing
