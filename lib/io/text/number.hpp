// Numbers as text, both ways, and never through a double.
#pragma once

#include <gmpxx.h>

#include <cstddef>
#include <cstdint>
#include <optional>
#include <string>
#include <string_view>

namespace zform::detail {

/// A fraction in lowest terms, in two words. If the denominator is 0 it does not fit, and the
/// numerator is its index among the long numbers of its Source.
struct Number {
  std::int64_t numerator = 0;
  std::int64_t denominator = 1;

  [[nodiscard]] bool is_zero() const { return numerator == 0 && denominator != 0; }
};

/// Whether the text is a decimal, or two with a slash between them, of whatever size.
bool is_number(std::string_view text);

/// The value of a number that is sure to fit in words. Nothing for any other text.
std::optional<Number> short_number(std::string_view text);

/// Sets `value` and returns nothing, or returns why the text is refused.
std::optional<std::string> read_number(std::string_view text, mpq_class& value);

/// Writes numbers for formats that have no fractions, and counts those that it had to round.
class DecimalWriter {
 public:
  static constexpr std::size_t kDigits = 20;

  /// A number that would take more than `longest` characters gets an exponent, and is rounded if
  /// that is not enough.
  explicit DecimalWriter(std::size_t significant_digits, std::size_t longest = std::string::npos)
      : digits_(significant_digits), longest_(longest) {}

  std::string operator()(const mpq_class& value);
  /// What the user should be told, if anything was rounded.
  [[nodiscard]] std::optional<std::string> warning(std::string_view format) const;

 private:
  std::size_t digits_;
  std::size_t longest_;
  std::size_t rounded_ = 0;
};

}  // namespace zform::detail
