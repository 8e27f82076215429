#include <gmock/gmock.h>

#include "support/matrices.hpp"
#include "support/reading.hpp"
#include "support/refusal.hpp"
#include "zform/io.hpp"

namespace zform::testing {
namespace {

using ::testing::ElementsAre;
using ::testing::HasSubstr;
using ::testing::IsEmpty;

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
  EXPECT_REFUSED(read("T: go : left uniform"), "`fix_deadlocks`");
  EXPECT_REFUSED(read_text("states: 1 actions: 1 values: cost T: 0 1"), "`discount`");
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

TEST(Cassandra, AColonMayStandBeforeTheNumber) {
  const std::string head = "discount: 0.5 values: reward states: 1 actions: 1 T: 0 : 0 : 0 : 1\n";
  for (const std::string reward :
       {"R: 0 : 0 : 0 : 3", "R: 0 : 0 : * : * : 3", "R: 0 : 0 : 0 : + 3"}) {
    EXPECT_EQ(rewards_of(read_text(head + reward)), Numbers{3}) << reward;
  }
  EXPECT_REFUSED(read_text(head + "R: 0 : 0 : 0 : 0 3"), "names an observation");
}

}  // namespace
}  // namespace zform::testing
