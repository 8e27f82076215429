// An LCP as the problem that `to_problem` makes of it. Each column is a *variable*: its reduced
// cost at v = −z is z_j for the first column of block j, and an entry of w for each of the others.
// A basis names the variable that is 0 in each block. The matrix of a vertical LCP is called M here
// too.
#pragma once

#include <optional>

#include "base/integers.hpp"
#include "certificate/claim.hpp"
#include "runtime/context.hpp"
#include "zform/problem.hpp"
#include "zform/rational.hpp"

namespace zform::detail {

/// Whether a problem is that of an LCP.
bool is_lcp(const Problem& problem);

inline RationalVector negated(const RationalVector& vector) {
  return {vector.numerators(), -vector.denominator()};
}

/// q + Mz
RationalVector w_of(const Problem& lcp, const RationalVector& z);

/// The first variable of each block that is 0 at a solution.
Basis zeros_of(const Problem& lcp, const RationalVector& z, const RationalVector& w);

/// The z at which the variables of a basis are 0, or nothing if it is singular.
std::optional<RationalVector> point_of(const Context& context, const Problem& lcp,
                                       const Basis& basis);

/// A *Farkas vector* has y ≥ 0, Mᵀy ≤ 0 and qᵀy < 0, so that no z ≥ 0 has w ≥ 0. This is the one
/// that has the entries of a direction of z without their signs, if that is one.
std::optional<Integers> farkas_along(const Problem& lcp, const RationalVector& direction);

Record solution_claim(const RationalVector& z, const RationalVector& w);

}  // namespace zform::detail
