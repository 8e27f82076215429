#include "zform/doubles.hpp"

#include <gtest/gtest.h>

#include <bit>
#include <cmath>
#include <limits>

#include "support/matrices.hpp"
#include "support/refusal.hpp"

namespace zform::testing {
namespace {

using Limits = std::numeric_limits<double>;

TEST(Doubles, StandForTheirShortestDecimal) {
  EXPECT_EQ(from_floating(0.1), q("1/10"));
  EXPECT_EQ(from_floating(0.1F), q("1/10"));
  EXPECT_EQ(from_floating(0.1L), q("1/10"));
  EXPECT_EQ(from_floating(-0.0), 0);
  EXPECT_EQ(from_floating(-1250.0), -1250);
  EXPECT_EQ(from_floating(1e23), q("100000000000000000000000"));
  EXPECT_EQ(from_floating(0.1 + 0.2), q("30000000000000004/100000000000000000"));
  EXPECT_EQ(from_floating(Limits::denorm_min()), q("5/1" + std::string(324, '0')));
  EXPECT_EQ(from_floating(0.1, Floats::binary), q("3602879701896397/36028797018963968"));
  EXPECT_EQ(rows_from_doubles({{0.5, 0.1}}), (Rows{{q("1/2"), q("1/10")}}));
}

TEST(Doubles, ComeBackFromEitherFraction) {
  Random random(1);
  for (int round = 0; round < cases(3000); ++round) {
    const auto value =
        std::bit_cast<double>((std::uint64_t{random()} << 32U ^ random()) >> round % 2 * 11);
    if (!std::isfinite(value)) continue;
    ASSERT_EQ(nearest_double(from_floating(value)), value);
    ASSERT_EQ(from_floating(value, Floats::binary), mpq_class(value));

    // Just beside the midpoint to the next double, where rounding twice would go wrong.
    const double next = std::nextafter(value, 0);
    const mpq_class middle = (mpq_class(value) + next) / 2, step = (middle - next) >> 200;
    ASSERT_EQ(nearest_double(middle + step), value);
    ASSERT_EQ(nearest_double(middle - step), next);
  }
  EXPECT_EQ(nearest_double(mpq_class(-1) << 1024), -Limits::infinity());
  EXPECT_EQ(to_doubles(RationalVector({2, 0, -6}, 6)), (std::vector{1.0 / 3, 0.0, -1.0}));
  EXPECT_EQ(to_doubles(ValueList{{{0, -1}, {q("1/10")}}, {1, 0}}),
            (std::vector{0.1, -Limits::infinity()}));
}

TEST(Doubles, WhatIsNoNumberIsNamed) {
  EXPECT_REFUSED(rows_from_doubles({{1, 2}, {Limits::quiet_NaN(), 3}}),
                 "row 2, column 1: it is NaN");
  EXPECT_REFUSED(vector_from_doubles({1, -Limits::infinity()}, Floats::binary),
                 "entry 2: it is infinite");
  EXPECT_REFUSED(nearest_double(mpq_class(1, 0)), "denominator");
}

}  // namespace
}  // namespace zform::testing
