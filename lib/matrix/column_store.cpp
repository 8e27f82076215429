#include "core/column_store.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <limits>
#include <utility>

#include "zform/error.hpp"

namespace zform::detail {

std::size_t ColumnStore::block_of(std::size_t column) const {
  const auto after = std::upper_bound(block_starts.begin(), block_starts.end(), column);
  return static_cast<std::size_t>(after - block_starts.begin()) - 1;
}

std::size_t ColumnStore::most_bits(std::size_t first_column, std::size_t count) const {
  std::size_t longest = 0;
  for (std::size_t e = column_starts[first_column]; e < column_starts[first_column + count]; ++e) {
    longest = std::max(longest, numerators.bits(e));
  }
  return longest;
}

mpz_class ColumnStore::dot(const Integers& y, std::size_t column) const {
  mpz_class sum;
  for (std::size_t e = column_starts[column]; e < column_starts[column + 1]; ++e) {
    numerators.add_product(sum, e, y[entry_rows[e]]);
  }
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
    const std::size_t end = store_.column_starts[c + 1];
    if (end > store_.column_starts[c] && store_.entry_rows[end - 1] >= m) {
      throw Error(fmt::format("column {}", c + 1),
                  fmt::format("it has an entry in row {}, but {} blocks mean {} rows",
                              store_.entry_rows[end - 1] + 1, m, m));
    }
  }
  return Access::matrix(std::make_shared<const ColumnStore>(std::move(store_)));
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
