// A number as the unevaluated sum of two doubles, after Dekker: twice the precision, at a tenth of
// MPFR's cost or less. It has the operations of real.hpp, and serves guesses only.
#pragma once

#include <cmath>

#include "base/real.hpp"

namespace zform::detail {

struct DoubleDouble {
  /// a + b, exactly.
  static DoubleDouble sum(double a, double b) {
    const double high = a + b;
    const double share = high - a;
    return {high, (a - (high - share)) + (b - share)};
  }

  friend DoubleDouble operator-(DoubleDouble a) { return {-a.high, -a.low}; }
  friend DoubleDouble abs(DoubleDouble a) { return a.high < 0 ? -a : a; }
  friend DoubleDouble operator+(DoubleDouble a, DoubleDouble b) {
    const DoubleDouble leading = sum(a.high, b.high);
    return sum(leading.high, leading.low + (a.low + b.low));
  }
  friend DoubleDouble operator*(DoubleDouble a, DoubleDouble b) {
    const double product = a.high * b.high;
    return sum(product, std::fma(a.high, b.high, -product) + (a.high * b.low + a.low * b.high));
  }
  friend DoubleDouble operator/(DoubleDouble a, DoubleDouble b) {
    const double first = a.high / b.high;
    return sum(first, (a + b * DoubleDouble{-first, 0}).high / b.high);
  }
  friend bool operator<(DoubleDouble a, DoubleDouble b) {
    return a.high < b.high || (a.high == b.high && a.low < b.low);
  }

  double high = 0;
  /// At most half a unit in the last place of `high`.
  double low = 0;
};

inline int sign_of(DoubleDouble x) {
  return sign_of(x.high);
}
inline bool is_finite(DoubleDouble x) {
  return std::isfinite(x.high);
}
inline long exponent_of(DoubleDouble x) {
  return exponent_of(x.high);
}
inline void subtract_product(DoubleDouble& target, DoubleDouble a, DoubleDouble b) {
  target = target + -a * b;
}
inline mpz_class to_integer(DoubleDouble x, long shift) {
  return to_integer(x.high, shift) + to_integer(x.low, shift);
}

/// target[k] −= factor·source[k], four at a time where the processor allows.
void subtract_multiple(DoubleDouble* target, DoubleDouble factor, const DoubleDouble* source,
                       std::size_t count);

template <>
struct Arithmetic<DoubleDouble> {
  /// The operations lose some of the 106.
  long bits = 2 * kDoubleBits - 3;

  static DoubleDouble number(double value, long shift = 0) {
    return {std::scalbln(value, shift), 0};
  }
  static DoubleDouble ratio(const mpz_class& above, const mpz_class& below, long shift);
};

}  // namespace zform::detail
