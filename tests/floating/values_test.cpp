#include <gtest/gtest.h>

#include "floating/values.hpp"
#include "support/brute_force.hpp"
#include "support/games.hpp"
#include "zform/solve.hpp"

namespace zform::testing {
namespace {

// The exact solve behind the bounds would hide a failure of the iteration, so it is tested alone.
TEST(Bounds, DoublesAloneSolveGamesThatMixSlowly) {
  const Options options;
  const detail::Context context(options);
  Random random(5);
  for (int round = 0; round < cases(12); ++round) {
    const Problem problem =
        to_problem(random_mdp(random, 200, round % 2 == 0, 1 - ten_to_minus(4), 2 << round % 5));
    const detail::ColumnStore& store = detail::store_of(problem.matrix);
    const detail::Integers ones(200, 1);
    detail::PackedIntegers sums;
    std::vector<detail::WideDouble> costs;
    for (std::size_t c = 0; c < store.columns(); ++c) {
      sums.push_back(store.dot(ones, c));
      costs.push_back({mpq_class(problem.costs[c] * store.denominators[c] / sums[c]).get_d(), 0});
    }
    const detail::ValueProblem values{store, problem.reversed, ones, sums, costs, 1e-3};
    const RationalVector x(detail::guess_values(context, values, 53, 20).value(), 1 << 20);
    const Numbers v = solve(problem).v.entries();
    for (std::size_t i = 0; i < v.size(); ++i) ASSERT_LT(abs(x[i] - v[i]), 2e-3);
  }
}

}  // namespace
}  // namespace zform::testing
