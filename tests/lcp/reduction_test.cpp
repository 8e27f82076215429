#include <gtest/gtest.h>

#include "support/brute_force.hpp"
#include "support/matrices.hpp"
#include "support/refusal.hpp"
#include "support/solutions.hpp"
#include "zform/models.hpp"

namespace zform::testing {
namespace {

void expect_complementary(const VerticalLcp& lcp, const LcpSolution& solution) {
  for (std::size_t j = 0, i = 0; j < lcp.block_sizes.size(); ++j) {
    mpq_class least = solution.z[j];
    for (std::size_t k = 0; k < lcp.block_sizes[j]; ++k) least = std::min(least, solution.w[i++]);
    EXPECT_EQ(least, 0);
  }
}

TEST(Reduction, GoesThereAndBack) {
  Random random(1);
  int tried = 0;
  for (int i = 0; i < cases(300); ++i) {
    Problem problem{random_matrix(random)};
    if (!brute_p_property(problem.matrix)) continue;
    ++tried;
    while (problem.costs.size() < problem.matrix.columns())
      problem.costs.emplace_back(between(random, -3, 3));
    while (i % 2 == 0 && problem.reversed.size() < problem.matrix.rows()) {
      problem.reversed.push_back(between(random, 0, 1) == 1);
    }
    const VerticalLcp lcp = to_vertical_lcp(problem);
    const LcpSolution solution = lcp_solution(lcp, brute_v(to_problem(lcp)));
    expect_complementary(lcp, solution);
    EXPECT_EQ(from_vertical_lcp(problem, solution.z), brute_v(problem));
  }
  EXPECT_GT(tried, cases(100));
}

TEST(Reduction, NeedsCostsAndARegularBasis) {
  const Problem singular{BlockMatrix::from_square({{0}}), {1, 1}};
  EXPECT_REFUSED(to_vertical_lcp({example_1()}), "costs");
  EXPECT_REFUSED(to_vertical_lcp(singular), "singular");
  EXPECT_REFUSED(from_vertical_lcp(singular, RationalVector(Numbers{1})), "singular");
  EXPECT_REFUSED(from_vertical_lcp(singular, RationalVector()), "z: it has 0");
}

}  // namespace
}  // namespace zform::testing
