#include "zform/decimal.hpp"

#include <gtest/gtest.h>

#include <limits>

#include "support/integers.hpp"
#include "support/refusal.hpp"
#include "zform/io.hpp"

namespace zform::testing {
namespace {

using Rounding = Decimal::Rounding;

mpq_class power_of_ten(long exponent) {
  return parse_number("1e" + std::to_string(exponent));
}

// The value that each of the three spellings reads back as.
mpq_class read_back(const Decimal& decimal) {
  mpq_class value = parse_number(decimal.positional());
  EXPECT_EQ(parse_number(decimal.text()), value);
  EXPECT_EQ(parse_number(decimal.mantissa()) * power_of_ten(decimal.power), value);
  return value;
}

TEST(Decimals, RoundAsStated) {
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

TEST(Decimals, EncloseTheValueOneUnitApart) {
  Random random(1);
  int exact = 0;
  for (int round = 0; round < cases(2000) && !HasFailure(); ++round) {
    mpq_class value(random_integer(random, between(random, 1, 200)));
    // Long quotients, short decimals, and neighbours of a power of ten, where a carry adds a digit.
    if (round % 3 == 0) value /= 1 + abs(random_integer(random, between(random, 1, 200)));
    if (round % 3 == 1) value = 1 + between(random, -1, 1) * power_of_ten(-between(random, 1, 30));
    value *= (random() % 2 == 0 ? 1 : -1) * power_of_ten(between(random, -30, 30));
    if (value == 0) continue;
    const auto digits = static_cast<std::size_t>(between(random, 1, 40));
    SCOPED_TRACE(value.get_str() + " to " + std::to_string(digits));
    const int common = between(random, 1, 99);
    const auto rounded = [&](Rounding way) {
      Decimal decimal =
          Decimal::rounded(common * value.get_num(), common * value.get_den(), digits, way);
      EXPECT_EQ(decimal.digits.size(), digits);
      EXPECT_NE(decimal.digits[0], '0');
      EXPECT_EQ(decimal.exact, read_back(decimal) == value);
      return decimal;
    };
    const Decimal inner = rounded(value > 0 ? Rounding::down : Rounding::up);
    const mpq_class unit = power_of_ten(inner.power + 1 - static_cast<long>(digits));
    const mpq_class down = read_back(rounded(Rounding::down));
    const mpq_class up = read_back(rounded(Rounding::up));
    const mpq_class nearest = read_back(rounded(Rounding::nearest));
    EXPECT_LE(down, value);
    EXPECT_LE(value, up);
    EXPECT_EQ(up - down, inner.exact ? 0 : unit);
    EXPECT_TRUE(nearest == down || nearest == up);
    EXPECT_LE(2 * abs(nearest - value), unit);
    exact += inner.exact ? 1 : 0;
  }
  EXPECT_GT(exact, cases(200));
  EXPECT_LT(exact, cases(1800));
}

TEST(Decimals, AreFiniteOverTwosAndFivesOnly) {
  Random random(2);
  for (int round = 0; round < cases(300) && !HasFailure(); ++round) {
    mpq_class value(random_integer(random, between(random, 1, 100)));
    value *= power_of_ten(between(random, -20, 5));
    value <<= between(random, 0, 30);
    value >>= between(random, 0, 30);
    const std::optional<Decimal> decimal = Decimal::finite(value);
    ASSERT_TRUE(decimal) << value;
    EXPECT_EQ(read_back(*decimal), value);
    EXPECT_TRUE(decimal->exact);
    EXPECT_FALSE(Decimal::finite(value + mpq_class(1, round % 2 == 0 ? 3 : 70)));
  }
  EXPECT_EQ(Decimal::finite({-1, 800}).value().positional(), "-0.00125");
  EXPECT_EQ(Decimal::finite(0).value().positional(), "0");
}

TEST(Decimals, PlaceThePoint) {
  EXPECT_EQ((Decimal{true, "1250", -3}).positional(), "-0.001250");
  EXPECT_EQ((Decimal{true, "1250", -3}).mantissa(), "-1.250");
  EXPECT_EQ((Decimal{true, "1250", -3}).trimmed().digits, "125");
  EXPECT_EQ((Decimal{false, "1250", 1}).positional(), "12.50");
  EXPECT_EQ((Decimal{false, "1250", 3}).positional(), "1250");
  EXPECT_EQ((Decimal{false, "1250", 6}).positional(), "1250000");
  EXPECT_EQ((Decimal{false, "7", -5}).text(), "0.00007");
  EXPECT_EQ((Decimal{false, "7", -6}).text(), "7e-6");
  EXPECT_EQ(Decimal::rounded(0, 7, 3, Rounding::down).text(), "0");
}

TEST(Decimals, RefuseNoDigitsAndADenominatorThatIsNotPositive) {
  EXPECT_REFUSED(Decimal::rounded(1, 3, 0), "must be positive");
  EXPECT_REFUSED(Decimal::rounded(1, 0, 3), "must be positive");
  EXPECT_REFUSED(Decimal::rounded(0, -3, 3), "must be positive");
}

TEST(Durations, TakeTheUnitThatFits) {
  constexpr double kDay = 86400;
  EXPECT_EQ(duration_in_words(0), "about a second");
  EXPECT_EQ(duration_in_words(1.4), "about a second");
  EXPECT_EQ(duration_in_words(1.6), "about 2 seconds");
  EXPECT_EQ(duration_in_words(119), "about 119 seconds");
  EXPECT_EQ(duration_in_words(120), "about 2 minutes");
  EXPECT_EQ(duration_in_words(7200), "about 2 hours");
  EXPECT_EQ(duration_in_words(2 * kDay), "about 2 days");
  EXPECT_EQ(duration_in_words(730 * kDay), "about 730 days");
  EXPECT_EQ(duration_in_words(1461 * kDay), "about 4 years");
  EXPECT_EQ(duration_in_words(1e17), "over a billion years");
  EXPECT_EQ(duration_in_words(std::numeric_limits<double>::infinity()), "over a billion years");
}

}  // namespace
}  // namespace zform::testing
