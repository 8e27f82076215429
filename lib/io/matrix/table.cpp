// Finds the numbers in a table among its titles, header and labels. Dropping a row and a column
// would leave a matrix that looks right and is not. So each is dropped only on positive evidence,
// which no single damaged cell can supply, and whatever is dropped is said.
#include <map>
#include <set>
#include <span>

#include <fmt/format.h>

#include "io/matrix/formats.hpp"
#include "io/matrix/labels.hpp"

namespace zform::detail {
namespace {

using Names = std::vector<std::string_view>;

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
  }
}

std::size_t leading_text(const Record& record) {
  const auto is_text = [](std::string_view cell) { return cell.empty() || is_label(cell); };
  return static_cast<std::size_t>(std::find_if_not(record.begin(), record.end(), is_text) -
                                  record.begin());
}

// A line of prose, which may hold some numbers, as "Table 3 of 2015" does between blanks.
bool is_title(const Record& record) {
  const auto labels = std::count_if(record.begin(), record.end(), is_label);
  return is_label(record[0]) && 2 * static_cast<std::size_t>(labels) >= record.size();
}

// The file of another program has lines of several lengths, which start with its keywords.
bool is_foreign(std::span<const Record> records) {
  std::map<std::size_t, std::size_t> lengths;
  std::set<std::string_view> starts;
  std::size_t worded = 0;
  std::size_t commonest = 0;
  for (const Record& record : records) {
    commonest = std::max(commonest, ++lengths[record.size()]);
    if (is_numeric(record[0])) continue;
    ++worded;
    starts.insert(record[0]);
  }
  return 2 * worded > records.size() && lengths.size() > 1 &&
         (starts.size() < worded || 2 * commonest < records.size());
}

// 0, 1, 2 … or 1, 2, 3 …
bool counts_up(std::span<const std::string_view> names) {
  const std::size_t first = !names.empty() && names[0] == "1" ? 1 : 0;
  for (std::size_t i = 0; i < names.size(); ++i) {
    if (names[i] != std::to_string(first + i)) return false;
  }
  return !names.empty();
}

std::vector<std::string> keys_of(const Names& names) {
  std::vector<std::string> keys(names.size());
  std::transform(names.begin(), names.end(), keys.begin(), name_key);
  return keys;
}

template <class List>
List sorted(List names) {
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
    take_numbered_labels();
    if (labels_ == 0 && shape_ != Shape::vector) check_for_triplets();
    drop_row_numbers();
    drop_column_numbers();
    check_skipped();
    check_for_blanks();
    check_names();
    Grid grid;
    grid.set_rows(read_cells(entries(), cells_.delimiter, decimal_, source_), width_ - labels_,
                  source_);
    say_what_was_skipped();
    return grid;
  }

 private:
  void drop_footnotes() {
    while (!rows_.empty() && is_wording(rows_.back())) {
      footnote_ = rows_.back();
      rows_ = rows_.first(rows_.size() - 1);
    }
    if (rows_.empty()) source_.fail({}, "there is no row of numbers, in any known format");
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

  // The header is the last heading that is as wide as the table, or else the last of all.
  void drop_headings() {
    for (; rows_.size() > 1; rows_ = rows_.subspan(1)) {
      const Record& record = rows_.front();
      if (!is_wording(record) && !(record.size() != width_ && is_title(record))) return;
      if (header_.size() != width_ || record.size() == width_) header_ = record;
      const auto last_numbers =
          std::find_if_not(record.rbegin(), record.rend(), is_numeric) - record.rbegin();
      numbers_in_title_ = std::max(numbers_in_title_, static_cast<std::size_t>(last_numbers));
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
    if (header.size() != width_ || leading_text(header) == 0) return;
    const Names labels = first_column(1);
    const Names names(header.begin() + 1, header.end());
    const bool first_named = header_.size() == width_ && !header_[0].empty();
    const bool labelled =
        std::all_of(labels.begin(), labels.end(), is_label) ||
        (!first_named && names.size() > 1 && counts_up(names) && counts_up(labels));
    if (!(header[0].empty() && labelled) && !(names == labels && are_codes(names, header[0]))) {
      return;
    }
    header_ = std::move(header);
    rows_ = rows_.subspan(1);
  }

  // The first row repeats the first column, but so it does in any symmetric matrix. So the corner
  // or a name among them must speak for labels, or else the rest must be unsymmetric and the
  // coincidence large.
  [[nodiscard]] bool are_codes(const Names& codes, std::string_view corner) const {
    if (heads_labels(corner) || std::any_of(codes.begin(), codes.end(), is_label)) return true;
    std::size_t digits = 0;
    for (const std::string_view code : codes) {
      if (!is_digits(code)) return false;
      digits += code.size();
    }
    constexpr std::size_t kDigitsOfCoincidence = 4;
    if (digits < kDigitsOfCoincidence ||
        std::set(codes.begin(), codes.end()).size() < codes.size()) {
      return false;
    }
    for (std::size_t i = 1; i < width_; ++i) {
      if (rows_[i].size() != width_) return false;
      for (std::size_t j = 1; j < i; ++j) {
        if (rows_[i][j] != rows_[j][i]) return true;
      }
    }
    return false;
  }

  // A column is one of labels if it has names throughout, or if the header leaves its place empty
  // or repeats it.
  void count_labels() {
    labels_ = width_ - 1;
    for (const Record& record : rows_) labels_ = std::min(labels_, leading_text(record));
    if (labels_ > 0 || header_.size() != width_ || width_ < 2) return;
    if (header_[0].empty() ||
        sorted(Names(header_.begin() + 1, header_.end())) == sorted(first_column(0))) {
      labels_ = 1;
    }
  }

  // Between blanks, "Sector 1" and "Sector 2" look like one name before a column of numbers.
  void take_numbered_labels() {
    if (cells_.delimiter != ' ' || labels_ != 1 || rows_.size() < 2 || width_ < 3) return;
    const Names words = first_column(0);
    if (std::equal(words.begin() + 1, words.end(), words.begin()) &&
        counts_up(first_column(0, 1))) {
      labels_ = 2;
    }
  }

  // Three lines are a matrix all the same, and so are fewer under --blocks.
  void check_for_triplets() {
    if ((header_.size() == 2 && width_ == 3) || !looks_like_triplets(rows_)) return;
    constexpr std::string_view kAdvice =
        "these look like lines of row, column and value; if they are, give `format = triplets`";
    const bool square = rows_.size() == 3 && rows_.front().size() == 3;
    if (square) return source_.warn(rows_.front()[0], kAdvice);
    if (shape_ == Shape::square || rows_.size() > 3) source_.fail(rows_.front()[0], "{}", kAdvice);
  }

  // Numbers are labels only because that makes the matrix square. That is no evidence if a row may
  // have passed for a title or a comment.
  void drop_row_numbers() {
    if (!cells_.commented_row.empty() || numbers_in_title_ + 1 >= width_) return;
    if (labels_ > 0 || header_.empty() || rows_.size() < 2 || !counts_up(first_column(0))) return;
    if (shape_ == Shape::vector ? width_ == 2
                                : shape_ == Shape::square && width_ == rows_.size() + 1) {
      labels_ = 1;
    }
  }

  // No A has more rows than columns.
  void drop_column_numbers() {
    const std::span<const std::string_view> first = rows_.front();
    if (shape_ != Shape::square || first.size() != width_ || width_ - labels_ < 2) return;
    if (header_.size() == width_) return;
    if (rows_.size() != width_ - labels_ + 1 || !counts_up(first.subspan(labels_))) return;

    rows_ = rows_.subspan(1);
  }

  void say_what_was_skipped() {
    const auto first_cell = [](const Record& record) {
      return *std::find_if(record.begin(), record.end() - 1,
                           [](auto cell) { return !cell.empty(); });
    };
    const auto above = static_cast<std::size_t>(rows_.data() - cells_.records.data());
    if (above > 0) {
      const std::string_view cell = first_cell(cells_.records.front());
      source_.warn(cell, fmt::format("{} skipped as a heading, from {} on",
                                     above == 1 ? "the first row is"
                                                : fmt::format("the first {} rows are", above),
                                     quote(cell)));
    }
    if (labels_ > 0) {
      const std::string_view cell = first_cell(rows_.front());
      source_.warn(cell,
                   fmt::format("{} skipped as labels, from {} on",
                               labels_ == 1 ? "the first column is"
                                            : fmt::format("the first {} columns are", labels_),
                               quote(cell)));
    }
    if (!footnote_.empty()) source_.warn(footnote_.back(), "text below the table is ignored");
  }

  // What is skipped is a name or a code, and never a formula.
  void check_skipped() const {
    const auto check = [this](std::string_view cell) {
      if (cell.empty() || is_label(cell) || is_numeric(cell)) return;
      source_.fail(cell, "{} is not a number, nor plainly a name", quote(cell));
    };
    if (header_.size() == width_) std::for_each(header_.begin(), header_.end(), check);
    for (const Record& record : rows_) {
      if (labels_ > 0) check(record[0]);
    }
  }

  // A row or a column without a single number would pass for wording.
  void check_for_blanks() const {
    const auto refuse = [this](std::string_view cell, std::string_view line) {
      source_.fail(cell, "the {} of {} holds no number; write 0 where that is meant", line,
                   quote(cell));
    };
    const Record* names = nullptr;
    for (const Record& record : cells_.records) {
      if (&record >= &rows_.front() && &record <= &rows_.back()) continue;
      const auto has = [](const Record& cells, std::string_view name) {
        return !name.empty() && std::find(cells.begin() + 1, cells.end(), name) != cells.end();
      };
      // Between bars, dashes rule off the header of a Markdown table.
      const bool blank = record.size() == width_ && cells_.delimiter != '|' &&
                         std::all_of(record.begin() + static_cast<std::ptrdiff_t>(labels_),
                                     record.end(), is_placeholder);
      if (blank || (names != nullptr && has(*names, record[0]))) refuse(record[0], "row");
      if (names == nullptr && labels_ > 0 && has(record, rows_.front()[0])) names = &record;
    }
    for (std::size_t column = 0; column < labels_; ++column) {
      const Names cells = first_column(0, column);
      if (std::all_of(cells.begin(), cells.end(), is_placeholder)) refuse(cells[0], "column");
    }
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
      if (keys_of(labels) == keys_of(names)) continue;
      if (sorted(keys_of(labels)) == sorted(keys_of(names))) {
        const auto alike = [](auto label, auto name) { return name_key(label) == name_key(name); };
        source_.fail(*std::mismatch(labels.begin(), labels.end(), names.begin(), alike).first,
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

  void refuse_if_foreign() const {
    if (is_foreign(cells_.records) && (rows_.size() < 3 || is_foreign(rows_)))
      refuse_unknown_format(source_);
  }

  [[noreturn]] void refuse_cell(std::string_view cell, std::size_t column) const {
    refuse_if_foreign();
    const bool corner = cell.data() == rows_.front()[0].data() && leading_text(rows_.front()) > 0;
    const char* advice = corner ? "; if it heads a column of labels, call it \"label\"" : "";
    if (!cell.empty()) source_.fail(cell, "{} is not a number{}", quote(cell), advice);
    source_.fail(cell, "cell {} is empty; write 0 if that is meant{}", column + 1, advice);
  }

  [[nodiscard]] std::vector<std::string_view> entries() const {
    std::vector<std::string_view> all;
    const std::size_t width = std::max(rows_.front().size(), labels_ + 1);
    for (std::size_t i = 0; i < rows_.size(); ++i) {
      const Record& record = rows_[i];
      for (std::size_t k = labels_; k < record.size(); ++k) {
        const std::string_view cell = record[k];
        if (!is_numeric(cell)) refuse_cell(cell, k);
        all.push_back(cell);
      }
      if (record.size() == width) continue;
      refuse_if_foreign();
      source_.fail(record.back(), "row {} has {} cells, but row 1 has {}{}", i + 1, record.size(),
                   width,
                   cells_.delimiter == ',' && decimal_ == DecimalMark::automatic
                       ? "; if the commas are decimal marks, give `decimal = comma`"
                       : "");
    }
    return all;
  }

  Source& source_;
  Shape shape_;
  DecimalMark decimal_;
  Cells cells_;
  /// The records that may still be rows of the matrix.
  std::span<Record> rows_;
  Record header_;
  Record footnote_;
  std::size_t width_ = 0;
  /// The most numbers at the end of a line that was skipped as a title.
  std::size_t numbers_in_title_ = 0;
  /// Columns of labels on the left.
  std::size_t labels_ = 0;
};

}  // namespace

void refuse_unknown_format(const Source& source) {
  std::string_view text = source.text();
  source.fail({},
              "it is in no known format: it starts with {}, and is no table of numbers; zform "
              "docs/formats.md lists the formats",
              quote(take_line(text)));
}

Grid read_table(Source& source, Shape shape, DecimalMark decimal) {
  refuse_displays(source);
  return Table(source, shape, decimal).read();
}

}  // namespace zform::detail
