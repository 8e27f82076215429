// These orders are beyond brute force, so each LCP is built to have a solution, or to have none.
#include "lcp/paths.hpp"

#include <gtest/gtest.h>

#include "support/cases.hpp"
#include "support/lcps.hpp"

namespace zform::testing {
namespace {

template <class Method>
detail::Finding by(const Method& method, const DenseLcp& lcp) {
  const Options options{.threads = 1};
  return method(detail::Context(options), to_problem(lcp.vertical()));
}

void expect_solution(const DenseLcp& lcp, const detail::Finding& found) {
  ASSERT_TRUE(found.z);
  EXPECT_TRUE(lcp.is_solved_by(found.z.value_or(RationalVector()).entries()));
}

void expect_farkas(const DenseLcp& lcp, const detail::Finding& found) {
  const detail::Integers integers = found.farkas.value_or(detail::Integers(lcp.q.size()));
  const Numbers y(integers.begin(), integers.end());
  EXPECT_GE(std::ranges::min(y), 0);
  EXPECT_LE(std::ranges::max(product({y}, lcp.m)[0]), 0);
  EXPECT_LT(product({y}, transpose_of({lcp.q}))[0][0], 0);
}

// Its rank is a third of its order, and its first two rows are opposed. At some z ≥ 0, most w are
// 0.
DenseLcp semidefinite_lcp(Random& random, std::size_t n) {
  Rows factor = random_square(random, n, -2, 2);
  factor.resize(n / 3);
  for (Numbers& row : factor) row[1] = -row[0];
  DenseLcp lcp = square_lcp(product(transpose_of(factor), factor), Numbers(n));
  for (std::size_t i = 3; i < n; i += 5) {
    lcp.m[i][i - 1] += 2;
    lcp.m[i - 1][i] -= 2;
  }
  const Numbers images = product({random_square(random, n, 0, 1)[0]}, transpose_of(lcp.m))[0];
  for (std::size_t i = 0; i < n; ++i) lcp.q[i] = (i % 4 == 3 ? 1 : 0) - images[i];
  return lcp;
}

TEST(LcpPaths, ASemidefiniteMatrixEndsInASolutionOrAFarkasVector) {
  Random random(1);
  for (int round = 0; round < cases(24); ++round) {
    SCOPED_TRACE(round);
    DenseLcp lcp = semidefinite_lcp(random, 10 + below(random, 40));
    // Unlike units, and ties that doubles cannot see.
    for (std::size_t i = 2; i < lcp.q.size() && round % 2 == 0; ++i) {
      const mpq_class unit = tiny(static_cast<unsigned>(below(random, 40)));
      lcp.q[i] = (lcp.q[i] + between(random, 0, 1) * tiny(70)) * unit;
      for (std::size_t j = 0; j < lcp.q.size(); ++j) {
        lcp.m[i][j] *= unit;
        lcp.m[j][i] *= unit;
      }
    }
    expect_solution(lcp, by(detail::solve_by_lemke, lcp));
    lcp.q[0] -= round % 3 == 0 ? tiny(80) : 1;
    expect_farkas(lcp, by(detail::solve_by_lemke, lcp));
    expect_farkas(lcp, by(detail::decide_feasibility, lcp));
  }
}

// Pairs of opposed contacts along a chain, of which the first may overlap.
TEST(LcpPaths, ALargeSparseMatrixTakesSparseFactors) {
  const std::size_t pairs = detail::tuning::kMostRowsForDenseVertex / 2 + 1;
  Lcp lcp{std::vector<SparseColumn>(2 * pairs), {}};
  for (std::size_t j = 0; j < 2 * pairs; ++j) {
    const long gap = j / 2 % 4 == 0 ? static_cast<long>(j / 2 % 7) : 0;
    lcp.q.emplace_back(j % 2 == 0 ? -gap : gap + 1);
    for (std::size_t i = std::max<std::size_t>(j / 2, 1) * 2 - 2;
         i < std::min(j / 2 + 2, pairs) * 2; ++i) {
      lcp.columns[j].push_back({i, (i / 2 == j / 2 ? 3 : -1) * (i % 2 == j % 2 ? 1 : -1)});
    }
  }
  const Options options{.threads = 1};
  const detail::Context context(options);
  const RationalVector z =
      detail::solve_by_lemke(context, to_problem(lcp)).z.value_or(RationalVector());
  const Numbers w = lcp_solution(lcp, detail::negated(z)).w.entries();
  for (std::size_t j = 0; j < w.size(); ++j) ASSERT_EQ(std::min(z[j], w[j]), 0);

  lcp.q[1] = -1;
  detail::Integers y(2 * pairs);
  y[0] = y[1] = 1;
  EXPECT_EQ(detail::solve_by_lemke(context, to_problem(lcp)).farkas, y);
}

TEST(LcpPaths, AStrictlyCopositiveMatrixAlwaysHasASolution) {
  Random random(2);
  for (int round = 0; round < cases(10); ++round) {
    DenseLcp lcp = random_lcp(random, std::vector<std::size_t>(30, 1 + round % 2), 1, 3);
    for (mpq_class& entry : lcp.q) entry = between(random, -2, 1);
    expect_solution(lcp, by(detail::solve_by_lemke, lcp));
    expect_solution(lcp, by(detail::solve_by_restarts, lcp));
  }
}

TEST(LcpPaths, DegenerateGamesAreRecognisedInAnyOrderAndSolved) {
  Random random(3);
  for (int round = 0; round < cases(300); ++round) {
    SCOPED_TRACE(round);
    std::vector<int> player(round % 20 == 0 ? 40 : 2 + below(random, 7));
    for (int& side : player) side = between(random, 0, 1);
    player.back() = 1 - player[0];
    DenseLcp lcp = random_lcp(random, std::vector<std::size_t>(player.size(), 1), 1, 2);
    for (std::size_t i = 0; i < player.size(); ++i) {
      lcp.q[i] = round % 2 == 0 ? -1 : mpq_class(-lcp.q[i]);
      for (std::size_t j = 0; j < player.size(); ++j) lcp.m[i][j] *= player[i] == player[j] ? 0 : 1;
    }
    ASSERT_TRUE(detail::is_game(to_problem(lcp.vertical())));
    expect_solution(lcp, by(detail::solve_game, lcp));
    mpq_class& entry = lcp.m[below(random, player.size())][below(random, player.size())];
    entry = entry == 0 ? 1 : between(random, -1, 0);
    EXPECT_FALSE(detail::is_game(to_problem(lcp.vertical())));
  }
}

}  // namespace
}  // namespace zform::testing
