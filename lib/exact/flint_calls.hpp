// What lifting leaves to FLINT, in GMP's types.
#pragma once

#include <gmpxx.h>

#include <cstddef>
#include <optional>

#include "exact/integer_square.hpp"

namespace zform::detail {

/// The fraction congruent to `residue` whose parts have at most these lengths, if there is one. The
/// two lengths and 2 add up to no more than the length of the modulus.
std::optional<mpq_class> reconstruct_fraction(const mpz_class& residue, const mpz_class& modulus,
                                              std::size_t numerator_bits,
                                              std::size_t denominator_bits);

mpz_class determinant(const IntegerSquare& matrix);

}  // namespace zform::detail
