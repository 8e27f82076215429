#include <gtest/gtest.h>

#include "zform/error.hpp"
#include "zform/rational.hpp"

namespace zform::testing {
namespace {

TEST(DenseRows, AreRefusedBeforeTheyFillTheMemory) {
  const std::size_t m = 1'000'000;
  const RationalVector row = RationalVector::sparse(m, {1}, {3}, 2);
  EXPECT_THROW(to_rows(RationalMatrix(m, row)), MemoryError);
  EXPECT_EQ(to_rows({RationalVector::sparse(3, {1}, {3}, 2)}), (Rows{{0, mpq_class(3, 2), 0}}));
}

}  // namespace
}  // namespace zform::testing
