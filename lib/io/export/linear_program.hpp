// LP(A) and the scaling LP for other solvers: maximise d, with integer data.
// LP(A) is m times as long as A, so rows and columns are made when they are asked for.
#pragma once

#include <gmpxx.h>

#include <cstddef>
#include <string>
#include <vector>

#include "matrix/column_store.hpp"
#include "zform/problem.hpp"

namespace zform::detail {

/// A nonzero coefficient, by its variable in a row or by its constraint in a column.
struct LpTerm {
  std::size_t index = 0;
  mpz_class value;
};
using Terms = std::vector<LpTerm>;

/// The last variable is d. The last n constraints are the column sums, which are ≥ 0. Those before
/// them are upper bounds.
class LinearProgram {
 public:
  explicit LinearProgram(const BlockMatrix& a) : a_(store_of(a)) {}
  LinearProgram(const LinearProgram&) = delete;
  LinearProgram& operator=(const LinearProgram&) = delete;
  virtual ~LinearProgram() = default;

  [[nodiscard]] virtual std::string title() const = 0;
  /// The number of variables before d, and of constraints before the sums.
  [[nodiscard]] virtual std::size_t unknowns() const = 0;
  [[nodiscard]] virtual std::size_t bounds() const = 0;
  [[nodiscard]] std::size_t constraints() const { return bounds() + a_.columns(); }

  /// Any other variable must not be negative.
  [[nodiscard]] virtual bool is_free(std::size_t /*variable*/) const { return true; }
  [[nodiscard]] virtual std::string variable_name(std::size_t variable) const = 0;
  [[nodiscard]] virtual std::string constraint_name(std::size_t constraint) const = 0;
  [[nodiscard]] virtual Terms row(std::size_t constraint) const = 0;
  [[nodiscard]] virtual Terms column(std::size_t variable) const = 0;
  [[nodiscard]] virtual mpz_class right_side(std::size_t constraint) const = 0;

 protected:
  [[nodiscard]] const ColumnStore& a() const { return a_; }
  /// "2_1" for the first column of the second block.
  [[nodiscard]] std::string column_label(std::size_t column) const;

 private:
  const ColumnStore& a_;
};

/// Variable i·m + k is entry (i, k) of X, and constraint i·n + c bounds entry (i, c) of XA. Each
/// constraint is multiplied by the denominator of its column of A.
class FullProgram final : public LinearProgram {
 public:
  explicit FullProgram(const BlockMatrix& matrix);

  [[nodiscard]] std::string title() const override { return "LP(A)"; }
  [[nodiscard]] std::size_t unknowns() const override { return a().rows() * a().rows(); }
  [[nodiscard]] std::size_t bounds() const override { return a().rows() * a().columns(); }
  [[nodiscard]] std::string variable_name(std::size_t variable) const override;
  [[nodiscard]] std::string constraint_name(std::size_t constraint) const override;
  [[nodiscard]] Terms row(std::size_t constraint) const override;
  [[nodiscard]] Terms column(std::size_t variable) const override;
  [[nodiscard]] mpz_class right_side(std::size_t constraint) const override;

 private:
  /// The integers of A, by row.
  std::vector<Terms> rows_;
};

/// Throws Error unless X̄ is m × m.
void check_x_bar(const BlockMatrix& a, const RationalMatrix& x_bar);

}  // namespace zform::detail
