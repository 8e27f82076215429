// B⁻¹A in doubles, without the columns of the basis B. A has the P-property exactly when, at every
// basis, each column of the tableau is positive in the row of its own block: that entry is the
// ratio of two adjacent determinants.
#pragma once

#include <cstddef>
#include <optional>
#include <vector>

#include "floating/dense_matrix.hpp"
#include "floating/scaled_matrix.hpp"

namespace zform::detail {

class FloatTableau {
 public:
  /// Nothing if the basis looks singular. A has more columns than rows.
  static std::optional<FloatTableau> at(const Context& context, const ScaledMatrix<double>& a,
                                        const Basis& basis);

  [[nodiscard]] const Basis& basis() const { return basis_; }
  /// The columns outside the basis. They are in the order of their blocks.
  [[nodiscard]] std::size_t columns() const { return blocks_.size(); }
  [[nodiscard]] std::size_t block(std::size_t column) const { return blocks_[column]; }
  [[nodiscard]] std::size_t position(std::size_t column) const { return positions_[column]; }
  [[nodiscard]] double entry(std::size_t row, std::size_t column) const {
    return transpose_(column, row);
  }
  [[nodiscard]] double pivot(std::size_t column) const { return entry(block(column), column); }

  /// The square matrix in the rows and columns of some columns from distinct blocks.
  [[nodiscard]] DenseMatrix square(const std::vector<std::size_t>& chosen) const;
  /// Swaps a column with the basic one of its block.
  void exchange(std::size_t column);

 private:
  FloatTableau(Basis basis, std::size_t columns);

  Basis basis_;
  std::vector<std::size_t> blocks_;
  std::vector<std::size_t> positions_;
  DenseMatrix transpose_;
};

}  // namespace zform::detail
