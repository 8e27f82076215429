#include "zform/decimal.hpp"

#include <gtest/gtest.h>

namespace zform::testing {
namespace {

TEST(Decimals, RoundAsStated) {
  using Rounding = Decimal::Rounding;
  const auto text = [](const char* value, std::size_t digits, Rounding way = Rounding::nearest) {
    const mpq_class x(value);
    return Decimal::rounded(x.get_num(), x.get_den(), digits, way).text();
  };
  EXPECT_EQ(text("2/3", 3), "0.667");
  EXPECT_EQ(text("2/3", 3, Rounding::down), "0.666");
  EXPECT_EQ(text("-2/3", 3, Rounding::down), "-0.667");
  EXPECT_EQ(text("-2/3", 3, Rounding::up), "-0.666");
  EXPECT_EQ(text("1/4", 5, Rounding::up), "0.25");
  EXPECT_EQ(text("9999/1000", 3), "10");
  EXPECT_EQ(text("1001/10", 3), "100");
  EXPECT_EQ(text("12345/2", 2), "6.2e3");
  EXPECT_EQ(text("1/800", 4), "0.00125");
  EXPECT_EQ(text("-1/30000000", 2), "-3.3e-8");
  EXPECT_EQ(text("246912/2", 6), "123456");
  EXPECT_EQ(text("1000000000000000000000000000001", 4), "1e30");
  EXPECT_EQ(Decimal::count_digits(999), 3U);
  EXPECT_EQ(Decimal::count_digits(-1000), 4U);
}

}  // namespace
}  // namespace zform::testing
