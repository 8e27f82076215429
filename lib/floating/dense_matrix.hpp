// Dense matrices of doubles over BLAS and LAPACK.
#pragma once

#include <cstddef>
#include <optional>
#include <span>
#include <vector>

#include "runtime/context.hpp"

namespace zform::detail {

/// How many columns one call of BLAS may take, if each costs so many operations.
std::size_t batch_of_blas(double work_each);

/// Stored row after row.
struct DenseMatrix {
  DenseMatrix(std::size_t row_count, std::size_t column_count)
      : rows(row_count), columns(column_count), entries(row_count * column_count) {}
  /// The same for one that may be large.
  DenseMatrix(const Context& context, std::size_t row_count, std::size_t column_count)
      : rows(row_count),
        columns(column_count),
        entries(zeros<double>(context, row_count * column_count)) {}

  double& operator()(std::size_t i, std::size_t j) { return entries[i * columns + j]; }
  double operator()(std::size_t i, std::size_t j) const { return entries[i * columns + j]; }

  std::span<double> row(std::size_t i) { return {entries.data() + i * columns, columns}; }

  [[nodiscard]] bool finite() const;
  [[nodiscard]] DenseMatrix transposed() const;
  [[nodiscard]] DenseMatrix times(const Context& context, const DenseMatrix& right) const;
  [[nodiscard]] DenseMatrix times_transposed(const Context& context,
                                             const DenseMatrix& right) const;
  /// Subtracts column·otherᵀ.
  void subtract_outer(const std::vector<double>& column, const std::vector<double>& other);

  /// For a symmetric matrix LLᵀ, the lower triangular L⁻¹. Nothing unless it looks definite.
  [[nodiscard]] std::optional<DenseMatrix> inverse_cholesky() const;
  /// The eigenvalues that look real, rising.
  [[nodiscard]] std::vector<double> real_eigenvalues() const;

  std::size_t rows;
  std::size_t columns;
  std::vector<double> entries;
};

}  // namespace zform::detail
