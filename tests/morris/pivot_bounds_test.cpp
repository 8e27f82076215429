#include <gtest/gtest.h>

#include <cmath>

#include "support/matrices.hpp"
#include "zform/error.hpp"
#include "zform/pivot_bounds.hpp"

namespace zform::testing {
namespace {

TEST(PivotBounds, AreTheFormulasRoundedUp) {
  // m = 4 and n = 7 in the MDP: 12/d·ln(16/d) = 89.7, and 8(1 + ln(16/d)/ln(70/37)) = 52.2.
  const PivotBounds bounds = pivot_bounds(example_1(), {33, 70});
  EXPECT_EQ(bounds.dantzig_pivots, 90);
  EXPECT_EQ(bounds.strategy_rounds, 53);
  EXPECT_EQ(pivot_bounds(example_1(), 1).strategy_rounds, 8);
  const PivotBounds huge = pivot_bounds(example_1(), mpq_class(1) >> 2000);
  EXPECT_EQ(huge.dantzig_pivots >> 2000, static_cast<int>(12 * 2004 * std::log(2.0)));
  EXPECT_EQ(huge.strategy_rounds >> 2000, static_cast<int>(8 * 2004 * std::log(2.0)));
  EXPECT_THROW(pivot_bounds(example_1(), 0), Error);
  EXPECT_THROW(pivot_bounds(example_1(), 2), Error);
}

}  // namespace
}  // namespace zform::testing
