// Linear complementarity problems in their own terms: z ≥ 0 and w = q + Mz ≥ 0, with a zero in each
// pair, or for a vertical LCP in each block. docs/lcp.md describes the methods and their limits.
#pragma once

#include <optional>
#include <string>
#include <vector>

#include "zform/certificate.hpp"
#include "zform/export.hpp"
#include "zform/models.hpp"
#include "zform/options.hpp"
#include "zform/rational.hpp"
#include "zform/solve.hpp"
#include "zform/witness.hpp"

namespace zform {

/// Bounds on a vector, entry by entry.
struct Enclosure {
  RationalVector lower;
  RationalVector upper;
};

/// Two solutions. Every point between them is one too.
struct Segment {
  RationalVector from;
  RationalVector to;
};

struct LcpResult {
  /// Without a named rule: solved, enclosed, no_solution or undecided; or does_not_apply for
  /// Proof::bounds.
  Ending ending = Ending::undecided;
  /// Set if it is solved.
  RationalVector z;
  RationalVector w;
  /// Set if it is enclosed. No width in z is above the tolerance times the largest z_j.
  Enclosure z_bounds;
  Enclosure w_bounds;
  /// Whether the certificate proves that there is no other solution.
  bool unique = false;
  /// Set if there is no solution because not even z ≥ 0 and w ≥ 0 can be met: a y ≥ 0 with Mᵀy ≤ 0
  /// and qᵀy < 0.
  std::optional<RationalVector> farkas;

  /// From `all_solutions`: each z, in ascending lexicographic order. Beside a segment, or if it is
  /// undecided, these are only the ones that it met.
  std::vector<RationalVector> solutions;
  /// From `all_solutions`, if there are infinitely many.
  std::optional<Segment> segment;

  /// What proved M to be a P-matrix, if the default rule found that. Argument::z_pattern means a
  /// nonsingular M-matrix.
  Argument argument = Argument::none;
  /// Set if M was found to be no P-matrix: y_j·(My)_j ≤ 0 for each j.
  std::optional<Witness> witness;
  /// Whether it was solved as a two-player game.
  bool game = false;
  /// The same about `to_problem(lcp)`, where v = −z, with the work done.
  SolveResult as_problem;

  /// Why it holds no solution, and what is known.
  std::string reason;
  /// It states M and q, and its claims speak of z and w: `solution`, `solution-bounds`,
  /// `no-solution`, `all-solutions` or `segment`, beside what is proven about the P-property.
  Certificate certificate;

  /// Whether it holds a solution, or bounds on one.
  explicit operator bool() const { return ending == Ending::solved || ending == Ending::enclosed; }
};

/// Finds a solution, or proves that there is none.
///
/// For a P-matrix, a semidefinite or copositive-plus M, or a two-player game, that takes a guess in
/// floating point and one exact solve. Anything else may need a complete search, whose time is
/// exponential at worst; it heeds `options.time_limit`. Proof::bounds needs an H-matrix with a
/// positive diagonal, or a definite M, and Proof::automatic turns to it where the exact z would be
/// huge. A named rule follows its path, as in `solve`. Throws Error if the shapes or the options do
/// not fit.
ZFORM_API LcpResult solve_lcp(const Lcp& lcp, const Options& options = {});
ZFORM_API LcpResult solve_lcp(const VerticalLcp& lcp, const Options& options = {});

/// The same under the name that all models share.
inline LcpResult solve(const Lcp& lcp, const Options& options = {}) {
  return solve_lcp(lcp, options);
}
inline LcpResult solve(const VerticalLcp& lcp, const Options& options = {}) {
  return solve_lcp(lcp, options);
}

/// Pivots along an n-step vector of M, as `solve_n_step` does on a problem.
ZFORM_API LcpResult solve_n_step(const Lcp& lcp, const Options& options = {});
ZFORM_API LcpResult solve_n_step(const VerticalLcp& lcp, const Options& options = {});

/// Lists every solution, or shows a segment of them. Unless M is proven to be a P-matrix, that
/// takes the complete search. The solutions are always exact, so it ignores `options.proof`, and
/// the options of a rule too.
ZFORM_API LcpResult all_solutions(const Lcp& lcp, const Options& options = {});
ZFORM_API LcpResult all_solutions(const VerticalLcp& lcp, const Options& options = {});

/// The same proof in terms of M, q, z and w, from a certificate about `to_problem(lcp)`. An empty
/// one stays empty. Throws Error if its problem is not that of an LCP.
ZFORM_API Certificate in_lcp_terms(const Certificate& certificate);

}  // namespace zform
