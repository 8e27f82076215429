// Guesses rows of X̄ for a matrix with the Z sign pattern, as far as they matter. With uᵀA > 0,
// write row i as ψ_j·u_j, where ψ_i = 1. In each other block, ψ_j is then the least over the
// columns of a weighted sum of the other ψ, with weights that sum to less than 1. For an MDP it is
// the least discounted probability of hitting i from j.
//
// The support grows from {i} while a block would get a value above the cut-off. On it, sweeps in
// depth-first order end at once if there is no cycle. Otherwise they alternate with solving for the
// best columns so far, by elimination in that same order. All sums are of positive terms, so even
// tiny values have small relative errors.
#pragma once

#include <algorithm>
#include <functional>
#include <optional>
#include <queue>
#include <vector>

#include "floating/incomplete_lu.hpp"
#include "matrix/attractor.hpp"
#include "matrix/components.hpp"

namespace zform::detail {

/// What all rows share. The weights are a little too small, by more than rounding can add.
template <class T>
struct HittingWeights {
  HittingWeights(const Context& question, const RowIndex& rows, const RationalVector& u,
                 Arithmetic<T> numbers)
      : context(question),
        index(rows),
        arithmetic(numbers),
        zero(numbers.number(0)),
        graph(rows.store, question.interrupt()),
        weights(rows.store.entry_rows.size(), zero),
        diagonal(rows.store.columns(), zero) {
    const ColumnStore& store = index.store;
    const Integers& cover = u.numerators();
    context.parallel_for(store.rows(), [&](std::size_t j) {
      for (const std::size_t c : store.block(j)) {
        const mpz_class own = store.integer_at(j, c) * cover[j];
        diagonal[c] = numbers.ratio(own, store.denominators[c] * u.denominator(), 0);
        const auto roundings = static_cast<double>(store.entries(c).size() + 16);
        const T share = numbers.number(1) + numbers.number(-roundings, 1 - numbers.bits);
        for (const std::size_t e : store.entries(c)) {
          const std::size_t t = store.entry_rows[e];
          if (t != j) weights[e] = share * numbers.ratio(-store.numerators[e] * cover[t], own, 0);
        }
      }
    });
  }

  const Context& context;
  const RowIndex& index;
  Arithmetic<T> arithmetic;
  T zero;
  Components graph;
  /// One for each entry, and zero for that in a column's own block.
  std::vector<T> weights;
  /// That entry of each column of diag(u)·A.
  std::vector<T> diagonal;
};

/// One row after another.
template <class T>
class DecayingRows {
 public:
  explicit DecayingRows(const HittingWeights<T>& given)
      : given_(given),
        store_(given.index.store),
        zero_(given.zero),
        support_(given.index),
        psi_(store_.rows(), zero_),
        places_(store_.rows()) {}

  /// Finds row i. Values below `cut_off` times the row's peak may be missing, and the others may
  /// miss their equations by `accuracy` times it.
  void solve(std::size_t i, const T& cut_off, const T& accuracy) {
    for (const std::size_t j : support_.members()) psi_[j] = zero_;
    support_.restart(i);
    psi_[i] = given_.arithmetic.number(1);
    for (std::size_t least_size = 0; grow(cut_off * peak(), least_size);) {
      settle(accuracy * peak());
      least_size = 2 * support().size();
    }
  }

  [[nodiscard]] const std::vector<std::size_t>& support() const { return support_.members(); }
  [[nodiscard]] const T& value(std::size_t j) const { return psi_[j]; }

  /// The largest entry of the row times A in its own block. Without rounding it is at least 1.
  [[nodiscard]] T peak() const {
    const T one = given_.arithmetic.number(1);
    T largest = one;
    for (const std::size_t c : store_.block(support()[0])) {
      largest = std::max(largest, given_.diagonal[c] * (one + negated_sum(c)));
    }
    return largest;
  }

 private:
  struct Choice {
    std::size_t column;
    T value;
  };

  [[nodiscard]] T negated_sum(std::size_t c) const {
    T sum = zero_;
    for (const std::size_t e : store_.entries(c)) {
      subtract_product(sum, given_.weights[e], psi_[store_.entry_rows[e]]);
    }
    return sum;
  }

  [[nodiscard]] Choice choose(std::size_t j) const {
    const IndexRange block = store_.block(j);
    Choice best{block.first, -negated_sum(block.first)};
    for (const std::size_t c : IndexRange{block.first + 1, block.stop}) {
      if (T value = -negated_sum(c); value < best.value) best = {c, std::move(value)};
    }
    return best;
  }

  // False if no block is above the cut-off. A value is too low until it is settled, so once the
  // support has proved too small it is also doubled, which keeps the rounds few.
  bool grow(const T& cut_off, std::size_t least_size) {
    std::vector<std::size_t>& waiting = support_.waiting;
    const auto is_above = [&](std::size_t j) { return cut_off < choose(j).value; };
    if (std::none_of(waiting.begin(), waiting.end(), is_above)) return false;
    std::size_t kept = 0;
    for (std::size_t next = 0; next < waiting.size(); ++next) {
      const std::size_t j = waiting[next];
      T value = choose(j).value;
      if (cut_off < value || support().size() < least_size) {
        psi_[j] = std::move(value);
        support_.admit(j);
      } else {
        waiting[kept++] = j;
      }
    }
    waiting.resize(kept);
    return true;
  }

  void settle(const T& accuracy) {
    order_.clear();
    std::size_t cost = 0;
    for (std::size_t k = 1; k < support().size(); ++k) {
      order_.push_back(given_.graph.places[support()[k]]);
      cost += store_.block_entries(support()[k]).size();
    }
    std::sort(order_.begin(), order_.end());
    for (std::uint32_t k = 0; k < order_.size(); ++k) {
      order_[k] = given_.graph.order[order_[k]];
      places_[order_[k]] = k;
    }
    policy_.resize(order_.size());

    // An elimination that costs too many sweeps gives way to as many, and then may cost twice that.
    std::size_t sweeps = 2;
    std::size_t allowance = tuning::kSweepsAnElimination;
    for (int round = 0; round < tuning::kMostRowPolicies; ++round) {
      for (; sweeps > 0; --sweeps) {
        if (!sweep(accuracy)) return;
      }
      sweeps = solve_policy(allowance * cost) ? 1 : std::exchange(allowance, 2 * allowance);
    }
  }

  // Whether a value has moved by more than rounding and the accuracy allow.
  bool sweep(const T& accuracy) {
    using std::abs;
    given_.context.check();
    const T rounding = given_.arithmetic.number(1, 3 - given_.arithmetic.bits);
    bool moved = false;
    for (std::size_t k = 0; k < order_.size(); ++k) {
      Choice best = choose(order_[k]);
      T& value = psi_[order_[k]];
      moved = moved || accuracy + rounding * best.value < abs(best.value + -value);
      value = std::move(best.value);
      policy_[k] = best.column;
    }
    return moved;
  }

  // Writes each unknown as a constant plus multiples of later ones, and then substitutes back.
  bool solve_policy(std::size_t most_work) {
    later_.terms.clear();
    later_.starts.resize(1);
    constants_.clear();
    sums_.assign(order_.size(), zero_);
    noted_.assign(order_.size(), 0);
    std::size_t work = 0;
    for (std::uint32_t k = 0; k < order_.size(); ++k) {
      if (k % 64 == 63) given_.context.check();
      work += eliminate(k);
      if (work > most_work || !is_finite(constants_.back())) return false;
    }
    for (std::size_t k = order_.size(); k-- > 0;) {
      later_.subtract_dot(constants_[k], constants_, k);
      psi_[order_[k]] = constants_[k];
    }
    return true;
  }

  // Equation k is ψ_k + Σ sums_[t]·ψ_t = constant. Returns the work.
  std::size_t eliminate(std::uint32_t k) {
    const auto note = [&](std::uint32_t t) -> T& {
      if (std::exchange(noted_[t], k + 1) != k + 1) {
        sums_[t] = zero_;
        t < k ? earlier_.push(t) : rest_.push_back(t);
      }
      return sums_[t];
    };
    rest_.clear();
    note(k) = given_.arithmetic.number(1);
    T constant = zero_;
    for (const std::size_t e : store_.entries(policy_[k])) {
      const std::size_t j = store_.entry_rows[e];
      if (j == support()[0]) {
        constant = given_.weights[e];
      } else if (j != order_[k] && support_.holds(j)) {
        note(places_[j]) = -given_.weights[e];
      }
    }
    std::size_t work = 0;
    while (!earlier_.empty()) {
      const std::uint32_t t = earlier_.top();
      earlier_.pop();
      subtract_product(constant, sums_[t], constants_[t]);
      work += 1 + later_.starts[t + 1] - later_.starts[t];
      for (const std::size_t e : IndexRange{later_.starts[t], later_.starts[t + 1]}) {
        subtract_product(note(later_.terms[e].index), sums_[t], later_.terms[e].value);
      }
    }
    for (const std::uint32_t t : rest_) {
      if (t != k) later_.terms.push_back({t, sums_[t] / sums_[k]});
    }
    later_.end_row();
    constants_.push_back(constant / sums_[k]);
    return work;
  }

  const HittingWeights<T>& given_;
  const ColumnStore& store_;
  T zero_;
  Attractor support_;
  /// For all blocks, and zero outside the support.
  std::vector<T> psi_;
  /// The support but for block i, in the order of the sweeps; and the place of each block there.
  std::vector<std::uint32_t> order_;
  std::vector<std::uint32_t> places_;
  /// By place: the best columns, and the equations so far, each over its pivot.
  std::vector<std::size_t> policy_;
  SparseRows<T> later_;
  std::vector<T> constants_;
  /// The present equation, whose places are marked with its own plus 1.
  std::vector<T> sums_;
  std::vector<std::uint32_t> noted_;
  std::priority_queue<std::uint32_t, std::vector<std::uint32_t>, std::greater<>> earlier_;
  std::vector<std::uint32_t> rest_;
};

}  // namespace zform::detail
