// Dixon's lifting on a sparse basis. A digit costs one solve with sparse factors modulo a prime,
// and one product for each nonzero.
#pragma once

#include <optional>

#include "base/integers.hpp"
#include "runtime/context.hpp"
#include "zform/problem.hpp"
#include "zform/rational.hpp"

namespace zform::detail {

/// The x with xᵀB = rhsᵀ over its least denominator, where B is the integers of a basis. Nothing if
/// B is too small or too dense to gain, or looks singular: dense lifting then has the last word.
std::optional<RationalVector> lift_if_sparse(const Context& context, const BlockMatrix& a,
                                             const Basis& basis, const Integers& rhs);

}  // namespace zform::detail
