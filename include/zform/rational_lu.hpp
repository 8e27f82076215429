// An exact LU factorisation that follows a matrix through changes of column.
#pragma once

#include <gmpxx.h>

#include <cstddef>
#include <memory>
#include <optional>
#include <vector>

#include "zform/export.hpp"
#include "zform/problem.hpp"
#include "zform/rational.hpp"

namespace zform {

/// Just one of the two is set.
struct LinearSolution {
  /// Bx = rhs. The other solutions differ from it by the null space.
  std::optional<RationalVector> x;
  /// The proof that there is none: yᵀB = 0 and yᵀrhs > 0.
  std::optional<RationalVector> y;
};

/// The fraction-free (Bareiss) factorisation of a rational matrix B, of any shape and rank. Every
/// stored number is a minor of B cleared of denominators, so with b-bit entries none exceeds about
/// m·b bits. Costs below count products of such numbers, for an m × m matrix. Const calls may run
/// at once.
class ZFORM_API RationalLu {
 public:
  /// Factorises in m³ products. Throws Error if the matrix is empty or its rows differ in length,
  /// if a denominator is zero, or if the factors will not fit in memory.
  explicit RationalLu(const Rows& rows);
  /// The same for a basis of A. Throws Error unless it picks one column from each block.
  RationalLu(const BlockMatrix& a, const Basis& basis);

  /// A copy costs m² numbers. An object that was moved from can only be assigned or destroyed.
  RationalLu(const RationalLu& other);
  RationalLu(RationalLu&& other) noexcept;
  RationalLu& operator=(const RationalLu& other);
  RationalLu& operator=(RationalLu&& other) noexcept;
  ~RationalLu();

  /// The number of rows.
  [[nodiscard]] std::size_t size() const;
  [[nodiscard]] std::size_t columns() const;
  [[nodiscard]] std::size_t rank() const;
  /// Whether B has no inverse, as it has none unless it is square.
  [[nodiscard]] bool singular() const;
  /// Costs m short products and one gcd. Throws Error unless B is square.
  [[nodiscard]] mpq_class determinant() const;

  /// The x with Bx = rhs, or nothing if B is singular. It costs m² products, and is not reduced to
  /// lowest terms. Throws Error unless `rhs` fits.
  [[nodiscard]] std::optional<RationalVector> solve(const RationalVector& rhs) const;
  /// The same for yᵀB = rhsᵀ.
  [[nodiscard]] std::optional<RationalVector> solve_transposed(const RationalVector& rhs) const;
  /// For any B: some solution of Bx = rhs, or the proof that there is none.
  [[nodiscard]] LinearSolution solve_any(const RationalVector& rhs) const;
  [[nodiscard]] LinearSolution solve_any(const std::vector<mpq_class>& rhs) const {
    return solve_any(RationalVector(rhs));
  }

  /// A nonzero y with yᵀB = 0, or nothing if the rows are independent. Costs m² products.
  [[nodiscard]] std::optional<RationalVector> left_null_vector() const;
  /// A basis of the x with Bx = 0, and one of the y with yᵀB = 0. Each vector is a row of coprime
  /// integers, and costs m² products.
  [[nodiscard]] RationalMatrix null_space() const;
  [[nodiscard]] RationalMatrix left_null_space() const;

  /// Replaces a column of B in m² products, or in m³ if B was singular. The new B may be singular.
  /// Throws Error, and changes nothing, if an index is out of range or a denominator is zero.
  void replace_column(std::size_t index, const SparseColumn& column);

 private:
  struct Factors;
  std::unique_ptr<Factors> factors_;
};

}  // namespace zform
