#include "exact/integer_square.hpp"

#include <algorithm>
#include <bit>
#include <cstdlib>

#include "matrix/column_store.hpp"

namespace zform::detail {

IntegerSquare::Cell cell_of(const mpz_class& value) {
  if (bit_length(value) <= 62) return {value.get_si(), nullptr};
  return {0, &value};
}

IntegerSquare::IntegerSquare(const BlockMatrix& a, const Basis& basis, bool transposed)
    : IntegerSquare(a.rows()) {
  const ColumnStore& store = store_of(a);
  for (std::size_t j = 0; j < size_; ++j) {
    const std::size_t c = store.block(j)[basis[j]];
    for (const std::size_t e : store.entries(c)) {
      at(store.entry_rows[e], j, transposed) = store.numerators.is_short(e)
                                                   ? Cell{store.numerators.word(e), nullptr}
                                                   : Cell{0, &store.numerators.long_value(e)};
    }
  }
}

IntegerSquare::IntegerSquare(const std::vector<const Integers*>& rows, bool transposed)
    : IntegerSquare(rows.size()) {
  for (std::size_t i = 0; i < size_; ++i) {
    for (std::size_t j = 0; j < size_; ++j) at(i, j, transposed) = cell_of((*rows[i])[j]);
  }
}

std::vector<std::size_t> IntegerSquare::row_bits() const {
  std::vector<std::size_t> bits(size_);
  for (std::size_t i = 0; i < size_; ++i) {
    std::uint64_t words = 0;
    for (std::size_t j = 0; j < size_; ++j) {
      const Cell& cell = row(i)[j];
      words |= static_cast<std::uint64_t>(std::abs(cell.word));
      if (cell.value != nullptr) bits[i] = std::max(bits[i], bit_length(*cell.value));
    }
    bits[i] = std::max<std::size_t>(bits[i], std::bit_width(words));
  }
  return bits;
}

IntegerSquare IntegerSquare::transposed(const std::vector<std::size_t>& rows) const {
  IntegerSquare result(rows.size());
  for (std::size_t i = 0; i < rows.size(); ++i) {
    for (std::size_t j = 0; j < rows.size(); ++j) result.at(i, j, true) = row(rows[i])[j];
  }
  return result;
}

}  // namespace zform::detail
