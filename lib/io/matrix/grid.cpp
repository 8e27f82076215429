#include "io/matrix/grid.hpp"

#include <algorithm>
#include <utility>

#include "base/integers.hpp"
#include "base/large_list.hpp"

namespace zform::detail {
namespace {

// A row index and a short numerator.
constexpr double kStoredBytes = 12;

void store_fractions(ColumnStore& store, std::span<const Cell> cells, Source& source) {
  mpz_class common = 1;
  double counted = 0;
  for (const auto& [row, value] : cells) {
    if (value.denominator == 0) {
      common = lcm(common, source.long_value(value).get_den());
    } else if (mpz_divisible_ui_p(common.get_mpz_t(), value.denominator) == 0) {
      mpz_lcm_ui(common.get_mpz_t(), common.get_mpz_t(), value.denominator);
    }
    const double bytes =
        (static_cast<double>(bit_length(common)) / 8 + 32) * static_cast<double>(cells.size());
    source.charge(bytes - std::exchange(counted, bytes));
  }
  mpz_class numerator;
  for (const auto& [row, value] : cells) {
    if (value.is_zero()) continue;
    if (value.denominator == 0) {
      const mpq_class& fraction = source.long_value(value);
      numerator = exact_quotient(common, fraction.get_den()) * fraction.get_num();
    } else {
      mpz_divexact_ui(numerator.get_mpz_t(), common.get_mpz_t(), value.denominator);
      numerator *= value.numerator;
    }
    store.entry_rows.push_back(row);
    store.numerators.push_back(numerator);
  }
  store.denominators.push_back(common);
}

// The rare column that names a row twice.
void append_sums(ColumnStore& store, std::span<const Cell> cells, Source& source) {
  SparseColumn column;
  for (const Cell& cell : cells) {
    column.push_back({cell.row, source.value(cell.value)});
    source.charge(bytes_of(column.back().value));
  }
  source.charge_column(column);
  store.append(std::move(column));
}

bool rises(std::span<const Cell> cells) {
  return std::adjacent_find(cells.begin(), cells.end(), [](const Cell& a, const Cell& b) {
           return a.row >= b.row;
         }) == cells.end();
}

}  // namespace

void Grid::add_column(std::span<Cell> cells, Source& source) {
  source.charge(16 + kStoredBytes * static_cast<double>(cells.size()));
  bool distinct = rises(cells);
  if (!distinct) {
    std::sort(cells.begin(), cells.end(),
              [](const Cell& a, const Cell& b) { return a.row < b.row; });
    distinct = rises(cells);
  }
  if (!distinct) return append_sums(store, cells, source);
  if (std::any_of(cells.begin(), cells.end(),
                  [](const Cell& cell) { return cell.value.denominator != 1; })) {
    store_fractions(store, cells, source);
  } else {
    for (const auto& [row, value] : cells) {
      if (value.numerator == 0) continue;
      store.entry_rows.push_back(row);
      store.numerators.push_back(value.numerator);
    }
    store.denominators.push_back(std::int64_t{1});
  }
  store.column_starts.push_back(store.entry_rows.size());
}

void Grid::set_rows(const std::vector<Number>& values, std::size_t width, Source& source) {
  rows = values.size() / width;
  const auto nonzeros = static_cast<std::size_t>(
      std::count_if(values.begin(), values.end(), [](Number value) { return !value.is_zero(); }));
  reserve_large(store.entry_rows, nonzeros);
  store.numerators.reserve(nonzeros);
  // Several columns are gathered at once, so that each line of the cache is fetched only once.
  constexpr std::size_t kBand = 8;
  std::vector<std::vector<Cell>> band(kBand);
  for (std::size_t first = 0; first < width; first += kBand) {
    const std::size_t count = std::min(kBand, width - first);
    for (std::uint32_t i = 0; i < rows; ++i) {
      for (std::size_t k = 0; k < count; ++k) {
        const Number value = values[i * width + first + k];
        if (!value.is_zero()) band[k].push_back({i, value});
      }
    }
    for (std::size_t k = 0; k < count; ++k) {
      add_column(band[k], source);
      band[k].clear();
    }
  }
}

void Grid::set_columns(const std::vector<Number>& values, std::size_t height, Source& source) {
  rows = height;
  std::vector<Cell> cells(height);
  for (std::size_t first = 0; first < values.size(); first += height) {
    for (std::uint32_t i = 0; i < height; ++i) cells[i] = {i, values[first + i]};
    add_column(cells, source);
  }
}

Triplets::Triplets(std::size_t rows, std::size_t columns, Source& source, std::string_view at)
    : rows_(rows), source_(source) {
  if (rows == 0 || columns == 0) source.fail(at, "the matrix is empty");
  source.charge(64 * static_cast<double>(rows + columns), at);
  columns_.resize(columns);
}

void Triplets::add(std::size_t row, std::size_t column, Number value) {
  if (value.is_zero()) return;
  source_.charge(2 * sizeof(Cell));
  columns_[column].push_back({static_cast<std::uint32_t>(row), value});
}

bool Triplets::move_into(Grid& grid) && {
  bool repeats = false;
  grid.rows = rows_;
  for (std::vector<Cell>& column : columns_) {
    grid.add_column(column, source_);
    repeats = repeats || !rises(column);
    column = std::vector<Cell>();
  }
  return repeats;
}

}  // namespace zform::detail
