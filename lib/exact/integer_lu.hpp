// Bareiss's fraction-free LU of an integer matrix, with a column-replacement update.
//
// With rows and columns in pivot order, entry (i, j) of the factors is the minor on the first
// k = min(i, j) rows and columns together with row i and column j. So every division is exact.
// Exchanging two neighbouring columns changes only two rows and two columns of those minors, which
// lets a column travel to the end in m² products. There it is replaced by one forward substitution.
#pragma once

#include <cstddef>
#include <functional>
#include <vector>

#include "base/integers.hpp"
#include "matrix/column_store.hpp"
#include "zform/rational.hpp"

namespace zform::detail {

/// Where the unknowns stand: xᵀM = rᵀ, or Mx = r.
enum class Side { left, right };

class IntegerLu {
 public:
  /// Factorises the matrix B with these columns. `interrupt` is called often, here and by all
  /// members. If it throws, the factors are of no further use.
  explicit IntegerLu(std::vector<Integers> columns, std::function<void()> interrupt = {});

  [[nodiscard]] std::size_t size() const { return factors_.size(); }
  [[nodiscard]] bool singular() const { return rank_ < size(); }
  [[nodiscard]] mpz_class determinant() const;

  /// The solution over |det B|. B is not singular.
  [[nodiscard]] RationalVector solve(Side side, const Integers& rhs) const;
  /// Row i of B⁻¹, likewise.
  [[nodiscard]] RationalVector inverse_row(std::size_t i) const;
  /// A nonzero y with yᵀB = 0. B is singular.
  [[nodiscard]] Integers left_null_vector() const;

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

  void allow_interrupt(std::size_t k) const;
  bool bring_pivot(std::size_t k);
  void swap_rows(std::size_t a, std::size_t b, std::size_t columns);
  void eliminate(Side side, std::size_t k, Integers& vector) const;
  [[nodiscard]] Integers forward(Side side, const Integers& rhs) const;
  [[nodiscard]] Integers backward(Side side, Integers vector, std::size_t order) const;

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

/// An estimate of the bytes in the factors of a basis.
double lu_bytes(const ColumnStore& store, const Basis& basis);

}  // namespace zform::detail
