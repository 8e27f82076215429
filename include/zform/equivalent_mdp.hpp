// Proposition 3: a problem on a hidden K matrix is a Markov decision problem in disguise.
#pragma once

#include <gmpxx.h>

#include <optional>
#include <string>
#include <vector>

#include "zform/certificate.hpp"
#include "zform/export.hpp"
#include "zform/options.hpp"
#include "zform/problem.hpp"
#include "zform/rational.hpp"
#include "zform/witness.hpp"

namespace zform {

struct EquivalentMdpResult {
  /// No means that A is not hidden K, so that no MDP is equivalent; the certificate refutes it.
  Verdict found = Verdict::undecided;
  /// γ, from 0 up to but not including 1.
  mpq_class discount;
  /// True if γ = 1 − d exactly. Otherwise it comes from bounds on d, in small numbers.
  bool least = false;

  /// The MDP, with m + 1 states. Its columns are e_j − γ·transitions. Its blocks, its costs and its
  /// reversed blocks are the problem's, and then the one action, at no cost, of an absorbing state.
  std::optional<Problem> mdp;
  /// For each of the n + 1 actions, the probability of each next state.
  std::vector<SparseColumn> transitions;
  /// The first m rows and n columns of the MDP's matrix are XA.
  RationalMatrix x;

  /// Set if the P-property was refuted on the way.
  std::optional<Witness> witness;
  /// Why it is undecided.
  std::string reason;
  /// `hidden-k` and `equivalent-mdp`, or the refutation.
  Certificate certificate;

  /// Whether `mdp` is set.
  explicit operator bool() const { return found == Verdict::yes; }
};

/// Builds the equivalent MDP with the least discount, at the cost of `solve_lp` and the product XA.
/// With b-bit entries the exact one has m³nb bits, so Proof::automatic turns to bounds once that is
/// large. Throws Error if the options do not fit.
ZFORM_API EquivalentMdpResult equivalent_mdp(const Problem& problem, const Options& options = {});

/// The v of the original problem, Xᵀ·values, from the v of the MDP, in m² products. An optimal
/// policy carries over without its last entry. Throws Error unless an MDP was found and `values`
/// has m + 1 entries.
ZFORM_API RationalVector original_solution(const EquivalentMdpResult& result,
                                           const RationalVector& values);

}  // namespace zform
