#include "zform/doubles.hpp"

#include <fmt/core.h>
#include <mpfr.h>

#include <algorithm>
#include <array>
#include <charconv>
#include <cmath>
#include <cstdlib>
#include <limits>

#include "base/arithmetic_state.hpp"
#include "base/integers.hpp"
#include "zform/error.hpp"

namespace zform {
namespace {

// `to_chars` writes "-d.ddde+dd", with the fewest digits that read back as the same number.
template <class Float>
mpq_class shortest_decimal(Float value) {
  std::array<char, 64> text{};
  char* end = std::to_chars(text.begin(), text.end(), value, std::chars_format::scientific).ptr;
  char* exponent = std::find(text.begin(), end, 'e');
  long tens = std::strtol(exponent + 1, nullptr, 10);
  char* point = std::find(text.begin(), exponent, '.');
  if (point != exponent) tens -= exponent - point - 1;
  *std::remove(text.begin(), exponent, '.') = '\0';

  mpq_class result;
  result.get_num().set_str(text.data(), 10);
  const mpz_class scale = detail::power(10, static_cast<std::size_t>(std::abs(tens)));
  (tens < 0 ? result.get_den() : result.get_num()) *= scale;
  result.canonicalize();
  return result;
}

mpq_class binary_value(long double value) {
  MPFR_DECL_INIT(number, std::numeric_limits<long double>::digits);
  mpfr_set_ld(number, value, MPFR_RNDN);
  mpq_class result;
  mpfr_get_q(result.get_mpq_t(), number);
  return result;
}

// The place is worded only for an error.
template <class Float, class Place>
mpq_class fraction_of(Float value, Floats floats, const Place& place) {
  if (!std::isfinite(value)) {
    throw Error(place(), std::isnan(value) ? "it is NaN, which is no number" : "it is infinite");
  }
  return floats == Floats::shortest ? shortest_decimal(value) : binary_value(value);
}

template <class Float>
mpq_class single_fraction(Float value, Floats floats, const std::string& place) {
  const detail::DefaultArithmetic arithmetic;
  return fraction_of(value, floats, [&] { return place; });
}

std::vector<mpq_class> fractions_of(const std::vector<double>& entries, Floats floats,
                                    const std::string& kind) {
  const detail::DefaultArithmetic arithmetic;
  std::vector<mpq_class> result;
  result.reserve(entries.size());
  const auto place = [&] { return fmt::format("{} {}", kind, result.size() + 1); };
  for (const double entry : entries) result.push_back(fraction_of(entry, floats, place));
  return result;
}

// The quotient is cut to some 64 bits, and made odd if that lost anything. It then lies on the same
// side of every midpoint between doubles as the fraction does, so rounding it is right.
double nearest_quotient(const mpz_class& numerator, const mpz_class& denominator) {
  constexpr long kBits = 64;
  const long shift = kBits - detail::length(numerator) + detail::length(denominator);
  mpz_class quotient = abs(numerator) << static_cast<mp_bitcnt_t>(std::max(shift, 0L));
  const mpz_class divisor = abs(denominator) << static_cast<mp_bitcnt_t>(std::max(-shift, 0L));
  mpz_class rest;
  mpz_tdiv_qr(quotient.get_mpz_t(), rest.get_mpz_t(), quotient.get_mpz_t(), divisor.get_mpz_t());
  if (sgn(rest) != 0) mpz_setbit(quotient.get_mpz_t(), 0);
  MPFR_DECL_INIT(number, 2 * kBits);
  mpfr_set_z_2exp(number, quotient.get_mpz_t(), -shift, MPFR_RNDN);
  return sgn(numerator) * sgn(denominator) * mpfr_get_d(number, MPFR_RNDN);
}

}  // namespace

mpq_class from_floating(float value, Floats floats, const std::string& place) {
  return single_fraction(value, floats, place);
}

mpq_class from_floating(double value, Floats floats, const std::string& place) {
  return single_fraction(value, floats, place);
}

mpq_class from_floating(long double value, Floats floats, const std::string& place) {
  return single_fraction(value, floats, place);
}

std::vector<mpq_class> vector_from_doubles(const std::vector<double>& entries, Floats floats) {
  return fractions_of(entries, floats, "entry");
}

Rows rows_from_doubles(const std::vector<std::vector<double>>& rows, Floats floats) {
  Rows result;
  result.reserve(rows.size());
  for (const std::vector<double>& row : rows) {
    result.push_back(fractions_of(row, floats, fmt::format("row {}, column", result.size() + 1)));
  }
  return result;
}

double nearest_double(const mpq_class& value) {
  if (sgn(value.get_den()) == 0) throw Error("number", "the denominator is zero");
  const detail::DefaultArithmetic arithmetic;
  return nearest_quotient(value.get_num(), value.get_den());
}

std::vector<double> to_doubles(const RationalVector& vector) {
  const detail::DefaultArithmetic arithmetic;
  std::vector<double> result(vector.size());
  for (const auto [i, numerator] : vector.nonzeros())
    result[i] = nearest_quotient(numerator, vector.denominator());
  return result;
}

std::vector<double> to_doubles(const ValueList& values) {
  std::vector<double> distinct;
  distinct.reserve(values.numbers.size());
  for (const ExtendedRational& value : values.numbers) distinct.push_back(nearest_double(value));
  std::vector<double> result;
  result.reserve(values.size());
  for (const std::uint32_t place : values.places) result.push_back(distinct.at(place));
  return result;
}

}  // namespace zform
