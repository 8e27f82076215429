// LCPs without the P-property, by complementary pivots. A path is followed in floating point, and
// its end is then found exactly. One that fails the check goes on from the exact values, then in
// more precision, and at last by exact pivots.
//
// If M is copositive-plus, as every semidefinite matrix is, Lemke's path ends in a solution, or on
// a ray whose z is a Farkas vector. For a two-player game, that of Lemke and Howson ends in a
// solution.
#pragma once

#include <cstddef>
#include <optional>

#include "lcp/lcp.hpp"

namespace zform::detail {

/// Either of the two, or neither.
struct Finding {
  std::optional<RationalVector> z = {};

  std::optional<Integers> farkas = {};
  std::size_t pivots = 0;
  /// Whether a path ended on a ray, as it cannot under the P-property.
  bool met_ray = false;

  explicit operator bool() const { return z || farkas; }
};

/// Whether the indices fall into two groups, with M zero within them and positive between them, and
/// q < 0.
bool is_game(const Problem& lcp);
Finding solve_game(const Context& context, const Problem& lcp);

/// Lemke's path from z = 0.
Finding solve_by_lemke(const Context& context, const Problem& lcp);

/// Paths for other covering vectors, in doubles alone.
Finding solve_by_restarts(const Context& context, const Problem& lcp);

/// Here z only has z ≥ 0 and w ≥ 0. By Farkas' lemma, one of the two is found.
Finding decide_feasibility(const Context& context, const Problem& lcp);

}  // namespace zform::detail
