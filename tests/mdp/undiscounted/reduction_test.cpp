#include "support/games.hpp"
#include "support/plays.hpp"
#include "support/refusal.hpp"
#include "support/verified.hpp"
#include "zform/equivalent_mdp.hpp"
#include "zform/lp.hpp"
#include "zform/solve.hpp"
#include "zform/undiscounted.hpp"

namespace zform::testing {
namespace {

TEST(Reduction, IsHiddenKAndKeepsTheValues) {
  Random random(4);
  int merged = 0;
  for (int trial = 0; trial < cases(1200); ++trial) {
    SCOPED_TRACE(trial);
    const Play play = small_play(random, 2 * trial + 1);
    const BrutePlay brute(play);
    if (brute.refused) continue;
    ReductionResult result = without_end_components(PackedMdp(play.mdp), play.objective,
                                                    trial % 3 == 0 ? with_bounds() : Options());
    const Problem& problem = result.problem.value();
    const Outcomes values = brute.values();
    const Numbers v = brute_solution(problem).value();
    std::size_t kept = 0;
    for (std::size_t s = 0; s < values.size(); ++s) {
      const std::optional<std::size_t>& block = result.blocks[s];
      if (!block) continue;
      ++kept;
      EXPECT_EQ(values[s].finite, play.mdp.sense == Sense::cost ? v[*block] : -v[*block]);
    }
    merged += kept > v.size() ? 1 : 0;
    const LpResult lp = solve_lp(problem);
    EXPECT_EQ(lp.hidden_k, Verdict::yes);
    result.certificate.append(lp.certificate);
    result.certificate.append(equivalent_mdp(problem).certificate);
    EXPECT_TRUE(verified(result.certificate));
  }
  EXPECT_GT(merged, cases(1200) / 400);
}

TEST(Reduction, TakesOnlyClaimsAboutItsProblem) {
  const Mdp mdp = corridor(3, 1, {1, 2});
  Certificate reduced = without_end_components(PackedMdp(mdp), {}).certificate;
  Certificate other = solve(to_problem(mdp)).certificate;
  EXPECT_REFUSED(reduced.append(other), "another problem");
  EXPECT_REFUSED(other.append(reduced), "must come first");
  EXPECT_REFUSED(solve(mdp, Objective()).certificate.append(other), "another problem");
  Mdp game = mdp;
  game.states[1].opponent = true;
  EXPECT_REFUSED(without_end_components(PackedMdp(game), {}), "it is a game");
}

}  // namespace
}  // namespace zform::testing
