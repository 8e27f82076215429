#include "exact/simplex.hpp"

#include <gtest/gtest.h>

#include "support/brute_force.hpp"
#include "support/matrices.hpp"

namespace zform::testing {
namespace {

// A solvable system is solved on independent columns C, where CᵀCy = Cᵀb has no other solution.
bool has_nonnegative_solution(const Rows& columns, const Numbers& rhs) {
  if (rhs == Numbers(rhs.size())) return true;
  for (unsigned subset = 1; subset < 1U << columns.size(); ++subset) {
    Rows chosen;
    for (std::size_t c = 0; c < columns.size(); ++c) {
      if ((subset >> c & 1U) != 0) chosen.push_back(columns[c]);
    }
    if (chosen.size() > rhs.size()) continue;
    const Rows upright = transpose_of(chosen);
    const auto [determinant, y] = eliminate(product(chosen, upright), product({rhs}, upright)[0]);
    if (determinant == 0 || *std::min_element(y.begin(), y.end()) < 0) continue;
    if (product({y}, chosen)[0] == rhs) return true;
  }
  return false;
}

// Few values, many zeros on the right and repeated equations make most pivots degenerate.
TEST(Simplex, AgreesWithBruteForce) {
  Random random(1);
  int solved = 0;
  for (int round = 0; round < cases(1000); ++round) {
    SCOPED_TRACE(round);
    std::vector<detail::Integers> matrix(between(random, 1, 4),
                                         detail::Integers(between(random, 1, 6)));
    detail::Integers rhs;
    for (detail::Integers& row : matrix) {
      for (mpz_class& entry : row) entry = between(random, -2, 2);
      if (round % 4 == 0) row[0] <<= 70;
      rhs.emplace_back(std::max(0, between(random, -1, 3)));
    }
    if (round % 5 == 0) {
      matrix.push_back(matrix[0]);
      rhs.push_back(rhs[0]);
    }
    Rows rows;
    rows.reserve(matrix.size());
    for (const detail::Integers& row : matrix) rows.emplace_back(row.begin(), row.end());
    const Rows columns = transpose_of(rows);
    const Numbers b(rhs.begin(), rhs.end());

    const std::optional<Numbers> y = detail::nonnegative_solution(matrix, rhs);
    ASSERT_EQ(y.has_value(), has_nonnegative_solution(columns, b));
    if (!y) continue;
    ++solved;
    ASSERT_EQ(y->size(), columns.size());
    ASSERT_GE(*std::min_element(y->begin(), y->end()), 0);
    ASSERT_EQ(product({*y}, columns)[0], b);
  }
  EXPECT_GT(solved, cases(200));
  EXPECT_LT(solved, cases(800));
}

}  // namespace
}  // namespace zform::testing
