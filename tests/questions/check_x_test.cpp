#include <gmock/gmock.h>

#include "support/cases.hpp"
#include "support/verified.hpp"
#include "zform/check.hpp"
#include "zform/error.hpp"

namespace zform::testing {
namespace {

using ::testing::Contains;
using ::testing::ElementsAre;
using ::testing::HasSubstr;

TEST(CheckX, Example1IsOptimalButNoZForm) {
  const XCheckResult check = check_x({example_1()}, paper_x());
  EXPECT_EQ(check.optimal, Verdict::yes);
  EXPECT_EQ(check.value, q("33/70"));
  EXPECT_FALSE(check.is_z_form);
  ASSERT_EQ(check.form_violations.size(), 1);
  EXPECT_EQ(
      describe(check.form_violations[0]),
      "condition (3) fails at (i, j) = (2, 1): the nearest entry, (2; 1,2), misses 0 by 7/25");
  EXPECT_THAT(check.certificate.kinds(), ElementsAre("lp-explicit"));
  EXPECT_THAT(check.certificate.json(), HasSubstr("\"111\""));
  EXPECT_TRUE(verified(check.certificate));
}

TEST(CheckX, NamesWhatFailsAndByHowMuch) {
  Rows x = paper_x();
  x[1][1] += tiny(2000);
  const XCheckResult above = check_x({example_1()}, x);
  EXPECT_FALSE(above.feasible);
  EXPECT_EQ(above.optimal, Verdict::no);
  ASSERT_EQ(above.violations.size(), 2);
  EXPECT_EQ(above.violations[0].amount, 4 * tiny(2000));
  EXPECT_EQ(describe(above.violations[0]), "entry (2; 2,1) of XA exceeds 1 by about 3.48e-602");

  const Rows quarter{{q("1/4"), 0, 0}, {0, q("1/4"), 0}, {0, 0, q("1/4")}};
  const XCheckResult weak = check_x({example_1()}, quarter);
  EXPECT_TRUE(weak.feasible);
  EXPECT_EQ(weak.gap, q("33/70") - q("1/4"));
  EXPECT_THAT(weak.certificate.kinds(), Contains("hidden-k"));
  EXPECT_TRUE(verified(weak.certificate));
  EXPECT_THROW(check_x({example_1()}, {{1, 0, 0}, {0, 1}, {0, 0, 1}}), Error);
}

TEST(CheckX, AcceptsTheLibrarysOwnOptimumAtEveryLevel) {
  Random random(4);
  for (int round = 0; round < cases(120) && !HasFailure(); ++round) {
    const Problem problem{random_matrix(random)};
    const LpResult lp = solve_lp(problem);
    Rows x(problem.matrix.rows(), Numbers(problem.matrix.rows()));
    for (std::size_t i = 0; lp.hidden_k == Verdict::yes && i < x.size(); ++i) {
      x[i] = optimal_x(lp)[i].entries();
    }
    const XCheckResult check = check_x(problem, x, {.proof = static_cast<Proof>(round % 4)});
    EXPECT_EQ(check.optimal, Verdict::yes);
    EXPECT_EQ(check.value, brute_d(problem.matrix));
    EXPECT_EQ(check.is_z_form, lp.hidden_k == Verdict::yes);
    EXPECT_TRUE(verified(check.certificate));
  }
}

}  // namespace
}  // namespace zform::testing
