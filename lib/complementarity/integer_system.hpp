// A system cleared of denominators, as the exact rules see it.
#pragma once

#include <cstddef>
#include <optional>
#include <vector>

#include "complementarity/system.hpp"
#include "exact/integer_lu.hpp"
#include "matrix/column_store.hpp"
#include "runtime/context.hpp"

namespace zform::detail {

/// Each column and its cost are multiplied by the column's denominator, and all costs by one more
/// positive number. A *point* is a v for these costs.
class IntegerSystem {
 public:
  explicit IntegerSystem(const System& system);

  [[nodiscard]] const BlockMatrix& matrix() const { return matrix_; }
  [[nodiscard]] const ColumnStore& store() const { return store_; }
  /// 1 for an ordinary block, −1 for a reversed one, and 0 where there is nothing to choose.
  [[nodiscard]] int sense(std::size_t block) const { return senses_[block]; }

  /// The costs of some columns, which are 0 past the last.
  [[nodiscard]] Integers costs_of(const std::vector<std::size_t>& columns) const;
  /// The columns of a basis with `rows` entries each. Throws Undecided if their factors will not
  /// fit in memory.
  [[nodiscard]] std::vector<Integers> dense_basis(const Basis& basis, std::size_t rows) const;

  /// The point of a basis, found by lifting; nothing if the basis is singular.
  [[nodiscard]] std::optional<RationalVector> lift(const Context& context,
                                                   const Basis& basis) const;
  /// The reduced cost of an integer column, times the point's denominator.
  [[nodiscard]] mpz_class reduced_cost(const RationalVector& point, std::size_t column) const;
  /// The v of the original costs, over its least denominator.
  [[nodiscard]] RationalVector solution(const RationalVector& point) const;

 private:
  const BlockMatrix& matrix_;
  const ColumnStore& store_;
  Integers costs_;
  mpz_class scale_;
  std::vector<int> senses_;
};

}  // namespace zform::detail
