#include "base/double_double.hpp"

#include <gtest/gtest.h>

#include "support/matrices.hpp"

namespace zform::testing {
namespace {

using detail::DoubleDouble;

TEST(DoubleDouble, KeepsAHundredBitsInEveryOperation) {
  Random random(1);
  const auto exact = [](DoubleDouble x) { return mpq_class(mpq_class(x.high) + x.low); };
  const auto expect_near = [&](DoubleDouble found, const mpq_class& truth, const mpq_class& size) {
    EXPECT_LE(abs(exact(found) - truth) * (mpz_class(1) << 100), abs(size));
  };
  const auto draw = [&] {
    const mpq_class value =
        mpq_class(between(random, -999, 999)) / between(random, 1, 999) + q("1/1001");
    const DoubleDouble near =
        detail::Arithmetic<DoubleDouble>::ratio(value.get_num(), value.get_den(), 0);
    expect_near(near, value, value);
    return near;
  };
  for (int round = 0; round < cases(50); ++round) {
    const DoubleDouble factor = draw();
    std::vector<DoubleDouble> source(7);
    std::vector<DoubleDouble> before(7);
    std::generate(source.begin(), source.end(), draw);
    std::generate(before.begin(), before.end(), draw);
    std::vector<DoubleDouble> after = before;
    detail::subtract_multiple(after.data(), factor, source.data(), after.size());
    for (std::size_t k = 0; k < after.size(); ++k) {
      const mpq_class term = exact(factor) * exact(source[k]);
      expect_near(after[k], exact(before[k]) - term, abs(exact(before[k])) + abs(term));
      const mpq_class quotient = exact(before[k]) / exact(factor);
      expect_near(before[k] / factor, quotient, quotient);
    }
  }
}

}  // namespace
}  // namespace zform::testing
