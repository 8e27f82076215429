// An MDP as a block matrix. With costs c, the least values obey v_j ≤ c + γ·pᵀv for each action of
// state j, with equality for one: that is Proposition 1 for the columns e_j − γp.
#include "mdp/mdp.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <utility>

#include "base/large_list.hpp"
#include "matrix/attractor.hpp"
#include "p_property/arguments.hpp"
#include "zform/error.hpp"

namespace zform {
namespace detail {
namespace {

void require_every_policy_ends(const MdpStore& mdp) {
  constexpr std::size_t kShown = 8;
  const std::vector<std::size_t> endless = endless_actions(mdp);
  if (endless.empty()) return;
  std::string policy;
  for (std::size_t k = 0; k < std::min(endless.size(), kShown); ++k) {
    policy += (k > 0 ? "; " : "") + mdp.place(endless[k]);
  }
  if (endless.size() > kShown) {
    policy += fmt::format("; and so on in {} more", endless.size() - kShown);
  }
  throw Error("discount",
              fmt::format("it is 1, so every policy must reach absorbing states without reward, "
                          "but this one never does: {}. Give a discount below 1, or solve for "
                          "the total reward",
                          policy));
}

// The first action whose probabilities sum to a little over 1 and so undo the discount, or at
// discount 1 add mass.
std::optional<std::size_t> outweighing_action(const MdpStore& mdp, const std::vector<bool>& ends) {
  if (mdp.inexact == 0 || !near_one(mdp.discount)) return std::nullopt;
  for (std::size_t s = 0; s < mdp.states(); ++s) {
    for (const std::size_t c : mdp.moves.block(s)) {
      const mpq_class sum = fraction(mdp.moves.sum(c), mdp.moves.denominators[c]);
      if (!ends[s] && sum > 1 && mdp.discount * sum >= 1) return c;
    }
  }
  return std::nullopt;
}

// A solution holds the values only if every policy's rewards converge, so that each basis is a
// K-matrix. Other states may well make up for the excess at `place`.
void require_convergence(const BlockMatrix& a, const std::string& place) {
  const Options options;
  const std::optional<PProof> proof =
      or_memory_error("model", [&] { return prove_dominant(Context(options), a, tuning::kLong); });
  if (proof && proof->argument == Argument::z_pattern) return;
  throw Error(place,
              "the probabilities sum to more than 1, so that with this discount the values may be "
              "infinite; `normalize` rescales them");
}

// Appends columns e_j − γp, in words wherever they fit.
class BellmanColumns {
 public:
  BellmanColumns(const ColumnStore& moves, const mpq_class& discount)
      : moves_(moves), discount_(discount) {
    if (!discount.get_den().fits_slong_p()) return;
    above_ = discount.get_num().get_si();
    below_ = discount.get_den().get_si();
  }

  void append(ColumnStore& matrix, std::uint32_t j, std::size_t c) {
    std::int64_t whole = 0;
    if (below_ == 0 || !moves_.is_short(c) ||
        __builtin_mul_overflow(below_, moves_.denominators.word(c), &whole) ||
        whole >= PackedIntegers::kLimit) {
      SparseColumn column = moves_.sparse_column(c);
      for (Entry& entry : column) entry.value *= -discount_;
      column.push_back({j, 1});
      return matrix.append(std::move(column));
    }
    entries_.clear();
    std::size_t own = 0;
    for (const std::size_t e : moves_.entries(c)) {
      entries_.push_back({moves_.entry_rows[e], -above_ * moves_.numerators.word(e)});
      if (moves_.entry_rows[e] < j) ++own;
    }
    if (own == entries_.size() || entries_[own].row != j) {
      entries_.insert(entries_.begin() + static_cast<std::ptrdiff_t>(own), {j, 0});
    }
    entries_[own].value += whole;
    matrix.append_words(entries_, whole);
  }

 private:
  const ColumnStore& moves_;
  const mpq_class& discount_;
  /// The discount in words, or over 0 if it is too long.
  std::int64_t above_ = 0;
  std::int64_t below_ = 0;
  std::vector<WordEntry> entries_;
};

RationalVector in_sense(Sense sense, std::size_t states, const RationalVector& v) {
  if (v.size() != states) {
    throw Error("v",
                fmt::format("it has {} entries, but the model has {} states", v.size(), states));
  }
  if (sense == Sense::cost) return v;
  return {v.numerators(), -v.denominator()};
}

}  // namespace

BlockMatrix bellman_matrix(const ColumnStore& moves, const mpq_class& discount,
                           const std::vector<bool>& ends) {
  ColumnStore matrix;
  matrix.block_starts = moves.block_starts;
  matrix.reserve(moves.columns(), moves.entry_rows.size() + moves.columns());
  BellmanColumns columns(moves, discount);
  for (std::uint32_t j = 0; j < moves.rows(); ++j) {
    for (const std::size_t c : moves.block(j)) {
      if (ends.empty() || !ends[j]) {
        columns.append(matrix, j, c);
      } else {
        matrix.add_integer(j, std::int64_t{1});
        matrix.end_integer_column();
      }
    }
  }
  return MatrixAccess::matrix(std::move(matrix));
}

// A state is sure to end once each of its actions may lead to a state that is. The other states all
// have an action that stays among them.
std::vector<std::size_t> endless_actions(const MdpStore& mdp) {
  const RowIndex index(mdp.moves, [] {});
  Attractor ending(index);
  for (std::size_t s = 0; s < mdp.states(); ++s) {
    if (mdp.is_terminal(s)) ending.admit(s);
  }
  ending.close();
  std::vector<std::size_t> endless;
  for (std::size_t s = 0; s < mdp.states(); ++s) {
    if (!ending.holds(s)) endless.push_back(ending.way_out(s));
  }
  return endless;
}

}  // namespace detail

std::optional<Objective> objective_in_force(const PackedMdp& mdp) {
  if (mdp.objective() || mdp.discount() != 1) return mdp.objective();
  if (detail::endless_actions(detail::store_of(mdp)).empty()) return std::nullopt;
  return Objective{};
}

Problem to_problem(const PackedMdp& mdp) {
  const detail::MdpStore& store = detail::store_of(mdp);
  if (store.objective) throw Error("model", "it has an objective, but this needs a discount");
  std::vector<bool> ends(store.states());
  if (store.discount == 1) {
    detail::require_every_policy_ends(store);
    for (std::size_t s = 0; s < ends.size(); ++s) ends[s] = store.is_terminal(s);
  }
  Problem problem{detail::bellman_matrix(store.moves, store.discount, ends)};
  detail::reserve_large(problem.costs, store.rewards.size());
  for (std::size_t c = 0; c < store.rewards.size(); ++c) {
    mpq_class& cost = problem.costs.emplace_back();
    if (sgn(store.rewards[c]) == 0) continue;
    cost = store.rewards[c];
    if (store.sense == Sense::reward) cost = -cost;
  }
  if (std::ranges::count(store.opponent, true) > 0) problem.reversed = store.opponent;
  if (const auto excess = detail::outweighing_action(store, ends)) {
    detail::require_convergence(problem.matrix, store.place(*excess));
  }
  return problem;
}

Problem to_problem(const Mdp& mdp) {
  return to_problem(PackedMdp(mdp));
}

RationalVector state_values(const Mdp& mdp, const RationalVector& v) {
  return detail::in_sense(mdp.sense, mdp.states.size(), v);
}

RationalVector state_values(const PackedMdp& mdp, const RationalVector& v) {
  return detail::in_sense(mdp.sense(), mdp.states(), v);
}

}  // namespace zform
