#include "floating/values.hpp"

#include <algorithm>
#include <utility>

#include "base/real.hpp"
#include "floating/krylov.hpp"
#include "matrix/components.hpp"

namespace zform::detail {
namespace {

using std::abs;

template <class T>
class Bellman {
 public:
  Bellman(const Context& context, const ValueProblem& problem, Arithmetic<T> arithmetic)
      : context_(context),
        problem_(problem),
        store_(problem.store),
        m_(store_.rows()),
        arithmetic_(arithmetic),
        zero_(arithmetic.number(0)),
        krylov_(context, arithmetic, problem.unit_sums),
        values_(store_.entry_rows.size(), zero_),
        costs_(store_.columns(), zero_),
        diagonal_(store_.columns(), zero_),
        x_(m_, zero_),
        best_(m_, zero_) {
    const mpz_class& heaviest = *std::max_element(problem.weights.begin(), problem.weights.end());
    for (const mpz_class& weight : problem.weights) {
      shares_.push_back(weight == heaviest ? arithmetic.number(1)
                                           : arithmetic.ratio(weight, heaviest, 0));
    }
    const bool uniform = heaviest == 1;
    for_each_chunk(context, store_, [&](std::size_t, std::size_t first, std::size_t end) {
      for (std::size_t j = first; j < end; ++j) {
        for (const std::size_t c : store_.block(j)) {
          convert(j, c, uniform);
        }
      }
    });
    stiffness_ = largest_size(diagonal_);
    noise_ = stiffness_ * arithmetic.number(1, 4 - arithmetic.bits);
  }

  std::optional<Integers> solve(long shift) && {
    if (!(noise_ < arithmetic_.number(1, -8))) return std::nullopt;
    if (!(problem_.unit_sums && iterate_values()) && !iterate_strategies()) return std::nullopt;
    if (!is_finite(largest_size(x_))) return std::nullopt;
    Integers result(m_);
    for (std::size_t i = 0; i < m_; ++i) result[i] = to_integer(x_[i], shift);
    return result;
  }

 private:
  void convert(std::size_t j, std::size_t c, bool uniform) {
    // A column with this much slack will not be chosen, and more could overflow.
    const WideDouble& cost = problem_.costs[c];
    costs_[c] = arithmetic_.number(cost.mantissa, std::min(cost.exponent, 10 * arithmetic_.bits));
    const bool in_words = std::is_same_v<T, double> && uniform && problem_.divisors.is_short(c);
    for (const std::size_t e : store_.entries(c)) {
      const std::size_t i = store_.entry_rows[e];
      if (in_words && store_.numerators.is_short(e)) {
        if constexpr (std::is_same_v<T, double>) {
          values_[e] = static_cast<double>(store_.numerators.word(e)) /
                       static_cast<double>(problem_.divisors.word(c));
        }
      } else {
        values_[e] =
            arithmetic_.ratio(store_.numerators[e] * problem_.weights[i], problem_.divisors[c], 0);
      }
      if (i == j) diagonal_[c] = values_[e];
    }
  }

  [[nodiscard]] bool is_reversed(std::size_t j) const {
    return !problem_.reversed.empty() && problem_.reversed[j];
  }

  [[nodiscard]] T reduced_cost(std::size_t c) const {
    T cost = costs_[c];
    for (const std::size_t e : store_.entries(c)) {
      subtract_product(cost, values_[e], x_[store_.entry_rows[e]]);
    }
    return cost;
  }

  // Sets each block's best reduced cost, and returns the least and the greatest of those.
  std::pair<T, T> survey() {
    std::vector<std::optional<std::pair<T, T>>> ranges(kChunks);
    for_each_chunk(context_, store_, [&](std::size_t chunk, std::size_t first, std::size_t end) {
      for (std::size_t j = first; j < end; ++j) {
        T least = reduced_cost(store_.block_starts[j]);
        T greatest = least;
        for (std::size_t c = store_.block(j)[1]; c < store_.block_starts[j + 1]; ++c) {
          const T cost = reduced_cost(c);
          least = std::min(least, cost);
          greatest = std::max(greatest, cost);
        }
        best_[j] = is_reversed(j) ? greatest : least;
      }
      std::pair range(best_[first], best_[first]);
      for (std::size_t j = first; j < end; ++j) widen(range, best_[j], best_[j]);
      ranges[chunk] = range;
    });
    for (const auto& range : ranges) {
      if (range) widen(*ranges[0], range->first, range->second);
    }
    return *ranges[0];
  }

  static void widen(std::pair<T, T>& range, const T& low, const T& high) {
    range.first = std::min(range.first, low);
    range.second = std::max(range.second, high);
  }

  // How near zero the best reduced costs must come, if the values are x + offset.
  [[nodiscard]] T goal(const T& offset) const {
    T weighted = zero_;
    T largest = zero_;
    for (std::size_t i = 0; i < m_; ++i) {
      const T size = abs(x_[i] + offset);
      weighted = std::max(weighted, size * shares_[i]);
      largest = std::max(largest, size);
    }
    return std::max({arithmetic_.number(problem_.absolute),
                     arithmetic_.number(problem_.relative) * weighted,
                     arithmetic_.number(8) * noise_ * largest});
  }

  // False once its own rate shows that it would take too long.
  bool iterate_values() {
    constexpr int kStretch = 24;
    constexpr int kMostStretches = 30;
    const T half = arithmetic_.number(0.5);
    const T step = arithmetic_.number(1) / stiffness_;
    T earlier = zero_;
    T enough = zero_;
    for (int sweep = 0; sweep < kStretch * kMostStretches; ++sweep) {
      const auto [least, greatest] = survey();
      const T middle = (least + greatest) * half;
      const T spread = (greatest + -least) * half;
      if (!is_finite(spread)) return false;
      if (sweep % 8 == 0 || !(enough < spread)) enough = goal(middle);
      if (!(enough < spread)) {
        for (T& entry : x_) entry = entry + middle;
        return true;
      }
      if (sweep % kStretch == 0) {
        T forecast = spread;
        for (int k = 0; k < kMostStretches && sweep > 0; ++k)
          forecast = forecast * spread / earlier;
        if (sweep > 0 && enough < forecast) return false;
        earlier = spread;
      }
      for (std::size_t j = 0; j < m_; ++j) x_[j] = x_[j] + best_[j] * step;
    }
    return false;
  }

  // The reversed blocks find their best reply before the ordinary ones may change. Values then
  // move one way only, and Gauss–Seidel sweeps between evaluations keep that so.
  bool iterate_strategies() {
    constexpr std::size_t kLooseRounds = 30;
    const Components components(store_);
    policy_.assign(m_, 0);
    improve(components.order, zero_, false);
    T defect = largest_size(best_);
    T least_defect = zero_;
    int idle_rounds = 0;
    for (std::size_t round = 0; round < m_ + 200; ++round) {
      context_.report("policies", round, 0);
      // Early policies need only rough values. Late ones get ever finer values, against cycling.
      const auto lateness = static_cast<long>(round - std::min(round, kLooseRounds));
      T accuracy = goal(zero_) * arithmetic_.number(1, -2 - lateness);
      if (lateness == 0) accuracy = std::max(accuracy, defect * arithmetic_.number(1, -10));
      if (!evaluate(accuracy)) return false;
      const T floor = noise_ * largest_size(x_);
      accuracy = std::max(accuracy, floor);

      survey();
      defect = largest_size(best_);
      if (!is_finite(defect)) return false;
      if (!(goal(zero_) < defect)) return true;
      if (round == 0 || defect < least_defect) {
        least_defect = defect;
        idle_rounds = 0;
      } else if (defect < floor * arithmetic_.number(1, 16) && ++idle_rounds > 10) {
        return true;
      }
      bool replying = false;
      const T serious = arithmetic_.number(3) * accuracy;
      for (std::size_t j = 0; j < m_; ++j) {
        replying = replying || (is_reversed(j) && serious < best_[j]);
      }
      improve(components.order, accuracy, replying);
    }
    return false;
  }

  // Sweeps up and down both the depth-first and the given order, to carry news far in either.
  void improve(const std::vector<std::uint32_t>& order, const T& margin, bool only_reversed) {
    constexpr int kMostSweeps = 16;
    bool switched = true;
    for (int sweep = 0; sweep < kMostSweeps && (sweep % 2 == 1 || std::exchange(switched, false));
         ++sweep) {
      context_.check();
      for (std::size_t k = 0; k < m_; ++k) {
        const std::size_t place = sweep % 2 == 0 ? k : m_ - 1 - k;
        const std::size_t j = sweep % 4 < 2 ? order[place] : place;
        switched = relax(j, margin, only_reversed && !is_reversed(j)) || switched;
      }
    }
  }

  // Solves block j for x_j alone. True if it changes its column, which must gain over the margin.
  bool relax(std::size_t j, const T& margin, bool frozen) {
    const std::size_t first = store_.block_starts[j];
    const std::size_t present = first + policy_[j];
    T change = reduced_cost(present) / diagonal_[present];
    for (std::size_t c = first; c < store_.block_starts[j + 1] && !frozen; ++c) {
      if (c == present) continue;
      const T cost = reduced_cost(c);
      T slack = cost;
      subtract_product(slack, change, diagonal_[c]);
      if (!(margin < (is_reversed(j) ? slack : -slack))) continue;
      change = cost / diagonal_[c];
      policy_[j] = c - first;
    }
    x_[j] = x_[j] + change;
    return first + policy_[j] != present;
  }

  bool evaluate(const T& accuracy) {
    const Components components(store_, &policy_);
    for (std::size_t k = 0; k < components.size(); ++k) {
      if (components[k].size() == 1) {
        relax(components[k][0], zero_, true);
      } else if (!evaluate(components, k, accuracy)) {
        return false;
      }
    }
    const auto positive = [](const T& entry) { return sign_of(entry) > 0; };
    return problem_.unit_sums || std::all_of(x_.begin(), x_.end(), positive);
  }

  bool evaluate(const Components& components, std::size_t k, const T& accuracy) {
    const auto start = static_cast<std::uint32_t>(components.starts[k]);
    SparseRows<T> matrix;
    std::vector<T> rhs;
    std::vector<T> local;
    for (const std::uint32_t j : components[k]) {
      const std::size_t c = store_.block(j)[policy_[j]];
      rhs.push_back(costs_[c]);
      for (const std::size_t e : store_.entries(c)) {
        const std::uint32_t i = store_.entry_rows[e];
        if (components.places[i] < start) {
          subtract_product(rhs.back(), values_[e], x_[i]);
        } else {
          matrix.terms.push_back({components.places[i] - start, values_[e]});
        }
      }
      matrix.end_row();
      local.push_back(x_[j]);
    }
    if (!krylov_.solve(matrix, rhs, local, accuracy, noise_)) return false;
    for (std::size_t b = 0; b < local.size(); ++b) x_[components[k][b]] = local[b];
    return true;
  }

  const Context& context_;
  const ValueProblem& problem_;
  const ColumnStore& store_;
  std::size_t m_;
  Arithmetic<T> arithmetic_;
  T zero_;
  Krylov<T> krylov_;
  /// One for each entry of the store.
  std::vector<T> values_;
  /// One for each column.
  std::vector<T> costs_;
  std::vector<T> diagonal_;
  /// One for each block. A share is a weight over the largest.
  std::vector<T> x_;
  std::vector<T> best_;
  std::vector<T> shares_;
  Basis policy_;
  /// The largest diagonal entry: 1/(1 − γ) for an MDP.
  T stiffness_ = zero_;
  /// What rounding adds to a reduced cost, relative to the values.
  T noise_ = zero_;
};

}  // namespace

std::optional<Integers> guess_values(const Context& context, const ValueProblem& problem, long bits,
                                     long shift) {
  const bool doubles = bits == Arithmetic<double>{}.bits;
  const auto numbers = static_cast<double>(problem.store.entry_rows.size() +
                                           2 * problem.store.columns() + 8 * problem.store.rows());
  Context::require_memory(numbers * (doubles ? 16 : 96 + static_cast<double>(bits) / 4),
                          "value iteration", "there is no leaner method");
  if (doubles) return Bellman<double>(context, problem, {}).solve(shift);
  return Bellman<Real>(context, problem, {bits}).solve(shift);
}

}  // namespace zform::detail
