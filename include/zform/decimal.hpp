// Fractions as text for people.
#pragma once

#include <gmpxx.h>

#include <cstddef>
#include <string>

namespace zform::cli {

/// A rounded bound must stay a bound.
enum class Rounding { nearest, down, up };

struct Decimal {
  std::string text;
  bool exact = true;
};

/// numerator / denominator to `digits` significant digits, without a gcd. The denominator is
/// positive. A whole number of up to 20 digits is kept whole.
Decimal decimal(const mpz_class& numerator, const mpz_class& denominator, std::size_t digits,
                Rounding rounding = Rounding::nearest);

/// The number of decimal digits.
std::size_t digit_count(const mpz_class& value);

}  // namespace zform::cli
