#include <gtest/gtest.h>

#include "exact/solve.hpp"
#include "matrix/column_store.hpp"
#include "support/brute_force.hpp"
#include "support/matrices.hpp"

namespace zform::testing {
namespace {

using detail::ExactSolver;
using detail::Side;

TEST(ExactSolve, AgreesWithEliminationOnBasesSingularOrNot) {
  const Options options;
  const detail::Context context(options);
  Random random(1);
  int singular = 0;
  for (int n = 0; n < cases(1500); ++n) {
    const BlockMatrix a = random_matrix(random);
    const Basis basis = detail::first_basis(a);
    Numbers rhs;
    while (rhs.size() < a.rows()) rhs.emplace_back(mpq_class(between(random, -5, 5)) / 6);
    const auto [determinant, expected] = eliminate(transposed_basis(a, basis), rhs);
    const ExactSolver solver(context, a, basis);
    ASSERT_EQ(solver.determinant(), determinant);
    const auto v = solver.solve(Side::left, RationalVector(rhs));
    ASSERT_EQ(v.has_value(), determinant != 0);
    if (v) {
      ASSERT_EQ(v->entries(), expected);
      const auto w = solver.solve(Side::right, RationalVector(rhs));
      ASSERT_EQ(product({w.value().entries()}, transposed_basis(a, basis))[0], rhs);
      continue;
    }
    ++singular;
    const Numbers y = solver.null_vector(Side::left).entries();
    ASSERT_NE(y, Numbers(a.rows()));
    for (std::size_t j = 0; j < a.rows(); ++j) ASSERT_EQ(brute_dot(y, a, a.block_start(j)), 0);
    const Numbers w = solver.null_vector(Side::right).entries();
    ASSERT_NE(w, Numbers(a.rows()));
    ASSERT_EQ(product({w}, transposed_basis(a, basis))[0], Numbers(a.rows()));
  }
  EXPECT_GT(singular, cases(20));
}

// A triangular matrix with two columns exchanged, whose entries are too long for one call of FLINT.
TEST(ExactSolve, PutsALongDeterminantTogetherFromResidues) {
  const Options options;
  const detail::Context context(options);
  constexpr std::size_t kOrder = 150;
  const mpz_class large = (mpz_class(1) << 260) + 1;
  Rows rows(kOrder, Numbers(kOrder));
  mpz_class product = 1;
  for (std::size_t i = 0; i < kOrder; ++i) {
    for (std::size_t j = i; j < kOrder; ++j) rows[i][j] = large + i * j;
    product *= rows[i][i].get_num();
    std::swap(rows[i][0], rows[i][1]);
  }
  const BlockMatrix a = BlockMatrix::from_rows(std::vector<std::size_t>(kOrder, 1), rows);
  EXPECT_EQ(ExactSolver(context, a, Basis(kOrder)).determinant(), -product);
}

}  // namespace
}  // namespace zform::testing
