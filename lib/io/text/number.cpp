#include "io/text/number.hpp"

#include <fmt/core.h>

#include <numeric>

#include "base/integers.hpp"
#include "io/text/limits.hpp"
#include "io/text/text.hpp"
#include "zform/decimal.hpp"

namespace zform::detail {
namespace {

// So many digits always fit in 62 bits.
constexpr long kShortDigits = 18;

struct Spelling {
  bool negative = false;
  std::string_view whole;
  std::string_view fraction;
  /// As written, but held just above the limit.
  long exponent = 0;

  [[nodiscard]] std::size_t digits() const { return whole.size() + fraction.size(); }
  /// The value is the digits times ten to this power.
  [[nodiscard]] long shift() const { return exponent - static_cast<long>(fraction.size()); }
};

// Whether the sign, if there is one, was a minus.
bool take_sign(std::string_view& text) {
  return (text.starts_with('-') || text.starts_with('+')) && take(text, 1) == "-";
}

std::optional<Spelling> spell(std::string_view text) {
  Spelling decimal;
  decimal.negative = take_sign(text);
  decimal.whole = take_while(text, is_digit);
  if (text.starts_with('.')) {
    text.remove_prefix(1);
    decimal.fraction = take_while(text, is_digit);
  }
  if (decimal.digits() == 0) return std::nullopt;
  if (text.empty()) return decimal;
  if (!contains("eEdD", take(text, 1)[0])) return std::nullopt;
  const bool negative = take_sign(text);
  if (!is_digits(text)) return std::nullopt;
  for (const char c : text) {
    decimal.exponent = std::min(10 * decimal.exponent + (c - '0'), kMostExponent + 1);
  }
  if (negative) decimal.exponent = -decimal.exponent;
  return decimal;
}

// Not yet in lowest terms.
std::optional<Number> short_decimal(std::string_view text) {
  const std::optional<Spelling> decimal = spell(text);
  if (!decimal) return std::nullopt;
  long shift = decimal->shift();
  if (static_cast<long>(decimal->digits()) + std::max(shift, 0L) > kShortDigits) return {};
  if (shift < -kShortDigits) return std::nullopt;
  Number number;
  for (const char c : decimal->whole) number.numerator = 10 * number.numerator + (c - '0');
  for (const char c : decimal->fraction) number.numerator = 10 * number.numerator + (c - '0');
  for (; shift > 0; --shift) number.numerator *= 10;
  for (; shift < 0; ++shift) number.denominator *= 10;
  if (decimal->negative) number.numerator = -number.numerator;
  return number;
}

std::optional<std::string> read_decimal(std::string_view text, mpq_class& value) {
  const Spelling decimal = spell(text).value_or(Spelling{});
  if (decimal.digits() > kMostDigits) {
    return fmt::format("{} has {} digits, and the limit is {}", quote(text), decimal.digits(),
                       kMostDigits);
  }
  if (std::abs(decimal.exponent) > kMostExponent) {
    return fmt::format("the exponent of {} is beyond the limit of {}", quote(text), kMostExponent);
  }
  value.get_num().set_str(std::string(decimal.whole).append(decimal.fraction), 10);
  value.get_den() = 1;
  const long shift = decimal.shift();
  if (shift > 0) value.get_num() *= power(10, shift);
  if (shift < 0) value.get_den() = power(10, -shift);
  if (decimal.negative) value.get_num() = -value.get_num();
  value.canonicalize();
  return std::nullopt;
}

// Always with a digit first, and with one after the point. Only a number that is tiny or too long
// gets an exponent, and only one that the readers take.
std::string decimal_text(const Decimal& value, std::size_t longest) {
  if (std::abs(value.power) > kMostExponent) return value.positional();
  if (value.power > -21) {
    if (std::string text = value.positional(); text.size() <= longest) return text;
  }
  return fmt::format("{}{}0e{}", value.mantissa(), value.digits.size() == 1 ? "." : "",
                     value.power);
}

}  // namespace

bool is_number(std::string_view text) {
  const std::size_t slash = text.find('/');
  if (slash == std::string_view::npos) return spell(text).has_value();
  return spell(text.substr(0, slash)) && spell(text.substr(slash + 1));
}

std::optional<Number> short_number(std::string_view text) {
  const std::size_t slash = text.find('/');
  std::optional<Number> number = short_decimal(text.substr(0, slash));
  if (!number) return std::nullopt;
  if (slash != std::string_view::npos) {
    const std::optional<Number> divisor = short_decimal(text.substr(slash + 1));
    if (!divisor || divisor->numerator <= 0) return std::nullopt;
    if (number->denominator != 1 || divisor->denominator != 1) return std::nullopt;
    number->denominator = divisor->numerator;
  }
  if (number->denominator == 1) return number;
  const std::int64_t common = std::gcd(number->numerator, number->denominator);
  return Number{number->numerator / common, number->denominator / common};
}

std::optional<std::string> read_number(std::string_view text, mpq_class& value) {
  if (text.empty()) return "a number is missing";
  if (!is_number(text)) return quote(text) + " is not a number";
  const std::size_t slash = text.find('/');
  if (auto refusal = read_decimal(text.substr(0, slash), value)) return refusal;
  if (slash == std::string_view::npos) return std::nullopt;
  mpq_class divisor;
  if (auto refusal = read_decimal(text.substr(slash + 1), divisor)) return refusal;
  if (divisor == 0) return quote(text) + " has the denominator zero";
  value /= divisor;
  return std::nullopt;
}

std::string DecimalWriter::operator()(const mpq_class& value) {
  if (value.get_den() == 1) {
    if (std::string text = value.get_num().get_str(); text.size() <= longest_) return text;
  }
  if (const std::optional<Decimal> exact = Decimal::finite(value)) {
    std::string text = decimal_text(exact->trimmed(), longest_);
    if (text.size() <= longest_ || std::abs(exact->power) > kMostExponent) return text;
  }
  ++rounded_;
  return decimal_text(Decimal::rounded(value.get_num(), value.get_den(), digits_).trimmed(),
                      longest_);
}

std::optional<std::string> DecimalWriter::warning(std::string_view format) const {
  if (rounded_ == 0) return std::nullopt;
  return fmt::format(
      "{}: this format holds no fractions{}, so {} rounded to {} digits and the file is not "
      "exactly "
      "the problem; .blk and .drn files are exact",
      format, longest_ == std::string::npos ? "" : " and no long lines",
      rounded_ == 1 ? "one number is" : fmt::format("{} numbers are", rounded_), digits_);
}

}  // namespace zform::detail
