// Encloses the values of an MDP or a game in small numbers, in memory linear in the nonzeros.
//
// Let A have the signs of a Z-form, and let p > 0 with pᵀA > 0. For any u, divide each reduced cost
// of u by its entry of pᵀA, and let t_j be the best of these ratios in block j. Then u + (min
// t_j)·p and u + (max t_j)·p meet the conditions of `solution-bounds` for the policy of the best
// columns. Floating point only proposes u: the ratios are rounded outwards in integers.
#pragma once

#include <gmpxx.h>

#include <optional>

#include "matrix/column_store.hpp"
#include "runtime/context.hpp"
#include "zform/problem.hpp"
#include "zform/rational.hpp"

namespace zform::detail {

/// A p > 0 with pᵀA > 0, checked exactly.
struct Cover {
  Integers p;
  /// p times the integers of each column.
  PackedIntegers sums;
};

/// Whether each column is positive in its block's row, and nowhere else.
bool has_mdp_signs(const ColumnStore& store);

/// For a matrix with those signs. The first tries p = e, and then doubles. The second goes on to
/// MPFR and to exact arithmetic, so that nothing means that A lacks the P-property.
std::optional<Cover> guess_cover(const Context& context, const BlockMatrix& a);
std::optional<Cover> find_cover(const Context& context, const BlockMatrix& a);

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
