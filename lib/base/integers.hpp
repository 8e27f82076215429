// Small helpers over GMP's numbers, and over vectors of them.
#pragma once

#include <gmpxx.h>

#include <cstddef>
#include <functional>
#include <string>
#include <utility>
#include <vector>

#include "zform/rational.hpp"

namespace zform::detail {

inline constexpr long kDoubleBits = 53;

using Integers = std::vector<mpz_class>;

/// The length of |x| in bits, which is 0 for 0.
inline std::size_t bit_length(const mpz_class& x) {
  return sgn(x) == 0 ? 0 : mpz_sizeinbase(x.get_mpz_t(), 2);
}

/// The length of the longest entry.
std::size_t bit_length(const Integers& entries);
std::size_t numerator_bits(const RationalVector& vector);

/// `bit_length` for sums and differences of lengths, which may be negative.
inline long length(const mpz_class& x) {
  return static_cast<long>(bit_length(x));
}

mpz_class power(const mpz_class& base, std::size_t exponent);

/// a / b, where b is known to divide a.
mpz_class exact_quotient(const mpz_class& a, const mpz_class& b);

bool all_positive(const Integers& entries);
mpz_class inner_product(const Integers& left, const Integers& right);
/// The same for the numerators of a vector that may be sparse.
mpz_class inner_product(const RationalVector& left, const Integers& right);

/// The vector e of ones, and the unit vector e_i.
inline RationalVector ones(std::size_t size) {
  return {Integers(size, 1), 1};
}
Integers unit_vector(std::size_t size, std::size_t i);

/// The identity, in sparse rows.
RationalMatrix identity_rows(std::size_t size);

/// The vector over a new denominator, with change(index, numerator) in place of each nonzero.
template <class Change>
RationalVector map_nonzeros(const RationalVector& vector, mpz_class denominator,
                            const Change& change) {
  std::vector<std::size_t> indices;
  Integers numerators;
  indices.reserve(vector.nonzeros().count());
  numerators.reserve(indices.capacity());
  for (const auto [i, entry] : vector.nonzeros()) {
    indices.push_back(i);
    numerators.emplace_back(change(i, entry));
  }
  return RationalVector::sparse(vector.size(), std::move(indices), std::move(numerators),
                                std::move(denominator));
}

RationalVector scaled(const RationalVector& vector, const mpq_class& factor);

/// Whether a square matrix is large, and so sparse that sparse methods pay.
bool is_mostly_zero(const RationalMatrix& rows);

/// A nonzero vector, times the positive number that makes its entries coprime integers.
RationalVector primitive(Integers entries);

/// A view of the numerators of each row.
std::vector<const Integers*> numerators_of(const RationalMatrix& rows);

/// Whether Xb > 0.
bool has_positive_image(const RationalMatrix& x, const Integers& b);

/// Σ weights[i] times the numerators of rows[i].
Integers sum_of_rows(const Integers& weights, const RationalMatrix& rows,
                     const std::function<void()>& interrupt = {});

/// Σ weights[i]·rows[i], for a square matrix. Further weights are ignored.
/// `interrupt` is called for each row, and may throw.
RationalVector combination(const RationalVector& weights, const RationalMatrix& rows,
                           const std::function<void()>& interrupt = {});

/// numerator / denominator in lowest terms. The denominator is not zero.
mpq_class fraction(const mpz_class& numerator, const mpz_class& denominator);

/// A caller's number in lowest terms. Throws Error at `place` if its denominator is zero.
mpq_class canonical(const mpq_class& value, const std::string& place);

/// numerator / denominator · 2^shift, to a few units in the last place, whatever the lengths.
/// It overflows to infinity and underflows to zero.
double to_double(const mpz_class& numerator, const mpz_class& denominator, long shift = 0);

/// The integer nearest value · 2^shift. The value is finite.
mpz_class to_integer(double value, long shift);

/// A multiple of the finite vector with the entries values[i]·2^shifts[i], rounded so that the
/// least positive entry, of which there is one, keeps `bits` places.
Integers to_integers(const std::vector<double>& values, const std::vector<long>& shifts, long bits);

}  // namespace zform::detail
