// The published counts and cycles.
#include <gmock/gmock.h>

#include <set>

#include "support/brute_force.hpp"
#include "support/games.hpp"
#include "support/solutions.hpp"
#include "support/verified.hpp"
#include "zform/families.hpp"
#include "zform/lp.hpp"
#include "zform/solve.hpp"

namespace zform::testing {
namespace {

using ::testing::HasSubstr;

Numbers unit(std::size_t n, std::size_t i, const mpq_class& value = 1) {
  Numbers entries(n);
  entries[i] = value;
  return entries;
}

// The same LCP with its indices in reverse.
Problem mirrored(Lcp problem) {
  std::reverse(problem.q.begin(), problem.q.end());
  std::reverse(problem.columns.begin(), problem.columns.end());
  for (SparseColumn& column : problem.columns) {
    for (Entry& entry : column) entry.row = problem.q.size() - 1 - entry.row;
  }
  return to_problem(problem);
}

void expect_count(const Problem& problem, Rule rule, std::size_t pivots, const Numbers& z) {
  const SolveResult result = solve(problem, with_rule(rule));
  EXPECT_EQ(result.pivots, pivots);
  EXPECT_EQ(negated(result.v), z);
}

TEST(Counts, AreThoseOfMurtyAndFathi) {
  for (std::size_t n = 2; n <= 8; ++n) {
    const std::size_t all = std::size_t{1} << n;
    expect_count(generate({"murty", n}), Rule::least_index, all - 1, unit(n, n - 1));
    expect_count(mirrored(generate_lcp({"murty", n})), Rule::least_index, 1, unit(n, 0));
    expect_count(generate({"murty-lemke", n}), Rule::lemke, all, unit(n, 0, all));
    expect_count(mirrored(generate_lcp({"fathi", n})), Rule::least_index, all - 1, unit(n, n - 1));
  }
}

TEST(Counts, AreThoseOfKleeAndMintyWhoseDIsTiny) {
  for (std::size_t n = 2; n <= 8; ++n) {
    const Problem cube = generate({"klee-minty", n});
    const SolveResult result = solve(cube, with_rule(Rule::dantzig));
    EXPECT_EQ(result.pivots, (1U << n) - 1);
    Basis only_last(n, 0);
    only_last.back() = 1;
    EXPECT_EQ(result.policy, only_last);
    const mpq_class d = solve_lp(cube).d.value();
    EXPECT_LE(d * (1U << n), 2);
    EXPECT_LE(result.pivots, pivot_bounds(cube.matrix, d).dantzig_pivots);
  }
}

TEST(Counts, OnTheCyclicMatricesAreQuadraticAndLemkeDoesNotCycle) {
  for (const std::size_t n : {3U, 5U, 7U, 9U}) {
    const Problem problem = generate({"cyclic", n});
    expect_count(problem, Rule::least_index, (n * n + 1) / 2, Numbers(n, {1, 3}));
    EXPECT_EQ(negated(solve(problem, with_rule(Rule::lemke)).v), Numbers(n, {1, 3}));
  }
}

TEST(Cycles, OfBenGharbiaAndGilbertHavePeriodN) {
  for (std::size_t n = 3; n <= 8; ++n) {
    const Problem problem = generate({"gharbia-gilbert", n});
    Options options = with_rule(Rule::howard);
    options.start.assign(n, 0);
    options.start[0] = 1;
    const SolveResult result = solve(problem, options);
    EXPECT_EQ(result.ending, Ending::cycle);
    EXPECT_EQ(std::set(result.cycle.begin(), result.cycle.end()).size(), n);
    EXPECT_EQ(result.cycle.size(), n);
    EXPECT_THAT(result.reason, HasSubstr("cycles through"));
    options.rule = Rule::automatic;
    EXPECT_EQ(solve(problem, options).v.entries(), Numbers(n));
  }
}

TEST(Cycles, OfTheLeastIndexRuleGiveAWitness) {
  Random random(6);
  int cycles = 0;
  for (int round = 0; round < 40 * cases(10) + 400; ++round) {
    Rows m(3, Numbers(3));
    for (Numbers& row : m)
      std::generate(row.begin(), row.end(), [&] { return between(random, -3, 3); });
    // Beyond the order of the LU the signs of pivots are not seen, so the rule goes on.
    Lcp padded = Lcp::from_rows(m, {-1, between(random, -2, 2), -1});
    for (std::size_t j = 3; j < 65; ++j) padded.columns.push_back({{j, 1}});
    padded.q.resize(65);
    const SolveResult result = solve(to_problem(padded), with_rule(Rule::least_index));
    ASSERT_TRUE(verified(result.certificate));
    if (result.ending == Ending::cycle && ++cycles == cases(10)) break;
  }
  EXPECT_EQ(cycles, cases(10));
}

TEST(Strategy, LetsTheReversedBlocksReplyFirst) {
  const Problem problem{BlockMatrix::from_square({{1, 0}, {0, 1}}), {0, -1, 0, 1}, {false, true}};
  EXPECT_EQ(steps_of(problem, with_rule(Rule::strategy)), (Steps{{3, 2}, {1, 0}}));
  EXPECT_EQ(solve(problem, with_rule(Rule::strategy)).rounds, 1U);
  EXPECT_EQ(steps_of(problem, with_rule(Rule::howard)), (Steps{{1, 0}, {3, 2}}));
  EXPECT_EQ(solve(problem, with_rule(Rule::dantzig)).ending, Ending::does_not_apply);
}

}  // namespace
}  // namespace zform::testing
