// Exact products of rows with A. They work on the integers of A, without the columns' denominators,
// which change no sign. Short rows are cut into words and multiplied four at a time in 128-bit
// sums, which spares a call to GMP for each term.
#pragma once

#include <cstddef>
#include <cstdint>
#include <functional>
#include <vector>

#include "base/integers.hpp"
#include "matrix/attractor.hpp"
#include "matrix/column_store.hpp"
#include "runtime/context.hpp"

namespace zform::detail {

/// Calls take(i, rows[i]·A) for each row, from several threads at once. The product is never held
/// whole, and no more rows start once `take` has returned false. Short rows cost about a cycle a
/// nonzero.
void for_each_product(const Context& context, const std::vector<const Integers*>& rows,
                      const BlockMatrix& a,
                      const std::function<bool(std::size_t, Integers&)>& take);

/// The same for rows that may be sparse, at a cost that follows their nonzeros. A product is over
/// its row's denominator.
void for_each_product(const Context& context, const RationalMatrix& rows, const BlockMatrix& a,
                      const std::function<bool(std::size_t, const RationalVector&)>& take);

/// One such product after another.
class SparseMultiplier {
 public:
  explicit SparseMultiplier(const RowIndex& index) : index_(index), sums_(index.store.columns()) {}

  RationalVector operator()(const RationalVector& y);

 private:
  const RowIndex& index_;
  /// Zero between calls.
  Integers sums_;
};

/// The columns of XA.
std::vector<SparseColumn> product_columns(const Context& context, const RationalMatrix& x,
                                          const BlockMatrix& a);

/// XA with the blocks of A, for a square X.
BlockMatrix premultiplied(const Context& context, const RationalMatrix& x, const BlockMatrix& a);

bool positive_on_block(const BlockMatrix& a, const RationalVector& y, std::size_t block);

/// `ColumnStore::dot` for one y and many sparse columns. A million scattered numbers would miss the
/// cache at every term, so short ones are kept side by side and fetched early, and a constant y is
/// kept as one number.
class PackedDot {
 public:
  PackedDot(const ColumnStore& store, const Integers& y);

  void operator()(mpz_class& sum, std::size_t column) const;

 private:
  const ColumnStore& store_;
  const Integers& y_;
  /// Empty unless every entry is short.
  std::vector<std::int64_t> words_;
  std::uint32_t mask_ = ~0U;
};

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
