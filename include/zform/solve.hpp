// The v of Proposition 1: the solution of a complementarity problem, the values of a Markov
// decision problem or of a stochastic game. docs/pivoting.md states each rule and method.
#pragma once

#include <gmpxx.h>

#include <cstddef>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "zform/certificate.hpp"
#include "zform/export.hpp"
#include "zform/names.hpp"
#include "zform/options.hpp"
#include "zform/pivot_bounds.hpp"
#include "zform/problem.hpp"
#include "zform/rational.hpp"
#include "zform/witness.hpp"

namespace zform {

/// How a search for v ended. The first two and the last come with a certificate, and so does any
/// with a witness. The others come with a reason.
enum class Ending {
  solved,          ///< `v` and `policy` are set
  enclosed,        ///< `lower`, `upper`, `policy` and `loss` are set
  not_p,           ///< `witness` is set, and no solution was found; there may still be one
  cycle,           ///< a named rule came back to a basis: `cycle` is set
  ray,             ///< Lemke's rule stopped on a ray; `witness` is set and certified
  does_not_apply,  ///< the named rule, or Proof::bounds, is not for this problem
  undecided,       ///< time or memory ran out (see Options), or a stop came
  no_solution,     ///< an LCP is proven to have none; see lcp.hpp
};
constexpr std::string_view names_of(Ending /*any*/) {
  return "solved|enclosed|not-p|cycle|ray|does-not-apply|undecided|no-solution";
}

struct SolveResult {
  Ending ending = Ending::undecided;
  /// The rule that ended the search. It is Rule::lemke where the default fell back on that.
  Rule rule = Rule::automatic;

  /// The exact solution, over its least denominator.
  RationalVector v;
  /// A basis on which the reduced costs of v are zero. Beside bounds, a basis whose values, even
  /// against a best reply, lie between them. After a cycle or a ray, the last basis.
  Basis policy;
  /// Whether the certificate also proves the P-property, and so that there is no other solution.
  bool unique = false;

  /// lower ≤ v ≤ upper, entry by entry, over one power of two.
  RationalVector lower;
  RationalVector upper;
  /// The largest entry of upper − lower, and so a bound on what `policy` loses in any state. It is
  /// at most the tolerance times the largest |v_i|.
  mpq_class loss;

  /// Columns exchanged, and the rounds in which that happened. A named rule's are those of its
  /// textbook path. The default counts its guesses in floating point too, and has no rounds unless
  /// it fell back on Lemke's rule.
  std::size_t pivots = 0;
  std::size_t rounds = 0;
  /// The bases of one period of a cycle, in order. The first follows the last.
  std::vector<Basis> cycle;
  /// Set whenever the search refuted the P-property, even if it went on to find a solution.
  std::optional<Witness> witness;
  /// The covering vector that `solve_n_step` used.
  std::vector<mpq_class> covering;

  /// Why there is no solution in this result, in words.
  std::string reason;
  /// `solution`, beside a proof or refutation of the P-property where one was at hand; or
  /// `hidden-k` and `solution-bounds`; or `not-p` alone.
  Certificate certificate;

  /// Whether it holds a solution, or bounds on one.
  explicit operator bool() const { return ending == Ending::solved || ending == Ending::enclosed; }
};

/// Finds v.
///
/// The default rule guesses in floating point and checks exactly, one strongly connected component
/// at a time, and keeps sparse components sparse. It ends in the solution or in a witness, and
/// beside a witness it still tries Lemke's rule. With b-bit entries a dense component costs about
/// m³b word operations, and v has up to m²b bits. A named rule costs m² long products a pivot, or
/// one exact solve a step once m is large.
///
/// Proof::bounds needs A to have the sign pattern of an MDP, and takes memory in proportion to the
/// nonzeros. Proof::automatic turns to it where the exact v would be huge. A named rule is always
/// exact. Throws Error if the problem has no costs or the options do not fit.
ZFORM_API SolveResult solve(const Problem& problem, const Options& options = {});

/// Solves an LCP w = q + Mz in at most m pivots, by following q + t·p as t falls to 0. The problem
/// has two columns a block: z holds the reduced costs of the starting basis, and w the others.
/// `options.covering` is an n-step vector p of `BlockMatrix::from_square(M)`. If it is empty, one
/// is found at the cost of `solve_lp`, and returned for use with any other q. The ending is
/// Ending::does_not_apply if M has no n-step vector, or the path shows that p is none. Throws Error
/// as `solve` does.
ZFORM_API SolveResult solve_n_step(const Problem& problem, const Options& options = {});

}  // namespace zform
