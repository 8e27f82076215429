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
  const Input half =
      read_file(model, {.discount = 0, .state_rewards = model.parent_path() / "m1.srew"});
  EXPECT_THAT(half.warnings.back(), ::testing::HasSubstr("m1.trew is not read"));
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
  EXPECT_REFUSED(read("1 1 1\n0 1 0 1"), "out of turn");
  EXPECT_REFUSED(read("mdp\n0 0 0 .5\n0 0 0 .5"), "twice");
  EXPECT_REFUSED(read("mdp\n0 0 1 1"), "state 1 is a deadlock");
}

TEST(Tra, SectionsOfRewardsBelongTogetherByName) {
  const std::string moves = "# Transitions (MDP)\n1 1 1\n0 0 0 1\n";
  const auto section = [](const std::string& name, bool states, const std::string& reward) {
    return "# Reward structure" + (name.empty() ? "" : " \"" + name + "\"") +
           (states ? "\n# State rewards\n1 1\n0 " : "\n# Transition rewards\n1 1 1\n0 0 0 ") +
           reward + "\n";
  };
  std::vector sections{section("a", true, "1"), section("a", false, "20"),
                       section("b", true, "300"), section("b", false, "4000")};
  std::sort(sections.begin(), sections.end());
  ReadOptions options = kHalf;
  options.reward_model = "b";
  do {
    const std::string text = moves + sections[0] + sections[1] + sections[2] + sections[3];
    EXPECT_EQ(rewards_of(read_text(text, options)), Numbers{4300}) << text;
  } while (std::next_permutation(sections.begin(), sections.end()));
  options.reward_model = "2";
  const std::string unnamed =
      moves + section("", true, "1") + section("", true, "2") + section("", false, "10");
  EXPECT_EQ(rewards_of(read_text(unnamed + section("", false, "20"), options)), Numbers{22});
  EXPECT_REFUSED(read_text(unnamed, options), "which lists of rewards belong together");
}

TEST(Tra, AChainMayRepeatASuccessorAndComeInAnyOrder) {
  const std::string chain =
      "# Transitions (DTMC)\n2 4\n0 1 1/8 a\n1 1 1\n0 0 1/2\n0 1 3/8 b\n# Transition rewards\n";
  const Input input = read_text(chain + "2 2\n0 1 8\n0 1 80", kHalf);
  EXPECT_EQ(moves_of(input), (Rows{{{1, 2}, {1, 2}}, {0, 1}}));
  EXPECT_EQ(rewards_of(input), (Numbers{31, 0}));
  EXPECT_REFUSED(read_text(chain + "2 1\n0 1 8", kHalf), "which line earns what");
}

TEST(Tra, StormsChoicesMayHaveGaps) {
  const std::string moves = "mdp\n0 1 0 1\n0 5 1 1\n1 3 1 1\n# Transition rewards\n";
  EXPECT_EQ(rewards_of(read_text(moves + "0 5 1 7\n1 0 1 9", kHalf)), (Numbers{0, 7, 9}));
  EXPECT_REFUSED(read_text(moves + "0 1 1 7", kHalf), "that number or the one in that position");
}

TEST(Tra, JointActionsAreRefused) {
  for (const std::string line :
       {"0 0 0 1 [a][b]", "0 0 0 1 <0>[b]", "0 0 0 1 [a,b]", "0 1:0 [a]<1>"}) {
    EXPECT_REFUSED(read_text("1 1 1\n" + line, kHalf, "m.tra"), "concurrent");
  }
}

}  // namespace
}  // namespace zform::testing
