#include <gtest/gtest.h>

#include "support/reading.hpp"
#include "support/refusal.hpp"
#include "zform/io.hpp"

namespace zform::testing {
namespace {

std::string drn(const std::string& header, const std::string& body) {
  return "// exported\n" + header + "\n@nr_states\n2\n@model\n" + body;
}

const std::string kLoop = "state 1\n action 0\n  1 : 1";

TEST(Drn, AddsStateAndActionRewards) {
  const std::string text =
      drn("@type: MDP\n@parameters\n\n@placeholders\n$p : 1/3\n@reward_models\ntime cost "
          "\n@nr_choices\n3",
          "state 0 init \"a [9]\" [1, 10]\n//[x=0 & y=4]\n\taction (Left) [2, 20]\n\t\t0 : $p\n"
          "\t\t1 : 2/3\n\taction __NOLABEL__ []\n\t\t1 : 1\n" +
              kLoop);
  EXPECT_REFUSED(read_text(text, kHalf),
                 "(1 \"time\", 2 \"cost\"); choose one with `reward_model`");
  ReadOptions options = kHalf;
  options.reward_model = std::string("cost");
  const Input input = read_text(text, options);
  EXPECT_EQ(rewards_of(input), (Numbers{30, 10, 0}));
  EXPECT_EQ(moves_of(input), (Rows{{{1, 3}, {2, 3}}, {0, 1}, {0, 1}}));
  EXPECT_EQ(mdp_of(input).states[0].actions[0].name, "(Left)");
  options.reward_model = std::to_string(1);
  options.minimize = true;
  EXPECT_EQ(read_text(text, options).problem.costs, (Numbers{3, 1, 0}));
  options.reward_model = std::string("fuel");
  EXPECT_REFUSED(read_text(text, options), "none of the reward models");
}

TEST(Drn, GamesHaveSides) {
  const std::string text =
      drn("@type: POSMG", "state 0 {0} <1>\naction a []\n1 : 1\nstate 1 {1} <0>\naction b\n1 : 1");
  ReadOptions options = kHalf;
  EXPECT_EQ(read_text(text, options).kind, ModelKind::game);
  EXPECT_EQ(read_text(text, options).problem.reversed, (std::vector{true, false}));
  options.max_players = {1};
  EXPECT_EQ(read_text(text, options).problem.reversed, (std::vector{false, true}));
  options.max_players = {2};
  EXPECT_REFUSED(read_text(text, options), "player 2, who has no state");
}

TEST(Drn, RefusesByName) {
  const auto read = [](const std::string& header, const std::string& body) {
    return read_text(drn(header, body), kHalf);
  };
  const std::string mdp = "@type: MDP";
  EXPECT_REFUSED(read("@type: CTMC", ""), "continuous-time");
  EXPECT_REFUSED(read(mdp + "\n@parameters\np q", ""), "parametric");
  EXPECT_REFUSED(read(mdp + "\n@value_type: rational-interval", ""), "interval models");
  EXPECT_REFUSED(read(mdp, "state 0\naction 0\n0 : [0.4, 1]"), "interval models");
  EXPECT_REFUSED(read(mdp, "state 0\naction 0\n0 : 1-p"), "parametric");
  EXPECT_REFUSED(read(mdp, "state 0\naction 0\n0 : 1"), "1 states, but @nr_states is 2");
  EXPECT_REFUSED(read(mdp + "\n@nr_choices\n2", "state 0\n" + kLoop), "@nr_choices");
  EXPECT_REFUSED(read(mdp, kLoop), "expected state 0");
  EXPECT_REFUSED(read(mdp, "state 0\naction a\n2 : 1"), "at most 1");
  EXPECT_REFUSED(read(mdp, "state 0\n" + kLoop), "state 0 is a deadlock");
  EXPECT_REFUSED(read("@type: SMG", "state 0\n"), "no player");
  EXPECT_REFUSED(read_text(drn(mdp, "state 0\naction 0\n0 : 1\n" + kLoop)), "`discount`");
}

TEST(Drn, ADeadlockEarnsItsStateReward) {
  const Input input = read_text(drn("@type: DTMC", "state 0 [5]\n" + kLoop),
                                {.discount = 0, .fix_deadlocks = true});
  EXPECT_EQ(rewards_of(input), (Numbers{5, 0}));
  EXPECT_EQ(moves_of(input), (Rows{{1, 0}, {0, 1}}));
}

TEST(Drn, LabelsAreNoRewardsAndAModelMayLackAName) {
  const auto reward = [](const std::string& names, const std::string& state,
                         const std::string& model) {
    ReadOptions options = kHalf;
    options.reward_model = model;
    return rewards_of(read_text("@type: MDP\n@reward_models\n" + names +
                                    "\n@nr_states\n1\n@model\nstate 0 " + state +
                                    "\naction 0\n0 : 1",
                                options));
  };
  EXPECT_EQ(reward("a ", "room[7] !(over) <x", ""), Numbers{0});
  EXPECT_EQ(reward("a ", "[3] x[1][2] !done", ""), Numbers{3});
  EXPECT_EQ(reward(" a b   ", "[1, 2, 3]", "a"), Numbers{2});
  EXPECT_EQ(reward("a  b ", "[1, 2, 3]", "b"), Numbers{3});
  EXPECT_EQ(reward("a b  ", "[1, 2, 3]", "b"), Numbers{2});
  EXPECT_EQ(reward(" a b ", "[1, 2, 3]", "1"), Numbers{1});
  EXPECT_EQ(reward("  a", "[5]", "a"), Numbers{5});
  EXPECT_REFUSED(reward("a b", "[1, 2, 3]", "b"), "3 rewards here, but 2");
  EXPECT_REFUSED(reward("a", "!2.5 [1]", ""), "exit rate");
}

}  // namespace
}  // namespace zform::testing
