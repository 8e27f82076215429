// The formats that hold an MDP or a game.
#include <gmock/gmock.h>

#include <set>

#include "support/folder.hpp"
#include "support/matrices.hpp"
#include "support/refusal.hpp"
#include "zform/io.hpp"

namespace zform::testing {
namespace {

using ::testing::ElementsAre;
using ::testing::HasSubstr;
using ::testing::IsEmpty;
using Numbers = std::vector<mpq_class>;

const ReadOptions kHalf{.discount = mpq_class(1, 2)};

Mdp mdp_of(const Input& input) {
  return input.mdp.value_or(Mdp{});
}

Numbers rewards_of(const Input& input) {
  Numbers rewards;
  for (const State& state : mdp_of(input).states) {
    for (const Action& action : state.actions) rewards.push_back(action.reward);
  }
  return rewards;
}

// The probabilities of each action, in full.
Rows moves_of(const Input& input) {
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

const std::string kHead = "discount : 0.95 values: reward states: left right actions: go\n";

TEST(Cassandra, LaterStatementsReplaceEarlierOnes) {
  const auto moves = [](const std::string& body) { return moves_of(read_text(kHead + body)); };
  const Rows expected{{{1, 4}, {3, 4}}, {0, 1}};
  EXPECT_EQ(moves("T:go 0.25 0.75 # note\n0 1"), expected);
  EXPECT_EQ(moves("T: * identity T: 0 : left 0.25 0.75"), expected);
  EXPECT_EQ(moves("T: go : 0 : 0 1 T: * : * : * 0.25 T: go : * : right 0.75 T: go : 1 0 1"),
            expected);
  EXPECT_EQ(moves("start: 0.25 0.75 T: go identity T: go : left reset"), expected);
  EXPECT_EQ(moves("start exclude: left T: go : * reset"), (Rows{{0, 1}, {0, 1}}));
  EXPECT_EQ(moves("start: 0 T: go : * reset"), (Rows{{1, 0}, {1, 0}}));
  EXPECT_EQ(moves("T: go : 0 reset T: go : 1 uniform"), Rows(2, Numbers(2, {1, 2})));
}

TEST(Cassandra, RewardsAreWeightedBySuccessorAndObservation) {
  const auto rewards = [](const std::string& body) {
    return rewards_of(read_text(kHead + "T: go 0.25 0.75 0 1\n" + body));
  };
  EXPECT_EQ(rewards("R: go 4 8 100 - 2"), (Numbers{7, -2}));
  EXPECT_EQ(rewards("R: go : left 4 8"), (Numbers{7, 0}));
  EXPECT_EQ(rewards("R: go : 0 : 0 9 R: * : * : * 4 R: go : * : right : * 8"), (Numbers{7, 8}));
  const std::string pomdp = kHead + "observations: 2 T: go 0.25 0.75 0 1 O: go 1 0 0.5 0.5\n";
  const Input input = read_text(pomdp + "R: go : left 4 100 0 16 R: go : 1 : 1 2 4");
  EXPECT_EQ(rewards_of(input), (Numbers{7, 3}));
  EXPECT_THAT(input.warnings, ElementsAre(HasSubstr("partially observable")));
  EXPECT_EQ(rewards_of(read_text(pomdp + "R: * : * : * : 1 8")), (Numbers{3, 4}));
}

TEST(Cassandra, KeepsNamesSenseAndDiscount) {
  const std::string text =
      "VALUES: Cost\nStates: caf\xE9 t\nActions: 1\nDiscount: .9\nt:0 IDENTITY\nr:0:t:* 3";
  const Input input = read_text(text);
  EXPECT_EQ(input.problem.costs, (Numbers{0, 3}));
  EXPECT_EQ(mdp_of(input).states[0].name, "café");
  EXPECT_THAT(input.warnings, ElementsAre(HasSubstr("Windows-1252")));
  EXPECT_EQ(mdp_of(input).discount, q("9/10"));
  EXPECT_EQ(mdp_of(read_text(text, kHalf)).discount, q("1/2"));
}

TEST(Cassandra, NamesLineAndCause) {
  const auto read = [](const std::string& body) { return read_text(kHead + body, {}, "m"); };
  EXPECT_REFUSED(read("T: go\n1 0\n0.3 0.3"),
                 "m:4: state right, action go: the probabilities sum to 0.6,");
  EXPECT_REFUSED(read("T: go : up : left 1"), "m:2: there is no state \"up\"");
  EXPECT_REFUSED(read("T: go : 2 : 0 1"), "at most 1");
  EXPECT_REFUSED(read("T: go 1 0 0 R: go 1 1 1 1"), "too few numbers");
  EXPECT_REFUSED(read("T: go 1 0 0 1 0"), "too many numbers");
  EXPECT_REFUSED(read("T: go 2 -1 0 1"), "negative");
  EXPECT_REFUSED(read("T: go identity O: go uniform"), "no observations");
  EXPECT_REFUSED(read("observations: 1 T: go identity"), "observations of action go in state left");
  EXPECT_REFUSED(read("T: go : left uniform"), "--fix-deadlocks");
  EXPECT_REFUSED(read_text("states: 1 actions: 1 values: cost T: 0 1"), "--discount");
  EXPECT_REFUSED(read_text("states: 1 actions: 1 discount: 0 T: 0 1"), "\"values:\"");
  EXPECT_REFUSED(read_text("states: a a"), "two states are named");
}

TEST(Probabilities, NearOneAreKeptOrRescaled) {
  const std::string text = kHead + "T: go 0.333333 0.666666 0.000001 1 R: go : left : * 3";
  const Input kept = read_text(text);
  EXPECT_EQ(moves_of(kept)[0][0], q("333333/1000000"));
  EXPECT_THAT(kept.warnings, ElementsAre(HasSubstr("as in 1 more rows; they are used as written")));
  const Input rescaled = read_text(text, {.normalize = true});
  EXPECT_EQ(moves_of(rescaled)[0], (Numbers{{1, 3}, {2, 3}}));
  EXPECT_EQ(rewards_of(rescaled)[0], 3);
  EXPECT_THAT(rescaled.warnings, IsEmpty());
}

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
                 "(1 \"time\", 2 \"cost\"); choose one with --reward-model");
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
  EXPECT_REFUSED(read_text(drn(mdp, "state 0\naction 0\n0 : 1\n" + kLoop)), "--discount");
}

TEST(Drn, ADeadlockEarnsItsStateReward) {
  const Input input = read_text(drn("@type: DTMC", "state 0 [5]\n" + kLoop),
                                {.discount = 0, .fix_deadlocks = true});
  EXPECT_EQ(rewards_of(input), (Numbers{5, 0}));
  EXPECT_EQ(moves_of(input), (Rows{{1, 0}, {0, 1}}));
}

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

// Each block of the manual that is marked with a format is told from its content, and read.
TEST(Manual, ExamplesAreRead) {
  std::istringstream manual(contents(ZFORM_SOURCE_DIR "/docs/formats.md"));
  std::set<Format> shown;
  for (std::string mark; std::getline(manual, mark);) {
    if (!mark.starts_with("```") || mark.size() == 3) continue;
    std::string text;
    for (std::string line; std::getline(manual, line) && line != "```";) text += line + "\n";
    const Format format = parse_format(mark.substr(3));
    const bool needs_discount = format == Format::drn || format == Format::tra;
    EXPECT_EQ(read_text(text, needs_discount ? kHalf : ReadOptions{}).format, format) << text;
    shown.insert(format);
  }
  EXPECT_EQ(shown.size(), 8U);
}

}  // namespace
}  // namespace zform::testing
