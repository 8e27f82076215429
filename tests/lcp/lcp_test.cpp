#include <gtest/gtest.h>

#include "support/brute_force.hpp"
#include "support/matrices.hpp"
#include "support/refusal.hpp"
#include "support/solutions.hpp"
#include "zform/models.hpp"

namespace zform::testing {
namespace {

TEST(Lcp, IsSolvedByRowsOfM) {
  EXPECT_EQ(z_of(Lcp::from_rows({{1}}, {q("-49/5")})), Numbers{q("49/5")});
  EXPECT_EQ(z_of(Lcp::from_rows({{5, -1}, {-1, 6}}, {-2, -2})), (Numbers{q("14/29"), q("12/29")}));
  const Lcp lcp = Lcp::from_rows({{1, 2}, {0, 1}}, {-1, -1});
  const LcpSolution solution = lcp_solution(lcp, brute_v(to_problem(lcp)));
  EXPECT_EQ(solution.z.entries(), (Numbers{0, 1}));
  EXPECT_EQ(solution.w.entries(), (Numbers{1, 0}));
}

TEST(Lcp, BadShapesAreNamed) {
  EXPECT_REFUSED(Lcp::from_rows({{1, 2}}, {1}), "row 1");
  EXPECT_REFUSED(Lcp::from_rows({{1}}, {1, 2}), "q: it has 2 entries");
  EXPECT_REFUSED(to_problem(Lcp{}), "no column");
  EXPECT_REFUSED(to_problem(Lcp{{{{1, 1}}}, {1}}), "row index 1");
  EXPECT_REFUSED(VerticalLcp::from_rows({3}, {{1}, {2}}, {1, 2}), "q");
  EXPECT_REFUSED(lcp_solution(Lcp::from_rows({{1}}, {1}), RationalVector()), "v: it has 0");
}

}  // namespace
}  // namespace zform::testing
