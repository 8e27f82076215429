#include "zform/mdp.hpp"

#include <gmock/gmock.h>

#include "support/games.hpp"
#include "support/refusal.hpp"
#include "support/solutions.hpp"
#include "support/verified.hpp"
#include "zform/zform.hpp"

#include <sstream>

namespace zform::testing {
namespace {

// It may wait for ever at no gain, or earn 2 and then stop or try again.
const Mdp kGamble{{{{{0, {{0, 1}}}, {2, {{0, {1, 2}}, {1, {1, 2}}}}}}, {{{0, {{1, 1}}}}}}, 1};

TEST(SolveMdp, GivesTheValuesInTheModelsOwnSense) {
  Random random(1);
  for (int round = 0; round < cases(200); ++round) {
    Mdp mdp = random_mdp(random, 4, round % 2 == 0, {9, 10});
    if (round % 3 == 0) mdp.sense = Sense::cost;
    const RationalVector v = brute_v(to_problem(mdp));
    const MdpResult exact = solve(mdp, {});
    const MdpResult enclosed = solve(PackedMdp(mdp), with_bounds());
    ASSERT_TRUE(exact && enclosed);
    EXPECT_EQ(enclosed.ending, Ending::enclosed);
    for (std::size_t s = 0; s < 4; ++s) {
      const mpq_class value = mdp.sense == Sense::cost ? v[s] : -v[s];
      EXPECT_TRUE(exact.values[s] == value);
      EXPECT_TRUE(enclosed.lower[s].finite <= value && value <= enclosed.upper[s].finite);
    }
    EXPECT_EQ(check_policy(mdp, exact.policy).correct, Verdict::yes);
    EXPECT_TRUE(verified(exact.certificate));
  }
}

TEST(SolveMdp, TheDiscountOneAsksForTheTotalReward) {
  const MdpResult endless = solve(kGamble);
  EXPECT_EQ(endless.ending, Ending::solved);
  EXPECT_EQ(endless.values[0].text(), "4");
  EXPECT_FALSE(endless.as_problem);
  EXPECT_EQ(check_policy(kGamble, {}, {1, 0}).correct, Verdict::yes);
  EXPECT_EQ(check_values(kGamble, {}, {{3}, {0}}).correct, Verdict::no);

  const mpq_class third(333333, 1000000);
  const Mdp rounded{{{{{1, {{0, 2 * third}, {1, third}}}}}, {{{0, {{1, 1}}}}}}, 1};
  const MdpResult rescaled = solve(rounded);
  EXPECT_EQ(rescaled.values[0].text(), "3");
  EXPECT_EQ(rescaled.rescaled, 1U);
  EXPECT_EQ(check_solution(rounded, {3, 0}).correct, Verdict::yes);
  EXPECT_THAT(solve(Mdp{rounded.states, {1, 2}}).warning.value(),
              ::testing::HasSubstr("`normalize`"));
  EXPECT_FALSE(warning_of_sums(normalize(PackedMdp(rounded)), false));
}

TEST(SolveMdp, AModelKeepsTheObjectiveWithWhichItWasRead) {
  std::ostringstream text;
  write_mdp(text, kGamble, Format::drn, {{"goal", {1}}});
  const Input input = read_text(text.str(), {.reach = "goal"});
  const MdpResult result = solve(input.mdp.value());
  EXPECT_EQ(to_doubles(result.values), (std::vector{1.0, 1.0}));
  EXPECT_EQ(check_solution(*input.model, result.values).correct, Verdict::yes);
  EXPECT_EQ(check_solution(*input.model, Numbers{0, 1}).corrected.value().entries(),
            (Numbers{1, 1}));
  EXPECT_THAT(
      check_policy(*input.model, {0, 0}).explanations,
      ::testing::ElementsAre("in state 0, the claim comes to 0, and misses the value by 1"));
  EXPECT_EQ(check_policy(kGamble, solve(kGamble).policy).correct, Verdict::yes);
  EXPECT_REFUSED(check_policy(kGamble, {2, 0}), "that state has 2 actions");
  EXPECT_REFUSED(to_problem(*input.model), "objective");
  EXPECT_THAT(write_mdp(text, *input.mdp, Format::drn),
              ::testing::Contains(::testing::HasSubstr("no objective")));
}

TEST(SolveMdp, AnObjectiveLeadsToLpAndTheEquivalentModelInOneCall) {
  const PackedMdp gamble(kGamble);
  const Reduced<LpResult> lp = solve_lp(gamble, {});
  EXPECT_EQ(lp.hidden_k, Verdict::yes);
  EXPECT_FALSE(lp.reduction.blocks.at(1));
  EXPECT_THAT(lp.certificate.kinds(), ::testing::Contains("reduction"));
  EXPECT_TRUE(verified(lp.certificate));
  EXPECT_TRUE(verified(equivalent_mdp(gamble, {}).certificate));
  EXPECT_EQ(solve_lp(gamble, {}, {.time_limit = std::chrono::seconds(0)}).d_upper, 1);

  const PackedMdp forest(forest_mdp(3));
  const Mdp equivalent = to_mdp(equivalent_mdp(to_problem(forest)), forest);
  EXPECT_EQ(equivalent.states.back().name, "absorbing");
  Basis policy = solve(equivalent).policy;
  policy.pop_back();
  EXPECT_EQ(policy, solve(forest).policy);
}

TEST(MdpBuilder, AdmitsSumsUpToTheSameLimitInWordsAndBeyond) {
  for (const mpq_class& long_part : {mpq_class(0), ten_to_minus(40)}) {
    for (const int sign : {-1, 1}) {
      const auto model = [&](const mpq_class& miss) {
        const mpq_class half(1, 2);
        const State state{{{0, {{0, half - long_part}, {1, half + long_part + sign * miss}}}}};
        return PackedMdp(Mdp{{state, state}, half});
      };
      EXPECT_TRUE(warning_of_sums(model(ten_to_minus(5)), false));
      EXPECT_FALSE(warning_of_sums(model(0), false));
      EXPECT_REFUSED(model(ten_to_minus(5) + ten_to_minus(17)), "not within 1e-5");
    }
  }
  PackedMdp::Builder builder(2, 1);
  EXPECT_REFUSED(builder.add_action(0, {}), "before the first state");
  builder.add_state();
  builder.add_action(0, {{1, 1}});
  EXPECT_REFUSED(std::move(builder).finish(), "2 were announced");
}

}  // namespace
}  // namespace zform::testing
