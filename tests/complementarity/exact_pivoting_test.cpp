#include <gmock/gmock.h>

#include "complementarity/rules.hpp"
#include "support/brute_force.hpp"
#include "support/matrices.hpp"

namespace zform::testing {
namespace {

using detail::Outcome;

Basis random_basis(Random& random, const BlockMatrix& a) {
  Basis basis = a.block_sizes();
  for (std::size_t& position : basis) position = random() % position;
  return basis;
}

// Checks an outcome against the definition of a solution, or of a witness.
void expect_sound(const detail::System& system, const Outcome& outcome) {
  const BlockMatrix& a = system.matrix;
  const Numbers y = outcome.vector.entries();
  ASSERT_EQ(y.size(), a.rows());
  EXPECT_TRUE(outcome.solved || y != Numbers(a.rows()));
  for (std::size_t j = 0; j < a.rows(); ++j) {
    int sum_of_signs = 0;
    for (std::size_t k = 0; k < a.block_size(j); ++k) {
      const std::size_t c = a.block_start(j) + k;
      sum_of_signs += sgn(brute_dot(y, a, c));
      if (!outcome.solved) continue;
      const int sign = sgn(system.costs[c] - brute_dot(y, a, c));
      EXPECT_TRUE(k != outcome.basis[j] || sign == 0);
      EXPECT_TRUE(system.held == j || sign != (detail::is_reversed(system.reversed, j) ? 1 : -1));
    }
    EXPECT_TRUE(outcome.solved || std::abs(sum_of_signs) < static_cast<int>(a.block_size(j)));
  }
}

class EveryRule : public ::testing::TestWithParam<Rule> {};

TEST_P(EveryRule, EndsSoundlyWithHeldAndReversedBlocks) {
  Options options;
  options.rule = GetParam();
  const detail::Context context(options);
  const bool always_ends = options.rule == Rule::automatic || options.rule == Rule::lemke ||
                           options.rule == Rule::least_index;
  Random random(2);
  int solved = 0;
  int refuted = 0;
  for (int round = 0; round < cases(1500); ++round) {
    const BlockMatrix a = random_matrix(random, 6);
    Numbers costs;
    while (costs.size() < a.columns()) costs.emplace_back(mpq_class(between(random, -1, 1)) / 2);
    std::vector<bool> reversed(a.rows(), round % 3 == 1);
    for (std::size_t j = 0; j < a.rows() && round % 3 == 2; ++j) reversed[j] = random() % 2 == 0;
    detail::System system{a, costs, reversed};
    if (round % 2 == 0) system.held = random() % a.rows();
    const Basis start = random_basis(random, a);
    try {
      const Outcome outcome = options.rule == Rule::automatic
                                  ? detail::pivot_exactly(context, system, start)
                                  : detail::pivot_by_rule(context, system, start);
      expect_sound(system, outcome);
      EXPECT_TRUE(!system.held || outcome.basis[*system.held] == start[*system.held]);
      ++(outcome.solved ? solved : refuted);
    } catch (const detail::Undecided& stop) {
      EXPECT_FALSE(always_ends);
      EXPECT_THAT(stop.what(), ::testing::ContainsRegex("cycles through|does not apply"));
    }
  }
  EXPECT_GT(solved, cases(800));
  EXPECT_GT(refuted, cases(50));
}

INSTANTIATE_TEST_SUITE_P(Pivoting, EveryRule,
                         ::testing::Values(Rule::automatic, Rule::dantzig, Rule::howard,
                                           Rule::strategy, Rule::least_index, Rule::lemke));

}  // namespace
}  // namespace zform::testing
