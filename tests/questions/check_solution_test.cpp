#include <gtest/gtest.h>

#include "support/cases.hpp"
#include "support/verified.hpp"
#include "zform/check.hpp"
#include "zform/error.hpp"

namespace zform::testing {
namespace {

Problem random_problem(Random& random) {
  Problem problem{random_matrix(random)};
  for (std::size_t c = 0; c < problem.matrix.columns(); ++c) {
    problem.costs.emplace_back(between(random, -5, 5));
  }
  for (std::size_t j = 0; j < problem.matrix.rows(); ++j) {
    problem.reversed.push_back(between(random, 0, 2) == 0);
  }
  return problem;
}

TEST(CheckSolution, CertifiesTheTruthAndCorrectsItsRounding) {
  Random random(5);
  for (int round = 0; round < cases(250) && !HasFailure(); ++round) {
    const Problem problem = random_problem(random);
    if (!brute_p_property(problem.matrix)) continue;
    const Numbers v = brute_solution(problem).value();
    const SolutionCheckResult right = check_solution(problem, RationalVector(v));
    EXPECT_EQ(right.correct, Verdict::yes);
    EXPECT_TRUE(verified(right.certificate));

    Numbers rounded = v;
    rounded[below(random, v.size())] -= tiny(50);
    const SolutionCheckResult wrong = check_solution(problem, RationalVector(rounded));
    EXPECT_EQ(wrong.correct, Verdict::no);
    EXPECT_EQ(wrong.corrected.value().entries(), v);
    EXPECT_EQ(wrong.distance, tiny(50));
    EXPECT_TRUE(verified(wrong.certificate));
    ASSERT_FALSE(wrong.violations.empty());
    for (const Violation& violation : wrong.violations) {
      const std::size_t c = problem.matrix.block_start(violation.block) + violation.position;
      EXPECT_EQ(violation.amount, abs(problem.costs[c] - brute_dot(rounded, problem.matrix, c)));
    }
  }
  EXPECT_THROW(check_solution({example_1()}, {{1, 1, 1}, 1}), Error);
}

TEST(CheckPolicy, IgnoresTheOptionsOfARule) {
  const Problem problem{BlockMatrix::from_square({{2, 1}, {1, 2}}), {0, -1, 0, -1}};
  const Options options{.rule = Rule::lemke, .start = {1, 1}, .covering = {1, 1}};
  EXPECT_EQ(check_policy(problem, {1, 1}, options).correct, Verdict::yes);
}

TEST(CheckPolicy, AgreesWithBruteForce) {
  Random random(6);
  for (int round = 0; round < cases(400) && !HasFailure(); ++round) {
    SCOPED_TRACE(round);
    const Problem problem = random_problem(random);
    const BlockMatrix& a = problem.matrix;
    const std::vector<Basis> bases = all_bases(a);
    const Basis& policy = bases[below(random, bases.size())];
    Numbers costs;
    for (std::size_t j = 0; j < a.rows(); ++j)
      costs.push_back(problem.costs[a.block_start(j) + policy[j]]);
    const auto [determinant, v] = eliminate(transposed_basis(a, policy), costs);
    const SolutionCheckResult check = check_policy(problem, policy);
    bool right = determinant != 0;
    for (std::size_t j = 0; j < a.rows() && right; ++j) {
      for (std::size_t c = a.block_start(j); c < a.block_start(j) + a.block_size(j); ++c) {
        const int sign = sgn(problem.costs[c] - brute_dot(v, a, c));
        right = right && sign != (problem.reversed[j] ? 1 : -1);
      }
    }
    EXPECT_EQ(check.correct, verdict_of(right));
    EXPECT_EQ(check.v.entries(), v);
    if (right || determinant == 0) {
      EXPECT_TRUE(verified(check.certificate));
    }
  }
}

}  // namespace
}  // namespace zform::testing
