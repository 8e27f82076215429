// The storage behind BlockMatrix: compressed columns of integers, each column over its least
// denominator. Scaling a column by a positive number changes no sign, so most algorithms work on
// the integers alone.
#pragma once

#include <gmpxx.h>

#include <cstddef>
#include <cstdint>
#include <memory>
#include <span>
#include <string>
#include <utility>
#include <vector>

#include "base/index_range.hpp"
#include "base/integers.hpp"
#include "base/packed_integers.hpp"
#include "zform/problem.hpp"

namespace zform::detail {

struct WordEntry {
  std::uint32_t row;
  std::int64_t value;
};

struct ColumnStore {
  /// Block j is the columns from block_starts[j] up to block_starts[j + 1].
  std::vector<std::size_t> block_starts{0};
  /// Column c is the entries from column_starts[c] up to column_starts[c + 1]: nonzero, by row.
  std::vector<std::size_t> column_starts{0};
  std::vector<std::uint32_t> entry_rows;
  PackedIntegers numerators;
  /// One for each column: positive, and the least that serves.
  PackedIntegers denominators;

  [[nodiscard]] std::size_t rows() const { return block_starts.size() - 1; }
  [[nodiscard]] std::size_t columns() const { return column_starts.size() - 1; }
  /// The columns of block j.
  [[nodiscard]] IndexRange block(std::size_t j) const {
    return {block_starts[j], block_starts[j + 1]};
  }
  /// The entries of a column, or of all columns of a block.
  [[nodiscard]] IndexRange entries(std::size_t column) const {
    return {column_starts[column], column_starts[column + 1]};
  }
  [[nodiscard]] IndexRange block_entries(std::size_t j) const {
    return {column_starts[block_starts[j]], column_starts[block_starts[j + 1]]};
  }

  /// The index among all of each column of a basis.
  [[nodiscard]] std::vector<std::size_t> columns_of(Basis basis) const;
  /// By binary search.
  [[nodiscard]] std::size_t block_of(std::size_t column) const;
  /// The integer in one row of a column, by binary search.
  [[nodiscard]] mpz_class integer_at(std::size_t row, std::size_t column) const;
  /// The nonzeros of a column as fractions, by rising row.
  [[nodiscard]] SparseColumn sparse_column(std::size_t column) const;
  /// All entries as fractions, in so many rows.
  [[nodiscard]] Rows dense_rows(std::size_t count) const;
  /// The integers of a column, zeros included.
  [[nodiscard]] Integers dense_column(std::size_t column) const;
  /// y times the integers of a column, that is, without the column's denominator.
  [[nodiscard]] mpz_class dot(const Integers& y, std::size_t column) const;
  /// The same for the numerators of a vector, which may be sparse.
  [[nodiscard]] mpz_class dot(const RationalVector& y, std::size_t column) const;

  /// The length of the longest integer among some entries. Summed over the columns of a basis, that
  /// is Hadamard's bound on its determinant, to a few bits a column.
  [[nodiscard]] std::size_t most_bits(IndexRange some) const;
  /// yᵀA, from the `dot` of y's numerators with each column, over y's denominator.
  [[nodiscard]] RationalVector row_vector(const RationalVector& dots) const;
  /// The sum of the integers of a column.
  [[nodiscard]] mpz_class sum(std::size_t column) const;
  /// Whether they and its denominator are all words.
  [[nodiscard]] bool is_short(std::size_t column) const;
  /// Whether sparse methods will pay.
  [[nodiscard]] bool is_sparse() const;

  /// A matrix is built column by column. Entries come in any order; repeats add up. Throws Error on
  /// a zero denominator.
  void append(SparseColumn column);
  /// The fast way, over a positive denominator. The rows rise strictly; zeros are skipped.
  void append_words(std::span<const WordEntry> column, std::int64_t denominator = 1);
  void reserve(std::size_t column_count, std::size_t entry_count);
  /// A column of integers, entry by entry: nonzero, and by rising row.
  template <class Integer>
  void add_integer(std::size_t row, const Integer& value) {
    entry_rows.push_back(static_cast<std::uint32_t>(row));
    numerators.push_back(value);
  }
  void end_integer_column();
  /// Sets the blocks. Throws Error unless the columns and their rows fit them.
  BlockMatrix finish(const std::vector<std::size_t>& block_sizes) &&;
  BlockMatrix finish_square() && {
    return std::move(*this).finish(std::vector<std::size_t>(columns(), 1));
  }

  bool operator==(const ColumnStore&) const = default;
};

/// The library's own way into a BlockMatrix.
struct MatrixAccess {
  static BlockMatrix matrix(ColumnStore store) {
    return BlockMatrix(std::make_shared<const ColumnStore>(std::move(store)));
  }
  static BlockMatrix matrix(std::shared_ptr<const ColumnStore> store) {
    return BlockMatrix(std::move(store));
  }
  static const ColumnStore& store(const BlockMatrix& a) { return *a.store_; }
};

inline const ColumnStore& store_of(const BlockMatrix& a) {
  return MatrixAccess::store(a);
}

/// Sorts entries in lowest terms by their rows, and adds up repeats.
void merge_repeats(SparseColumn& column);
inline void drop_zeros(SparseColumn& column) {
  std::erase_if(column, [](const Entry& entry) { return sgn(entry.value) == 0; });
}

/// The basis of the first column of each block, or of the last.
Basis first_basis(const BlockMatrix& a);
Basis last_basis(const BlockMatrix& a);

mpz_class count_bases(const std::vector<std::size_t>& block_sizes);

/// The marks of a problem, which are one for each block or none.
inline bool is_reversed(const std::vector<bool>& reversed, std::size_t block) {
  return !reversed.empty() && reversed[block];
}

/// 1 for an ordinary block, and −1 for a reversed one.
inline int sense_of(const Problem& problem, std::size_t j) {
  return is_reversed(problem.reversed, j) ? -1 : 1;
}

/// Throws Error at `place` unless a vector has an entry for each of m rows.
void check_length(std::size_t entries, std::size_t m, const std::string& place);

/// Throws Error at `place` unless `basis` picks one column from each block.
void check_basis(const BlockMatrix& a, const Basis& basis, const std::string& place);

/// Throws Error unless the costs and the reversed blocks fit the matrix.
void check_problem(const Problem& problem);

}  // namespace zform::detail
