#include "matrix/column_store.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <limits>
#include <map>
#include <utility>

#include "zform/error.hpp"

namespace zform::detail {

std::vector<std::size_t> ColumnStore::columns_of(Basis basis) const {
  for (std::size_t j = 0; j < basis.size(); ++j) basis[j] = block(j)[basis[j]];
  return basis;
}

std::size_t ColumnStore::block_of(std::size_t column) const {
  const auto after = std::upper_bound(block_starts.begin(), block_starts.end(), column);
  return static_cast<std::size_t>(after - block_starts.begin()) - 1;
}

mpz_class ColumnStore::integer_at(std::size_t row, std::size_t column) const {
  const std::uint32_t* all = entry_rows.data();
  const std::uint32_t* end = all + entries(column).stop;
  const std::uint32_t* found = std::lower_bound(all + entries(column).first, end, row);
  return found != end && *found == row ? numerators[found - all] : 0;
}

Integers ColumnStore::dense_column(std::size_t column) const {
  Integers dense(rows());
  for (const std::size_t e : entries(column)) dense[entry_rows[e]] = numerators[e];
  return dense;
}

std::size_t ColumnStore::most_bits(IndexRange some) const {
  std::size_t longest = 0;
  for (const std::size_t e : some) longest = std::max(longest, numerators.bits(e));
  return longest;
}

RationalVector ColumnStore::row_vector(Integers dots, const mpz_class& denominator) const {
  mpz_class common = 1;
  for (std::size_t c = 0; c < columns(); ++c) common = lcm(common, denominators[c]);
  for (std::size_t c = 0; c < columns() && common != 1; ++c) {
    dots[c] *= exact_quotient(common, denominators[c]);
  }
  return {std::move(dots), common * denominator};
}

mpz_class ColumnStore::dot(const Integers& y, std::size_t column) const {
  mpz_class sum;
  for (const std::size_t e : entries(column)) numerators.add_product(sum, e, y[entry_rows[e]]);
  return sum;
}

void ColumnBuilder::add(SparseColumn column) {
  const auto by_row = [](const Entry& a, const Entry& b) { return a.row < b.row; };
  if (!std::is_sorted(column.begin(), column.end(), by_row)) {
    std::sort(column.begin(), column.end(), by_row);
  }
  const auto place = [this] { return fmt::format("column {}", store_.columns() + 1); };
  mpz_class denominator = 1;
  for (std::size_t e = 0; e < column.size(); ++e) {
    mpq_class& value = column[e].value;
    if (column[e].row >= std::numeric_limits<std::uint32_t>::max()) {
      throw Error(place(), "a row index is out of range");
    }
    if (sgn(value.get_den()) == 0) throw Error(place(), "a denominator is zero");
    if (value.get_den() != 1) value.canonicalize();
    if (e > 0 && column[e - 1].row == column[e].row) value += std::exchange(column[e - 1].value, 0);
    const bool last_of_row = e + 1 == column.size() || column[e + 1].row != column[e].row;
    if (last_of_row && value.get_den() != 1) denominator = lcm(denominator, value.get_den());
  }
  for (Entry& entry : column) {
    if (sgn(entry.value) == 0) continue;
    mpz_class& numerator = entry.value.get_num();
    if (denominator != entry.value.get_den()) {
      numerator *= exact_quotient(denominator, entry.value.get_den());
    }
    store_.entry_rows.push_back(static_cast<std::uint32_t>(entry.row));
    store_.numerators.push_back(numerator);
  }
  store_.denominators.push_back(denominator);
  store_.column_starts.push_back(store_.entry_rows.size());
}

void ColumnBuilder::add_words(std::span<const WordEntry> column) {
  for (const WordEntry& entry : column) {
    if (entry.value == 0) continue;
    store_.entry_rows.push_back(entry.row);
    store_.numerators.push_back(entry.value);
  }
  store_.denominators.push_back(std::int64_t{1});
  store_.column_starts.push_back(store_.entry_rows.size());
}

BlockMatrix ColumnBuilder::finish(const std::vector<std::size_t>& block_sizes) && {
  const std::size_t m = block_sizes.size();
  const std::size_t n = store_.columns();
  if (m == 0) throw Error("blocks", "a matrix needs at least one block");
  for (std::size_t j = 0; j < m; ++j) {
    if (block_sizes[j] == 0 || block_sizes[j] > n) {
      throw Error("blocks", fmt::format("block {} has {} columns, but must have from 1 to {}",
                                        j + 1, block_sizes[j], n));
    }
    store_.block_starts.push_back(store_.block_starts.back() + block_sizes[j]);
  }
  if (store_.block_starts.back() != n) {
    throw Error("blocks", fmt::format("there are {} columns, but the blocks add up to {}", n,
                                      store_.block_starts.back()));
  }
  for (std::size_t c = 0; c < n; ++c) {
    const IndexRange column = store_.entries(c);
    if (column.size() > 0 && store_.entry_rows[column.last()] >= m) {
      throw Error(fmt::format("column {}", c + 1),
                  fmt::format("it has an entry in row {}, but {} blocks mean {} rows",
                              store_.entry_rows[column.last()] + 1, m, m));
    }
  }
  return MatrixAccess::matrix(std::move(store_));
}

Basis first_basis(const BlockMatrix& a) {
  Basis basis(a.rows(), 0);
  return basis;
}

Basis last_basis(const BlockMatrix& a) {
  Basis basis = a.block_sizes();
  for (std::size_t& position : basis) --position;
  return basis;
}

mpz_class count_bases(const std::vector<std::size_t>& block_sizes) {
  std::map<std::size_t, std::size_t> blocks_of_size;
  for (const std::size_t size : block_sizes) ++blocks_of_size[size];
  mpz_class count = 1;
  for (const auto& [size, blocks] : blocks_of_size) count *= power(size, blocks);
  return count;
}

void check_length(std::size_t entries, std::size_t m, const std::string& place) {
  if (entries == m) return;
  throw Error(place, fmt::format("it has {} entries, but the matrix has {} rows", entries, m));
}

void check_basis(const BlockMatrix& a, const Basis& basis, const std::string& place) {
  if (basis.size() != a.rows()) {
    throw Error(
        place, fmt::format("it picks {} columns, but there are {} blocks", basis.size(), a.rows()));
  }
  for (std::size_t j = 0; j < basis.size(); ++j) {
    if (basis[j] < a.block_size(j)) continue;
    throw Error(place, fmt::format("it picks column {} of block {}, which has only {}",
                                   basis[j] + 1, j + 1, a.block_size(j)));
  }
}

void check_problem(const Problem& problem) {
  const BlockMatrix& a = problem.matrix;
  if (!problem.costs.empty() && problem.costs.size() != a.columns()) {
    throw Error("costs", fmt::format("there are {}, but the matrix has {} columns",
                                     problem.costs.size(), a.columns()));
  }
  for (std::size_t c = 0; c < problem.costs.size(); ++c) {
    if (sgn(problem.costs[c].get_den()) > 0) continue;
    throw Error("costs", fmt::format("the denominator of entry {} is not positive", c + 1));
  }
  if (!problem.reversed.empty() && problem.reversed.size() != a.rows()) {
    throw Error("reversed", fmt::format("there are {} flags, but the matrix has {} blocks",
                                        problem.reversed.size(), a.rows()));
  }
}

}  // namespace zform::detail
