// Matrices that many tests use: the paper's, and seeded random ones.
#pragma once

#include <algorithm>
#include <cstdlib>
#include <random>
#include <stdexcept>
#include <string>
#include <vector>

#include "zform/problem.hpp"

namespace zform::testing {

using Random = std::mt19937_64;

/// A fraction from its text, such as "33/70".
inline mpq_class q(const std::string& text) {
  mpq_class value(text);
  value.canonicalize();
  return value;
}

/// How many random cases to run, which is at least one: ZFORM_TEST_MULTIPLIER multiplies them all.
inline int cases(int count) {
  const char* text = std::getenv("ZFORM_TEST_MULTIPLIER");
  if (text == nullptr) return count;
  char* end = nullptr;
  const double scaled = count * std::strtod(text, &end);
  if (*end != '\0' || !(0 < scaled && scaled < 1e9)) {
    throw std::invalid_argument(
        "ZFORM_TEST_MULTIPLIER must be a positive number, such as 0.2 or 10");
  }
  return std::max(1, static_cast<int>(scaled));
}

inline int between(Random& random, int low, int high) {
  return low + static_cast<int>(random() % static_cast<unsigned>(high - low + 1));
}

inline BlockMatrix example_1() {
  return BlockMatrix::from_rows(
      {2, 2, 2}, {{4, 4, -1, -3, -2, -1}, {-2, -1, 4, 4, -1, -1}, {-1, -2, -1, 0, 4, 4}});
}

inline Rows dense_rows(const BlockMatrix& a) {
  Rows rows(a.rows(), std::vector<mpq_class>(a.columns()));
  for (std::size_t c = 0; c < a.columns(); ++c) {
    for (const Entry& entry : a.column(c)) rows[entry.row][c] = entry.value;
  }
  return rows;
}

inline Rows transpose_of(const Rows& rows) {
  Rows result(rows[0].size(), std::vector<mpq_class>(rows.size()));
  for (std::size_t i = 0; i < rows.size(); ++i) {
    for (std::size_t j = 0; j < rows[i].size(); ++j) result[j][i] = rows[i][j];
  }
  return result;
}

inline Rows product(const Rows& left, const Rows& right) {
  Rows result(left.size(), std::vector<mpq_class>(right[0].size()));
  for (std::size_t i = 0; i < left.size(); ++i) {
    for (std::size_t k = 0; k < right.size(); ++k) {
      for (std::size_t c = 0; c < right[k].size(); ++c) result[i][c] += left[i][k] * right[k][c];
    }
  }
  return result;
}

/// A small matrix with unequal blocks and many ties. It may be hidden K, only P, or neither, and
/// half are premultiplied by a random matrix, which may be singular or have a negative determinant.
inline BlockMatrix random_matrix(Random& random, int most_rows = 4, int most_block = 3) {
  const auto m = static_cast<std::size_t>(between(random, 1, most_rows));
  const int style = between(random, 0, 3);
  std::vector<std::size_t> blocks(m, 2);
  Rows rows(m);
  for (std::size_t j = 0; j < m; ++j) {
    if (style != 0) blocks[j] = static_cast<std::size_t>(between(random, 1, most_block));
    for (std::size_t k = 0; k < blocks[j]; ++k) {
      const int divisor = between(random, 0, 3) == 0 ? between(random, 2, 3) : 1;
      for (std::size_t i = 0; i < m; ++i) {
        int entry = between(random, -2, style == 1 ? 0 : 2);
        if (i == j) entry = between(random, 1, 3) + (style == 0 ? 0 : static_cast<int>(m) * style);
        if (style == 0 && k == 0) entry = i == j ? 1 : 0;
        rows[i].emplace_back(mpq_class(entry) / divisor);
      }
    }
  }
  if (between(random, 0, 1) == 0) return BlockMatrix::from_rows(blocks, rows);
  Rows mix(m, std::vector<mpq_class>(m));
  for (auto& row : mix) {
    for (mpq_class& entry : row) entry = between(random, -4, 4);
  }
  return BlockMatrix::from_rows(blocks, product(mix, rows));
}

inline Rows entries(const RationalMatrix& matrix) {
  Rows rows;
  for (const RationalVector& row : matrix) rows.push_back(row.entries());
  return rows;
}

inline Rows paper_x() {
  return {{q("111/350"), q("37/350"), q("37/350")},
          {q("1/25"), q("7/25"), q("2/25")},
          {q("4/35"), q("3/35"), q("2/7")}};
}

}  // namespace zform::testing
