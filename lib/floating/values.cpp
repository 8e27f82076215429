#include "floating/values.hpp"

#include <algorithm>

#include "floating/bellman.hpp"
#include "floating/strategy_iteration.hpp"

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
    return iterate_values(bellman) || StrategyIteration(bellman, Unknowns::values).run();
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

}  // namespace zform::detail
