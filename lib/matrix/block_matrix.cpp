#include <fmt/core.h>

#include <algorithm>
#include <utility>

#include "matrix/column_store.hpp"
#include "matrix/reductions.hpp"
#include "zform/error.hpp"
#include "zform/problem.hpp"

namespace zform {
namespace {

void check_index(std::size_t index, std::size_t count, const char* what) {
  if (index < count) return;
  throw Error("matrix", fmt::format("{} index {} is not below {}", what, index, count));
}

void check_width(const Rows& rows, std::size_t width) {
  for (std::size_t i = 0; i < rows.size(); ++i) {
    if (rows[i].size() == width) continue;
    throw Error(fmt::format("row {}", i + 1),
                fmt::format("it has {} entries, but needs {}", rows[i].size(), width));
  }
}

SparseColumn column_of(const Rows& rows, std::size_t c) {
  SparseColumn column;
  column.reserve(rows.size());
  for (std::size_t i = 0; i < rows.size(); ++i) {
    const mpq_class& value = rows[i][c];
    // Copied by parts, because copying a whole fraction relies on a positive denominator.
    if (sgn(value) == 0 && sgn(value.get_den()) != 0) continue;
    column.push_back({i, mpq_class(value.get_num(), value.get_den())});
  }
  return column;
}

}  // namespace

BlockMatrix::BlockMatrix(std::shared_ptr<const detail::ColumnStore> store)
    : store_(std::move(store)) {}

BlockMatrix BlockMatrix::from_rows(const std::vector<std::size_t>& block_sizes, const Rows& rows) {
  if (rows.size() != block_sizes.size()) {
    throw Error("blocks",
                fmt::format("there are {} blocks, but {} rows", block_sizes.size(), rows.size()));
  }
  const std::size_t width = rows.empty() ? 0 : rows[0].size();
  check_width(rows, width);
  detail::ColumnStore builder;
  for (std::size_t c = 0; c < width; ++c) builder.append(column_of(rows, c));
  return std::move(builder).finish(block_sizes);
}

BlockMatrix BlockMatrix::from_columns(const std::vector<std::size_t>& block_sizes,
                                      const std::vector<SparseColumn>& columns) {
  detail::ColumnStore builder;
  for (const SparseColumn& column : columns) {
    SparseColumn copy;
    copy.reserve(column.size());
    for (const auto& [row, value] : column) {
      copy.push_back({row, mpq_class(value.get_num(), value.get_den())});
    }
    builder.append(std::move(copy));
  }
  return std::move(builder).finish(block_sizes);
}

BlockMatrix BlockMatrix::from_square(const Rows& square) {
  check_width(square, square.size());
  detail::ColumnStore builder;
  for (std::size_t j = 0; j < square.size(); ++j) {
    builder.append({{j, 1}});
    builder.append(column_of(square, j));
  }
  return std::move(builder).finish(std::vector<std::size_t>(square.size(), 2));
}

BlockMatrix BlockMatrix::from_sparse_square(std::vector<SparseColumn> columns) {
  for (std::size_t j = 0; j < columns.size(); ++j) {
    for (const Entry& entry : columns[j]) {
      if (entry.row < columns.size()) continue;
      throw Error(fmt::format("column {}", j + 1),
                  fmt::format("row index {} is not below {}", entry.row, columns.size()));
    }
  }
  return detail::beside_identity(std::move(columns));
}

std::size_t BlockMatrix::rows() const {
  return store_->rows();
}

std::size_t BlockMatrix::columns() const {
  return store_->columns();
}

std::size_t BlockMatrix::nonzeros() const {
  return store_->entry_rows.size();
}

std::size_t BlockMatrix::block_size(std::size_t block) const {
  check_index(block, rows(), "block");
  return store_->block(block).size();
}

std::vector<std::size_t> BlockMatrix::block_sizes() const {
  std::vector<std::size_t> sizes(rows());
  for (std::size_t j = 0; j < sizes.size(); ++j) sizes[j] = store_->block(j).size();
  return sizes;
}

std::size_t BlockMatrix::block_start(std::size_t block) const {
  check_index(block, rows(), "block");
  return store_->block(block).first;
}

mpq_class BlockMatrix::at(std::size_t row, std::size_t column) const {
  check_index(row, rows(), "row");
  check_index(column, columns(), "column");
  return detail::fraction(store_->integer_at(row, column), store_->denominators[column]);
}

SparseColumn BlockMatrix::column(std::size_t index) const {
  check_index(index, columns(), "column");
  return store_->sparse_column(index);
}

bool BlockMatrix::operator==(const BlockMatrix& other) const {
  return store_ == other.store_ || *store_ == *other.store_;
}

bool Problem::operator==(const Problem& other) const {
  const auto same = [](const mpq_class& x, const mpq_class& y) {
    return x.get_num() * y.get_den() == y.get_num() * x.get_den();
  };
  const auto none = [](const std::vector<bool>& marks) {
    return std::find(marks.begin(), marks.end(), true) == marks.end();
  };
  return matrix == other.matrix &&
         std::equal(costs.begin(), costs.end(), other.costs.begin(), other.costs.end(), same) &&
         (reversed == other.reversed || (none(reversed) && none(other.reversed)));
}

RationalVector operator*(const RationalVector& y, const BlockMatrix& a) {
  detail::check_length(y.size(), a.rows(), "vector");
  const detail::ColumnStore& store = detail::store_of(a);
  detail::Integers dots(a.columns());
  for (std::size_t c = 0; c < a.columns(); ++c) dots[c] = store.dot(y.numerators(), c);
  return store.row_vector({std::move(dots), y.denominator()});
}

}  // namespace zform
