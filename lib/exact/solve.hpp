// The one way in to exact linear systems. It picks sparse or dense lifting, and looks after
// transposes and denominators. With b-bit entries a dense solve costs about m³b word operations.
#pragma once

#include <gmpxx.h>

#include <optional>

#include "exact/integer_lu.hpp"
#include "exact/integer_square.hpp"
#include "exact/lifting.hpp"
#include "exact/right_side.hpp"
#include "runtime/context.hpp"
#include "zform/problem.hpp"
#include "zform/rational.hpp"

namespace zform::detail {

/// A view of a square matrix M, which must outlive it. Any number of threads may share it.
class ExactSolver {
 public:
  /// M is a basis of A. A solve throws TooLong once its solution looks to be beyond `most_bits`.
  ExactSolver(const Context& context, const BlockMatrix& a, const Basis& basis,
              double most_bits = kAnyLength)
      : context_(context), a_(&a), basis_(&basis), most_bits_(most_bits) {}
  /// M is the numerators of these rows, without their denominators.
  ExactSolver(const Context& context, const RationalMatrix& rows);
  ExactSolver(const ExactSolver&) = delete;
  ExactSolver& operator=(const ExactSolver&) = delete;
  ~ExactSolver() = default;

  /// Nothing if M is singular. A solution on the left is over its least denominator.
  [[nodiscard]] std::optional<RationalVector> solve(Side side, const RationalVector& rhs) const;
  /// The same for integers, which many solves may share.
  [[nodiscard]] std::optional<RationalVector> solve(Side side, const RightSide& rhs) const;
  /// Row i of M⁻¹, likewise.
  [[nodiscard]] std::optional<RationalVector> inverse_row(std::size_t i) const;
  /// M⁻¹ at the cost of m solves, likewise.
  [[nodiscard]] std::optional<RationalMatrix> inverse() const;
  /// A nonzero y with yᵀM = 0, or with My = 0, for a singular M.
  [[nodiscard]] RationalVector null_vector(Side side) const {
    return find_null_vector(side).value();
  }
  /// The same for any M, or nothing if it is regular.
  [[nodiscard]] std::optional<RationalVector> find_null_vector(Side side) const;
  [[nodiscard]] mpq_class determinant() const;
  /// That of the integers of M, without the denominators of its columns.
  [[nodiscard]] mpz_class integer_determinant() const;

 private:
  [[nodiscard]] std::size_t size() const { return a_ != nullptr ? a_->rows() : rows_->size(); }
  [[nodiscard]] bool is_sparse() const;
  [[nodiscard]] IntegerSquare integers(bool transposed) const;
  [[nodiscard]] Integers times_denominators(Integers entries) const;
  [[nodiscard]] std::optional<RationalVector> solve_integers(Side side, const RightSide& rhs) const;

  const Context& context_;
  const BlockMatrix* a_ = nullptr;
  const Basis* basis_ = nullptr;
  double most_bits_ = kAnyLength;
  const RationalMatrix* rows_ = nullptr;
  /// Rows that are mostly zero, as a basis of their own.
  std::optional<BlockMatrix> square_;
  Basis whole_;
};

/// Whether C⁻¹A for a basis C takes no more than seconds, here and in the verifier.
bool inverse_is_affordable(const BlockMatrix& a);

}  // namespace zform::detail
