#include "support/games.hpp"
#include "support/plays.hpp"
#include "support/refusal.hpp"
#include "support/verified.hpp"
#include "zform/undiscounted.hpp"

namespace zform::testing {
namespace {

TEST(UndiscountedCheck, APolicyIsRightIfEachHalfSecuresTheValues) {
  Random random(3);
  int right = 0, wrong = 0;
  for (int trial = 0; trial < cases(1200); ++trial) {
    SCOPED_TRACE(trial);
    const Play play = small_play(random, trial, 4);
    const BrutePlay brute(play);
    if (brute.refused) continue;
    const Outcomes values = brute.values();
    const auto& [policy, outcome] = *std::next(
        brute.outcomes.begin(), between(random, 0, static_cast<int>(brute.outcomes.size()) - 1));
    const bool optimal =
        brute.secured(policy, true) == values && brute.secured(policy, false) == values;
    ++(optimal ? right : wrong);
    const PackedMdp mdp(play.mdp);
    const ValuesCheckResult result = check_policy(mdp, play.objective, policy);
    EXPECT_EQ(result.correct, optimal ? Verdict::yes : Verdict::no);
    EXPECT_EQ(result.solution.policy == policy, optimal);
    EXPECT_TRUE(verified(result.certificate));
    EXPECT_NE(check_policy(mdp, play.objective, policy, with_bounds()).correct,
              optimal ? Verdict::no : Verdict::yes);
    EXPECT_EQ(check_values(mdp, play.objective, outcome).correct,
              outcome == values ? Verdict::yes : Verdict::no);
  }
  EXPECT_GT(std::min(right, wrong), cases(150));
}

TEST(UndiscountedCheck, AnotherFixedPointIsWrong) {
  const Action wait{0, {{0, 1}}}, attempt{0, {{1, {3, 4}}, {2, {1, 4}}}};
  const PackedMdp mdp(Mdp{{{{wait, attempt}}, {{{0, {{1, 1}}}}}, {{{0, {{2, 1}}}}}}, 1});
  const Objective goal{Objective::Kind::reach, {{1}}};
  const ValuesCheckResult result = check_values(mdp, goal, {{1}, {1}, {0}});
  ASSERT_EQ(result.mismatches.size(), 1U);
  EXPECT_EQ(result.mismatches[0].amount.text(), "1/4");
  EXPECT_EQ(check_values(mdp, goal, {{mpq_class(6, 8)}, {1}, {0}}).correct, Verdict::yes);
  EXPECT_REFUSED(check_values(mdp, goal, {{1}}), "values: it has 1 entries");
  EXPECT_REFUSED(check_policy(mdp, goal, {2, 0, 0}), "policy: it picks column 3");
}

}  // namespace
}  // namespace zform::testing
