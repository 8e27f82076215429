// Bareiss's fraction-free LU of an integer matrix, with a column-replacement update.
//
// With rows and columns in pivot order, entry (i, j) of the factors is the minor on the first
// k = min(i, j) rows and columns together with row i and column j. So every division is exact.
// Exchanging two neighbouring columns changes only two rows and two columns of those minors, which
// lets a column travel to the end in m² products. There it is replaced by one forward substitution.
#pragma once

#include <algorithm>
#include <cstddef>
#include <functional>
#include <optional>
#include <vector>

#include "base/integers.hpp"
#include "matrix/column_store.hpp"
#include "zform/rational.hpp"

namespace zform::detail {

/// Where the unknowns stand: xᵀM = rᵀ, or Mx = r.
enum class Side { left, right };

class IntegerLu {
 public:
  /// Factorises the matrix B with these columns, of any one length. `interrupt` is called often,
  /// here and by all members. If it throws, the factors are of no further use.
  explicit IntegerLu(std::vector<Integers> columns, std::function<void()> interrupt = {});

  [[nodiscard]] std::size_t height() const { return rows_.size(); }
  /// The number of columns.
  [[nodiscard]] std::size_t size() const { return factors_.size(); }
  [[nodiscard]] std::size_t rank() const { return rank_; }
  /// Whether B has no inverse.
  [[nodiscard]] bool singular() const { return rank_ < std::max(height(), size()); }
  /// B is square.
  [[nodiscard]] mpz_class determinant() const;

  /// A solution, which must exist, over the last pivot: |det B|, if B is not singular.
  [[nodiscard]] RationalVector solve(Side side, const Integers& rhs) const;
  /// Row i of B⁻¹, likewise.
  [[nodiscard]] RationalVector inverse_row(std::size_t i) const;
  /// Vector k of a basis of the solutions for the right side 0. It has one for each unknown beyond
  /// the rank.
  [[nodiscard]] Integers null_vector(Side side, std::size_t k = 0) const;
  /// A y with yᵀB = 0 and yᵀrhs ≠ 0, or nothing if Bx = rhs has a solution.
  [[nodiscard]] std::optional<Integers> obstacle(const Integers& rhs) const;

  /// B is not singular, but may become so.
  void replace_column(std::size_t index, const Integers& column);

 private:
  [[nodiscard]] const mpz_class& at(Side side, std::size_t i, std::size_t j) const {
    return side == Side::right ? factors_[j][i] : factors_[i][j];
  }
  mpz_class& at(std::size_t i, std::size_t j) { return factors_[j][i]; }
  /// The leading minor of order k.
  [[nodiscard]] const mpz_class& leading(std::size_t k) const {
    return k == 0 ? one_ : factors_[k - 1][k - 1];
  }

  [[nodiscard]] std::size_t unknowns(Side side) const {
    return side == Side::right ? size() : height();
  }

  void allow_interrupt(std::size_t k) const;
  bool bring_pivot(std::size_t k);
  void swap_rows(std::size_t a, std::size_t b, std::size_t columns);
  void eliminate(Side side, std::size_t k, Integers& vector) const;
  [[nodiscard]] Integers forward(Side side, const Integers& rhs) const;
  [[nodiscard]] Integers backward(Side side, Integers vector) const;

  void pass_column(std::size_t k);
  void pass_column_and_row(std::size_t k);

  std::function<void()> interrupt_;
  /// By columns.
  std::vector<Integers> factors_;
  /// The row and the column of B at each place in pivot order.
  std::vector<std::size_t> rows_;
  std::vector<std::size_t> columns_;
  std::size_t rank_ = 0;
  /// The sign of det B over the last pivot.
  int sign_ = 1;
  mpz_class one_ = 1;
};

/// An estimate of the bytes in the factors of some columns, of this height.
double lu_bytes(const ColumnStore& store, const std::vector<std::size_t>& columns,
                std::size_t height);

}  // namespace zform::detail
