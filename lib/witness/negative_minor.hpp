// Negative principal minors of a square M, where A = (I, M). A zero minor refutes the P-property,
// but it takes a negative one to refute P₀.
//
// M has one exactly when M + εD lacks the P-property for all small ε > 0, where D is a positive
// diagonal. So the tools for that property serve, on the integers N of M: tN + I, for a large t.
#pragma once

#include <optional>

#include "runtime/context.hpp"
#include "zform/witness.hpp"

namespace zform::detail {

/// (I, tN + I). A y that refutes its P-property *reverses signs*: y_j·(yᵀM)_j < 0 wherever y_j ≠ 0.
BlockMatrix shifted_square(const BlockMatrix& a, const mpz_class& t);

/// From this t on, tN + I is a P-matrix unless M has a negative principal minor.
mpz_class deciding_shift(const BlockMatrix& a);

/// A y that reverses signs, if a fraction of a second finds one.
std::optional<RationalVector> cheap_reversal(const Context& context, const BlockMatrix& a);

/// A negative minor within the support of such a y, unless that is large.
std::optional<PrincipalMinor> negative_minor(const Context& context, const BlockMatrix& a,
                                             const RationalVector& y);

/// Puts a negative principal minor in place of a zero one, if that is cheap. It keeps y, and does
/// not throw Undecided.
void prefer_negative_minor(const Context& context, const BlockMatrix& a, Witness& witness);

}  // namespace zform::detail
