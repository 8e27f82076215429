// Bellman's equations in floating point: in each block, the best reduced cost of x is zero. The
// best is the least, or in a reversed block the greatest. Both iterations work on this.
#pragma once

#include <algorithm>
#include <vector>

#include "base/real.hpp"
#include "floating/values.hpp"

namespace zform::detail {

template <class T>
struct Bellman {
  Bellman(const Context& question, const ValueProblem& given, Arithmetic<T> numbers)
      : context(question),
        problem(given),
        store(given.store),
        arithmetic(numbers),
        zero(numbers.number(0)),
        values(store.entry_rows.size(), zero),
        costs(store.columns(), zero),
        diagonal(store.columns(), zero),
        x(store.rows(), zero),
        best(store.rows(), zero) {
    const mpz_class& heaviest = *std::max_element(problem.weights.begin(), problem.weights.end());
    for (const mpz_class& weight : problem.weights) {
      shares.push_back(weight == heaviest ? number(1) : arithmetic.ratio(weight, heaviest, 0));
    }
    const bool weighted = heaviest != 1;
    for_each_chunk(context, store, [&](std::size_t /*chunk*/, IndexRange blocks) {
      for (const std::size_t j : blocks) {
        for (const std::size_t c : store.block(j)) convert(j, c, weighted);
      }
    });
    stiffness = largest_size(diagonal);
    noise = stiffness * number(1, 4 - arithmetic.bits);
  }

  /// value·2^shift
  [[nodiscard]] T number(double value, long shift = 0) const {
    return arithmetic.number(value, shift);
  }

  [[nodiscard]] T reduced_cost(std::size_t c) const {
    T cost = costs[c];
    for (const std::size_t e : store.entries(c))
      subtract_product(cost, values[e], x[store.entry_rows[e]]);
    return cost;
  }

  /// Sets `best` for the present x.
  void survey() {
    for_each_chunk(context, store, [&](std::size_t /*chunk*/, IndexRange blocks) {
      for (const std::size_t j : blocks) {
        const IndexRange block = store.block(j);
        const bool reversed = is_reversed(problem.reversed, j);
        T so_far = reduced_cost(block.first);
        for (const std::size_t c : IndexRange{block.first + 1, block.stop}) {
          const T cost = reduced_cost(c);
          so_far = reversed ? std::max(so_far, cost) : std::min(so_far, cost);
        }
        best[j] = so_far;
      }
    });
  }

  /// How near zero the best reduced costs must come, if the values are x + offset.
  [[nodiscard]] T goal(const T& offset) const {
    using std::abs;
    T weighted = zero;
    T largest = zero;
    for (std::size_t i = 0; i < x.size(); ++i) {
      const T size = abs(x[i] + offset);
      weighted = std::max(weighted, size * shares[i]);
      largest = std::max(largest, size);
    }
    return std::max({number(problem.absolute), number(problem.relative) * weighted,
                     number(8) * noise * largest});
  }

  const Context& context;
  const ValueProblem& problem;
  const ColumnStore& store;
  Arithmetic<T> arithmetic;
  T zero;
  /// One for each entry of the store.
  std::vector<T> values;
  /// One for each column.
  std::vector<T> costs;
  std::vector<T> diagonal;
  /// One for each block. A share is a weight over the largest.
  std::vector<T> x;
  std::vector<T> best;
  std::vector<T> shares;
  /// The largest diagonal entry: 1/(1 − γ) for an MDP.
  T stiffness = zero;
  /// What rounding adds to a reduced cost, relative to the values.
  T noise = zero;

 private:
  void convert(std::size_t j, std::size_t c, bool weighted) {
    // A column with this much slack will not be chosen, and more could overflow.
    const WideDouble& cost = problem.costs[c];
    costs[c] = number(cost.mantissa, std::min(cost.exponent, 10 * arithmetic.bits));
    for (const std::size_t e : store.entries(c)) {
      values[e] = entry(e, c, weighted);
      if (store.entry_rows[e] == j) diagonal[c] = values[e];
    }
  }

  [[nodiscard]] T entry(std::size_t e, std::size_t c, bool weighted) const {
    if constexpr (std::is_same_v<T, double>) {
      if (!weighted && store.numerators.is_short(e) && problem.divisors.is_short(c)) {
        return static_cast<double>(store.numerators.word(e)) /
               static_cast<double>(problem.divisors.word(c));
      }
    }
    return arithmetic.ratio(store.numerators[e] * problem.weights[store.entry_rows[e]],
                            problem.divisors[c], 0);
  }
};

}  // namespace zform::detail
