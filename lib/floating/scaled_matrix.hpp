// A in floating point. Rows and columns are scaled by powers of two until the largest entry of each
// is near 1, which changes no basis's standing and brings most matrices within the range of a
// double.
#pragma once

#include <gmpxx.h>

#include <cstddef>
#include <mutex>
#include <optional>
#include <utility>
#include <vector>

#include "base/double_double.hpp"
#include "matrix/column_store.hpp"

namespace zform::detail {

/// Entry (i, c) is the store's integer times 2^(row_shifts[i] + column_shifts[c]). So a solution v
/// for this matrix is one for A once v_i is multiplied by 2^row_shifts[i].
template <class T>
struct ScaledMatrix {
  /// The scaling starts from `first_row_shifts`, if there are any.
  ScaledMatrix(const BlockMatrix& a, Arithmetic<T> numbers,
               const std::vector<long>& first_row_shifts = {});

  /// All costs in this matrix's scale, times the power of two that brings the largest near 1.
  [[nodiscard]] std::vector<T> costs(const std::vector<mpq_class>& exact) const;

  /// target −= y·column
  void subtract_dot(T& target, const std::vector<T>& y, std::size_t column) const;
  /// Writes the nonzeros of a column into m zeros.
  void scatter(std::size_t column, T* out) const;
  /// Whether sparse factorisations will pay.
  [[nodiscard]] bool is_sparse() const { return store.is_sparse(); }

  const ColumnStore& store;
  Arithmetic<T> arithmetic;
  std::vector<long> row_shifts;
  std::vector<long> column_shifts;
  /// One for each entry of the store.
  std::vector<T> values;
};

/// A matrix in doubles, and in double-doubles from the first call on. Threads may share it.
class FloatCopies {
 public:
  explicit FloatCopies(const BlockMatrix& a, std::vector<long> first_row_shifts = {})
      : matrix(a), doubles(a, {}, first_row_shifts), shifts_(std::move(first_row_shifts)) {}

  [[nodiscard]] const ScaledMatrix<DoubleDouble>& double_doubles() const {
    const std::lock_guard lock(making_);
    return pairs_ ? *pairs_ : pairs_.emplace(matrix, Arithmetic<DoubleDouble>{}, shifts_);
  }
  [[nodiscard]] ScaledMatrix<Real> reals(long bits) const { return {matrix, {bits}, shifts_}; }

  const BlockMatrix& matrix;
  const ScaledMatrix<double> doubles;

 private:
  std::vector<long> shifts_;
  mutable std::mutex making_;
  mutable std::optional<ScaledMatrix<DoubleDouble>> pairs_;
};

}  // namespace zform::detail
