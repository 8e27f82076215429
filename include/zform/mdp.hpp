// Markov decision problems and games in their own terms: values and a policy, under the model's
// discount. undiscounted.hpp has the same for an objective.
#pragma once

#include <optional>
#include <string>
#include <utility>

#include "zform/equivalent_mdp.hpp"
#include "zform/export.hpp"
#include "zform/lp.hpp"
#include "zform/models.hpp"
#include "zform/objective.hpp"
#include "zform/options.hpp"
#include "zform/solve.hpp"
#include "zform/undiscounted.hpp"

namespace zform {

/// The values are rewards or costs, as the model's are. Bounds are at most the tolerance apart,
/// relative to the largest value.
struct MdpResult : ValuesResult {
  MdpResult() = default;
  /// The same answer with its ending.
  explicit MdpResult(ValuesResult answer)
      : ValuesResult(std::move(answer)),
        ending(!*this  ? Ending::undecided
               : exact ? Ending::solved
                       : Ending::enclosed) {}

  /// Without a named rule: solved, enclosed or undecided.
  Ending ending = Ending::undecided;
  /// The same about `to_problem(mdp)`, with the work done. The certificate is then about that
  /// problem too. It is not set where the model was solved under an objective.
  std::optional<SolveResult> as_problem = {};
  /// Set if probabilities that miss the sum 1 were used as they stand.
  std::optional<std::string> warning = {};
};

/// Solves the model as `zform solve` does: under its own objective, if it has one, and otherwise at
/// the cost of `solve` on its problem.
///
/// Under a discount below 1, probabilities are used as they stand; see `normalize`. The discount 1
/// asks for the total reward, which may be infinite, and rescales them. Throws Error as
/// `to_problem` and `solve` do.
ZFORM_API MdpResult solve(const PackedMdp& mdp, const Options& options = {});
ZFORM_API MdpResult solve(const Mdp& mdp, const Options& options = {});

/// A result about the problem of `without_end_components`. Its certificate starts from the model.
template <class Result>
struct Reduced : Result {
  ReductionResult reduction;
};

/// `solve_lp` and `equivalent_mdp` for an MDP under an objective, within one time limit. For a
/// discounted one, ask about `to_problem(mdp)`.
ZFORM_API Reduced<LpResult> solve_lp(const PackedMdp& mdp, const Objective& objective,
                                     const Options& options = {});
ZFORM_API Reduced<EquivalentMdpResult> equivalent_mdp(const PackedMdp& mdp,
                                                      const Objective& objective,
                                                      const Options& options = {});

template <std::same_as<Mdp> Model>
Reduced<LpResult> solve_lp(const Model& mdp, const Objective& objective,
                           const Options& options = {}) {
  return solve_lp(PackedMdp(mdp), objective, options);
}
template <std::same_as<Mdp> Model>
Reduced<EquivalentMdpResult> equivalent_mdp(const Model& mdp, const Objective& objective,
                                            const Options& options = {}) {
  return equivalent_mdp(PackedMdp(mdp), objective, options);
}

/// The names of the blocks and columns of a reduction, as those of a model whose actions all stay
/// put. An action of a block's later state is called "action@state". Throws Error unless the
/// reduction is one of this model.
ZFORM_API PackedMdp reduced_names(const PackedMdp& mdp, const ReductionResult& reduction);

/// The equivalent MDP as a model, to solve or to write. Its rewards are costs, unless it takes the
/// sense and the names of the `original`. Throws NoAnswer if none was found.
ZFORM_API Mdp to_mdp(const EquivalentMdpResult& result,
                     const std::optional<PackedMdp>& original = {});

}  // namespace zform
