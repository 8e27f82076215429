// Every rule against brute force, and against the published counts, cycles and answers.
#include <gmock/gmock.h>

#include <cmath>

#include "support/brute_force.hpp"
#include "support/games.hpp"
#include "support/verified.hpp"
#include "zform/equivalent_mdp.hpp"
#include "zform/error.hpp"
#include "zform/families.hpp"
#include "zform/lp.hpp"
#include "zform/solve.hpp"

namespace zform::testing {
namespace {

using ::testing::Contains;
using ::testing::ElementsAre;
using ::testing::HasSubstr;

Problem lcp(const Rows& m, const Numbers& q) {
  return to_problem(Lcp::from_rows(m, q));
}

Numbers negated(const RationalVector& v) {
  Numbers entries = v.entries();
  for (mpq_class& entry : entries) entry = -entry;
  return entries;
}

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

using Steps = std::vector<std::pair<std::size_t, std::size_t>>;
constexpr std::size_t kArtificial = 999;

Steps steps_of(const Problem& problem, Options options) {
  Steps steps;
  options.on_pivot = [&](const Pivot& pivot) {
    steps.emplace_back(pivot.entering.value_or(kArtificial), pivot.leaving.value_or(kArtificial));
  };
  const SolveResult result = solve(problem, options);
  EXPECT_EQ(result.ending, Ending::solved);
  EXPECT_EQ(result.pivots, steps.size());
  return steps;
}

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
  for (int round = 0; round < 400; ++round) {
    Rows m(3, Numbers(3));
    for (Numbers& row : m)
      std::generate(row.begin(), row.end(), [&] { return between(random, -3, 3); });
    // Beyond the order of the LU the signs of pivots are not seen, so the rule goes on.
    Lcp padded = Lcp::from_rows(m, {-1, between(random, -2, 2), -1});
    for (std::size_t j = 3; j < 65; ++j) padded.columns.push_back({{j, 1}});
    padded.q.resize(65);
    const SolveResult result = solve(to_problem(padded), with_rule(Rule::least_index));
    ASSERT_TRUE(verified(result.certificate));
    if (result.ending == Ending::cycle && ++cycles == 10) break;
  }
  EXPECT_EQ(cycles, 10);
}

TEST(Lemke, SolvesSomeProblemsWithoutThePProperty) {
  const Problem murty =
      lcp({{1, -1, -1, -1}, {-1, 1, -1, -1}, {1, 1, 2, 0}, {1, 1, 0, 2}}, {3, 5, -9, -5});
  const Problem tie = lcp({{1, -1}, {-1, 1}}, {1, -1});
  for (const Rule rule : {Rule::lemke, Rule::automatic}) {
    const SolveResult result = solve(murty, with_rule(rule));
    EXPECT_EQ(negated(result.v), (Numbers{2, 1, 3, 1}));
    EXPECT_THAT(result.certificate.kinds(), ElementsAre("not-p", "solution"));
    EXPECT_TRUE(verified(result.certificate));
    EXPECT_EQ(negated(solve(tie, with_rule(rule)).v), (Numbers{0, 1}));
    const SolveResult ray = solve(lcp({{-1}}, {-1}), with_rule(rule));
    EXPECT_EQ(ray.ending, Ending::ray);
    EXPECT_TRUE(verified(ray.certificate));
  }
}

TEST(Lemke, StartsWhereTheCoveringSays) {
  const Problem problem = lcp({{1, 0}, {0, 1}}, {-2, -1});
  Options options = with_rule(Rule::lemke);
  EXPECT_EQ(steps_of(problem, options), (Steps{{1, kArtificial}, {3, 0}, {kArtificial, 2}}));
  options.covering = {1, {1, 3}};
  EXPECT_EQ(steps_of(problem, options), (Steps{{3, kArtificial}, {1, 2}, {kArtificial, 0}}));
}

TEST(Strategy, LetsTheReversedBlocksReplyFirst) {
  const Problem problem{BlockMatrix::from_square({{1, 0}, {0, 1}}), {0, -1, 0, 1}, {false, true}};
  EXPECT_EQ(steps_of(problem, with_rule(Rule::strategy)), (Steps{{3, 2}, {1, 0}}));
  EXPECT_EQ(solve(problem, with_rule(Rule::strategy)).rounds, 1U);
  EXPECT_EQ(steps_of(problem, with_rule(Rule::howard)), (Steps{{1, 0}, {3, 2}}));
  EXPECT_EQ(solve(problem, with_rule(Rule::dantzig)).ending, Ending::does_not_apply);
}

TEST(NStep, TakesAtMostMPivotsForEveryQ) {
  Random random(7);
  for (const std::size_t n : {3U, 6U, 12U}) {
    Lcp problem = generate_lcp({"murty-lemke", n});
    Options options;
    options.covering = solve_n_step(to_problem(problem)).covering;
    ASSERT_EQ(options.covering.size(), n);
    for (int round = 0; round < cases(20); ++round) {
      const SolveResult result = solve_n_step(to_problem(problem), options);
      EXPECT_TRUE(verified(result.certificate));
      EXPECT_EQ(result.pivots, std::count(result.policy.begin(), result.policy.end(), 1));
      for (mpq_class& entry : problem.q) entry = between(random, -3, 1);
    }
  }
}

TEST(NStep, UsesTheMatrixOfTheLcpAndNotItsTranspose) {
  const Rows m{{2, 2, -1}, {0, 1, -1}, {1, 0, 1}};
  EXPECT_EQ(solve_n_step(lcp(m, {-1, -1, -1})).ending, Ending::solved);
  const Problem transposed{BlockMatrix::from_square(m), {0, -1, 0, -1, 0, -1}};
  EXPECT_EQ(solve_n_step(transposed).ending, Ending::does_not_apply);
  EXPECT_EQ(solve_n_step(generate({"mdp", 3, 3})).ending, Ending::does_not_apply);
  Options ones;
  ones.covering.assign(4, 1);
  EXPECT_THAT(solve_n_step(generate({"murty-lemke", 4}), ones).reason, HasSubstr("no n-step"));
}

TEST(NStep, WorksFromAnyStartAndWithReversedBlocks) {
  Random random(8);
  int solved = 0;
  for (std::size_t seed = 0; seed < 30; ++seed) {
    Problem problem = generate({"hidden", 4, 2, seed});
    Options options;
    for (std::size_t j = 0; j < 4; ++j) {
      problem.reversed.push_back(random() % 2 == 0);
      options.start.push_back(random() % 2);
    }
    const SolveResult result = solve_n_step(problem, options);
    if (result.covering.empty()) continue;
    ++solved;
    EXPECT_EQ(result.v.entries(), brute_solution(problem).value());
  }
  EXPECT_GT(solved, 20);
}

TEST(PivotBounds, AreTheFormulasRoundedUp) {
  // m = 4 and n = 7 in the MDP: 12/d·ln(16/d) = 89.7, and 8(1 + ln(16/d)/ln(70/37)) = 52.2.
  const PivotBounds bounds = pivot_bounds(example_1(), {33, 70});
  EXPECT_EQ(bounds.dantzig_pivots, 90);
  EXPECT_EQ(bounds.strategy_rounds, 53);
  EXPECT_EQ(pivot_bounds(example_1(), 1).strategy_rounds, 8);
  const PivotBounds huge = pivot_bounds(example_1(), mpq_class(1) >> 2000);
  EXPECT_EQ(huge.dantzig_pivots >> 2000, static_cast<int>(12 * 2004 * std::log(2.0)));
  EXPECT_EQ(huge.strategy_rounds >> 2000, static_cast<int>(8 * 2004 * std::log(2.0)));
  EXPECT_THROW(pivot_bounds(example_1(), 0), Error);
  EXPECT_THROW(pivot_bounds(example_1(), 2), Error);
}

TEST(EquivalentMdp, HasTheSameStepsAndSolutionWithinTheBounds) {
  Random random(9);
  for (int round = 0; round < cases(60); ++round) {
    const int m = between(random, 1, 7);
    const mpq_class discount = mpq_class(between(random, 0, 9)) / 10;
    const Problem problem = to_problem(random_mdp(random, m, round % 3 == 0, discount));
    Rows mix(problem.matrix.rows(), Numbers(problem.matrix.rows()));
    for (std::size_t i = 0; i < mix.size(); ++i) {
      for (mpq_class& entry : mix[i]) entry = between(random, -2, 2);
      mix[i][(i + 1) % mix.size()] = -20;
    }
    Problem hidden = problem;
    hidden.matrix = BlockMatrix::from_rows(problem.matrix.block_sizes(),
                                           product(mix, dense_rows(problem.matrix)));
    Options level;
    level.proof = round % 2 == 0 ? Proof::bounds : Proof::automatic;
    const EquivalentMdpResult equivalent = equivalent_mdp(hidden, level);
    ASSERT_TRUE(verified(equivalent.certificate));
    EXPECT_EQ(equivalent.least, round % 2 == 1);
    EXPECT_LE(equivalent.discount, discount + (equivalent.least ? 0 : 1) * level.tolerance);
    const Problem& mdp = equivalent.mdp.value();
    EXPECT_EQ(original_solution(equivalent, solve(mdp).v), solve(hidden).v);

    const PivotBounds bounds = pivot_bounds(hidden.matrix, 1 - equivalent.discount);
    EXPECT_LE(solve(hidden, with_rule(Rule::strategy)).rounds, bounds.strategy_rounds);
    if (round % 3 == 0) continue;
    const Steps steps = steps_of(problem, with_rule(Rule::dantzig));
    EXPECT_EQ(steps_of(hidden, with_rule(Rule::dantzig)), steps);
    EXPECT_EQ(steps_of(mdp, with_rule(Rule::dantzig)), steps);
    EXPECT_LE(steps.size(), bounds.dantzig_pivots);
  }
}

TEST(EquivalentMdp, OfThePapersExampleAndOfAMatrixWithNone) {
  const EquivalentMdpResult result = equivalent_mdp({example_1()});
  EXPECT_EQ(result.discount, q("37/70"));
  EXPECT_EQ(result.mdp->matrix.at(0, 3), q("-47/126"));
  EXPECT_TRUE(verified(result.certificate));
  EXPECT_THROW(original_solution(result, RationalVector(Numbers(3))), Error);

  const EquivalentMdpResult none = equivalent_mdp(generate({"cyclic", 3}));
  EXPECT_EQ(none.found, Verdict::no);
  EXPECT_TRUE(verified(none.certificate));
  EXPECT_THROW(original_solution(none, RationalVector(Numbers(4))), Error);
}

}  // namespace
}  // namespace zform::testing
