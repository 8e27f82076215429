// Every rule against brute force and the published answers; and large, sparse problems.
#include <gmock/gmock.h>

#include "support/brute_force.hpp"
#include "support/games.hpp"
#include "support/solutions.hpp"
#include "support/verified.hpp"
#include "zform/error.hpp"
#include "zform/families.hpp"
#include "zform/solve.hpp"

namespace zform::testing {
namespace {

using ::testing::Contains;
using ::testing::ElementsAre;

class EachRule : public ::testing::TestWithParam<Rule> {
 protected:
  // The z of an LCP, or the values of an MDP with rewards.
  static Numbers answer(const Problem& problem) {
    const SolveResult result = solve(problem, with_rule(GetParam()));
    EXPECT_TRUE(verified(result.certificate));
    EXPECT_TRUE(result.unique);
    return negated(result.v);
  }
};

TEST_P(EachRule, AgreesWithBruteForceOnMatricesOfEveryKind) {
  Random random(3);
  int solved = 0;
  for (int round = 0; round < cases(300); ++round) {
    Problem problem{random_matrix(random)};
    const BlockMatrix& a = problem.matrix;
    while (problem.costs.size() < a.columns()) problem.costs.emplace_back(between(random, -1, 1));
    problem.reversed.assign(a.rows(), round % 2 == 0);
    if (round % 3 == 0) problem.reversed[0].flip();
    const SolveResult result = solve(problem, with_rule(GetParam()));
    const bool p_property = brute_p_property(a);
    EXPECT_FALSE(p_property ? result.witness.has_value() : result.unique);
    if (result.ending == Ending::solved || result.witness) {
      ASSERT_TRUE(verified(result.certificate));
    } else if (result.ending == Ending::cycle) {
      EXPECT_THAT((std::vector{Rule::dantzig, Rule::howard, Rule::strategy}), Contains(GetParam()));
    } else {
      EXPECT_EQ(result.ending, Ending::does_not_apply);
      EXPECT_EQ(GetParam(), Rule::dantzig);
    }
    if (!p_property || result.ending != Ending::solved) continue;
    ++solved;
    EXPECT_EQ(result.v.entries(), brute_solution(problem).value());
  }
  EXPECT_GT(solved, cases(120));
}

TEST_P(EachRule, AgreesWithBruteForceOnMdpsAndGames) {
  Random random(4);
  for (int round = 0; round < cases(150); ++round) {
    const bool game = round % 2 == 0 && GetParam() != Rule::dantzig;
    const Problem problem =
        to_problem(random_mdp(random, between(random, 1, 5), game, {1, 2}, 1 + round % 5));
    const SolveResult result = solve(problem, with_rule(GetParam()));
    ASSERT_EQ(result.ending, Ending::solved);
    EXPECT_EQ(result.v.entries(), brute_solution(problem).value());
    EXPECT_THAT(result.certificate.kinds(), ElementsAre("hidden-k", "solution"));
    EXPECT_TRUE(verified(result.certificate));
  }
}

TEST_P(EachRule, SolvesProblemsTooLargeForTheLu) {
  Random random(5);
  const Problem problem = to_problem(random_mdp(random, 66, false, {9, 10}));
  EXPECT_EQ(answer(problem).size(), 66U);
}

TEST_P(EachRule, GivesThePublishedValues) {
  const auto puterman = [](const mpq_class& discount) {
    const State first{{{5, {{0, {1, 2}}, {1, {1, 2}}}}, {10, {{1, 1}}}}};
    return to_problem(Mdp{{first, {{{-1, {{1, 1}}}}}}, discount});
  };
  EXPECT_EQ(answer(puterman({19, 20})), (Numbers{q("-60/7"), -20}));
  EXPECT_EQ(answer(puterman({10, 11})), (Numbers{0, -11}));
  EXPECT_EQ(answer(generate({"forest", 3})),
            (Numbers{q("26244/1000"), q("29484/1000"), q("33484/1000")}));

  const auto ride = [](int a, int b, const char* reward) {
    return Action{q(reward), {{0, {a, 16}}, {1, {b, 16}}, {2, {16 - a - b, 16}}}};
  };
  const Mdp taxicab{{{{ride(8, 4, "8"), ride(1, 12, "11/4"), ride(4, 2, "17/4")}},
                     {{ride(8, 0, "16"), ride(1, 14, "15")}},
                     {{ride(4, 4, "7"), ride(2, 12, "4"), ride(12, 1, "9/2")}}},
                    {9, 10}};
  EXPECT_EQ(answer(to_problem(taxicab)),
            (Numbers{q("1459720/11999"), q("1623540/11999"), q("1473920/11999")}));

  Mdp grid{std::vector<State>(25), {9, 10}};
  for (int s = 0; s < 25; ++s) {
    for (const auto& [down, right] : {std::pair{-1, 0}, {1, 0}, {0, -1}, {0, 1}}) {
      const int row = s / 5 + down;
      const int column = s % 5 + right;
      const bool inside = 0 <= row && row < 5 && 0 <= column && column < 5;
      Action move{inside ? 0 : -1, {{static_cast<std::size_t>(inside ? 5 * row + column : s), 1}}};
      if (s == 1) move = {10, {{21, 1}}};
      if (s == 3) move = {5, {{13, 1}}};
      grid.states[static_cast<std::size_t>(s)].actions.push_back(move);
    }
  }
  EXPECT_EQ(answer(to_problem(grid)).at(1), q("1000000/40951"));
}

TEST_P(EachRule, SolvesInputsThatTripOtherSolvers) {
  EXPECT_EQ(answer(lcp({{1}}, {q("-98/10")})), Numbers{q("49/5")});
  EXPECT_EQ(answer(lcp({{5, -1}, {-1, 6}}, {-2, -2})), (Numbers{q("14/29"), q("12/29")}));
  Mdp mdp{{{{{5, {{0, {1, 2}}, {1, {1, 2}}}}, {10, {{1, 1}}}}},
           {{{-1, {{0, {4, 5}}, {1, {1, 5}}}}, {2, {{0, {1, 10}}, {1, {9, 10}}}}}}},
          {99, 100}};
  EXPECT_EQ(answer(to_problem(mdp)), (Numbers{q("87875/224"), q("21625/56")}));
  Problem idle = to_problem(mdp);
  idle.costs.assign(4, 0);
  EXPECT_EQ(answer(idle), Numbers(2));
}

TEST_P(EachRule, StopsWhenAskedAndRefusesBadOptions) {
  const Problem problem = generate({"mdp", 4});
  Options options = with_rule(GetParam());
  options.time_limit = std::chrono::seconds(0);
  const SolveResult late = solve(problem, options);
  EXPECT_EQ(late.ending, Ending::undecided);
  EXPECT_TRUE(late.certificate.empty());
  EXPECT_THROW(solve({problem.matrix}, options), Error);
  options.covering = {1, 1, 0, 1};
  EXPECT_THROW(solve(problem, options), Error);
  options.covering = {1};
  EXPECT_THROW(solve(problem, options), Error);
  options.covering = {};
  options.start = {0, 0, 2, 0};
  EXPECT_THROW(solve(problem, options), Error);
}

INSTANTIATE_TEST_SUITE_P(Solve, EachRule,
                         ::testing::Values(Rule::automatic, Rule::dantzig, Rule::howard,
                                           Rule::strategy, Rule::least_index, Rule::lemke));

TEST(Sparse, ProblemsAreSolvedExactly) {
  Random random(3);
  for (const Problem& problem :
       {generate({"sparse", 600}), to_problem(random_mdp(random, 500, true, {99, 100})),
        to_problem(random_mdp(random, 500, true, {9, 10}, 3)), generate({"forest", 400})}) {
    const SolveResult result = solve(problem);
    EXPECT_THAT(result.certificate.kinds(), ElementsAre("hidden-k", "solution"));
    EXPECT_TRUE(verified(result.certificate));
    EXPECT_EQ(result.v.denominator(), result.v.reduced().denominator());
    EXPECT_EQ(solve(problem, with_rule(Rule::strategy)).v, result.v);
  }
}

TEST(Sparse, NearTiesBeyondDoublesAreSettled) {
  Random random(6);
  Problem problem = to_problem(random_mdp(random, 200, true, {9, 10}));
  for (mpq_class& cost : problem.costs)
    cost = 1 + cost * ten_to_minus(30 * static_cast<unsigned>(between(random, 1, 3)));
  const SolveResult result = solve(problem);
  EXPECT_EQ(result.ending, Ending::solved);
  EXPECT_TRUE(verified(result.certificate));
}

TEST(Sparse, DiscountOneGivesTheExpectedTime) {
  // A fair walk that stays at the far end n needs s(2n + 1 − s) steps from s.
  const SolveResult result = solve(to_problem(corridor(301, 1, {1, 2})));
  EXPECT_TRUE(result.unique);
  for (std::size_t s = 0; s <= 300; ++s) EXPECT_EQ(result.v[s], s * (601 - s));
}

TEST(Sparse, AHugeSolutionTurnsToBounds) {
  EXPECT_EQ(solve(generate({"sparse", 12000})).ending, Ending::enclosed);
  // Its components are single states, whose denominators grow along the chain.
  const Problem chain = to_problem(corridor(3000, 1 - ten_to_minus(30), 1));
  EXPECT_EQ(solve(chain).ending, Ending::enclosed);
}

}  // namespace
}  // namespace zform::testing
