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

DenseMatrix product(const Context& context, const DenseMatrix& left, const DenseMatrix& right,
                    CBLAS_TRANSPOSE form) {
  DenseMatrix result(context, left.rows, form == CblasTrans ? right.rows : right.columns);
  if (result.entries.empty()) return result;
  const std::size_t batch = batch_of_blas(2 * static_cast<double>(right.entries.size()));
  for (std::size_t first = 0; first < left.rows; first += batch) {
    context.check();
    const BlasCall call;
    cblas_dgemm(CblasRowMajor, CblasNoTrans, form, count(std::min(batch, left.rows - first)),
                count(result.columns), count(left.columns), 1,
                left.entries.data() + first * left.columns, count(left.columns),
                right.entries.data(), count(right.columns), 0, &result(first, 0),
                count(result.columns));
  }
  return result;
}

}  // namespace

// Fewer would leave BLAS waiting for memory.
std::size_t batch_of_blas(double work_each) {
  constexpr double kFewest = 48;
  return static_cast<std::size_t>(std::clamp(tuning::kMostBlasWork / work_each, kFewest, 1e9));
}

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

DenseMatrix DenseMatrix::times(const Context& context, const DenseMatrix& right) const {
  return product(context, *this, right, CblasNoTrans);
}

DenseMatrix DenseMatrix::times_transposed(const Context& context, const DenseMatrix& right) const {
  return product(context, *this, right, CblasTrans);
}

void DenseMatrix::subtract_outer(const std::vector<double>& column,
                                 const std::vector<double>& other) {
  const BlasCall call;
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
  const BlasCall call;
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
  const BlasCall call;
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
