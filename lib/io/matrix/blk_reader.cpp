// The .blk format, which holds any Problem exactly: A as rows, or as `column` lines of row:value,
// beside lines for the `blocks`, the costs `c` and the reversed blocks, `max`. A file can hold
// millions of short integers, so those go straight into words, and only other numbers are parsed.
#include <numeric>

#include "base/large_list.hpp"
#include "io/matrix/formats.hpp"

namespace zform::detail {
namespace {

bool ends_word(char c) {
  return is_space(c) || c == '|';
}

// Takes up to 18 digits, which cannot overflow.
std::int64_t take_digits(const char*& at, const char* end) {
  std::int64_t value = 0;
  const char* const stop = end - at > 18 ? at + 18 : end;
  for (; at != stop && is_digit(*at); ++at) value = 10 * value + (*at - '0');
  return value;
}

Number take_number(std::string_view& line, Source& source) {
  const char* const end = line.data() + line.size();
  const bool negative = line.starts_with('-');
  const char* const digits = line.data() + static_cast<int>(negative);
  const char* at = digits;
  const std::int64_t value = take_digits(at, end);
  if (at == digits || (at != end && !ends_word(*at))) {
    return source.number(take_while(line, [](char c) { return !ends_word(c); }));
  }
  line = {at, static_cast<std::size_t>(end - at)};
  return {negative ? -value : value, 1};
}

// Skips blanks and bars, and tells whether there was a bar.
bool skip_gap(std::string_view& line) {
  bool bar = false;
  for (; !line.empty() && ends_word(line.front()); line.remove_prefix(1)) {
    bar = bar || line.front() == '|';
  }
  return bar;
}

void read_counts(std::string_view line, std::string_view what, Sizes& counts, Source& source) {
  source.charge(4 * static_cast<double>(line.size()), line);
  for (std::string_view word; !(word = take_word(line)).empty();) {
    counts.push_back(source.count(word, what));
  }
}

void read_costs(std::string_view line, Grid& grid, Source& source) {
  if (grid.costs.empty()) reserve_large(grid.costs, grid.store.columns());
  for (skip_gap(line); !line.empty(); skip_gap(line)) {
    source.charge(kFractionBytes, line);
    const Number cost = take_number(line, source);
    if (cost.denominator == 1) {
      grid.costs.emplace_back(cost.numerator);
    } else {
      grid.costs.push_back(source.value(cost));
    }
  }
}

class BlkReader {
 public:
  explicit BlkReader(Source& source) : source_(source) {}

  Grid read() && {
    std::string_view text = source_.text();
    for (std::string_view line; !(line = take_line(text, "#")).empty();) {
      std::string_view rest = line;
      if (!is_letter(line.front())) {
        read_row(line);
      } else if (const std::string_view word = take_word(rest); is_keyword(word, "column")) {
        read_column(rest);
      } else {
        read_statement(word, line);
      }
    }
    if (values_.empty() && !grid_.open_rows) source_.fail({}, "the file holds no matrix");
    if (!values_.empty()) grid_.set_rows(values_, width_, source_);
    if (grid_.blocks.empty()) {
      grid_.blocks = std::move(bars_);
      grid_.blocks_at = bars_at_;
    } else if (!bars_.empty() && bars_ != grid_.blocks) {
      source_.fail(bars_at_, "the bars do not stand where the blocks line puts them");
    }
    return std::move(grid_);
  }

 private:
  void read_statement(std::string_view word, std::string_view line) {
    if (std::find(seen_.begin(), seen_.end(), lower_case(word)) != seen_.end()) {
      source_.fail(line, "there is a second {} line", quote(word));
    }
    if (!read_blk_statement(line, grid_, source_)) {
      source_.fail(line, "{} is not a number, nor one of blocks, column, c and max", quote(word));
    }
    seen_.push_back(lower_case(word));
  }

  void read_row(std::string_view line) {
    if (grid_.open_rows)
      source_.fail(line, "a row follows column lines; use one form or the other");
    source_.charge(sizeof(Number) * static_cast<double>(line.size() + 1) / 2, line);
    const std::size_t start = values_.size();
    std::size_t block_start = start;
    Sizes bars;
    std::string_view rest = line;
    for (skip_gap(rest); !rest.empty();) {
      values_.push_back(take_number(rest, source_));
      if (!skip_gap(rest) || rest.empty()) continue;
      bars.push_back(values_.size() - block_start);
      block_start = values_.size();
    }
    const std::size_t width = values_.size() - start;
    if (width == 0) source_.fail(line, "this row has bars but no entries");
    check_width(line, width);
    if (bars.empty()) return;
    bars.push_back(values_.size() - block_start);
    if (bars_.empty()) {
      bars_ = std::move(bars);
      bars_at_ = line;
    } else if (bars != bars_) {
      source_.fail(line, "the bars of row {} do not stand below those above", rows_);
    }
  }

  [[nodiscard]] std::size_t promised_columns() const {
    return std::accumulate(grid_.blocks.begin(), grid_.blocks.end(), std::size_t{0});
  }

  void check_width(std::string_view line, std::size_t width) {
    if (++rows_ == 1) {
      width_ = grid_.blocks.empty() ? width : promised_columns();
      // A guess at the whole, which spares copying as the list grows.
      const std::size_t rows = grid_.blocks.empty() ? width : grid_.blocks.size();
      const std::size_t bytes = source_.text().size();
      reserve_large(values_, std::min({rows * width, bytes / 2, 4 * kMebibyte}));
    }
    if (width == width_) return;
    source_.fail(line, "row {} has {} entries, but {} {}", rows_, width,
                 grid_.blocks.empty() ? "row 1 has" : "the blocks add up to", width_);
  }

  void read_column(std::string_view line) {
    if (rows_ > 0) source_.fail(line, "a column line follows rows; use one form or the other");
    if (!grid_.open_rows) reserve_columns();
    grid_.open_rows = true;
    const std::size_t most = grid_.blocks.empty() ? kMostCount : grid_.blocks.size();
    const char* const end = line.data() + line.size();
    cells_.clear();
    for (skip_space(line); !line.empty(); skip_space(line)) {
      const char* at = line.data();
      const auto row = static_cast<std::size_t>(take_digits(at, end));
      if (at == line.data() || at == end || *at != ':') {
        source_.fail(line, "{} is not of the form row:value", quote(take_word(line)));
      }
      if (row == 0 || row > most) {
        source_.fail(line, "there is no row {}: they count from 1 to {}", row, most);
      }
      line = {at + 1, static_cast<std::size_t>(end - at - 1)};
      if (cells_.size() == cells_.capacity()) {
        source_.charge(2 * sizeof(Cell) * static_cast<double>(cells_.size()), line);
      }
      cells_.push_back({static_cast<std::uint32_t>(row - 1), take_number(line, source_)});
      grid_.rows = std::max(grid_.rows, row);
    }
    grid_.add_column(cells_, source_);
  }

  // An entry of a large sparse file takes about ten characters. Untouched room costs nothing.
  void reserve_columns() {
    const std::size_t entries = source_.text().size() / 10;
    const std::size_t columns = std::min(entries, promised_columns());
    reserve_large(grid_.store.entry_rows, entries);
    grid_.store.numerators.reserve(entries);
    reserve_large(grid_.store.column_starts, columns + 1);
    grid_.store.denominators.reserve(columns);
  }

  Source& source_;
  Grid grid_;
  std::vector<std::string> seen_;
  std::vector<Number> values_;
  std::size_t rows_ = 0;
  std::size_t width_ = 0;
  Sizes bars_;
  std::string_view bars_at_;
  std::vector<Cell> cells_;
};

}  // namespace

bool read_blk_statement(std::string_view line, Grid& grid, Source& source) {
  const std::string_view word = take_word(line);
  if (is_keyword(word, "blocks")) {
    const auto known = static_cast<std::ptrdiff_t>(grid.blocks.size());
    grid.blocks_at = word;
    read_counts(line, "a block size", grid.blocks, source);
    if (grid.blocks.empty()) source.fail(word, "the block sizes are missing");
    if (std::find(grid.blocks.begin() + known, grid.blocks.end(), 0) != grid.blocks.end()) {
      source.fail(word, "a block must have at least one column");
    }
  } else if (is_keyword(word, "c")) {
    grid.costs_at = word;
    read_costs(line, grid, source);
    if (grid.costs.empty()) source.fail(word, "the costs are missing");
  } else if (is_keyword(word, "max")) {
    grid.reversed_at = word;
    read_counts(line, "a block", grid.reversed, source);
  } else {
    return false;
  }
  return true;
}

Grid read_blk(Source& source) {
  return BlkReader(source).read();
}

}  // namespace zform::detail
