#include "zform/classes.hpp"

#include <gtest/gtest.h>

#include <array>

#include "support/cases.hpp"
#include "support/lcps.hpp"
#include "support/verified.hpp"
#include "zform/error.hpp"

namespace zform::testing {
namespace {

mpq_class least_minor(const Rows& m) {
  const BlockMatrix a = BlockMatrix::from_square(m);
  mpq_class least = 1;
  for (const Basis& basis : all_bases(a)) least = std::min(least, brute_determinant(a, basis));
  return least;
}

// In the order of the enumerators.
std::array<bool, 4> classes_of(const Rows& m) {
  Rows sum = m;
  bool z_signs = true;
  for (std::size_t i = 0; i < m.size(); ++i) {
    for (std::size_t j = 0; j < m.size(); ++j) {
      sum[i][j] += m[j][i];
      z_signs = z_signs && (i == j || m[i][j] <= 0);
    }
  }
  return {z_signs && least_minor(m) > 0, least_minor(sum) >= 0, least_minor(m) >= 0,
          !vertices_of(square_lcp(m, Numbers(m.size(), -1))).empty()};
}

ClassResult expect_class(const Rows& m, MatrixClass matrix_class, bool member) {
  ClassResult result = test_class({BlockMatrix::from_square(m)}, matrix_class, {.threads = 1});
  EXPECT_EQ(result.in_class, verdict_of(member)) << name_of(matrix_class) << result.reason;
  EXPECT_TRUE(verified(result.certificate));
  return result;
}

TEST(Classes, AgreeWithBruteForce) {
  Random random(1);
  std::array<int, 4> members{};
  for (int round = 0; round < cases(2000) && !HasFailure(); ++round) {
    SCOPED_TRACE(round);
    Rows m = random_square(random, 1 + below(random, round % 8 == 0 ? 5 : 3), -2, 3);
    // Plain random matrices are seldom on the border of a class.
    for (std::size_t i = 0; i < m.size() && round % 2 == 0; ++i) {
      for (std::size_t j = 0; j < m.size(); ++j)
        m[i][j] = i == j ? between(random, 0, 3) : between(random, -1, round % 4 / 2);
    }
    if (round % 5 == 0) m[0][0] /= 2;
    const std::array<bool, 4> truth = classes_of(m);
    for (std::size_t k = 0; k < truth.size(); ++k) {
      const ClassResult result = expect_class(m, static_cast<MatrixClass>(k), truth.at(k));
      members.at(k) += truth.at(k) ? 1 : 0;
      if (static_cast<MatrixClass>(k) != MatrixClass::p0 || truth.at(k)) continue;
      const PrincipalMinor minor = result.negative_minor.value_or(PrincipalMinor{});
      Basis basis(m.size());
      for (const std::size_t j : minor.indices) basis[j] = 1;
      EXPECT_LT(minor.value, 0);
      EXPECT_EQ(minor.value, brute_determinant(BlockMatrix::from_square(m), basis));
    }
  }
  for (const int count : members) {
    EXPECT_GT(count, cases(200));
    EXPECT_LT(count, cases(1800));
  }
}

TEST(Classes, ASingularMatrixIsToldFromItsNeighbours) {
  Random random(2);
  Rows factor = random_square(random, 30, -3, 3);
  factor.resize(17);
  const Rows gram = product(transpose_of(factor), factor);
  for (const unsigned bits : {5U, 45U, 200U}) {
    for (const int sign : {-1, 0, 1}) {
      Rows m = gram;
      m[7][7] += sign * tiny(bits);
      m[3][5] += 1;
      m[5][3] -= 1;
      expect_class(m, MatrixClass::semidefinite, sign >= 0);
    }
  }
  expect_class(gram, MatrixClass::p0, true);
}

TEST(Classes, LargerMatricesAreSOrNot) {
  Random random(3);
  Rows m = random_square(random, 40, -3, 3);
  for (Numbers& row : m) row[0] = 1;
  expect_class(m, MatrixClass::s, true);
  for (std::size_t j = 0; j < m.size(); ++j) m[0][j] = -m[1][j] - m[2][j];
  expect_class(m, MatrixClass::s, false);
}

TEST(Classes, NeedASquareMatrix) {
  EXPECT_THROW(test_class({example_1()}, MatrixClass::m), Error);
}

}  // namespace
}  // namespace zform::testing
