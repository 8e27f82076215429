#include <gtest/gtest.h>

#include "support/brute_force.hpp"
#include "support/games.hpp"
#include "support/solutions.hpp"
#include "support/verified.hpp"
#include "zform/equivalent_mdp.hpp"
#include "zform/error.hpp"
#include "zform/families.hpp"
#include "zform/solve.hpp"

namespace zform::testing {
namespace {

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
