// Fractions and durations as text. Every report, message and file rounds through this.
#pragma once

#include <gmpxx.h>

#include <cstddef>
#include <optional>
#include <string>
#include <string_view>

#include "zform/export.hpp"
#include "zform/names.hpp"

namespace zform {

/// The number d.ddd · 10^power.
struct ZFORM_API Decimal {
  /// A rounded bound must stay a bound: `down` is towards −∞, and `up` towards +∞.
  enum class Rounding { nearest, down, up };

  /// numerator / denominator to so many significant digits, at any size and without a gcd. Throws
  /// Error unless the denominator and the count are positive.
  static Decimal rounded(const mpz_class& numerator, const mpz_class& denominator,
                         std::size_t significant, Rounding rounding = Rounding::nearest);
  /// All digits of a fraction in lowest terms, if they come to an end.
  static std::optional<Decimal> finite(const mpq_class& value);
  /// The number of decimal digits of an integer.
  static std::size_t count_digits(const mpz_class& value);

  /// Without trailing zeros.
  [[nodiscard]] Decimal trimmed() const;
  /// "-1.250", which is to be multiplied by 10^power.
  [[nodiscard]] std::string mantissa() const;
  /// "-0.001250", however long that is.
  [[nodiscard]] std::string positional() const;
  /// For people: "-0.00125", or "-1.25e-9" where that spares many zeros.
  [[nodiscard]] std::string text() const;

  bool negative = false;
  std::string digits = "0";
  long power = 0;
  /// Whether rounding left the value as it was.
  bool exact = true;
};
constexpr std::string_view names_of(Decimal::Rounding /*any*/) {
  return "nearest|down|up";
}

/// "about 40 seconds", "about 3 days", "over a billion years".
ZFORM_API std::string duration_in_words(double seconds);

}  // namespace zform
