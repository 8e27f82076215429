// The values of an MDP or a game under an Objective. The graph decides which are 0, 1 or infinite.
// The others are guessed in floating point and found exactly, one component after another.
//
// Rewards may have both signs in an MDP in which no end component holds an action that gains, and
// in a game in which every play ends. For any other such model each function throws Error, as it
// does for a state that does not exist, or a named rule. Probabilities whose sum misses 1 are
// rescaled, since that would change the answer in kind.
#pragma once

#include <gmpxx.h>

#include <cstddef>
#include <optional>
#include <string>
#include <vector>

#include "zform/certificate.hpp"
#include "zform/export.hpp"
#include "zform/models.hpp"
#include "zform/objective.hpp"
#include "zform/options.hpp"
#include "zform/problem.hpp"
#include "zform/rational.hpp"

namespace zform {

struct ValuesResult {
  /// Yes, or undecided.
  Verdict found = Verdict::undecided;
  /// Whether `values` is set. Otherwise `lower`, `upper` and `loss` are.
  bool exact = false;
  ValueList values;
  /// They meet where the graph decides. Elsewhere they are at most the tolerance apart, relative to
  /// the largest finite value; and, as a rule, to any value that is above 2⁻¹²⁸ times that.
  ValueList lower;
  ValueList upper;
  /// The largest entry of upper − lower.
  mpq_class loss;
  /// Each player's half attains the values, or that player's bound, against any reply.
  Basis policy;

  /// The number of actions whose probabilities were rescaled.
  std::size_t rescaled = 0;
  /// Why it is undecided.
  std::string reason;
  /// `values` or `value-bounds`, about the model and the objective themselves.
  Certificate certificate;

  /// Whether it holds the values, or bounds on them.
  explicit operator bool() const { return found == Verdict::yes; }
};

/// Proof::automatic is exact until the values grow huge, and then turns to bounds. On a model
/// without cycles the cost is one product a transition.
ZFORM_API ValuesResult solve(const PackedMdp& mdp, const Objective& objective,
                             const Options& options);
ZFORM_API ValuesResult solve(const Mdp& mdp, const Objective& objective, const Options& options);
/// A template, so that the braces in `solve(mdp, {})` stand for options, as they do elsewhere.
template <class Model>
requires std::same_as<Model, Mdp> || std::same_as<Model, PackedMdp> ValuesResult
solve(const Model& mdp, const Objective& objective) {
  return solve(mdp, objective, Options{});
}

/// A state in which a claim is wrong.
struct Mismatch {
  std::size_t state = 0;
  /// The claimed value, or what the claimed policy attains against a best reply.
  ExtendedRational claimed;
  ExtendedRational value;
  /// Their distance. Where only bounds are known, the two numbers are their nearest ends.
  ExtendedRational amount;
};

struct ValuesCheckResult {
  Verdict correct = Verdict::undecided;
  /// Worst first.
  std::vector<Mismatch> mismatches;
  /// The library's own answer. Beside a correct policy it holds that policy.
  ValuesResult solution;
  /// Why it is undecided: also if the claim lies within bounds, and the exact values are huge.
  std::string reason;
  /// That of `solution`.
  Certificate certificate;
};

/// Checks claimed values, at the cost of `solve`. It is not enough that they solve Bellman's
/// equations. Throws Error unless there is one for each state.
ZFORM_API ValuesCheckResult check_values(const PackedMdp& mdp, const Objective& objective,
                                         const std::vector<ExtendedRational>& values,
                                         const Options& options = {});

/// Checks that each player's half of a policy attains the values against any reply, at one more
/// `solve` for each player. Throws Error unless it picks one action in each state.
ZFORM_API ValuesCheckResult check_policy(const PackedMdp& mdp, const Objective& objective,
                                         const Basis& policy, const Options& options = {});

/// The same two for an Mdp.
template <std::same_as<Mdp> Model>
ValuesCheckResult check_values(const Model& mdp, const Objective& objective,
                               const std::vector<ExtendedRational>& values,
                               const Options& options = {}) {
  return check_values(PackedMdp(mdp), objective, values, options);
}
template <std::same_as<Mdp> Model>
ValuesCheckResult check_policy(const Model& mdp, const Objective& objective, const Basis& policy,
                               const Options& options = {}) {
  return check_policy(PackedMdp(mdp), objective, policy, options);
}

struct ReductionResult {
  /// Yes, or undecided.
  Verdict found = Verdict::undecided;
  /// The matrix is hidden K, and the solution holds the values as that of `to_problem` does. If no
  /// state is left, it is the problem v = 0.
  std::optional<Problem> problem;
  /// For each state its block, or nothing if it is left out.
  std::vector<std::optional<std::size_t>> blocks;
  /// For each column its action, as an index among all columns of the model's `transitions`.
  std::vector<std::size_t> actions;
  /// Why it is undecided.
  std::string reason;
  /// The values, and a `reduction`. A certificate about `problem` may be appended to it.
  Certificate certificate;

  /// Whether `problem` is set.
  explicit operator bool() const { return found == Verdict::yes; }
};

/// The problem of Proposition 1 that an MDP is without its end components, for `solve_lp` and
/// `equivalent_mdp`. States of value 0 or infinity, or of probability 1, are left out. An end
/// component without reward becomes one block, and any other loses its actions that are not
/// optimal. Costs a `solve`. Throws Error for a game.
ZFORM_API ReductionResult without_end_components(const PackedMdp& mdp, const Objective& objective,
                                                 const Options& options = {});

}  // namespace zform
