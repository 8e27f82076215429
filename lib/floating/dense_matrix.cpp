#include "floating/dense_matrix.hpp"

#include <cblas.h>
#include <f77blas.h>

#include <algorithm>
#include <cmath>

// OpenBLAS holds all of LAPACK, but its headers declare only a part. The last two arguments are the
// lengths of the first two.
extern "C" void BLASFUNC(dgeev)(const char*, const char*, const blasint*, double*, const blasint*,
                                double*, double*, double*, const blasint*, double*, const blasint*,
                                double*, const blasint*, blasint*, std::size_t, std::size_t);

namespace zform::detail {
namespace {

blasint count(std::size_t size) {
  return static_cast<blasint>(size);
}

DenseMatrix product(const DenseMatrix& left, const DenseMatrix& right, CBLAS_TRANSPOSE form) {
  DenseMatrix result(left.rows, form == CblasTrans ? right.rows : right.columns);
  if (result.entries.empty()) return result;
  cblas_dgemm(CblasRowMajor, CblasNoTrans, form, count(left.rows), count(result.columns),
              count(left.columns), 1, left.entries.data(), count(left.columns),
              right.entries.data(), count(right.columns), 0, result.entries.data(),
              count(result.columns));
  return result;
}

}  // namespace

bool DenseMatrix::finite() const {
  return std::all_of(entries.begin(), entries.end(), [](double x) { return std::isfinite(x); });
}

DenseMatrix DenseMatrix::transposed() const {
  DenseMatrix result(columns, rows);
  for (std::size_t i = 0; i < rows; ++i) {
    for (std::size_t j = 0; j < columns; ++j) result(j, i) = (*this)(i, j);
  }
  return result;
}

DenseMatrix DenseMatrix::operator*(const DenseMatrix& right) const {
  return product(*this, right, CblasNoTrans);
}

DenseMatrix DenseMatrix::times_transposed(const DenseMatrix& right) const {
  return product(*this, right, CblasTrans);
}

void DenseMatrix::subtract_outer(const std::vector<double>& column,
                                 const std::vector<double>& other) {
  cblas_dger(CblasRowMajor, count(rows), count(columns), -1, column.data(), 1, other.data(), 1,
             entries.data(), count(columns));
}

// LAPACK reads each matrix here as its transpose, and writes each result so.

std::optional<DenseMatrix> DenseMatrix::inverse_cholesky() const {
  DenseMatrix result = *this;
  char upper = 'U';
  char not_unit = 'N';
  blasint size = count(rows);
  blasint info = 0;
  BLASFUNC(dpotrf)(&upper, &size, result.entries.data(), &size, &info);
  if (info == 0) BLASFUNC(dtrtri)(&upper, &not_unit, &size, result.entries.data(), &size, &info);
  for (std::size_t i = 0; i < rows; ++i) {
    for (std::size_t j = i + 1; j < rows; ++j) result(i, j) = 0;
  }
  if (info != 0 || !result.finite()) return std::nullopt;
  return result;
}

std::vector<double> DenseMatrix::real_eigenvalues() const {
  // LAPACK prints a complaint about entries that are not finite.
  if (!finite()) return {};
  std::vector<double> copy = entries;
  std::vector<double> real(rows);
  std::vector<double> imaginary(rows);
  std::vector<double> work(140 * rows + 5000);
  const blasint size = count(rows);
  const blasint work_size = count(work.size());
  const blasint one = 1;
  blasint info = 0;
  double unused = 0;
  BLASFUNC(dgeev)
  ("N", "N", &size, copy.data(), &size, real.data(), imaginary.data(), &unused, &one, &unused, &one,
   work.data(), &work_size, &info, 1, 1);
  std::vector<double> result;
  for (std::size_t i = 0; i < rows && info == 0; ++i) {
    if (imaginary[i] == 0 && std::isfinite(real[i])) result.push_back(real[i]);
  }
  std::sort(result.begin(), result.end());
  return result;
}

}  // namespace zform::detail
