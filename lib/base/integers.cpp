#include "base/integers.hpp"

#include <algorithm>
#include <climits>
#include <cmath>
#include <utility>

#include "base/tuning.hpp"
#include "zform/error.hpp"

namespace zform::detail {

std::size_t bit_length(const Integers& entries) {
  std::size_t longest = 0;
  for (const mpz_class& entry : entries) longest = std::max(longest, bit_length(entry));
  return longest;
}

std::size_t numerator_bits(const RationalVector& vector) {
  std::size_t longest = 0;
  for (const auto [i, entry] : vector.nonzeros()) longest = std::max(longest, bit_length(entry));
  return longest;
}

mpz_class power(const mpz_class& base, std::size_t exponent) {
  mpz_class result;
  mpz_pow_ui(result.get_mpz_t(), base.get_mpz_t(), exponent);
  return result;
}

mpz_class exact_quotient(const mpz_class& a, const mpz_class& b) {
  mpz_class quotient;
  mpz_divexact(quotient.get_mpz_t(), a.get_mpz_t(), b.get_mpz_t());
  return quotient;
}

bool all_positive(const Integers& entries) {
  return std::all_of(entries.begin(), entries.end(), [](const mpz_class& x) { return sgn(x) > 0; });
}

mpz_class inner_product(const Integers& left, const Integers& right) {
  mpz_class sum;
  for (std::size_t i = 0; i < left.size(); ++i) {
    mpz_addmul(sum.get_mpz_t(), left[i].get_mpz_t(), right[i].get_mpz_t());
  }
  return sum;
}

Integers unit_vector(std::size_t size, std::size_t i) {
  Integers unit(size);
  unit[i] = 1;
  return unit;
}

RationalMatrix identity_rows(std::size_t size) {
  RationalMatrix rows;
  rows.reserve(size);
  for (std::size_t i = 0; i < size; ++i) rows.push_back(RationalVector::sparse(size, {i}, {1}, 1));
  return rows;
}

RationalVector scaled(const RationalVector& vector, const mpq_class& factor) {
  const mpq_class whole = factor / vector.denominator();
  return map_nonzeros(vector, whole.get_den(), [&](std::size_t /*i*/, const mpz_class& entry) {
    return mpz_class(entry * whole.get_num());
  });
}

bool is_mostly_zero(const RationalMatrix& rows) {
  const std::size_t m = rows.size();
  return m >= tuning::kLeastSparseRows && 3 * count_nonzeros(rows) <= 2 * m * m;
}

RationalVector primitive(Integers entries) {
  mpz_class divisor;
  for (const mpz_class& entry : entries) divisor = gcd(divisor, entry);
  for (mpz_class& entry : entries) entry = exact_quotient(entry, divisor);
  return {std::move(entries), 1};
}

std::vector<const Integers*> numerators_of(const RationalMatrix& rows) {
  std::vector<const Integers*> numerators;
  numerators.reserve(rows.size());
  for (const RationalVector& row : rows) numerators.push_back(&row.numerators());
  return numerators;
}

mpz_class inner_product(const RationalVector& left, const Integers& right) {
  mpz_class sum;
  for (const auto [i, entry] : left.nonzeros()) {
    mpz_addmul(sum.get_mpz_t(), entry.get_mpz_t(), right[i].get_mpz_t());
  }
  return sum;
}

bool has_positive_image(const RationalMatrix& x, const Integers& b) {
  return std::all_of(x.begin(), x.end(),
                     [&](const RationalVector& row) { return sgn(inner_product(row, b)) > 0; });
}

Integers sum_of_rows(const Integers& weights, const RationalMatrix& rows,
                     const std::function<void()>& interrupt) {
  Integers sum(rows.size());
  for (std::size_t i = 0; i < rows.size(); ++i) {
    if (interrupt) interrupt();
    for (const auto [k, entry] : rows[i].nonzeros()) {
      mpz_addmul(sum[k].get_mpz_t(), weights[i].get_mpz_t(), entry.get_mpz_t());
    }
  }
  return sum;
}

RationalVector combination(const RationalVector& weights, const RationalMatrix& rows,
                           const std::function<void()>& interrupt) {
  // Cancelling first keeps the common denominator short.
  std::vector<mpq_class> factors(rows.size());
  for (std::size_t i = 0; i < rows.size(); ++i) {
    if (interrupt) interrupt();
    factors[i] = fraction(weights.numerator(i), rows[i].denominator());
  }
  const RationalVector common(factors);
  return RationalVector(sum_of_rows(common.numerators(), rows, interrupt),
                        common.denominator() * weights.denominator())
      .reduced();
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
  mpz_class result(std::ldexp(std::frexp(value, &exponent), kDoubleBits));
  const long places = shift + exponent - kDoubleBits;
  if (places >= 0) return result << static_cast<mp_bitcnt_t>(places);
  result >>= static_cast<mp_bitcnt_t>(-places - 1);
  return (result + 1) >> 1;
}

Integers to_integers(const std::vector<double>& values, const std::vector<long>& shifts,
                     long bits) {
  long lowest = LONG_MAX;
  for (std::size_t i = 0; i < values.size(); ++i) {
    if (values[i] > 0) lowest = std::min(lowest, std::ilogb(values[i]) + shifts[i]);
  }
  Integers result(values.size());
  for (std::size_t i = 0; i < values.size(); ++i)
    result[i] = to_integer(values[i], shifts[i] - lowest + bits);
  return result;
}

}  // namespace zform::detail
