// The truth about small undiscounted games, from every pair of strategies and the chain that it
// leaves. It shares no algorithm with the library.
#pragma once

#include <algorithm>
#include <map>

#include "support/brute_force.hpp"
#include "support/matrices.hpp"
#include "zform/models.hpp"
#include "zform/objective.hpp"

namespace zform::testing {

using Outcomes = std::vector<ExtendedRational>;

inline Outcomes outcomes_of(const ValueList& list) {
  return {list.begin(), list.end()};
}

inline std::string spelled(const Outcomes& outcomes) {
  std::string text;
  for (const ExtendedRational& outcome : outcomes)
    text += (text.empty() ? "" : " ") + outcome.text();
  return text;
}

struct Play {
  Mdp mdp;
  Objective objective;
};

/// Most actions are free and sure, so that cycles and ties abound. Rewards are from low to high.
inline Play random_play(Random& random, int states, bool game, int low, int high,
                        int reach = 1 << 20) {
  Play play{{{}, 1, between(random, 0, 1) == 0 ? Sense::reward : Sense::cost},
            {static_cast<Objective::Kind>(between(random, 0, 2))}};
  const int rarity = std::max(4, states / 4);
  const int sure = between(random, 0, 2);
  for (int s = 0; s < states; ++s) {
    State& state = play.mdp.states.emplace_back();
    const auto own = static_cast<std::size_t>(s);
    state.opponent = game && between(random, 0, 1) == 0;
    if (play.objective.kind != Objective::Kind::total && between(random, 0, rarity) == 0) {
      play.objective.target.states.push_back(own);
    }
    if (play.objective.kind == Objective::Kind::reach && between(random, 0, rarity) == 0) {
      play.objective.avoid.states.push_back(own);
    }
    if (between(random, 0, rarity) == 0) {
      state.actions = {{0, {{own, 1}}}};
      continue;
    }
    for (int actions = between(random, 1, 3); actions > 0; --actions) {
      const int successors = between(random, 0, 2) < sure ? 1 : between(random, 2, 3);
      Action action{successors > 1 || between(random, 0, 3) == 0 ? between(random, low, high) : 0,
                    {}};
      for (int k = 0; k < successors; ++k) {
        const int next = between(random, std::max(0, s - reach), std::min(states - 1, s + reach));
        action.transitions.push_back({static_cast<std::size_t>(next), {1, successors}});
      }
      state.actions.push_back(action);
    }
  }
  return play;
}

class BrutePlay {
 public:
  explicit BrutePlay(const Play& play)
      : mdp_(play.mdp),
        kind_(play.objective.kind),
        size_(mdp_.states.size()),
        stops_(size_),
        payoffs_(size_) {
    for (const std::size_t s : play.objective.avoid.states) stops_[s] = true;
    for (const std::size_t s : play.objective.target.states) {
      stops_[s] = true;
      payoffs_[s] = kind_ == Objective::Kind::reach ? 1 : 0;
    }
    for (std::size_t s = 0; s < size_; ++s) {
      for (const Action& action : mdp_.states[s].actions) {
        if (stops_[s] || kind_ == Objective::Kind::reach) continue;
        positive_ = positive_ || action.reward > 0;
        negative_ = negative_ || action.reward < 0;
        contested_ = contested_ || (mdp_.states[s].opponent && mdp_.states[s].actions.size() > 1);
      }
    }
    for (const Basis& policy : all_bases(PackedMdp(mdp_).transitions()))
      outcomes[policy] = chain(policy);
  }

  [[nodiscard]] bool maximises(std::size_t s) const {
    return (mdp_.sense == Sense::reward) != mdp_.states[s].opponent;
  }

  /// What one player's half of a policy gets against the worst reply.
  [[nodiscard]] Outcomes secured(const Basis& policy, bool maximiser) const {
    Outcomes worst = outcomes.at(policy);
    for (const auto& [other, outcome] : outcomes) {
      bool agrees = true;
      for (std::size_t s = 0; s < size_; ++s)
        agrees = agrees && (maximises(s) != maximiser || other[s] == policy[s]);
      for (std::size_t s = 0; agrees && s < size_; ++s) {
        worst[s] = maximiser ? std::min(worst[s], outcome[s]) : std::max(worst[s], outcome[s]);
      }
    }
    return worst;
  }

  [[nodiscard]] Outcomes values() const {
    Outcomes best(size_, {0, -1});
    for (const auto& [policy, outcome] : outcomes) {
      bool first_reply = true;
      for (std::size_t s = 0; s < size_; ++s)
        first_reply = first_reply && (maximises(s) || policy[s] == 0);
      if (!first_reply) continue;
      const Outcomes sure = secured(policy, true);
      for (std::size_t s = 0; s < size_; ++s) best[s] = std::max(best[s], sure[s]);
    }
    return best;
  }

  std::map<Basis, Outcomes> outcomes;
  /// Whether the rewards have both signs in a way that has no answer.
  bool refused = false;

 private:
  using Relation = std::vector<std::vector<bool>>;

  [[nodiscard]] Relation reachable(const Basis& policy) const {
    Relation leads(size_, std::vector<bool>(size_));
    for (std::size_t s = 0; s < size_; ++s) {
      leads[s][s] = true;
      for (const Entry& move : mdp_.states[s].actions[policy[s]].transitions) {
        if (!stops_[s]) leads[s][move.row] = true;
      }
    }
    for (std::size_t k = 0; k < size_; ++k) {
      for (auto& row : leads) {
        for (std::size_t t = 0; row[k] && t < size_; ++t) row[t] = row[t] || leads[k][t];
      }
    }
    return leads;
  }

  // The sign of the infinity that a recurrent state brings, or 0.
  int endless_worth(std::size_t s, const Action& action) {
    const int own = mdp_.sense == Sense::reward ? 1 : -1;
    const bool until = kind_ == Objective::Kind::until;
    const auto rests = [s](const Action& other) {
      return other.reward == 0 && std::all_of(other.transitions.begin(), other.transitions.end(),
                                              [s](const Entry& move) { return move.row == s; });
    };
    const std::vector<Action>& actions = mdp_.states[s].actions;
    const bool ends = !until && std::all_of(actions.begin(), actions.end(), rests);
    if (positive_ && negative_ && (own * action.reward > 0 || (contested_ && !ends)))
      refused = true;
    if (until) return !negative_ ? 1 : !positive_ ? -1 : -own;
    return kind_ == Objective::Kind::total ? sgn(action.reward) : 0;
  }

  Outcomes chain(const Basis& policy) {
    const Relation leads = reachable(policy);
    Rows rows(size_, Numbers(size_));
    Numbers rhs = payoffs_;
    Outcomes result(size_);
    for (std::size_t s = 0; s < size_; ++s) {
      rows[s][s] = 1;
      if (stops_[s]) continue;
      const Action& action = mdp_.states[s].actions[policy[s]];
      bool recurrent = true;
      for (std::size_t t = 0; t < size_; ++t)
        recurrent = recurrent && (!leads[s][t] || leads[t][s]);
      if (!recurrent) {
        if (kind_ != Objective::Kind::reach) rhs[s] = action.reward;
        for (const Entry& move : action.transitions) rows[s][move.row] -= move.value;
      } else if (const int worth = endless_worth(s, action); worth != 0) {
        for (std::size_t t = 0; t < size_; ++t)
          result[t].infinity = leads[t][s] ? worth : result[t].infinity;
      }
    }
    const Numbers finite = eliminate(rows, rhs).second;
    for (std::size_t s = 0; s < size_; ++s)
      result[s].finite = result[s].infinity == 0 ? finite.at(s) : 0;
    return result;
  }

  Mdp mdp_;
  Objective::Kind kind_;
  std::size_t size_;
  std::vector<bool> stops_;
  Numbers payoffs_;
  bool positive_ = false;
  bool negative_ = false;
  bool contested_ = false;
};

/// Games and MDPs in turn, with rewards of either sign and of both.
inline Play small_play(Random& random, int trial, int most_states = 5) {
  const int signs = trial / 2 % 4;
  return random_play(random, between(random, 2, most_states), trial % 2 == 0, signs < 2 ? 0 : -2,
                     signs == 2 ? 0 : 1);
}

}  // namespace zform::testing
