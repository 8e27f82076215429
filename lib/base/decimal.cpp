#include "cli/decimals.hpp"

#include <fmt/core.h>

#include <cstdlib>

namespace zform::cli {
namespace {

mpz_class power_of_ten(std::size_t exponent) {
  mpz_class power;
  mpz_ui_pow_ui(power.get_mpz_t(), 10, exponent);
  return power;
}

long rough_digits(const mpz_class& value) {
  return static_cast<long>(mpz_sizeinbase(value.get_mpz_t(), 10));
}

// The number d.ddd · 10^exponent.
std::string place_point(std::string digits, long exponent) {
  const bool plain = -5 <= exponent && exponent < static_cast<long>(digits.size());
  if (plain && exponent < 0) digits.insert(0, static_cast<std::size_t>(-exponent), '0');
  digits.insert(plain && exponent > 0 ? static_cast<std::size_t>(exponent) + 1 : 1, ".");
  digits.erase(digits.find_last_not_of('0') + 1);
  if (digits.back() == '.') digits.pop_back();
  return plain ? digits : fmt::format("{}e{}", digits, exponent);
}

}  // namespace

Decimal decimal(const mpz_class& numerator, const mpz_class& denominator, std::size_t digits,
                Rounding rounding) {
  constexpr long kLongestWhole = 20;
  if (numerator == 0) return {"0"};
  // GMP's count of digits may be one too many, so this starts at or above the true exponent.
  long exponent = rough_digits(numerator) - rough_digits(denominator) + 1;
  if (exponent <= kLongestWhole + 1 &&
      mpz_divisible_p(numerator.get_mpz_t(), denominator.get_mpz_t()) != 0) {
    return {mpz_class(numerator / denominator).get_str()};
  }

  const long shift = static_cast<long>(digits) - 1 - exponent;
  mpz_class top = abs(numerator);
  mpz_class bottom = denominator;
  (shift >= 0 ? top : bottom) *= power_of_ten(static_cast<std::size_t>(std::labs(shift)));
  const mpz_class least = power_of_ten(digits - 1) * bottom;
  for (; top < least; --exponent) top *= 10;

  mpz_class leading;
  mpz_class rest;
  mpz_tdiv_qr(leading.get_mpz_t(), rest.get_mpz_t(), top.get_mpz_t(), bottom.get_mpz_t());
  const bool negative = numerator < 0;
  const bool away =
      rounding == Rounding::nearest ? 2 * rest >= bottom : (rounding == Rounding::down) == negative;
  if (rest != 0 && away) ++leading;
  std::string text = leading.get_str();
  if (text.size() > digits) {
    text.pop_back();
    ++exponent;
  }
  return {(negative ? "-" : "") + place_point(std::move(text), exponent), rest == 0};
}

std::size_t digit_count(const mpz_class& value) {
  const auto rough = static_cast<std::size_t>(rough_digits(value));
  return rough > 1 && abs(value) < power_of_ten(rough - 1) ? rough - 1 : rough;
}

}  // namespace zform::cli
