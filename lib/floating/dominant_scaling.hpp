// Guesses a p > 0 with pᵀK > 0, where the comparison matrix K has |A_jjk| in the diagonal blocks
// and −|A_ijk| elsewhere.
//
// If there is one, K is the matrix of a decision process that stops under every policy, and the
// longest expected time to stop is such a p. Value iteration need not converge to it: an iterate
// serves as soon as every state has felt the end. Where that takes too long and a factorisation is
// affordable, policy iteration takes over.
#pragma once

#include <optional>

#include "base/integers.hpp"
#include "runtime/context.hpp"
#include "zform/problem.hpp"

namespace zform::detail {

/// No entry A_jjk is zero. The sweeps visit about `work` nonzeros at most.
std::optional<Integers> guess_dominant_scaling(const Context& context, const BlockMatrix& a,
                                               double work);

}  // namespace zform::detail
