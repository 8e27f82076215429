// The parts of the P-property test that other questions borrow. Neither ever enumerates or calls
// z_form or solve_lp. Both throw Undecided if the time runs out.
#pragma once

#include <optional>

#include "certificate/claim.hpp"
#include "runtime/context.hpp"
#include "zform/problem.hpp"
#include "zform/rational.hpp"

namespace zform::detail {

/// A `hidden-k` or `p-property` claim that stands alone, if one is found at sparse cost or, for
/// moderate m, with a few dense factorisations.
std::optional<Record> cheap_proof(const Context& context, const BlockMatrix& a);

/// A nonzero y that preserves no sign, checked exactly, if one is found in a fraction of a second.
std::optional<RationalVector> cheap_refutation(const Context& context, const BlockMatrix& a);

}  // namespace zform::detail
