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

inline mpq_class ten_to_minus(unsigned digits) {
  mpz_class power;
  mpz_ui_pow_ui(power.get_mpz_t(), 10, digits);
  return {1, power};
}

inline Options with_bounds(const mpq_class& tolerance = ten_to_minus(6)) {
  Options options;
  options.proof = Proof::bounds;
  options.tolerance = tolerance;
  return options;
}

/// A walk on a line that ends in state 0. Each step costs 1, and may go either way or be lazy.
inline Mdp corridor(std::size_t states, const mpq_class& discount, const mpq_class& back) {
  Mdp mdp{{{{{0, {{0, 1}}}}}}, discount, Sense::cost};
  for (std::size_t s = 1; s < states; ++s) {
    const std::size_t ahead = std::min(s + 1, states - 1);
    const Action lazy{1, {{s - 1, back / 2}, {s, {1, 2}}, {ahead, (1 - back) / 2}}};
    mdp.states.push_back({{lazy, {1, {{s - 1, back}, {ahead, 1 - back}}}}});
  }
  return mdp;
}

}  // namespace zform::testing
