// Matrices for the tests of the P-property, and a check of witnesses by schoolbook arithmetic.
#pragma once

#include <gtest/gtest.h>

#include <algorithm>

#include "support/brute_force.hpp"
#include "support/matrices.hpp"
#include "zform/p_property.hpp"

namespace zform::testing {

inline Verdict verdict_of(bool yes) {
  return yes ? Verdict::yes : Verdict::no;
}

inline std::size_t below(Random& random, std::size_t count) {
  return random() % count;
}

inline mpq_class tiny(unsigned bits) {
  return {1, mpz_class(1) << bits};
}

inline Rows random_square(Random& random, std::size_t m, int low, int high) {
  Rows rows(m, Numbers(m));
  for (Numbers& row : rows) {
    for (mpq_class& entry : row) entry = between(random, low, high);
  }
  return rows;
}

inline Rows transpose_of(const Rows& square) {
  Rows result = square;
  for (std::size_t i = 0; i < square.size(); ++i) {
    for (std::size_t j = 0; j < square.size(); ++j) result[i][j] = square[j][i];
  }
  return result;
}

/// YA for a dense Y, whose diagonal is large enough to make it invertible.
inline BlockMatrix disguised(Random& random, const BlockMatrix& a) {
  Rows mix = random_square(random, a.rows(), -2, 2);
  for (std::size_t i = 0; i < a.rows(); ++i) mix[i][i] = 2 * a.rows() + 1;
  std::reverse(mix.begin(), mix.end());
  return BlockMatrix::from_rows(a.block_sizes(), product(mix, dense_rows(a)));
}

/// Every basis is a K-matrix but `weak`, whose determinant has the sign of a small `excess`.
inline BlockMatrix with_weak_basis(const std::vector<std::size_t>& sizes, const Basis& weak,
                                   const mpq_class& excess) {
  const std::size_t m = sizes.size();
  Rows rows(m);
  for (std::size_t j = 0; j < m; ++j) {
    for (std::size_t k = 0; k < sizes[j]; ++k) {
      const mpq_class own = mpq_class(m - 1) + (k == weak[j] ? excess : mpq_class(1 + j + k));
      for (std::size_t i = 0; i < m; ++i) rows[i].push_back(i == j ? own : -1);
    }
  }
  return BlockMatrix::from_rows(sizes, rows);
}

inline void expect_witness(const BlockMatrix& a, const Witness& witness) {
  const Numbers y = witness.y.entries();
  ASSERT_NE(y, Numbers(a.rows()));
  for (std::size_t j = 0; j < a.rows(); ++j) {
    long signs = 0;
    for (std::size_t k = 0; k < a.block_size(j); ++k) {
      signs += sgn(brute_dot(y, a, a.block_start(j) + k));
    }
    EXPECT_LT(std::abs(signs), a.block_size(j)) << "block " << j << " keeps a sign";
  }
  ASSERT_FALSE(witness.minors.empty());
  for (const Minor& minor : witness.minors) {
    EXPECT_EQ(minor.determinant, brute_determinant(a, minor.basis));
  }
  EXPECT_LE(sgn(witness.minors.front().determinant * witness.minors.back().determinant), 0);
}

}  // namespace zform::testing
