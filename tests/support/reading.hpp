// What the tests of the readers expect of a text, and look at in a model.
#pragma once

#include <gtest/gtest.h>

#include "support/brute_force.hpp"
#include "support/matrices.hpp"
#include "support/refusal.hpp"
#include "zform/io.hpp"

namespace zform::testing {

using Refusals = std::vector<std::pair<std::string, std::string>>;

/// It is not symmetric, so that a transposed reading shows.
inline const Rows kSquare{{{3, 2}, -2}, {{1, 4}, 1200}};

inline void expect_square(const std::vector<std::string>& texts, Format format) {
  for (const std::string& text : texts) {
    SCOPED_TRACE(text);
    EXPECT_NO_THROW({
      const Input input = read_text(text);
      EXPECT_EQ(dense_rows(input.problem.matrix), dense_rows(BlockMatrix::from_square(kSquare)));
      EXPECT_EQ(input.format, format);
    });
  }
}

inline void expect_refusals(const Refusals& refusals, const std::string& name) {
  for (const auto& refusal : refusals) {
    EXPECT_REFUSED(read_text(refusal.first, {}, name), refusal.second)
        << refusal.first.substr(0, 200);
  }
}

inline const ReadOptions kHalf{.discount = mpq_class(1, 2)};

inline Mdp mdp_of(const Input& input) {
  return input.mdp.value_or(Mdp{});
}

inline Numbers rewards_of(const Input& input) {
  Numbers rewards;
  for (const State& state : mdp_of(input).states) {
    for (const Action& action : state.actions) rewards.push_back(action.reward);
  }
  return rewards;
}

/// The probabilities of each action, in full.
inline Rows moves_of(const Input& input) {
  const Mdp mdp = mdp_of(input);
  Rows rows;
  for (const State& state : mdp.states) {
    for (const Action& action : state.actions) {
      rows.emplace_back(mdp.states.size());
      for (const Entry& entry : action.transitions) rows.back()[entry.row] = entry.value;
    }
  }
  return rows;
}

}  // namespace zform::testing
