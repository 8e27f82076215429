// Hoffman and Karp's strategy iteration, which for one player is Howard's policy iteration: find
// the values of a policy, switch to the columns that look better under them, and repeat. The
// reversed blocks find their best reply before the ordinary ones may change. The values then move
// one way only, so no policy comes back, and Gauss–Seidel sweeps between evaluations keep that so.
#pragma once

#include <algorithm>
#include <vector>

#include "floating/bellman.hpp"
#include "floating/krylov.hpp"
#include "matrix/components.hpp"

namespace zform::detail {

/// Values belong to columns that sum to 1, or under a SoundPolicy to 0 or more. Times belong to
/// any, and must be positive.
enum class Unknowns { values, times };

template <class T>
class StrategyIteration {
 public:
  StrategyIteration(Bellman<T>& bellman, Unknowns unknowns, const SoundPolicy* sound = nullptr)
      : bellman_(bellman),
        store_(bellman.store),
        x_(bellman.x),
        unknowns_(unknowns),
        krylov_(bellman.context, bellman.arithmetic,
                unknowns == Unknowns::values && sound == nullptr),
        graph_(store_, bellman.context.interrupt()),
        sound_(sound),
        own_policy_(sound != nullptr ? 0 : store_.rows()),
        policy_(sound != nullptr ? sound->policy : own_policy_) {}

  /// True if x has come as near the solution as was asked, or as rounding allows.
  bool run() && {
    const T& zero = bellman_.zero;
    sound_ != nullptr ? start_soundly() : improve(zero, false);
    T defect = largest_size(bellman_.best);
    T least_defect = zero;
    int idle_rounds = 0;
    for (std::size_t round = 0; round < x_.size() + tuning::kSpareRounds; ++round) {
      bellman_.context.report("policies", round, 0);
      const T asked = accuracy_in(round, defect);
      if (!evaluate(asked)) return false;
      const T size = largest_size(x_);
      if (sound_ != nullptr && sign_of(size) != 0 && exponent_of(size) > sound_->most_exponent)
        return false;
      const T floor = bellman_.noise * size;
      const T accuracy = std::max(asked, floor);

      bellman_.survey();
      defect = largest_size(bellman_.best);
      if (!is_finite(defect)) return false;
      if (!(bellman_.goal(zero) < defect)) return true;
      if (round == 0 || defect < least_defect) {
        least_defect = defect;
        idle_rounds = 0;
      } else if (defect < floor * bellman_.number(1, 16) &&
                 ++idle_rounds > tuning::kMostStalledRounds) {
        return true;
      }
      improve(accuracy, is_replying(bellman_.number(3) * accuracy));
      if (sound_ != nullptr) sound_->mend(policy_);
    }
    return false;
  }

 private:
  [[nodiscard]] bool reversed(std::size_t j) const {
    return is_reversed(bellman_.problem.reversed, j);
  }

  // Where every cost is a gain, value iteration from zero has small relative errors. So it finds
  // the way to a gain that is too far for an evaluation to tell from nothing.
  void start_soundly() {
    const auto& costs = bellman_.costs;
    const auto is_loss = [](const T& cost) { return sign_of(cost) > 0; };
    if (!sound_->guessed && std::none_of(costs.begin(), costs.end(), is_loss)) {
      const auto calls =
          std::min(tuning::kMostStartingSweeps, x_.size() / tuning::kLeastRowsToRelax);
      for (std::size_t call = 0; call < calls; ++call) improve(bellman_.zero, false);
      sound_->mend(policy_);
    }
    bellman_.survey();
  }

  // Early policies need only rough values. Late ones get ever finer values, against cycling.
  [[nodiscard]] T accuracy_in(std::size_t round, const T& defect) const {
    const auto lateness = static_cast<long>(round - std::min(round, tuning::kLooseRounds));
    const T fine = bellman_.goal(bellman_.zero) * bellman_.number(1, -2 - lateness);
    return lateness > 0 ? fine : std::max(fine, defect * bellman_.number(1, -10));
  }

  // Whether a reversed block can still gain more than `margin`.
  [[nodiscard]] bool is_replying(const T& margin) const {
    for (std::size_t j = 0; j < x_.size(); ++j) {
      if (reversed(j) && margin < bellman_.best[j]) return true;
    }
    return false;
  }

  // Sweeps up and down the depth-first and the given order in turn, to carry news far in either.
  void improve(const T& margin, bool only_reversed) {
    const std::size_t m = x_.size();
    bool switched = true;
    for (int pair = 0; pair < tuning::kMostSweepPairs && switched; ++pair) {
      bellman_.context.check();
      switched = false;
      for (std::size_t k = 0; k < 2 * m; ++k) {
        const std::size_t place = k < m ? k : 2 * m - 1 - k;
        const std::size_t j = pair % 2 == 0 ? graph_.order[place] : place;
        if (only_reversed && !reversed(j)) {
          x_[j] = x_[j] + change_under(chosen(j));
        } else if (switch_column(j, margin)) {
          switched = true;
        }
      }
    }
  }

  [[nodiscard]] std::size_t chosen(std::size_t j) const { return store_.block(j)[policy_[j]]; }

  // The change of a block's own x_j that makes the reduced cost of its column c zero.
  [[nodiscard]] T change_under(std::size_t c) const {
    return bellman_.reduced_cost(c) / bellman_.diagonal[c];
  }

  // Solves block j for x_j alone. True if it takes another column, which must gain over the margin.
  bool switch_column(std::size_t j, const T& margin) {
    const std::size_t present = chosen(j);
    T change = change_under(present);
    for (const std::size_t c : store_.block(j)) {
      if (c == present) continue;
      const T cost = bellman_.reduced_cost(c);
      T slack = cost;
      subtract_product(slack, change, bellman_.diagonal[c]);
      if (!(margin < (reversed(j) ? slack : -slack))) continue;
      change = cost / bellman_.diagonal[c];
      policy_[j] = store_.block(j).position(c);
    }
    x_[j] = x_[j] + change;
    return chosen(j) != present;
  }

  // Sets x to the values of the policy, one component of its own graph after another.
  bool evaluate(const T& accuracy) {
    const Components components(store_, bellman_.context.interrupt(), &policy_);
    for (std::size_t k = 0; k < components.size(); ++k) {
      if (components[k].size() == 1) {
        const std::size_t j = components[k][0];
        x_[j] = x_[j] + change_under(chosen(j));
      } else if (!evaluate(components, k, accuracy)) {
        return false;
      }
    }
    const auto positive = [](const T& entry) { return sign_of(entry) > 0; };
    return unknowns_ == Unknowns::values || std::all_of(x_.begin(), x_.end(), positive);
  }

  bool evaluate(const Components& components, std::size_t k, const T& accuracy) {
    const auto start = static_cast<std::uint32_t>(components.starts[k]);
    SparseRows<T> matrix;
    std::vector<T> rhs;
    std::vector<T> local;
    for (const std::uint32_t j : components[k]) {
      rhs.push_back(bellman_.costs[chosen(j)]);
      for (const std::size_t e : store_.entries(chosen(j))) {
        const std::uint32_t i = store_.entry_rows[e];
        if (components.places[i] < start) {
          subtract_product(rhs.back(), bellman_.values[e], x_[i]);
        } else {
          matrix.terms.push_back({components.places[i] - start, bellman_.values[e]});
        }
      }
      matrix.end_row();
      local.push_back(x_[j]);
    }
    if (!krylov_.solve(matrix, rhs, local, accuracy, bellman_.noise)) return false;
    for (std::size_t b = 0; b < local.size(); ++b) x_[components[k][b]] = local[b];
    return true;
  }

  Bellman<T>& bellman_;
  const ColumnStore& store_;
  std::vector<T>& x_;
  Unknowns unknowns_;
  Krylov<T> krylov_;
  Components graph_;
  const SoundPolicy* sound_;
  Basis own_policy_;
  Basis& policy_;
};

}  // namespace zform::detail
