#include <gmock/gmock.h>

#include "support/folder.hpp"
#include "support/reading.hpp"
#include "support/refusal.hpp"
#include "zform/io.hpp"

namespace zform::testing {
namespace {

using ::testing::ElementsAre;
using ::testing::HasSubstr;

const std::string kPrism = "2 3 4\n0 0 1 0.75 go\n0 0 0 1/4 go\n0 1 1 1 \n1 0 1 1\n";
const std::string kStorm =
    "MdP\n\n0 0 1 0.75\n\t0 0 0 0.25\n0 1 0 0.0\n0 1 1 1 rest of it\n1 0 1 1";

TEST(Tra, EveryDialectGivesTheSameMoves) {
  for (const std::string& text :
       {kPrism, kStorm, "# Transitions (MDP)\n" + kPrism + "\n# Labels\n0=\"init\"\n0: 0",
        std::string("2 3 4\n0 0.25:0 0.75:1 go\n0 1:1\n1 1:1"),
        std::string("2 3 4 1\n- - 0 - 0\n0 0 0 .25 0 go\n0 0 1 .75 0 go\n0 1 1 1 0\n1 0 1 1 0"),
        std::string("2:2 3 4\n0:0 0 0 .25\n0:0 0 1 .75\n0:0 1 1 1\n1:1 0 1 1")}) {
    EXPECT_EQ(moves_of(read_text(text, kHalf)), (Rows{{{1, 4}, {3, 4}}, {0, 1}, {0, 1}})) << text;
  }
  for (const char* text : {"2 3\n0 0 0.25\n0 1 0.75\n1 1 1", "dtmc\n0 0 0.25\n0 1 0.75\n1 1 1"}) {
    EXPECT_EQ(moves_of(read_text(text, kHalf)), (Rows{{{1, 4}, {3, 4}}, {0, 1}})) << text;
  }
}

TEST(Tra, PrismRepeatsRewardsAndStormWeightsThem) {
  Folder folder;
  const auto rewards = [&folder](const std::string& model, const std::string& states,
                                 const std::string& moves) {
    ReadOptions options = kHalf;
    options.state_rewards = folder.add("s", states);
    options.transition_rewards = folder.add("t", moves);
    return rewards_of(read_text(model, options));
  };
  EXPECT_EQ(rewards(kPrism, "2 1\n0 1", "2 3 2\n0 0 0 4\n0 0 1 4"), (Numbers{5, 1, 0}));
  EXPECT_EQ(rewards(kPrism, "2 0", "2 3 3\n0 4:0 4:1\n0\n1 2:1"), (Numbers{4, 0, 2}));
  EXPECT_EQ(rewards(kStorm, "0 1\n1 2", "rewards\n0 0 1 4\n0 1 0 9"), (Numbers{4, 1, 2}));
  EXPECT_REFUSED(rewards(kPrism, "2 0", "2 3 2\n0 0 0 4\n0 0 1 8"),
                 "same reward for every successor");
  EXPECT_REFUSED(rewards(kPrism, "2 0", "2 3 1\n0 0 0 4"), "same reward for every successor");
  EXPECT_REFUSED(rewards(kPrism, "2 0", "2 3 1\n0 1 0 4"),
                 "t:2: state 0, action 1 does not lead to state 0");
  EXPECT_REFUSED(rewards(kPrism, "3 0", "2 3 0"), "for 3 states");
  EXPECT_REFUSED(rewards(kPrism, "2 2\n0 1", "2 3 0"), "promises 2 rewards");
  EXPECT_REFUSED(rewards(kPrism, "# Transition rewards\n2 3 0", "2 3 0"),
                 "no list of state rewards");
  EXPECT_REFUSED(rewards(kStorm, "0 1\n0 1", ""), "second reward");
}

TEST(Tra, FindsCompanionsWhereThatIsUnambiguous) {
  Folder folder;
  const auto model = folder.add("m.tra", kPrism);
  EXPECT_THAT(read_file(model, kHalf).warnings, ElementsAre(HasSubstr("no rewards were found")));
  folder.add("m1.srew", "# Reward structure: \"time\"\n# State rewards\n2 1\n1 7");
  folder.add("m1.trew", "2 3 1\n0 1 1 2");
  folder.add("m3.tra", kPrism);
  folder.add("m3.srew", "2 1\n0 100");
  EXPECT_EQ(rewards_of(read_file(model, kHalf)), (Numbers{0, 2, 7}));
  folder.add("m2.srew", "2 1\n0 3");
  EXPECT_REFUSED(read_file(model, kHalf), "2 reward models (1 \"time\", 2)");
  EXPECT_EQ(rewards_of(read_file(model, {.discount = 0, .reward_model = "2"})), (Numbers{3, 3, 0}));
  folder.add("s.flips.state.rew", "1 5");
  EXPECT_EQ(rewards_of(read_file(folder.add("s.tra", kStorm), kHalf)), (Numbers{0, 0, 5}));
}

TEST(Tra, RefusesByName) {
  const auto read = [](const char* text) { return read_text(text, kHalf, "m.tra"); };
  EXPECT_REFUSED(read("# Transitions (CTMC)\n1 1\n0 0 1"), "continuous-time");
  EXPECT_REFUSED(read("ma\n"), "continuous-time");
  EXPECT_REFUSED(read("mdp\n# State rewards\n6 2"), "m.tra:1: the model has no state");
  EXPECT_REFUSED(read("1 1\n0 0 2.5"), "if they are rates");
  EXPECT_REFUSED(read("1 1 1\n0 0 0 [0.5,1]"), "interval models");
  EXPECT_REFUSED(read("1:2 1 1\n0 0 0 1 [a,b]"), "concurrent games");
  EXPECT_REFUSED(read("1 1 1\n0 0 0"), "transition systems");
  EXPECT_REFUSED(read("1:2 2 2\n0:0 0 0 1\n0:1 1 0 1"), "not turn-based");
  EXPECT_REFUSED(read("2 2 3\n0 0 0 1\n1 0 1 1"), "m.tra:1: this line promises 3 transitions");
  EXPECT_REFUSED(read("mdp\n1 0 0 1\n0 0 0 1"), "m.tra:3: state 0 follows state 1");
  EXPECT_REFUSED(read("mdp\n0 1 0 1"), "out of turn");
  EXPECT_REFUSED(read("mdp\n0 0 0 .5\n0 0 0 .5"), "twice");
  EXPECT_REFUSED(read("mdp\n0 0 1 1"), "state 1 is a deadlock");
}

}  // namespace
}  // namespace zform::testing
