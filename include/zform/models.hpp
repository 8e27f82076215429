// Markov decision problems, turn-based games and complementarity problems, to and from a Problem.
#pragma once

#include <gmpxx.h>

#include <cstddef>
#include <initializer_list>
#include <memory>
#include <optional>
#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "zform/export.hpp"
#include "zform/names.hpp"
#include "zform/objective.hpp"
#include "zform/problem.hpp"
#include "zform/rational.hpp"

namespace zform {

namespace detail {
struct MdpAccess;
struct MdpStore;
}  // namespace detail

struct Action {
  /// Earned on each step. Under Sense::cost it is paid.
  mpq_class reward;
  /// Each entry is a successor state and its probability. Repeats add up.
  SparseColumn transitions;
  /// Names are for reports only. They may be empty, and may repeat.
  std::string name = {};

  bool operator==(const Action&) const = default;
};

struct State {
  std::vector<Action> actions;
  std::string name = {};
  /// In a game, the opponent chooses here: it minimises a reward and maximises a cost.
  bool opponent = false;

  bool operator==(const State&) const = default;
};

/// Rewards are maximised, and costs minimised.
enum class Sense { reward, cost };
constexpr std::string_view names_of(Sense /*any*/) {
  return "reward|cost";
}

/// A Markov decision problem or, if some state is the opponent's, a turn-based zero-sum game.
struct Mdp {
  std::vector<State> states;
  /// From 0 to 1. Left out, it is 0.
  mpq_class discount;
  Sense sense = Sense::reward;
  /// What `solve` and the checks ask in place of the discount, unless they are given another.
  /// `read_file` sets it under `reach` and `until`.
  std::optional<Objective> objective = {};

  bool operator==(const Mdp&) const = default;
};

/// The same model in a few words a transition, a tenth of the memory of an Mdp. It is immutable,
/// and copied in constant time. An index out of range throws Error.
class ZFORM_API PackedMdp {
 public:
  class Builder;

  /// Throws Error if a state has no action, or an action has an unknown successor, a negative
  /// probability, or probabilities whose sum is further than 1e-5 from 1.
  explicit PackedMdp(const Mdp& mdp);
  /// With every number in lowest terms, and the successors of each action merged and rising.
  [[nodiscard]] Mdp unpacked() const;

  [[nodiscard]] std::size_t states() const;
  /// Block j is state j, and its columns are the probabilities of its actions.
  [[nodiscard]] BlockMatrix transitions() const;
  [[nodiscard]] const mpq_class& discount() const;
  [[nodiscard]] Sense sense() const;
  [[nodiscard]] const std::optional<Objective>& objective() const;
  [[nodiscard]] bool is_opponent(std::size_t state) const;
  [[nodiscard]] std::string state_name(std::size_t state) const;
  [[nodiscard]] std::string action_name(std::size_t state, std::size_t position) const;

 private:
  friend struct detail::MdpAccess;
  explicit PackedMdp(std::shared_ptr<const detail::MdpStore> store);

  std::shared_ptr<const detail::MdpStore> store_;
};

/// Makes a PackedMdp state by state, where an Mdp would be too large or too slow. It throws Error
/// as that constructor does, and is then of no further use.
class ZFORM_API PackedMdp::Builder {
 public:
  /// For a model of so many states.
  Builder(std::size_t states, const mpq_class& discount, Sense sense = Sense::reward);
  Builder(const Builder&) = delete;
  Builder& operator=(const Builder&) = delete;
  ~Builder();

  /// Starts the next state. The arguments are the members of State, and then those of Action.
  void add_state(std::string name = {}, bool opponent = false);
  void add_action(const mpq_class& reward, std::span<const Entry> transitions,
                  std::string_view name = {});
  void add_action(const mpq_class& reward, std::initializer_list<Entry> transitions,
                  std::string_view name = {}) {
    add_action(reward, std::span(transitions), name);
  }
  PackedMdp finish(std::optional<Objective> objective = {}) &&;

 private:
  struct Draft;
  std::unique_ptr<Draft> draft_;
};

/// The model with the probabilities of each action divided by their sum.
ZFORM_API PackedMdp normalize(const PackedMdp& mdp);
/// What a user should be told if some probabilities miss the sum 1, or nothing. `rescaled` says
/// what is done about that.
ZFORM_API std::optional<std::string> warning_of_sums(const PackedMdp& mdp, bool rescaled);
/// The model's own objective; or under the discount 1 the total reward, if some policy never
/// reaches states that are absorbing and without reward. If there is none, the model has a
/// `to_problem`.
ZFORM_API std::optional<Objective> objective_in_force(const PackedMdp& mdp);

/// Block j is state j, and its columns are its actions in order: e_j − discount·transitions. So a
/// Basis is a policy. The time is nearly linear in the transitions.
///
/// Under discount 1, a state that is absorbing and without reward has the columns e_j, so that its
/// value is 0. Every policy must reach such states; if one does not, the Error shows it, and
/// objective.hpp has the questions for such a model.
///
/// Also throws Error as PackedMdp does, and for a model with an objective. Nothing is rescaled. So
/// a sum just over 1 may outweigh a discount near 1; then it throws unless a search of some seconds
/// at most proves that every policy's values are finite.
ZFORM_API Problem to_problem(const Mdp& mdp);
ZFORM_API Problem to_problem(const PackedMdp& mdp);

/// The value of each state in the model's own sense, from the v of `to_problem(mdp)`. For rewards
/// this is −v, so a lower bound on v gives an upper bound. Throws Error unless v has m entries.
ZFORM_API RationalVector state_values(const Mdp& mdp, const RationalVector& v);
ZFORM_API RationalVector state_values(const PackedMdp& mdp, const RationalVector& v);

/// The linear complementarity problem: w = q + Mz, z ≥ 0, w ≥ 0, zᵀw = 0.
struct ZFORM_API Lcp {
  /// The columns of M.
  std::vector<SparseColumn> columns;
  std::vector<mpq_class> q;

  /// Throws Error unless M is square and q fits it.
  static Lcp from_rows(const Rows& m, std::vector<mpq_class> q);

  bool operator==(const Lcp&) const = default;
};

/// Cottle and Dantzig's vertical, or generalized, LCP. The rows of N fall into one block for each
/// column; w = q + Nz ≥ 0, z ≥ 0, and for each j either z_j or an entry of block j of w is 0.
struct ZFORM_API VerticalLcp {
  /// The number of rows in each block. A block of none forces z_j = 0.
  std::vector<std::size_t> block_sizes;
  /// The columns of N.
  std::vector<SparseColumn> columns;
  std::vector<mpq_class> q;

  /// Throws Error unless N and q fit the blocks.
  static VerticalLcp from_rows(std::vector<std::size_t> block_sizes, const Rows& n,
                               std::vector<mpq_class> q);

  bool operator==(const VerticalLcp&) const = default;
};

/// The problem whose solution is v = −z. Block j is e_j at cost 0, then *row* j of M at cost q_j,
/// or the rows of block j of N. So the matrix of an LCP is (I, Mᵀ), which has the P-property when
/// (I, M) has, but not always the same d. Both take time nearly linear in the nonzeros, and throw
/// Error if the shapes do not fit.
ZFORM_API Problem to_problem(const Lcp& lcp);
ZFORM_API Problem to_problem(const VerticalLcp& lcp);

struct LcpSolution {
  RationalVector z;
  RationalVector w;
};

/// z = −v and w = q + Mz, from the v of `to_problem(lcp)`, at one product a nonzero. Both throw
/// Error if the shapes do not fit.
ZFORM_API LcpSolution lcp_solution(const Lcp& lcp, const RationalVector& v);
ZFORM_API LcpSolution lcp_solution(const VerticalLcp& lcp, const RationalVector& v);

/// The reduction of the paper's Section 2. Ĉ is the basis of the last columns, and Â is the other
/// columns of Ĉ⁻¹A; then z = c_Ĉ − Ĉᵀv, N = Âᵀ and q = c_N − Âᵀc_Ĉ. In a reversed block z and w
/// change sign. Costs a dense exact solve with n − m right-hand sides. Throws Error if there are
/// no costs, or if Ĉ is singular.
ZFORM_API VerticalLcp to_vertical_lcp(const Problem& problem);

/// The way back: the v of `problem` from the z of `to_vertical_lcp(problem)`, by one exact solve.
/// Throws Error as that does, and unless z has m entries.
ZFORM_API RationalVector from_vertical_lcp(const Problem& problem, const RationalVector& z);

}  // namespace zform
