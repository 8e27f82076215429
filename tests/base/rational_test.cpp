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

}  // namespace
}  // namespace zform::testing
