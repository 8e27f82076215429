#include "core/integers.hpp"

#include <algorithm>
#include <cmath>

#include "zform/error.hpp"

namespace zform::detail {

std::size_t bit_length(const Integers& entries) {
  std::size_t longest = 0;
  for (const mpz_class& entry : entries) longest = std::max(longest, bit_length(entry));
  return longest;
}

mpz_class exact_quotient(const mpz_class& a, const mpz_class& b) {
  mpz_class quotient;
  mpz_divexact(quotient.get_mpz_t(), a.get_mpz_t(), b.get_mpz_t());
  return quotient;
}

mpq_class fraction(const mpz_class& numerator, const mpz_class& denominator) {
  mpq_class value(numerator, denominator);
  if (denominator != 1) value.canonicalize();
  return value;
}

mpq_class canonical(const mpq_class& value, const std::string& place) {
  if (sgn(value.get_den()) == 0) throw Error(place, "a denominator is zero");
  return fraction(value.get_num(), value.get_den());
}

double to_double(const mpz_class& numerator, const mpz_class& denominator, long shift) {
  long above = 0;
  long below = 0;
  const double ratio = mpz_get_d_2exp(&above, numerator.get_mpz_t()) /
                       mpz_get_d_2exp(&below, denominator.get_mpz_t());
  return std::scalbln(ratio, above - below + shift);
}

mpz_class to_integer(double value, long shift) {
  int exponent = 0;
  mpz_class result(std::ldexp(std::frexp(value, &exponent), 53));
  const long places = shift + exponent - 53;
  if (places >= 0) return result << static_cast<mp_bitcnt_t>(places);
  result >>= static_cast<mp_bitcnt_t>(-places - 1);
  return (result + 1) >> 1;
}

}  // namespace zform::detail
