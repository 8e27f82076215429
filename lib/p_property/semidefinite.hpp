// Whether xᵀMx ≥ 0 for all x, where A = (I, M). That is so exactly when H = M + Mᵀ is semidefinite.
//
// A singular H leaves no room for rounding. So floating point only picks a principal part that is
// definite, and each other index gets an exact null vector. One that fails shows the way to a
// negative value.
#pragma once

#include <variant>

#include "certificate/claim.hpp"
#include "runtime/context.hpp"

namespace zform::detail {

/// Nothing if M is too large; or the keys of an `in-class` claim; or a y with yᵀMy < 0.
using Semidefiniteness = std::variant<std::monostate, Record, RationalVector>;

Semidefiniteness decide_semidefinite(const Context& context, const BlockMatrix& a);

}  // namespace zform::detail
