// A model with an objective as a Game, and what its graph alone decides.
#pragma once

#include <cstdint>
#include <vector>

#include "mdp/mdp.hpp"
#include "mdp/undiscounted/game.hpp"
#include "zform/objective.hpp"

namespace zform::detail {

/// Rewards of one sign are first made positive. Then the forms are:
enum class Form {
  gain,     ///< a probability or a total: the leader maximises it, so x ≤ 0, and x may be −∞
  arrival,  ///< the leader must arrive at the least cost, or else x = +∞
  rest,     ///< a total of both signs: the leader must come to rest, or else x = +∞
};

struct Question {
  /// Throws Error if the objective does not fit the model, or the rewards are of a refused kind.
  Question(const Context& context, const PackedMdp& given, const Objective& asked);

  /// The sign of an infinite x.
  [[nodiscard]] int infinity() const { return form == Form::gain ? -1 : 1; }

  const Objective& objective;
  /// With probabilities that sum to 1.
  PackedMdp model;
  std::vector<bool> target;
  /// The columns of the states in which the play goes on.
  std::vector<bool> usable;
  Form form = Form::gain;
  /// A state's value is sign·x.
  int sign = 1;
  Game game;
  RowIndex index;
};

struct Settled {
  /// It is kUnknown in the open states, from each of which the leader has a sound policy.
  NumberList x;
  /// Optimal in the settled states, and usable in all.
  Basis policy;
  /// The columns of the open states that keep x finite.
  std::vector<bool> usable;
  /// From 1 where x is infinite. There, a column that the winner allows either stays on its level
  /// or may go to a lower one.
  std::vector<std::uint32_t> levels;
  /// The open states in which the policy has been guessed since.
  std::vector<bool> guessed;
};

/// Finds where x is 0, infinite, or that of a probability 1, if only the `usable` columns count.
Settled settle(const Context& context, const Question& question, std::vector<bool> usable);

}  // namespace zform::detail
