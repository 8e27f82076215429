// FLINT's integer matrix, through the calls that versions 2.9 and 3 share.
#pragma once

#include <gmpxx.h>
#include <mpfr.h>

#include <flint/fmpq.h>
#include <flint/fmpz.h>
#include <flint/fmpz_mat.h>
#include <flint/nmod_mat.h>
#include <flint/ulong_extras.h>

#include <cstddef>

#include "exact/integer_square.hpp"

namespace zform::detail {

class FlintMatrix {
 public:
  FlintMatrix(std::size_t rows, std::size_t columns) : rows_(rows) {
    fmpz_mat_init(entries_, static_cast<slong>(rows), static_cast<slong>(columns));
  }
  FlintMatrix(const FlintMatrix&) = delete;
  FlintMatrix& operator=(const FlintMatrix&) = delete;
  ~FlintMatrix() { fmpz_mat_clear(entries_); }

  fmpz_mat_struct* get() { return entries_; }
  fmpz* at(std::size_t i, std::size_t j = 0) {
    return fmpz_mat_entry(entries_, static_cast<slong>(i), static_cast<slong>(j));
  }
  mpz_class read(std::size_t i) {
    mpz_class value;
    fmpz_get_mpz(value.get_mpz_t(), at(i));
    return value;
  }
  ulong determinant_modulo(ulong prime) {
    nmod_mat_t residues;
    nmod_mat_init(residues, static_cast<slong>(rows_), static_cast<slong>(rows_), prime);
    fmpz_mat_get_nmod_mat(residues, entries_);
    const ulong determinant = nmod_mat_det(residues);
    nmod_mat_clear(residues);
    return determinant;
  }
  void assign_transpose(const IntegerSquare& matrix) {
    for (std::size_t i = 0; i < rows_; ++i) {
      for (std::size_t j = 0; j < rows_; ++j) {
        const IntegerSquare::Cell& cell = matrix.row(i)[j];
        if (cell.value != nullptr) {
          fmpz_set_mpz(at(j, i), cell.value->get_mpz_t());
        } else {
          fmpz_set_si(at(j, i), cell.word);
        }
      }
    }
  }

 private:
  std::size_t rows_;
  fmpz_mat_t entries_;
};

}  // namespace zform::detail
