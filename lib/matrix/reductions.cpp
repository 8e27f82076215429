#include "matrix/reductions.hpp"

#include <algorithm>
#include <numeric>
#include <utility>

#include "matrix/column_store.hpp"

namespace zform::detail {

SignPattern sign_pattern(const ColumnStore& store) {
  bool z = true;
  for (std::size_t j = 0; j < store.rows(); ++j) {
    int block_sign = 0;
    for (const std::size_t c : store.block(j)) {
      int own = 0;
      for (const std::size_t e : store.entries(c)) {
        const int sign = store.numerators.sign(e);
        if (store.entry_rows[e] == j) own = sign;
        z = z && (store.entry_rows[e] == j) == (sign > 0);
      }
      if (own == 0 || own == -block_sign) return SignPattern::other;
      block_sign = own;
    }
  }
  return z ? SignPattern::z : SignPattern::steady_diagonal;
}

BlockMatrix principal_part(const BlockMatrix& a, const std::vector<std::size_t>& blocks) {
  const ColumnStore& store = store_of(a);
  ColumnStore builder;
  std::vector<std::size_t> sizes;
  sizes.reserve(blocks.size());
  for (const std::size_t j : blocks) {
    sizes.push_back(store.block(j).size());
    for (const std::size_t c : store.block(j)) {
      SparseColumn column;
      for (const std::size_t e : store.entries(c)) {
        const auto row = std::lower_bound(blocks.begin(), blocks.end(), store.entry_rows[e]);
        if (row == blocks.end() || *row != store.entry_rows[e]) continue;
        column.push_back({static_cast<std::size_t>(row - blocks.begin()),
                          mpq_class(store.numerators[e], store.denominators[c])});
      }
      builder.append(std::move(column));
    }
  }
  return std::move(builder).finish(sizes);
}

RationalVector padded(const RationalVector& y, const std::vector<std::size_t>& rows,
                      std::size_t m) {
  Integers numerators(m);
  for (std::size_t i = 0; i < rows.size(); ++i) numerators[rows[i]] = y.numerators()[i];
  return {std::move(numerators), y.denominator()};
}

BlockMatrix square_of(const RationalMatrix& rows, const std::function<void()>& interrupt) {
  const std::size_t m = rows.size();
  ColumnStore store;
  store.column_starts.assign(m + 1, 0);
  for (const RationalVector& row : rows) {
    interrupt();
    for (const auto [j, entry] : row.nonzeros()) ++store.column_starts[j + 1];
  }
  std::partial_sum(store.column_starts.begin(), store.column_starts.end(),
                   store.column_starts.begin());
  std::vector<std::size_t> next = store.column_starts;
  store.entry_rows.resize(next.back());
  store.numerators.resize(next.back());
  for (std::size_t i = 0; i < m; ++i) {
    interrupt();
    for (const auto [j, entry] : rows[i].nonzeros()) {
      store.entry_rows[next[j]] = static_cast<std::uint32_t>(i);
      store.numerators.set(next[j]++, entry);
    }
    store.denominators.push_back(std::int64_t{1});
  }
  return std::move(store).finish_square();
}

double dense_work(const BlockMatrix& a) {
  const auto m = static_cast<double>(a.rows());
  return m * m * static_cast<double>(a.columns());
}

bool has_diagonal_first_basis(const BlockMatrix& a) {
  const ColumnStore& store = store_of(a);
  for (std::size_t j = 0; j < a.rows(); ++j) {
    const IndexRange column = store.entries(store.block(j).first);
    if (column.size() != 1 || store.entry_rows[column.first] != j) return false;
  }
  return true;
}

bool has_two_columns_a_block(const BlockMatrix& a) {
  for (std::size_t j = 0; j < a.rows(); ++j) {
    if (store_of(a).block(j).size() != 2) return false;
  }
  return true;
}

std::vector<std::size_t> later_columns(const BlockMatrix& a) {
  std::vector<std::size_t> columns;
  for (std::size_t j = 0; j < a.rows(); ++j) {
    const IndexRange block = store_of(a).block(j);
    for (std::size_t k = 1; k < block.size(); ++k) columns.push_back(block[k]);
  }
  return columns;
}

BlockMatrix with_negated_blocks(const BlockMatrix& a, const std::vector<std::size_t>& blocks) {
  ColumnStore builder;
  for (std::size_t c = 0; c < a.columns(); ++c) {
    SparseColumn column = a.column(c);
    if (std::binary_search(blocks.begin(), blocks.end(), store_of(a).block_of(c))) {
      for (Entry& entry : column) entry.value = -entry.value;
    }
    builder.append(std::move(column));
  }
  return std::move(builder).finish(a.block_sizes());
}

BlockMatrix beside_identity(std::vector<SparseColumn> square) {
  ColumnStore builder;
  for (std::size_t j = 0; j < square.size(); ++j) {
    builder.append({{j, 1}});
    builder.append(std::move(square[j]));
  }
  return std::move(builder).finish(std::vector<std::size_t>(square.size(), 2));
}

BlockMatrix transposed_square(const BlockMatrix& a) {
  const std::size_t m = a.rows();
  std::vector<SparseColumn> rows(m);
  for (std::size_t j = 0; j < m; ++j) {
    for (Entry& entry : a.column(2 * j + 1)) rows[entry.row].push_back({j, std::move(entry.value)});
  }
  for (std::size_t i = 0; i < m; ++i) {
    const mpq_class diagonal = a.at(i, 2 * i);
    for (Entry& entry : rows[i]) entry.value /= diagonal;
  }
  return beside_identity(std::move(rows));
}

}  // namespace zform::detail
