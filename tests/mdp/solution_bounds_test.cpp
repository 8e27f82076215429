// Enclosures of the values, against the exact solution.
#include <gmock/gmock.h>

#include <array>

#include "support/brute_force.hpp"
#include "support/games.hpp"
#include "support/verified.hpp"
#include "zform/families.hpp"
#include "zform/models.hpp"
#include "zform/solve.hpp"

namespace zform::testing {
namespace {

using ::testing::HasSubstr;

// Against the exact solution: the enclosure, its width, and what the policy loses to a best reply.
void expect_enclosed(const Problem& problem, const mpq_class& tolerance) {
  const SolveResult result = solve(problem, with_bounds(tolerance));
  ASSERT_EQ(result.ending, Ending::enclosed) << result.reason;
  EXPECT_TRUE(verified(result.certificate));
  const Numbers v = solve(problem).v.entries();
  const BlockMatrix& a = problem.matrix;
  mpq_class largest;
  for (const mpq_class& entry : v) largest = std::max<mpq_class>(largest, abs(entry));
  EXPECT_LE(result.loss, tolerance * largest);
  for (const bool side : {false, true}) {
    std::vector<std::size_t> blocks;
    std::vector<SparseColumn> columns;
    Numbers costs;
    for (std::size_t j = 0; j < a.rows(); ++j) {
      const bool bound = side == (!problem.reversed.empty() && problem.reversed[j]);
      blocks.push_back(bound ? 1 : a.block_size(j));
      for (std::size_t k = 0; k < a.block_size(j); ++k) {
        if (bound && k != result.policy[j]) continue;
        columns.push_back(a.column(a.block_start(j) + k));
        costs.push_back(problem.costs[a.block_start(j) + k]);
      }
    }
    const Numbers reply =
        solve({BlockMatrix::from_columns(blocks, columns), costs, problem.reversed}).v.entries();
    for (std::size_t i = 0; i < v.size(); ++i) {
      ASSERT_LE(result.lower[i], std::min(v[i], reply[i]));
      ASSERT_GE(result.upper[i], std::max(v[i], reply[i]));
    }
  }
}

TEST(Bounds, EncloseMdpsAndGamesAtAnyDiscountAndTolerance) {
  Random random(4);
  for (unsigned round = 0; round < static_cast<unsigned>(cases(240)); ++round) {
    const mpq_class discount = 1 - ten_to_minus(std::array{0U, 1U, 4U, 12U, 40U}[round % 5]);
    Problem problem = to_problem(
        random_mdp(random, between(random, 1, 25), round % 2 == 0, discount, 1 << round % 7));
    if (round % 4 == 1) {
      for (mpq_class& cost : problem.costs)
        cost *= random() % 4 == 0 ? 1 / ten_to_minus(400) : ten_to_minus(400);
    }
    expect_enclosed(problem, ten_to_minus(std::array{1U, 6U, 50U}[round % 3]));
  }
}

TEST(Bounds, EncloseSlowWalksAndScaledRows) {
  expect_enclosed(to_problem(corridor(300, 1, {1, 2})), ten_to_minus(6));
  expect_enclosed(to_problem(corridor(300, 1 - ten_to_minus(4), {1, 2})), ten_to_minus(12));
  // The expected times are near 10²⁸ and 10¹⁹⁰.
  expect_enclosed(to_problem(corridor(30, 1, {1, 10})), ten_to_minus(6));
  expect_enclosed(to_problem(corridor(200, 1, {1, 10})), ten_to_minus(6));
  Problem scaled = generate({"mdp", 6});
  Rows rows = dense_rows(scaled.matrix);
  for (mpq_class& entry : rows[2]) entry *= ten_to_minus(500);
  scaled.matrix = BlockMatrix::from_rows(scaled.matrix.block_sizes(), rows);
  expect_enclosed(scaled, ten_to_minus(6));
}

TEST(Bounds, SayWhenTheyDoNotApply) {
  EXPECT_THAT(solve(generate({"hidden", 3}), with_bounds()).reason, HasSubstr("signs of an MDP"));
  for (const int entry : {-1, -2}) {
    const Lcp lcp = Lcp::from_rows({{1, entry}, {-1, 1}}, {-1, -1});
    const SolveResult result = solve(to_problem(lcp), with_bounds());
    EXPECT_EQ(result.ending, Ending::does_not_apply);
    EXPECT_TRUE(result.certificate.empty());
  }
}

// A walk that can move on or wait, with a reward at its end alone. Far from there the values are
// too small to matter, or with a cost for each step all alike.
TEST(SolutionBounds, ARewardInOneStateOfMany) {
  constexpr std::size_t kStates = 4000;
  for (const int step_reward : {0, -1}) {
    Mdp mdp{std::vector<State>(kStates), {1, 2}};
    for (std::size_t s = 0; s < kStates; ++s) {
      const int reward = s == 0 ? 1 : step_reward;
      mdp.states[s].actions = {{reward, {{s, 1}}}, {reward, {{s == 0 ? 0 : s - 1, 1}}}};
    }
    const SolveResult result = solve(to_problem(mdp), {.proof = Proof::bounds});
    ASSERT_TRUE(verified(result.certificate));
    EXPECT_LE(result.loss * 1000000, 2);
    mpq_class value = 2;
    for (std::size_t s = 0; s < 100; ++s, value = step_reward + value / 2) {
      EXPECT_LE(result.lower[s], -value);
      EXPECT_GE(result.upper[s], -value);
    }
  }
}

}  // namespace
}  // namespace zform::testing
