// Finds the numbers in a table among its titles, header and labels. A row or column is dropped only
// on evidence, since dropping one of each would leave a matrix that looks right and is not.
#include <span>

#include "io/matrix/formats.hpp"
#include "io/matrix/table_cells.hpp"

namespace zform::detail {
namespace {

using Names = std::vector<std::string_view>;

// A word that stands for a number, and must never pass for a name.
bool is_missing(std::string_view cell) {
  if (cell.starts_with('-') || cell.starts_with('+')) cell.remove_prefix(1);
  return is_keyword(cell, "nan") || is_keyword(cell, "inf") || is_keyword(cell, "n/a") ||
         (cell.starts_with('#') && (cell.ends_with('!') || cell == "#N/A"));
}

// Nor must an amount of money.
bool is_amount(std::string_view cell) {
  for (const std::string_view sign : {"$", "€", "£", "¥"}) {
    const std::size_t at = cell.find(sign);
    if (at == std::string_view::npos) continue;
    return is_numeric(trim(std::string(cell).erase(at, sign.size())));
  }
  return false;
}

bool is_text(std::string_view cell) {
  return !is_numeric(cell) && !is_missing(cell) && !is_amount(cell);
}

// "Total", "Grand total", "Row sums" and the like.
bool names_total(std::string_view name) {
  while (!name.empty()) {
    const std::string_view word = take_while(name, is_letter);
    if (is_any_keyword(
            word, {"total", "totals", "totale", "sum", "sums", "summe", "gesamt", "insgesamt"}))
      return true;
    if (word.empty()) name.remove_prefix(1);
  }
  return false;
}

// As MATLAB prints it above a matrix: "1.0e+03 *", or "10³ ×".
bool ends_in_factor(std::string_view line) {
  for (const std::string_view times : {"*", "×", "x"}) {
    if (!line.ends_with(times)) continue;
    line = trim(line.substr(0, line.size() - times.size()));
    const std::string_view word = line.substr(line.find_last_of(" \t=") + 1);
    const bool raised = word.starts_with("10") && word.size() > 2 &&
                        (word[2] == '^' || static_cast<unsigned char>(word[2]) >= 0x80);
    return raised || (is_number(word) && word.find_first_of("eE") != std::string_view::npos);
  }
  return false;
}

// What a program shows of a matrix is rounded, and parts of it could pass for a title.
void refuse_displays(const Source& source) {
  constexpr int kLines = 8;
  std::string_view text = source.text();
  for (int k = 0; k < kLines; ++k) {
    const std::string_view line = take_line(text, "#");
    if (ends_in_factor(line)) {
      source.fail(line, "{} is a common factor, and none is applied; in MATLAB, use mat2str",
                  quote(line));
    }
    if (line.starts_with("Columns 1 through")) {
      source.fail(line, "MATLAB has broken this matrix into panels; use mat2str");
    }
    if (line.starts_with("[,1]")) source.fail(line, "this is how R shows a matrix; use write.csv");
  }
}

std::size_t leading_text(const Record& record) {
  return static_cast<std::size_t>(std::find_if_not(record.begin(), record.end(), is_text) -
                                  record.begin());
}

// 0, 1, 2 … or 1, 2, 3 …
bool counts_up(std::span<const std::string_view> names) {
  const std::size_t first = !names.empty() && names[0] == "1" ? 1 : 0;
  for (std::size_t i = 0; i < names.size(); ++i) {
    if (names[i] != std::to_string(first + i)) return false;
  }
  return !names.empty();
}

Names sorted(Names names) {
  std::sort(names.begin(), names.end());
  return names;
}

class Table {
 public:
  Table(Source& source, Shape shape, DecimalMark decimal)
      : source_(source),
        shape_(shape),
        decimal_(decimal),
        cells_(split_cells(source, decimal)),
        rows_(cells_.records) {}

  Grid read() {
    drop_footnotes();
    if (cells_.delimiter == ' ') join_labels();
    drop_margin();
    width_ = rows_.back().size();
    drop_headings();
    take_numeric_header();
    count_labels();
    drop_column_numbers();
    check_names();
    return numbers();
  }

 private:
  void drop_footnotes() {
    std::string_view note;
    while (!rows_.empty() && leading_text(rows_.back()) == rows_.back().size()) {
      note = rows_.back().back();
      rows_ = rows_.first(rows_.size() - 1);
    }
    if (rows_.empty()) source_.fail(note, "there is no row of numbers, in any known format");
    if (!note.empty()) source_.warn(note, "text below the table is ignored");
  }

  // Between blanks, a label of several words has fallen apart.
  void join_labels() {
    for (Record& record : rows_) {
      const std::size_t count = leading_text(record);
      if (count < 2 || count == record.size()) continue;
      const char* const end = record[count - 1].data() + record[count - 1].size();
      record[0] = {record[0].data(), static_cast<std::size_t>(end - record[0].data())};
      record.erase(record.begin() + 1, record.begin() + static_cast<std::ptrdiff_t>(count));
    }
  }

  // Empty columns on the left.
  void drop_margin() {
    const auto empties = [](const Record& record) {
      return std::find_if(record.begin(), record.end(), [](auto cell) { return !cell.empty(); }) -
             record.begin();
    };
    std::ptrdiff_t margin = empties(rows_.back());
    for (const Record& record : rows_) {
      if (leading_text(record) < record.size()) margin = std::min(margin, empties(record));
    }
    for (Record& record : rows_) {
      record.erase(record.begin(), record.begin() + std::min(margin, empties(record)));
    }
  }

  void drop_headings() {
    for (; rows_.size() > 1; rows_ = rows_.subspan(1)) {
      const Record& record = rows_.front();
      const auto text =
          static_cast<std::size_t>(std::count_if(record.begin(), record.end(), is_text));
      const bool title = !record[0].empty() && is_text(record[0]) && record.size() != width_ &&
                         2 * text >= record.size();
      if (text < record.size() && !title) return;
      if (header_.size() != width_ || record.size() == width_) header_ = record;
    }
  }

  [[nodiscard]] Names first_column(std::size_t from_row, std::size_t column = 0) const {
    Names names;
    for (const Record& record : rows_.subspan(from_row)) {
      names.push_back(column < record.size() ? record[column] : "");
    }
    return names;
  }

  // A header of codes or positions, as pandas writes it and as tables of sectors have it.
  void take_numeric_header() {
    if (rows_.size() < 2) return;
    Record header = rows_.front();
    if (header.size() + 1 == width_ && counts_up(header)) header.insert(header.begin(), "");
    if (header.size() != width_ || !is_text(header[0])) return;
    const Names labels = first_column(1);
    const Names names(header.begin() + 1, header.end());
    const bool labelled = std::all_of(labels.begin(), labels.end(), is_text) ||
                          (counts_up(names) && counts_up(labels));
    if (sorted(names) != sorted(labels) && !(header[0].empty() && labelled)) {
      return;
    }
    header_ = std::move(header);
    rows_ = rows_.subspan(1);
  }

  // The median, so that one mistyped entry makes no label.
  void count_labels() {
    std::vector<std::size_t> counts;
    for (const Record& record : rows_) counts.push_back(leading_text(record));
    std::sort(counts.begin(), counts.end());
    labels_ = std::min(counts[(counts.size() - 1) / 2], width_ - 1);
    if (labels_ > 0 || header_.empty() || width_ < 2) return;
    const Names column = first_column(0);
    if (header_.size() == width_ &&
        (header_[0].empty() ||
         sorted(Names(header_.begin() + 1, header_.end())) == sorted(column))) {
      labels_ = 1;
    } else if (rows_.size() > 1 && counts_up(column) &&
               (shape_ == Shape::vector ? width_ == 2
                                        : shape_ == Shape::square && width_ == rows_.size() + 1)) {
      labels_ = 1;
      source_.warn(column[0], "the first column is taken to number the rows");
    }
  }

  // No A has more rows than columns.
  void drop_column_numbers() {
    const std::span<const std::string_view> first = rows_.front();
    if (shape_ != Shape::square || first.size() != width_ || width_ - labels_ < 2) return;
    if (header_.size() == width_) return;
    if (rows_.size() != width_ - labels_ + 1 || !counts_up(first.subspan(labels_))) return;
    source_.warn(first.back(), "the first row is taken to number the columns");
    rows_ = rows_.subspan(1);
  }

  void check_names() const {
    const auto check_total = [this](std::string_view name) {
      if (!names_total(name)) return;
      source_.fail(name, "{} looks like a sum and no part of the matrix; delete or rename it",
                   quote(name));
    };
    if (labels_ > 0 && rows_.size() > 1) check_total(rows_.back()[0]);
    if (header_.size() == width_ && width_ > labels_ + 1) check_total(header_.back());
    if (labels_ == 0 || header_.size() < rows_.size() || width_ - labels_ != rows_.size()) return;
    const Names names(header_.end() - static_cast<std::ptrdiff_t>(rows_.size()), header_.end());
    for (std::size_t column = 0; column < labels_; ++column) {
      const Names labels = first_column(0, column);
      if (labels == names) continue;
      if (sorted(labels) == sorted(names)) {
        source_.fail(*std::mismatch(labels.begin(), labels.end(), names.begin()).first,
                     "the rows and the columns have the same names in different orders; sort them "
                     "alike");
      }
      if (labels.size() > 2 && labels[0] == names[0] && labels.back() != names.back()) {
        source_.warn(labels.back(),
                     fmt::format("the last row is {} but the last column is {}; both are read as "
                                 "part of the matrix",
                                 quote(labels.back()), quote(names.back())));
      }
    }
  }

  [[nodiscard]] std::vector<std::string_view> entries() const {
    std::vector<std::string_view> all;
    const std::size_t width = std::max(rows_.front().size(), labels_ + 1);
    for (std::size_t i = 0; i < rows_.size(); ++i) {
      const Record& record = rows_[i];
      for (std::size_t k = labels_; k < record.size(); ++k) {
        const std::string_view cell = record[k];
        if (cell.empty()) source_.fail(cell, "cell {} is empty; write 0 if that is meant", k + 1);
        if (!is_numeric(cell)) source_.fail(cell, "{} is not a number", quote(cell));
        all.push_back(cell);
      }
      if (record.size() == width) continue;
      source_.fail(record.back(), "row {} has {} cells, but row 1 has {}{}", i + 1, record.size(),
                   width,
                   cells_.delimiter == ',' && decimal_ == DecimalMark::automatic
                       ? "; if the commas are decimal marks, give --decimal comma"
                       : "");
    }
    return all;
  }

  Grid numbers() {
    const std::vector<std::string_view> cells = entries();
    char mark = decimal_ == DecimalMark::comma ? ',' : '.';
    if (decimal_ == DecimalMark::automatic) mark = find_mark(cells, cells_.delimiter, source_);
    std::vector<Number> values;
    values.reserve(cells.size());
    for (const std::string_view cell : cells) {
      if (mark == '.' && is_number(cell)) {
        values.push_back(source_.number(cell));
      } else if (const std::optional<std::string> plain = plain_number(cell, mark)) {
        values.push_back(source_.number(*plain, cell));
      } else {
        source_.fail(cell, "{} is not a number with a decimal {}", quote(cell),
                     mark == '.' ? "point" : "comma");
      }
    }
    Grid grid;
    grid.set_rows(values, width_ - labels_, source_);
    return grid;
  }

  Source& source_;
  Shape shape_;
  DecimalMark decimal_;
  Cells cells_;
  /// The records that may still be rows of the matrix.
  std::span<Record> rows_;
  Record header_;
  std::size_t width_ = 0;
  /// Columns of labels on the left.
  std::size_t labels_ = 0;
};

}  // namespace

Grid read_table(Source& source, Shape shape, DecimalMark decimal) {
  refuse_displays(source);
  return Table(source, shape, decimal).read();
}

}  // namespace zform::detail
