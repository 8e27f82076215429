// Solves xᵀM = rᵀ exactly by Dixon's lifting, for entries of any length and any conditioning. Other
// folders reach it through solve.hpp.
//
// With M⁻¹ modulo P, the lowest digit of x in base P is z = r·M⁻¹. Then r − zᵀM is a multiple of P,
// and the quotient, called the carry, is the right side for the next digit. Once there are enough
// digits, expansion.hpp turns them into fractions.
//
// P is a product of as many word primes as one entry of M is long, and the carry is kept modulo a
// second such product Q. So a step is one product of a vector and a matrix of words for each prime,
// and its cost is linear in the length of the entries. That serves a row of X̄, where one prime
// will do, and the scaling, whose matrix is X̄ itself.
#pragma once

#include <exception>
#include <limits>
#include <optional>

#include "base/integers.hpp"
#include "exact/integer_square.hpp"
#include "exact/right_side.hpp"
#include "runtime/context.hpp"
#include "zform/rational.hpp"

namespace zform::detail {

/// Thrown where a solution would be longer than its caller wants. Only lifting tells, since a
/// structured system's is far shorter than Hadamard's bound.
struct TooLong : std::exception {};
inline constexpr double kAnyLength = std::numeric_limits<double>::infinity();

/// x over its least denominator, or nothing if M is singular.
std::optional<RationalVector> lift(const Context& context, const IntegerSquare& matrix,
                                   const RightSide& rhs);

/// A nonzero w with Mw = 0, or nothing if M is invertible.
std::optional<Integers> right_null_vector(const Context& context, const IntegerSquare& matrix);

/// Whether a basis is large and sparse enough for the two functions below to gain.
bool is_sparse_basis(const BlockMatrix& a, const Basis& basis);

/// `lift` for the integers of a basis, or their transpose, through sparse factors.
std::optional<RationalVector> lift_sparsely(const Context& context, const BlockMatrix& a,
                                            const Basis& basis, bool transposed,
                                            const Integers& rhs, double most_bits = kAnyLength);

/// A nonzero x to which that system gives the right side 0, or nothing if it is regular.
std::optional<Integers> sparse_null_vector(const Context& context, const BlockMatrix& a,
                                           const Basis& basis, bool transposed);

}  // namespace zform::detail
