// A matrix as a file gives it, before it is known what problem it stands for.
#pragma once

#include <cstddef>
#include <cstdint>
#include <span>
#include <string_view>
#include <vector>

#include "io/text/source.hpp"
#include "matrix/column_store.hpp"
#include "zform/io.hpp"

namespace zform::detail {

using Sizes = std::vector<std::size_t>;

struct Cell {
  std::uint32_t row = 0;
  Number value;
};

struct Grid {
  std::size_t rows = 0;
  /// A list of sparse columns does not tell how many rows there are: `rows` is only the least.
  bool open_rows = false;
  /// The columns. Its blocks are not set.
  ColumnStore store;

  // What the file says besides, if anything, each with its place.
  std::vector<std::size_t> blocks;
  std::string_view blocks_at;
  std::vector<mpq_class> costs;
  std::string_view costs_at;
  /// The reversed blocks, from 1.
  std::vector<std::size_t> reversed;
  std::string_view reversed_at;
  std::vector<mpq_class> q;

  /// Appends a column, and may reorder `cells`. They come in any order, and repeats add up.
  void add_column(std::span<Cell> cells, Source& source);
  /// Sets all columns, from the values of one row after another.
  void set_rows(const std::vector<Number>& values, std::size_t width, Source& source);
  /// The same from one column after another.
  void set_columns(const std::vector<Number>& values, std::size_t height, Source& source);
};

/// The warning for a format in which repeats add up.
constexpr std::string_view kRepeatsAdded =
    "an entry is given more than once, and its values are added";

/// The entries of a matrix, in any order.
class Triplets {
 public:
  /// Charges the source for a matrix of this shape, which `at` promised.
  Triplets(std::size_t rows, std::size_t columns, Source& source, std::string_view at);
  /// The indices are in range. Repeats add up.
  void add(std::size_t row, std::size_t column, Number value);
  /// Whether any place was given twice.
  bool move_into(Grid& grid) &&;

 private:
  std::size_t rows_;
  Source& source_;
  std::vector<std::vector<Cell>> columns_;
};

inline bool has_q(const ReadOptions& options) {
  return !options.q.empty() || !options.q_entries.empty();
}
inline bool has_demand(const ReadOptions& options) {
  return !options.demand.empty() || !options.demand_entries.empty();
}
inline bool has_costs(const ReadOptions& options) {
  return !options.costs.empty() || !options.cost_entries.empty();
}

/// The problem that a matrix stands for, under these options.
Input assemble(Grid grid, Source& source, const ReadOptions& options);

}  // namespace zform::detail
