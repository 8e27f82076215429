#include <gtest/gtest.h>

#include "support/brute_force.hpp"
#include "support/matrices.hpp"
#include "zform/error.hpp"
#include "zform/rational_lu.hpp"

#include <set>

namespace zform::testing {
namespace {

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

// By schoolbook elimination.
std::size_t rank_of(Rows rows) {
  std::size_t rank = 0;
  for (std::size_t i = 0; i < rows.size(); ++i) {
    const auto pivot = std::ranges::find_if(rows[i], [](const mpq_class& x) { return x != 0; });
    if (pivot == rows[i].end()) continue;
    ++rank;
    for (std::size_t k = i + 1; k < rows.size(); ++k) {
      const mpq_class factor = rows[k][pivot - rows[i].begin()] / *pivot;
      for (std::size_t j = 0; j < rows[k].size(); ++j) rows[k][j] -= factor * rows[i][j];
    }
  }
  return rank;
}

// The rows of `basis` are independent, and span the y with yᵀB = 0.
void expect_null_space(const RationalMatrix& basis, const Rows& b) {
  ASSERT_EQ(basis.size(), b.size() - rank_of(b));
  EXPECT_EQ(rank_of(to_rows(basis)), basis.size());
  for (const RationalVector& y : basis) EXPECT_EQ(rank_of(product({y.entries()}, b)), 0U);
}

TEST(RationalLu, TakesAnyShapeAndRank) {
  Random random(2);
  const auto matrix = [&](int height, int width) {
    Rows rows(height, Numbers(width));
    for (Numbers& row : rows) {
      for (mpq_class& entry : row)
        entry = mpq_class(between(random, -2, 2)) / between(random, 1, 3);
    }
    return rows;
  };
  std::set<bool> outcomes;
  for (int round = 0; round < cases(600); ++round) {
    const int m = between(random, 1, 6), inner = between(random, 1, 6), n = between(random, 1, 6);
    Rows b = product(matrix(m, inner), matrix(inner, n));
    RationalLu lu(b);
    if (round % 3 == 0) {
      lu.replace_column(n - 1, {});
      for (Numbers& row : b) row.back() = 0;
    }
    ASSERT_EQ(lu.rank(), rank_of(b));
    EXPECT_EQ(lu.singular(), lu.rank() < static_cast<std::size_t>(std::max(m, n)));
    expect_null_space(lu.left_null_space(), b);
    expect_null_space(lu.null_space(), transpose_of(b));

    const Rows rhs = round % 2 == 0 ? product(b, matrix(n, 1)) : matrix(m, 1);
    const auto [x, y] = lu.solve_any(RationalVector(transpose_of(rhs)[0]));
    ASSERT_NE(x.has_value(), y.has_value());
    outcomes.insert(x.has_value());
    if (x) {
      EXPECT_EQ(product(b, transpose_of({x->entries()})), rhs);
    } else {
      EXPECT_EQ(rank_of(product({y->entries()}, b)), 0U);
      EXPECT_GT(product({y->entries()}, rhs)[0][0], 0);
    }
  }
  EXPECT_EQ(outcomes.size(), 2U);
}

TEST(RationalLu, RefusesBadInputAndKeepsCopiesApart) {
  EXPECT_THROW(RationalLu(Rows{}), Error);
  EXPECT_THROW(RationalLu(Rows{{1, 2}, {3}}), Error);
  EXPECT_THROW((void)RationalLu(Rows{{1, 2}}).determinant(), Error);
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

}  // namespace
}  // namespace zform::testing
