// Encloses the values v of an MDP or a game in small numbers, in memory linear in the nonzeros.
//
// Every basis is a K-matrix, so values are monotone: a vector whose best reduced costs are all ≥ 0
// lies below v, and one whose best reduced costs are all ≤ 0 lies above. Take any u, and the cover
// p. Adding t·p to u lowers the reduced cost of column c by t·(pᵀA)_c. So let t_j be the best ratio
// of reduced cost to pᵀA in block j. Then u + (min t_j)·p ≤ v ≤ u + (max t_j)·p, which is
// MacQueen's bound and the claim `solution-bounds`.
//
// Floating point only proposes u. It is held in integers over a power of two, the grid, and the
// ratios are rounded outwards to that grid.
#pragma once

#include <gmpxx.h>

#include <optional>

#include "mdp/cover.hpp"
#include "runtime/context.hpp"
#include "zform/problem.hpp"
#include "zform/rational.hpp"

namespace zform::detail {

struct SolutionBounds {
  RationalVector lower;
  RationalVector upper;
  Basis policy;
  /// The largest entry of upper − lower.
  mpq_class loss;
};

/// Bounds whose loss is at most `tolerance` times the largest |v_i|.
SolutionBounds enclose_solution(const Context& context, const Problem& problem, const Cover& cover,
                                const mpq_class& tolerance);

/// The policy of one round in doubles, as a start for an exact solve; nothing if that round fails.
std::optional<Basis> guess_policy(const Context& context, const Problem& problem,
                                  const Cover& cover);

}  // namespace zform::detail
