#include "zform/model_check.hpp"

#include <gmock/gmock.h>

#include "support/lcps.hpp"
#include "support/refusal.hpp"
#include "support/verified.hpp"
#include "zform/zform.hpp"

namespace zform::testing {
namespace {

TEST(ModelCheck, AgreesWithTheDefinitionOfAnLcp) {
  Random random(1);
  std::set<Verdict> seen;
  for (int round = 0; round < cases(1000); ++round) {
    const DenseLcp lcp = random_lcp(random, {1, static_cast<std::size_t>(1 + round % 2)});
    const Numbers z{between(random, -1, 1), between(random, 0, 1)};
    const ModelCheckResult check = check_solution(lcp.vertical(), z);
    ASSERT_EQ(check.correct == Verdict::yes, lcp.is_solved_by(z));
    seen.insert(check.correct);
    EXPECT_EQ(check.claimed.entries(), z);
    EXPECT_EQ(check.explanations.size(), check.violations.size());
    EXPECT_TRUE(!check.corrected || lcp.is_solved_by(check.corrected->entries()));
  }
  EXPECT_EQ(seen.size(), 2U);
}

TEST(ModelCheck, SpeaksOfZAndOfStates) {
  const Lcp lcp = Lcp::from_rows({{3, 1}, {0, 1}}, {-1, 1});
  const ModelCheckResult rounded = check_solution(lcp, {q("33/100"), 0});
  EXPECT_THAT(rounded.explanations, ::testing::ElementsAre("w1 is negative, by 1/100"));
  EXPECT_EQ(rounded.corrected, solve(lcp).z);
  EXPECT_THAT(rounded.certificate.json(), ::testing::HasSubstr("\"lcp\""));
  EXPECT_TRUE(verified(rounded.certificate));
  EXPECT_EQ(check_policy(lcp, {1, 0}).claimed, solve_n_step(lcp).z);
  EXPECT_REFUSED(check_solution(lcp, Numbers{1}), "z: ");

  const Mdp forest = forest_mdp(3);
  const Numbers values{q("26244/1000"), q("29484/1000"), q("33484/1000")};
  EXPECT_EQ(check_solution(forest, values).correct, Verdict::yes);
  EXPECT_THAT(check_policy(forest, {0, 0, 1}).explanations.at(0),
              ::testing::HasSubstr("action wait does better"));
}

}  // namespace
}  // namespace zform::testing
