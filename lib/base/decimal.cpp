#include "zform/decimal.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cstdlib>

#include "base/arithmetic_state.hpp"
#include "base/integers.hpp"
#include "zform/error.hpp"

namespace zform {
namespace {

// GMP's count of digits, which may be one too many.
long rough_digits(const mpz_class& value) {
  return static_cast<long>(mpz_sizeinbase(value.get_mpz_t(), 10));
}

}  // namespace

Decimal Decimal::rounded(const mpz_class& numerator, const mpz_class& denominator,
                         std::size_t significant, Rounding rounding) {
  if (sgn(denominator) <= 0 || significant == 0) {
    throw Error("decimal", "the denominator and the count of digits must be positive");
  }
  if (numerator == 0) return {};
  const bool negative = numerator < 0;
  // This starts at or above the true power, and falls until top / bottom has enough whole digits.
  long power = rough_digits(numerator) - rough_digits(denominator) + 1;
  const long shift = static_cast<long>(significant) - 1 - power;
  mpz_class top = abs(numerator);
  mpz_class bottom = denominator;
  (shift >= 0 ? top : bottom) *= detail::power(10, std::labs(shift));
  const mpz_class least = detail::power(10, significant - 1) * bottom;
  for (; top < least; --power) top *= 10;

  mpz_class leading;
  mpz_class rest;
  mpz_tdiv_qr(leading.get_mpz_t(), rest.get_mpz_t(), top.get_mpz_t(), bottom.get_mpz_t());
  const bool away =
      rounding == Rounding::nearest ? 2 * rest >= bottom : (rounding == Rounding::down) == negative;
  if (rest != 0 && away) ++leading;
  const std::string digits = leading.get_str();
  if (digits.size() > significant) ++power;  // 999 became 1000
  return {negative, digits.substr(0, significant), power, rest == 0};
}

std::optional<Decimal> Decimal::finite(const mpq_class& value) {
  const std::size_t twos = mpz_scan1(value.get_den_mpz_t(), 0);
  mpz_class rest = value.get_den() >> twos;
  const std::size_t fives =
      mpz_remove(rest.get_mpz_t(), rest.get_mpz_t(), mpz_class(5).get_mpz_t());
  if (rest != 1) return std::nullopt;
  const std::size_t places = std::max(twos, fives);
  const mpz_class whole =
      (abs(value.get_num()) << (places - twos)) * detail::power(5, places - fives);
  const std::string digits = whole.get_str();
  return Decimal{value < 0, digits, static_cast<long>(digits.size() - places) - 1};
}

std::size_t Decimal::count_digits(const mpz_class& value) {
  const auto rough = static_cast<std::size_t>(rough_digits(value));
  return rough > 1 && abs(value) < detail::power(10, rough - 1) ? rough - 1 : rough;
}

Decimal Decimal::trimmed() const {
  const std::size_t kept = std::max<std::size_t>(1, digits.find_last_not_of('0') + 1);
  return {negative, digits.substr(0, kept), power, exact};
}

std::string Decimal::mantissa() const {
  return Decimal{negative, digits}.positional();
}

std::string Decimal::positional() const {
  std::string text = std::string(std::max(-power, 0L), '0') + digits;
  const std::size_t whole_places = std::max(power, 0L) + 1;
  if (whole_places < text.size()) {
    text.insert(whole_places, ".");
  } else {
    text.resize(whole_places, '0');
  }
  return negative ? "-" + text : text;
}

std::string Decimal::text() const {
  if (-5 <= power && power < static_cast<long>(digits.size())) return trimmed().positional();
  return fmt::format("{}e{}", trimmed().mantissa(), power);
}

std::string duration_in_words(double seconds) {
  const detail::DefaultArithmetic arithmetic;
  constexpr double kDay = 86400;
  constexpr double kYear = 365.25 * kDay;
  if (seconds < 1.5) return "about a second";
  if (seconds < 120) return fmt::format("about {:.0f} seconds", seconds);
  if (seconds < 7200) return fmt::format("about {:.0f} minutes", seconds / 60);
  if (seconds < 2 * kDay) return fmt::format("about {:.0f} hours", seconds / 3600);
  if (seconds < 2 * kYear) return fmt::format("about {:.0f} days", seconds / kDay);
  if (seconds < 1e9 * kYear) return fmt::format("about {:.3g} years", seconds / kYear);
  return "over a billion years";
}

}  // namespace zform
