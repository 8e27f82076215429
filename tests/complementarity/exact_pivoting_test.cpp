#include "complementarity/exact_pivoting.hpp"

#include <gmock/gmock.h>
#include <gtest/gtest.h>

#include "matrix/column_store.hpp"
#include "support/brute_force.hpp"
#include "support/matrices.hpp"
#include "zform/error.hpp"
#include "zform/rational_lu.hpp"

namespace zform::testing {
namespace {

using detail::Outcome;

Basis random_basis(Random& random, const BlockMatrix& a) {
  Basis basis = a.block_sizes();
  for (std::size_t& position : basis) position = random() % position;
  return basis;
}

void expect_factors_of(const RationalLu& lu, const Rows& rows, Random& random) {
  const std::size_t m = rows.size();
  const BlockMatrix a = BlockMatrix::from_rows(std::vector<std::size_t>(m, 1), rows);
  Numbers rhs;
  while (rhs.size() < m) rhs.emplace_back(mpq_class(between(random, -3, 3)) / 2);
  const auto [determinant, x] = eliminate(rows, rhs);
  ASSERT_EQ(lu.determinant(), determinant);
  ASSERT_EQ(lu.singular(), determinant == 0);
  if (determinant == 0) {
    EXPECT_FALSE(lu.solve(RationalVector(rhs)));
    EXPECT_FALSE(lu.solve_transposed(RationalVector(rhs)));
    const RationalVector y = lu.left_null_vector().value();
    EXPECT_NE(y.entries(), Numbers(m));
    EXPECT_EQ((y * a).entries(), Numbers(m));
    return;
  }
  EXPECT_FALSE(lu.left_null_vector());
  EXPECT_EQ(lu.solve(RationalVector(rhs))->entries(), x);
  EXPECT_EQ((*lu.solve_transposed(RationalVector(rhs)) * a).entries(), rhs);
}

TEST(RationalLu, FollowsColumnReplacementsThroughZerosAndSingularMatrices) {
  Random random(1);
  for (int round = 0; round < cases(300); ++round) {
    const auto m = static_cast<std::size_t>(between(random, 1, 7));
    const int zeros = between(random, 0, 2);
    const auto entry = [&]() -> mpq_class {
      if (between(random, 0, zeros) > 0) return 0;
      return mpq_class(between(random, -3, 3)) / between(random, 1, 2);
    };
    Rows rows(m, Numbers(m));
    for (Numbers& row : rows) std::generate(row.begin(), row.end(), entry);
    RationalLu lu(rows);
    for (int update = 0; update < 10; ++update) {
      ASSERT_NO_FATAL_FAILURE(expect_factors_of(lu, rows, random));
      const std::size_t j = random() % m;
      SparseColumn column;
      for (std::size_t i = 0; i < m; ++i) column.push_back({i, rows[i][j] = entry()});
      lu.replace_column(j, column);
    }
  }
}

TEST(RationalLu, RefusesBadInputAndKeepsCopiesApart) {
  EXPECT_THROW(RationalLu(Rows{}), Error);
  EXPECT_THROW(RationalLu(Rows{{1, 2}}), Error);
  EXPECT_THROW(RationalLu(example_1(), {0, 2, 0}), Error);
  RationalLu lu(example_1(), {0, 0, 0});
  const RationalLu copy = lu;
  EXPECT_THROW(lu.replace_column(3, {}), Error);
  EXPECT_THROW(lu.replace_column(0, {{3, 1}}), Error);
  EXPECT_THROW(lu.replace_column(0, {{0, mpq_class(1, 0)}}), Error);
  EXPECT_THROW((void)lu.solve(RationalVector(Numbers(2))), Error);
  EXPECT_EQ(lu.determinant(), 39);
  lu.replace_column(0, {});
  EXPECT_TRUE(lu.singular());
  EXPECT_EQ(copy.determinant(), 39);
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
      EXPECT_TRUE(system.held == j || sign != (system.is_reversed(j) ? 1 : -1));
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
      const Outcome outcome = detail::pivot_by_rule(context, system, start);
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
