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

/// (I, M), where the last diagonal entry makes det M zero, and is then moved a little or not at
/// all.
inline BlockMatrix nearly_singular(Random& random) {
  const std::size_t m = 2 + below(random, 4);
  Rows square = random_square(random, m, -3, 3);
  for (std::size_t i = 0; i < m; ++i) square[i][i] = between(random, 2, 6);
  const auto determinant_with = [&](int corner) {
    square[m - 1][m - 1] = corner;
    return eliminate(square, Numbers(m)).first;
  };
  const mpq_class base = determinant_with(0);
  const mpq_class slope = determinant_with(1) - base;
  if (slope != 0) square[m - 1][m - 1] = -base / slope;
  square[m - 1][m - 1] +=
      between(random, -1, 2) * tiny(static_cast<unsigned>(between(random, 30, 90)));
  return BlockMatrix::from_square(square);
}

/// `first` above `second`, with entries in the rows of the first and the columns of the second.
inline BlockMatrix triangular(Random& random, const BlockMatrix& first, const BlockMatrix& second) {
  Rows rows = dense_rows(first);
  for (Numbers& row : rows) {
    for (std::size_t c = 0; c < second.columns(); ++c) row.emplace_back(between(random, -9, 9));
  }
  for (Numbers row : dense_rows(second)) {
    row.insert(row.begin(), first.columns(), 0);
    rows.push_back(row);
  }
  std::vector<std::size_t> sizes = first.block_sizes();
  for (const std::size_t size : second.block_sizes()) sizes.push_back(size);
  return BlockMatrix::from_rows(sizes, rows);
}

inline BlockMatrix random_case(Random& random, int kind) {
  if (kind == 0) return nearly_singular(random);
  if (kind == 1) {
    const BlockMatrix first = random_matrix(random, 3, 2);
    return triangular(random, first, random_matrix(random, 2));
  }
  if (kind == 2) return random_matrix(random);
  Rows square = random_square(random, 3 + below(random, 3), -3, 3);
  for (std::size_t i = 0; i < square.size(); ++i) square[i][i] = between(random, 2, 4);
  return BlockMatrix::from_square(square);
}

}  // namespace zform::testing
