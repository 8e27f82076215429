// Block matrices, and the problem that every question takes. Indices count from 0.
#pragma once

#include <gmpxx.h>

#include <cstddef>
#include <memory>
#include <vector>

#include "zform/export.hpp"
#include "zform/rational.hpp"

namespace zform {

namespace detail {
struct ColumnStore;
struct MatrixAccess;
}  // namespace detail

/// One entry of a sparse column.
struct Entry {
  std::size_t row = 0;
  mpq_class value;

  bool operator==(const Entry&) const = default;
};
using SparseColumn = std::vector<Entry>;

/// One column from each block: `basis[j]` is the position, within block j, of the chosen column.
/// For an MDP this is a policy.
using Basis = std::vector<std::size_t>;

/// The matrix A: m rows, and n columns in m blocks. It is immutable, takes memory in proportion to
/// its nonzeros, and is copied in constant time. An index out of range throws Error.
class ZFORM_API BlockMatrix {
 public:
  /// Both throw Error if there is no block, a block is empty, a denominator is zero, or the shape
  /// does not fit the blocks. Entries of a sparse column may come in any order; repeats add up.
  static BlockMatrix from_rows(const std::vector<std::size_t>& block_sizes, const Rows& rows);
  static BlockMatrix from_columns(const std::vector<std::size_t>& block_sizes,
                                  const std::vector<SparseColumn>& columns);
  /// (I, M): block j is e_j beside column j of M. Throws Error if M is not square.
  static BlockMatrix from_square(const Rows& square);
  /// The same from the columns of a sparse M. Throws Error if a row is not below their number.
  static BlockMatrix from_sparse_square(std::vector<SparseColumn> columns);

  [[nodiscard]] std::size_t rows() const;
  [[nodiscard]] std::size_t columns() const;
  [[nodiscard]] std::size_t nonzeros() const;
  [[nodiscard]] std::size_t block_size(std::size_t block) const;
  [[nodiscard]] std::vector<std::size_t> block_sizes() const;
  /// The index among all columns of the first column of a block.
  [[nodiscard]] std::size_t block_start(std::size_t block) const;

  /// One entry, by binary search in its column.
  [[nodiscard]] mpq_class at(std::size_t row, std::size_t column) const;
  /// The nonzeros of a column, by rising row.
  [[nodiscard]] SparseColumn column(std::size_t index) const;
  [[nodiscard]] bool operator==(const BlockMatrix& other) const;

 private:
  friend struct detail::MatrixAccess;
  explicit BlockMatrix(std::shared_ptr<const detail::ColumnStore> store);

  std::shared_ptr<const detail::ColumnStore> store_;
};

/// All m·n entries. Throws MemoryError if they will not fit.
ZFORM_API Rows to_rows(const BlockMatrix& a);

/// As the list of its rows.
template <std::same_as<BlockMatrix> Matrix>
std::ostream& operator<<(std::ostream& out, const Matrix& a) {
  return out << to_matrix(to_rows(a));
}

/// The row vector yᵀA, at one product a nonzero. Throws Error unless y has m entries.
ZFORM_API RationalVector operator*(const RationalVector& y, const BlockMatrix& a);

/// The data of Proposition 1: find v such that c − vᵀA has a zero in each block, and is ≥ 0 on the
/// ordinary blocks and ≤ 0 on the reversed ones. Questions about A alone ignore the rest.
struct ZFORM_API Problem {
  BlockMatrix matrix;
  /// One for each column, or none. A question throws Error unless each denominator is positive.
  std::vector<mpq_class> costs = {};
  /// One for each block, or none if no block is reversed.
  std::vector<bool> reversed = {};

  /// Equality of values, however the fractions and the reversed blocks are spelled.
  [[nodiscard]] bool operator==(const Problem& other) const;
};

}  // namespace zform
