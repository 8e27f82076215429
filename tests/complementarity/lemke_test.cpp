#include <gmock/gmock.h>

#include "support/brute_force.hpp"
#include "support/games.hpp"
#include "support/solutions.hpp"
#include "support/verified.hpp"
#include "zform/solve.hpp"

namespace zform::testing {
namespace {

using ::testing::ElementsAre;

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

}  // namespace
}  // namespace zform::testing
