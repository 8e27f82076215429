// A p > 0 with pᵀA > 0 shows that every basis of a matrix with the Z sign pattern is a K-matrix
// (Theorem 2), so that every policy has finite values. Under a discount, p = e serves. Otherwise
// the longest expected time to absorption does, and a rough value of it is enough.
#pragma once

#include <optional>

#include "matrix/column_store.hpp"
#include "runtime/context.hpp"

namespace zform::detail {

/// A p > 0 with pᵀA > 0, checked exactly.
struct Cover {
  Integers p;
  /// p times the integers of each column.
  PackedIntegers sums;
};

/// For a matrix with the Z sign pattern. The first tries p = e, and then doubles. The second goes
/// on to MPFR and to exact arithmetic, so that nothing means that A lacks the P-property.
std::optional<Cover> guess_cover(const Context& context, const BlockMatrix& a);
std::optional<Cover> find_cover(const Context& context, const BlockMatrix& a);

/// Each column's integer in the row of its own block, which must not be zero.
PackedIntegers own_entries(const ColumnStore& store);

/// The sum of a column's integers in size is below 2 to this power.
long norm_bits(const ColumnStore& store, std::size_t c);

/// The length of the largest ratio of a column's norm to its divisor.
long amplification(const ColumnStore& store, const PackedIntegers& divisors);

}  // namespace zform::detail
