#include <gtest/gtest.h>

#include "support/matrices.hpp"
#include "zform/error.hpp"
#include "zform/problem.hpp"

namespace zform::testing {
namespace {

TEST(BlockMatrix, SparseColumnsAddUpAndEqualTheDenseForm) {
  const mpq_class huge = q("123456789012345678901234567890/7");
  const BlockMatrix sparse = BlockMatrix::from_columns(
      {1, 2},
      {{{1, q("1/2")}, {0, huge}, {1, q("1/2")}}, {{0, q("1/3")}, {0, q("-1/3")}}, {{1, -5}}});
  EXPECT_EQ(sparse, BlockMatrix::from_rows({1, 2}, {{huge, 0, 0}, {1, 0, -5}}));
  EXPECT_EQ(sparse.nonzeros(), 3U);
  EXPECT_EQ(sparse.at(0, 0), huge);
  EXPECT_EQ(sparse.at(0, 2), 0);
}

TEST(BlockMatrix, RefusesWhatDoesNotFit) {
  EXPECT_THROW(BlockMatrix::from_rows({}, {}), Error);
  EXPECT_THROW(BlockMatrix::from_rows({2, 0}, {{1, 2}, {3, 4}}), Error);
  EXPECT_THROW(BlockMatrix::from_rows({1, 1}, {{1, 2}, {3}}), Error);
  EXPECT_THROW(BlockMatrix::from_columns({1}, {{{1, 1}}}), Error);
  Rows zero_denominator{{1}};
  zero_denominator[0][0].get_den() = 0;
  EXPECT_THROW(BlockMatrix::from_square(zero_denominator), Error);
  EXPECT_THROW((void)example_1().at(3, 0), Error);
}

TEST(Problem, EqualityIsOfValues) {
  const BlockMatrix a = BlockMatrix::from_rows({1}, {{1}});
  EXPECT_EQ((Problem{a, {{2, 4}}, {false}}), (Problem{a, {{1, 2}}}));
  EXPECT_NE((Problem{a, {{1, 2}}, {true}}), (Problem{a, {{1, 2}}}));
  EXPECT_NE((Problem{a, {{1, 2}}}), (Problem{a, {{1, 3}}}));
  EXPECT_NE((Problem{a, {{1, 2}}}), Problem{a});
}

TEST(RationalVector, MultipliesAMatrixWithFractions) {
  const BlockMatrix a = BlockMatrix::from_rows({1, 1}, {{q("1/2"), 3}, {q("1/3"), q("-1/5")}});
  const RationalVector y({q("2/7"), q("-1")});
  EXPECT_EQ((y * a).entries(), (std::vector{q("-4/21"), q("37/35")}));
}

}  // namespace
}  // namespace zform::testing
