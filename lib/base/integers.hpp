// Small helpers over GMP's numbers.
#pragma once

#include <gmpxx.h>

#include <cstddef>
#include <string>
#include <vector>

namespace zform::detail {

using Integers = std::vector<mpz_class>;

/// The length of |x| in bits, which is 0 for 0.
inline std::size_t bit_length(const mpz_class& x) {
  return sgn(x) == 0 ? 0 : mpz_sizeinbase(x.get_mpz_t(), 2);
}

/// The length of the longest entry.
std::size_t bit_length(const Integers& entries);

/// a / b, where b is known to divide a.
mpz_class exact_quotient(const mpz_class& a, const mpz_class& b);

/// numerator / denominator in lowest terms. The denominator is not zero.
mpq_class fraction(const mpz_class& numerator, const mpz_class& denominator);

/// A caller's number in lowest terms. Throws Error at `place` if its denominator is zero.
mpq_class canonical(const mpq_class& value, const std::string& place);

/// numerator / denominator · 2^shift, to a few units in the last place, whatever the lengths.
/// It overflows to infinity and underflows to zero.
double to_double(const mpz_class& numerator, const mpz_class& denominator, long shift = 0);

/// The integer nearest value · 2^shift. The value is finite.
mpz_class to_integer(double value, long shift);

}  // namespace zform::detail
