// From and to FLINT's `fmpq_mat`, exactly. This header is optional, and only a program that
// includes it needs FLINT's headers.
#pragma once

#include <gmpxx.h>

#include <flint/fmpq.h>
#include <flint/fmpq_mat.h>

#include <vector>

#include "zform/error.hpp"
#include "zform/rational.hpp"

namespace zform {

inline Rows from_fmpq_mat(const fmpq_mat_t matrix) {
  Rows rows;
  for (slong i = 0; i < fmpq_mat_nrows(matrix); ++i) {
    std::vector<mpq_class>& row = rows.emplace_back();
    for (slong j = 0; j < fmpq_mat_ncols(matrix); ++j)
      fmpq_get_mpq(row.emplace_back().get_mpq_t(), fmpq_mat_entry(matrix, i, j));
  }
  return rows;
}

/// `target` has been initialised, at any size, and takes that of the matrix. Both throw Error, and
/// change nothing, if the rows differ in length or a denominator is zero.
inline void to_fmpq_mat(fmpq_mat_t target, const Rows& rows) {
  for (const std::vector<mpq_class>& row : rows) {
    if (row.size() != rows[0].size()) throw Error("matrix", "its rows differ in length");
    for (const mpq_class& entry : row) {
      if (sgn(entry.get_den()) == 0) throw Error("matrix", "a denominator is zero");
    }
  }
  fmpq_mat_clear(target);
  fmpq_mat_init(target, std::ssize(rows), rows.empty() ? 0 : std::ssize(rows[0]));
  for (slong i = 0; i < fmpq_mat_nrows(target); ++i) {
    for (slong j = 0; j < fmpq_mat_ncols(target); ++j) {
      fmpq_set_mpq(fmpq_mat_entry(target, i, j), rows[i][j].get_mpq_t());
      fmpq_canonicalise(fmpq_mat_entry(target, i, j));
    }
  }
}

template <std::same_as<RationalMatrix> Matrix>
void to_fmpq_mat(fmpq_mat_t target, const Matrix& matrix) {
  to_fmpq_mat(target, to_rows(matrix));
}

}  // namespace zform
