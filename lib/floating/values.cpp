#include "floating/values.hpp"

#include <algorithm>

#include "floating/bellman.hpp"
#include "floating/strategy_iteration.hpp"
#include "matrix/attractor.hpp"

namespace zform::detail {
namespace {

// Relative value iteration. Every column sums to 1, so a constant added to x moves all reduced
// costs alike, and only their spread has to shrink. It shrinks as fast as the process mixes,
// whatever the discount. False once its own rate shows that it would take too long.
template <class T>
bool iterate_values(Bellman<T>& bellman) {
  using tuning::kMostStretches;
  using tuning::kStretch;
  const T half = bellman.number(0.5);
  const T step = bellman.number(1) / bellman.stiffness;
  T earlier = bellman.zero;
  T enough = bellman.zero;
  for (int sweep = 0; sweep < kStretch * kMostStretches; ++sweep) {
    if (sweep % 16 == 15) bellman.context.report("sweeps", static_cast<std::size_t>(sweep), 0);
    bellman.survey();
    T least = bellman.best[0];
    T greatest = least;
    for (const T& cost : bellman.best) {
      least = std::min(least, cost);
      greatest = std::max(greatest, cost);
    }
    const T middle = (least + greatest) * half;
    const T spread = (greatest + -least) * half;
    if (!is_finite(spread)) return false;
    // The goal costs a pass of its own, and moves slowly.
    if (sweep % 8 == 0 || !(enough < spread)) enough = bellman.goal(middle);
    if (!(enough < spread)) {
      for (T& entry : bellman.x) entry = entry + middle;
      return true;
    }
    if (sweep % kStretch == 0 && sweep > 0) {
      T forecast = spread;
      for (int k = 0; k < kMostStretches; ++k) forecast = forecast * spread / earlier;
      if (enough < forecast) return false;
    }
    if (sweep % kStretch == 0) earlier = spread;
    for (std::size_t j = 0; j < bellman.x.size(); ++j)
      bellman.x[j] = bellman.x[j] + bellman.best[j] * step;
  }
  return false;
}

// Gauss–Seidel sweeps over the unsettled blocks alone. With rewards in few states, as at a goal,
// most values are too small to matter and are never touched. Every column sums to 1, so a cost that
// most blocks share is met by a constant. False once the work is that of too many whole sweeps.
template <class T>
class LocalRelaxation {
 public:
  explicit LocalRelaxation(Bellman<T>& bellman)
      : bellman_(bellman), store_(bellman.store), m_(store_.rows()), unsettled_(m_) {}

  bool run() && {
    if (m_ < tuning::kLeastRowsToRelax || !start()) return false;
    const RowIndex index(store_, bellman_.context.interrupt());
    T margin = bellman_.zero;
    for (std::size_t sweep = 0, work = 0; work < tuning::kMostRelaxedSweeps * m_; ++sweep) {
      bellman_.context.check();
      if (sweep % 16 == 15) bellman_.context.report("sweeps", sweep, 0);
      // The goal grows with the values, and costs a pass of its own.
      if (sweep % 16 == 0) margin = bellman_.goal(bellman_.zero) * bellman_.number(0.75);
      if (!is_finite(margin)) return false;
      std::size_t visits = 0;
      for (std::size_t k = 0; k < m_; ++k) {
        const std::size_t j = sweep % 2 == 0 ? k : m_ - 1 - k;
        if (std::exchange(unsettled_[j], 0) == 0) continue;
        ++visits;
        if (!relax(j, margin)) continue;
        for (const std::size_t place : index.row(j))
          unsettled_[index.blocks[index.columns[place]]] = 1;
      }
      if (visits == 0) return true;
      work += visits + m_ / 64;
    }
    return false;
  }

 private:
  // False unless few blocks are unsettled.
  bool start() {
    bellman_.survey();
    std::vector<T> costs = bellman_.best;
    const auto middle = costs.begin() + static_cast<std::ptrdiff_t>(m_ / 2);
    std::nth_element(costs.begin(), middle, costs.end());
    const T shared = *middle;
    std::size_t count = 0;
    for (std::size_t j = 0; j < m_; ++j) {
      unsettled_[j] = bellman_.best[j] < shared || shared < bellman_.best[j] ? 1 : 0;
      count += unsettled_[j];
    }
    if (16 * count > m_) return false;
    for (T& entry : bellman_.x) entry = entry + shared;
    return true;
  }

  // Solves block j for x_j alone, unless its best reduced cost is within the margin.
  bool relax(std::size_t j, const T& margin) {
    using std::abs;
    const IndexRange block = store_.block(j);
    const bool reversed = is_reversed(bellman_.problem.reversed, j);
    const auto better = [reversed](const T& a, const T& b) { return (a < b) == reversed ? b : a; };
    T best = bellman_.reduced_cost(block.first);
    T change = best / bellman_.diagonal[block.first];
    for (const std::size_t c : IndexRange{block.first + 1, block.stop}) {
      const T cost = bellman_.reduced_cost(c);
      best = better(best, cost);
      change = better(change, cost / bellman_.diagonal[c]);
    }
    if (!(margin < abs(best))) return false;
    bellman_.x[j] = bellman_.x[j] + change;
    return true;
  }

  Bellman<T>& bellman_;
  const ColumnStore& store_;
  std::size_t m_;
  std::vector<std::uint8_t> unsettled_;
};

// Sets up the equations in the precision asked for, and rounds the x that `iterate` leaves in them.
template <class Iterate>
std::optional<Integers> solve_by(const Iterate& iterate, const Context& context,
                                 const ValueProblem& problem, long bits, long shift) {
  const bool doubles = bits == kDoubleBits;
  const auto numbers = static_cast<double>(problem.store.entry_rows.size() +
                                           2 * problem.store.columns() + 8 * problem.store.rows());
  Context::require_memory(numbers * (doubles ? 16 : 96 + static_cast<double>(bits) / 4),
                          "value iteration", "there is no leaner method");
  const auto solve = [&](auto bellman) -> std::optional<Integers> {
    const bool precise_enough = bellman.noise < bellman.number(1, -8);
    if (!precise_enough || !iterate(bellman) || !is_finite(largest_size(bellman.x)))
      return std::nullopt;
    Integers result(bellman.x.size());
    for (std::size_t i = 0; i < result.size(); ++i) result[i] = to_integer(bellman.x[i], shift);
    return result;
  };
  return doubles ? solve(Bellman<double>(context, problem, {}))
                 : solve(Bellman<Real>(context, problem, {bits}));
}

}  // namespace

std::optional<Integers> guess_values(const Context& context, const ValueProblem& problem, long bits,
                                     long shift) {
  const auto iterate = [](auto& bellman) {
    return LocalRelaxation(bellman).run() || iterate_values(bellman) ||
           StrategyIteration(bellman, Unknowns::values).run();
  };
  return solve_by(iterate, context, problem, bits, shift);
}

std::optional<Integers> guess_times(const Context& context, const ValueProblem& problem, long bits,
                                    long shift) {
  const auto iterate = [](auto& bellman) {
    return StrategyIteration(bellman, Unknowns::times).run();
  };
  return solve_by(iterate, context, problem, bits, shift);
}

std::optional<Integers> guess_totals(const Context& context, const ValueProblem& problem,
                                     const SoundPolicy& sound, long bits, long shift) {
  const auto iterate = [&sound](auto& bellman) {
    return StrategyIteration(bellman, Unknowns::values, &sound).run();
  };
  return solve_by(iterate, context, problem, bits, shift);
}

}  // namespace zform::detail
