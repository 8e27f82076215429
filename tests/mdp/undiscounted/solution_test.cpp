#include "support/games.hpp"
#include "support/plays.hpp"
#include "support/refusal.hpp"
#include "support/verified.hpp"
#include "zform/undiscounted.hpp"

namespace zform::testing {
namespace {

using enum Objective::Kind;

void expect_encloses(const ValuesResult& bounds, const Outcomes& values,
                     const mpq_class& tolerance) {
  ASSERT_EQ(bounds.found, Verdict::yes) << bounds.reason;
  EXPECT_FALSE(bounds.exact);
  EXPECT_TRUE(verified(bounds.certificate));
  for (std::size_t s = 0; s < values.size(); ++s) {
    EXPECT_FALSE(values[s] < bounds.lower[s] || bounds.upper[s] < values[s]);
    EXPECT_EQ(bounds.lower[s].infinity, bounds.upper[s].infinity);
    const mpq_class width = bounds.upper[s].finite - bounds.lower[s].finite;
    EXPECT_LE(width, bounds.loss);
    EXPECT_LE(width, tolerance * (abs(values[s].finite) + ten_to_minus(30)));
  }
}

TEST(Undiscounted, AgreesWithAllPairsOfStrategies) {
  Random random(1);
  std::map<std::string, int> seen;
  for (int trial = 0; trial < cases(4000); ++trial) {
    SCOPED_TRACE(trial);
    const Play play = small_play(random, trial);
    const BrutePlay brute(play);
    if (brute.refused) {
      EXPECT_REFUSED(solve(play.mdp, play.objective), "rewards of both signs");
      ++seen["refused"];
      continue;
    }
    const Outcomes values = brute.values();
    const ValuesResult result = solve(play.mdp, play.objective, {.threads = 1});
    ASSERT_EQ(spelled(outcomes_of(result.values)), spelled(values));
    EXPECT_EQ(spelled(brute.secured(result.policy, true)), spelled(values));
    EXPECT_EQ(spelled(brute.secured(result.policy, false)), spelled(values));
    EXPECT_TRUE(verified(result.certificate));
    for (const ExtendedRational& value : values) {
      ++seen[value.infinity != 0          ? value.text()
             : value.finite.get_den() > 1 ? "fraction"
                                          : "whole"];
    }

    const ValuesResult bounds = solve(play.mdp, play.objective, with_bounds());
    expect_encloses(bounds, values, ten_to_minus(6));
    const Outcomes least = brute.secured(bounds.policy, true),
                   most = brute.secured(bounds.policy, false);
    for (std::size_t s = 0; s < values.size(); ++s) {
      EXPECT_FALSE(least[s] < bounds.lower[s] || bounds.upper[s] < most[s]);
    }
  }
  for (const char* kind : {"refused", "inf", "-inf", "fraction"})
    EXPECT_GT(seen[kind], cases(100)) << kind;
}

// Here the verifier is the judge. Near successors make many components, nested in each other.
TEST(Undiscounted, LargerModelsVerify) {
  Random random(2);
  for (int trial = 0; trial < cases(900); ++trial) {
    SCOPED_TRACE(trial);
    const int sign = trial % 3;
    const Play play =
        random_play(random, between(random, 8, trial % 10 == 0 ? 300 : 40), trial % 2 == 0,
                    sign == 0 ? -2 : 0, sign == 0 ? 0 : 1, between(random, 1, 8));
    const ValuesResult result = solve(play.mdp, play.objective);
    ASSERT_TRUE(verified(result.certificate));
    const mpq_class tolerance = ten_to_minus(trial % 4 == 0 ? 40 : 6);
    expect_encloses(solve(play.mdp, play.objective, with_bounds(tolerance)),
                    outcomes_of(result.values), tolerance);
  }
}

// From the middle, the play gets to either end only by winning `arm` tosses in a row.
Mdp two_arms(std::size_t arm, const std::vector<mpq_class>& chances) {
  Mdp mdp{std::vector<State>(2 * arm + 1), 1};
  for (std::size_t s = 0; s <= 2 * arm; ++s) {
    const std::size_t next = s == 0 || s == 2 * arm ? s : s < arm ? s - 1 : s + 1;
    mdp.states[s].actions = {{0, {{next, {1, 2}}, {next == s ? s : arm, {1, 2}}}}};
  }
  mdp.states[arm].actions.clear();
  for (const mpq_class& p : chances)
    mdp.states[arm].actions.push_back({0, {{arm - 1, p}, {arm + 1, 1 - p}}});
  return mdp;
}

TEST(Undiscounted, IllConditionedModelsComeOutRight) {
  const Objective left{reach, {{0}}};
  Mdp mdp = two_arms(150, {{1, 2}, {7, 10}, {3, 5}});
  const ValuesResult result = solve(mdp, left);
  EXPECT_EQ(result.values[150].text(), "7/10");
  EXPECT_TRUE(verified(result.certificate));
  expect_encloses(solve(mdp, left, with_bounds()), outcomes_of(result.values), ten_to_minus(6));
  mdp.sense = Sense::cost;
  EXPECT_EQ(solve(mdp, left).values[150].text(), "1/2");
  // A play here lasts longer than a double can count.
  const ValuesResult bounds = solve(two_arms(1100, {{7, 10}}), left, with_bounds());
  ASSERT_EQ(bounds.found, Verdict::yes) << bounds.reason;
  EXPECT_LT(abs(bounds.lower[1100].finite - mpq_class(7, 10)), ten_to_minus(6));
}

TEST(Undiscounted, ASumThatMissesOneIsRescaled) {
  const mpq_class third(333333, 1000000);
  const Mdp mdp{{{{{1, {{0, third}, {0, third}, {1, third}}}}}, {{{0, {{1, 1}}}}}}, 1};
  const ValuesResult result = solve(mdp, {until, {{1}}});
  EXPECT_EQ(result.rescaled, 1U);
  EXPECT_EQ(spelled(outcomes_of(result.values)), "3 0");
  EXPECT_TRUE(verified(result.certificate));
}

TEST(Undiscounted, LongValuesTurnToBounds) {
  // The value k steps from the end is 2 − 2^(1 − k).
  constexpr std::size_t kStates = 25000;
  Mdp mdp{{{{{0, {{0, 1}}}}}}, 1};
  for (std::size_t s = 1; s < kStates; ++s)
    mdp.states.push_back({{{1, {{0, {1, 2}}, {s - 1, {1, 2}}}}}});
  const ValuesResult result = solve(mdp, Objective{});
  ASSERT_FALSE(result.exact);
  EXPECT_TRUE(result.lower[3].finite <= mpq_class(7, 4) &&
              mpq_class(7, 4) <= result.upper[3].finite);
  EXPECT_LT(result.loss, ten_to_minus(6));
  EXPECT_TRUE(verified(result.certificate));
}

// A fair walk on a line, in which each place is a free cycle of two states. Each cycle shows itself
// as a trap, or as an end component, only once its neighbour has.
TEST(Undiscounted, AChainOfSmallCycles) {
  constexpr std::size_t kLast = 400;
  Mdp mdp{std::vector<State>(2 * kLast + 2), 1, Sense::cost};
  for (std::size_t s = 0; s < mdp.states.size(); ++s) {
    mdp.states[s].actions = {{0, {{s ^ 1U, 1}}}};
    if (s % 2 == 0 && s > 0 && s < 2 * kLast)
      mdp.states[s].actions.push_back({1, {{s - 2, {1, 2}}, {s + 2, {1, 2}}}});
  }
  const auto expect = [&](const Objective& objective, const std::string& value) {
    const ValuesResult result = solve(mdp, objective);
    EXPECT_EQ(result.values[201].text(), value);
    EXPECT_TRUE(verified(result.certificate));
  };
  expect({until, {{0}}}, "inf");
  expect({until, {{0, 2 * kLast}}}, "30000");
  mdp.sense = Sense::reward;
  expect({reach, {{0}}}, "3/4");
  expect({}, "30000");
}

TEST(Undiscounted, BadQuestionsAreNamed) {
  const Mdp mdp = two_arms(2, {{1, 2}});
  EXPECT_REFUSED(solve(mdp, {reach, {{5}}}), "target: index 5 is not below");
  EXPECT_REFUSED(solve(mdp, {total, {{0}}}), "the total reward has none");
  EXPECT_REFUSED(solve(mdp, {until, {{0}}, {{1}}}), "only the probability");
  EXPECT_REFUSED(solve(mdp, {}, with_rule(Rule::howard)), "a named rule");
  const ValuesResult late = solve(mdp, {reach, {{0}}}, {.time_limit = std::chrono::seconds(0)});
  EXPECT_EQ(late.found, Verdict::undecided);
  EXPECT_TRUE(late.certificate.empty() && !late.reason.empty());
  EXPECT_TRUE(verified(solve(mdp, {reach, {{0, 0}, "a \"b\" \\ \n é"}}).certificate));
}

}  // namespace
}  // namespace zform::testing
