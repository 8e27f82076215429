#include <gtest/gtest.h>

#include "support/brute_force.hpp"
#include "support/matrices.hpp"
#include "zform/error.hpp"
#include "zform/rational_lu.hpp"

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

}  // namespace
}  // namespace zform::testing
