// A dense square matrix of integers, as lifting takes it.
#pragma once

#include <cstddef>
#include <cstdint>
#include <vector>

#include "base/integers.hpp"
#include "zform/problem.hpp"

namespace zform::detail {

/// A view: long entries stay where they are, and must outlive it.
class IntegerSquare {
 public:
  /// A short entry is `word`; a long one is `*value`.
  struct Cell {
    std::int64_t word = 0;
    const mpz_class* value = nullptr;

    [[nodiscard]] mpz_class get() const { return value != nullptr ? *value : mpz_class(word); }
  };

  /// The integers of a basis of A, without the denominators of its columns.
  IntegerSquare(const BlockMatrix& a, const Basis& basis, bool transposed);
  /// The first `rows.size()` entries of each of these rows.
  explicit IntegerSquare(const std::vector<const Integers*>& rows, bool transposed = false);

  [[nodiscard]] std::size_t size() const { return size_; }
  [[nodiscard]] const Cell* row(std::size_t i) const { return &cells_[i * size_]; }
  /// The length in bits of the longest entry of each row.
  [[nodiscard]] std::vector<std::size_t> row_bits() const;

  /// The transpose of the submatrix on these rows and as many of the first columns.
  [[nodiscard]] IntegerSquare transposed(const std::vector<std::size_t>& rows) const;

 private:
  explicit IntegerSquare(std::size_t size) : size_(size), cells_(size * size) {}

  Cell& at(std::size_t i, std::size_t j, bool transposed) {
    return cells_[transposed ? j * size_ + i : i * size_ + j];
  }

  std::size_t size_;
  std::vector<Cell> cells_;
};

/// A cell that refers to `value` if that is long.
IntegerSquare::Cell cell_of(const mpz_class& value);

}  // namespace zform::detail
