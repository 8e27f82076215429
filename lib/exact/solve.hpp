// One-off exact solves with a basis of A, by lifting. They cost about m³b word operations.
#pragma once

#include <gmpxx.h>

#include <optional>
#include <vector>

#include "exact/right_side.hpp"
#include "runtime/context.hpp"
#include "zform/problem.hpp"
#include "zform/rational.hpp"

namespace zform::detail {

/// The v with vᵀB = rhsᵀ over its least denominator, or nothing if the basis B is singular.
std::optional<RationalVector> solve_left(const Context& context, const BlockMatrix& a,
                                         const Basis& basis, const RationalVector& rhs);

/// The w with Bw = rhs, or nothing if B is singular.
std::optional<RationalVector> solve_right(const Context& context, const BlockMatrix& a,
                                          const Basis& basis, const RationalVector& rhs);

/// The same for integers that many solves share.
std::optional<RationalVector> solve_right(const Context& context, const BlockMatrix& a,
                                          const Basis& basis, const RightSide& rhs);

/// A nonzero y with yᵀB = 0, for a singular B.
RationalVector left_null_vector(const Context& context, const BlockMatrix& a, const Basis& basis);

mpq_class basis_determinant(const BlockMatrix& a, const Basis& basis);

}  // namespace zform::detail
