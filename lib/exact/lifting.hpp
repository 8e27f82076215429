// Solves xᵀM = rᵀ exactly by Dixon's lifting, for entries of any length and any conditioning.
//
// A digit is taken modulo P, a product of as many word primes as one entry of M is long, and the
// residual is kept modulo a second such product Q. So a step is only word products of a vector and
// a matrix, one for each prime: the cost is linear in the length of the entries, where arithmetic
// on the entries themselves would be quadratic. That serves a row of X̄, where one prime will do,
// and the scaling, whose matrix is X̄ itself.
#pragma once

#include <optional>

#include "base/integers.hpp"
#include "exact/integer_square.hpp"
#include "exact/right_side.hpp"
#include "runtime/context.hpp"
#include "zform/rational.hpp"

namespace zform::detail {

/// x over its least denominator, or nothing if M is singular.
std::optional<RationalVector> lift(const Context& context, const IntegerSquare& matrix,
                                   const RightSide& rhs);

/// A nonzero w with Mw = 0, or nothing if M is invertible.
std::optional<Integers> right_null_vector(const Context& context, const IntegerSquare& matrix);

}  // namespace zform::detail
