#include <gtest/gtest.h>

#include "support/matrices.hpp"
#include "zform/error.hpp"

namespace zform::testing {
namespace {

TEST(RationalVector, ReducesEachEntryAndTheWhole) {
  const RationalVector v({12, 0, -18, 60}, -60);
  EXPECT_EQ(v.entries(), (std::vector{q("-1/5"), q("0"), q("3/10"), q("-1")}));
  EXPECT_EQ(v.reduced().denominator(), 10);
  EXPECT_EQ(v.reduced(), v);
  EXPECT_THROW(RationalVector({1}, 0), Error);
}

TEST(RationalVector, ASparseOneActsLikeADenseOne) {
  const RationalVector sparse = RationalVector::sparse(7, {1, 5}, {4, -6}, -8);
  const RationalVector dense({0, -2, 0, 0, 0, 3, 0}, 4);
  EXPECT_EQ(sparse, dense);
  EXPECT_EQ(dense, sparse);
  EXPECT_NE(sparse, RationalVector({0, -2, 0, 0, 1, 3, 0}, 4));
  EXPECT_EQ(sparse.entries(), dense.entries());
  EXPECT_EQ(sparse.reduced().numerators(), dense.numerators());
  EXPECT_EQ(sparse[5], mpq_class(3, 4));
  EXPECT_EQ(sparse[6], 0);
  for (const RationalVector& vector : {sparse, dense}) {
    std::vector<std::size_t> indices;
    for (const auto [index, numerator] : vector.nonzeros()) indices.push_back(index);
    EXPECT_EQ(indices, (std::vector<std::size_t>{1, 5}));
  }
  EXPECT_EQ(RationalVector::sparse(3, {0, 2}, {1, 2}, 1), RationalVector({1, 0, 2}, 1));
  EXPECT_THROW(RationalVector::sparse(7, {5, 1}, {1, 1}, 1), Error);
  EXPECT_THROW(RationalVector::sparse(7, {7}, {1}, 1), Error);
  EXPECT_THROW(RationalVector::sparse(7, {1}, {}, 1), Error);
}

}  // namespace
}  // namespace zform::testing
