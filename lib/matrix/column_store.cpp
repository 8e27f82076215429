#include "matrix/column_store.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <limits>
#include <map>
#include <numeric>

#include "base/large_list.hpp"
#include "base/tuning.hpp"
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

SparseColumn ColumnStore::sparse_column(std::size_t column) const {
  const mpz_class denominator = denominators[column];
  SparseColumn result;
  result.reserve(entries(column).size() + 1);  // Callers often add a diagonal entry.
  for (const std::size_t e : entries(column))
    result.push_back({entry_rows[e], fraction(numerators[e], denominator)});
  return result;
}

Rows ColumnStore::dense_rows(std::size_t count) const {
  Rows dense(count, std::vector<mpq_class>(columns()));
  for (std::size_t c = 0; c < columns(); ++c) {
    for (Entry& entry : sparse_column(c)) dense[entry.row][c] = std::move(entry.value);
  }
  return dense;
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

RationalVector ColumnStore::row_vector(const RationalVector& dots) const {
  mpz_class common = 1;
  for (const auto [c, entry] : dots.nonzeros()) common = lcm(common, denominators[c]);
  if (common == 1) return dots;
  return map_nonzeros(dots, common * dots.denominator(),
                      [&](std::size_t c, const mpz_class& entry) {
                        return mpz_class(entry * exact_quotient(common, denominators[c]));
                      });
}

bool ColumnStore::is_sparse() const {
  return rows() >= tuning::kLeastSparseRows &&
         tuning::kCellsANonzero * entry_rows.size() < rows() * columns();
}

mpz_class ColumnStore::dot(const RationalVector& y, std::size_t column) const {
  mpz_class sum;
  for (const std::size_t e : entries(column)) {
    numerators.add_product(sum, e, y.numerator(entry_rows[e]));
  }
  return sum;
}

mpz_class ColumnStore::dot(const Integers& y, std::size_t column) const {
  mpz_class sum;
  for (const std::size_t e : entries(column)) numerators.add_product(sum, e, y[entry_rows[e]]);
  return sum;
}

void merge_repeats(SparseColumn& column) {
  const auto by_row = [](const Entry& a, const Entry& b) { return a.row < b.row; };
  if (!std::is_sorted(column.begin(), column.end(), by_row))
    std::sort(column.begin(), column.end(), by_row);
  const auto same_row = [](const Entry& a, const Entry& b) { return a.row == b.row; };
  for (std::size_t e = column.size(); e-- > 1;) {
    if (same_row(column[e - 1], column[e])) column[e - 1].value += column[e].value;
  }
  column.erase(std::unique(column.begin(), column.end(), same_row), column.end());
}

mpz_class ColumnStore::sum(std::size_t column) const {
  mpz_class total;
  for (const std::size_t e : entries(column)) {
    if (numerators.is_short(e)) {
      total += numerators.word(e);
    } else {
      total += numerators.long_value(e);
    }
  }
  return total;
}

bool ColumnStore::is_short(std::size_t column) const {
  if (!numerators.all_short()) {
    for (const std::size_t e : entries(column)) {
      if (!numerators.is_short(e)) return false;
    }
  }
  return denominators.is_short(column);
}

void ColumnStore::append(SparseColumn column) {
  const auto place = [this] { return fmt::format("column {}", columns() + 1); };
  for (auto& [row, value] : column) {
    if (row >= std::numeric_limits<std::uint32_t>::max())
      throw Error(place(), "a row index is out of range");
    if (sgn(value.get_den()) == 0) throw Error(place(), "a denominator is zero");
    if (value.get_den() != 1) value.canonicalize();
  }
  merge_repeats(column);
  drop_zeros(column);
  mpz_class denominator = 1;
  for (const Entry& entry : column) {
    if (entry.value.get_den() != 1) denominator = lcm(denominator, entry.value.get_den());
  }
  for (Entry& entry : column) {
    mpz_class& numerator = entry.value.get_num();
    if (denominator != entry.value.get_den()) {
      numerator *= exact_quotient(denominator, entry.value.get_den());
    }
    entry_rows.push_back(static_cast<std::uint32_t>(entry.row));
    numerators.push_back(numerator);
  }
  denominators.push_back(denominator);
  column_starts.push_back(entry_rows.size());
}

void ColumnStore::append_words(std::span<const WordEntry> column, std::int64_t denominator) {
  std::int64_t common = denominator;
  for (std::size_t k = 0; k < column.size() && common != 1; ++k) {
    common = std::gcd(common, column[k].value);
  }
  for (const auto& [row, value] : column) {
    if (value != 0) add_integer(row, common == 1 ? value : value / common);
  }
  denominators.push_back(denominator / common);
  column_starts.push_back(entry_rows.size());
}

void ColumnStore::reserve(std::size_t column_count, std::size_t entry_count) {
  reserve_large(column_starts, column_count + 1);
  reserve_large(entry_rows, entry_count);
  numerators.reserve(entry_count);
  denominators.reserve(column_count);
}

void ColumnStore::end_integer_column() {
  denominators.push_back(std::int64_t{1});
  column_starts.push_back(entry_rows.size());
}

BlockMatrix ColumnStore::finish(const std::vector<std::size_t>& block_sizes) && {
  const std::size_t m = block_sizes.size();
  const std::size_t n = columns();
  if (m == 0) throw Error("blocks", "a matrix needs at least one block");
  for (std::size_t j = 0; j < m; ++j) {
    if (block_sizes[j] == 0 || block_sizes[j] > n) {
      throw Error("blocks", fmt::format("block {} has {} columns, but must have from 1 to {}",
                                        j + 1, block_sizes[j], n));
    }
    block_starts.push_back(block_starts.back() + block_sizes[j]);
  }
  if (block_starts.back() != n) {
    throw Error("blocks", fmt::format("there are {} columns, but the blocks add up to {}", n,
                                      block_starts.back()));
  }
  for (std::size_t c = 0; c < n; ++c) {
    const IndexRange column = entries(c);
    if (column.size() > 0 && entry_rows[column.last()] >= m) {
      throw Error(fmt::format("column {}", c + 1),
                  fmt::format("it has an entry in row {}, but {} blocks mean {} rows",
                              entry_rows[column.last()] + 1, m, m));
    }
  }
  return MatrixAccess::matrix(std::move(*this));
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
