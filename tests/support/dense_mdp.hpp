// Matrices in blocks of two, for the tests of LP(A) and of the fast path.
#pragma once

#include "support/brute_force.hpp"
#include "support/matrices.hpp"

namespace zform::testing {

inline mpq_class power(long base, unsigned long exponent) {
  mpz_class result;
  mpz_pow_ui(result.get_mpz_t(), mpz_class(base).get_mpz_t(), exponent);
  return result;
}

/// A dense MDP matrix: the columns are e_j − γp.
inline Rows mdp_rows(Random& random, std::size_t m, const mpq_class& discount) {
  Rows rows(m, Numbers(2 * m));
  for (std::size_t c = 0; c < 2 * m; ++c) {
    mpq_class total;
    for (std::size_t i = 0; i < m; ++i) total += rows[i][c] = between(random, 1, 9);
    for (std::size_t i = 0; i < m; ++i)
      rows[i][c] = int{i == c / 2} - discount * rows[i][c] / total;
  }
  return rows;
}

inline BlockMatrix in_pairs(const Rows& rows) {
  return BlockMatrix::from_rows(std::vector<std::size_t>(rows.size(), 2), rows);
}

inline BlockMatrix murty(std::size_t m) {
  Rows square(m, Numbers(m));
  for (std::size_t i = 0; i < m; ++i) {
    for (std::size_t j = i; j < m; ++j) square[i][j] = i == j ? 1 : 2;
  }
  return BlockMatrix::from_square(square);
}

}  // namespace zform::testing
