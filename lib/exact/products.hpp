// Exact products of rows of integers with the integers of A, without the columns' denominators.
#pragma once

#include <cstddef>
#include <cstdint>
#include <functional>
#include <vector>

#include "base/integers.hpp"
#include "matrix/column_store.hpp"
#include "runtime/context.hpp"

namespace zform::detail {

/// Calls take(i, rows[i]·A) for each row, from several threads at once. The product is never held
/// whole, and no more rows start once `take` has returned false. Short rows cost about a cycle a
/// nonzero.
void for_each_product(const Context& context, const std::vector<const Integers*>& rows,
                      const BlockMatrix& a,
                      const std::function<bool(std::size_t, const Integers&)>& take);

bool positive_on_block(const BlockMatrix& a, const Integers& y, std::size_t block);

/// The signs of yᵀA for a long y. Its leading bits settle every entry that is not nearly zero.
class SignFilter {
 public:
  SignFilter(const Integers& y, const ColumnStore& store);

  [[nodiscard]] int sign(std::size_t column) const;

 private:
  const Integers& y_;
  const ColumnStore& store_;
  /// y divided by one power of two and truncated, or empty if A has long entries.
  std::vector<std::int64_t> leading_;
};

}  // namespace zform::detail
