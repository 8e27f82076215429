// Lines of row, column and value, without a banner. Nothing in such a file says whether it counts
// from 0 or 1, or whether its first line is an entry or the sizes. Both are settled on evidence,
// and said; without evidence the file is refused.
#include <set>
#include <span>
#include <utility>

#include "io/matrix/formats.hpp"
#include "io/matrix/labels.hpp"
#include "io/matrix/notations.hpp"

namespace zform::detail {
namespace {

using Place = std::pair<std::size_t, std::size_t>;

// An index may be spelled as a double: 2, 2.0000 or 2.000000000000000000e+00.
std::optional<std::size_t> whole_number(std::string_view cell) {
  std::string plain(cell);
  std::replace(plain.begin(), plain.end(), ',', '.');
  mpq_class value;
  if (const std::optional<Number> number = short_number(plain)) {
    if (number->denominator != 1) return std::nullopt;
    value = number->numerator;
  } else if (constexpr std::size_t kLongest = 40;
             cell.size() > kLongest || read_number(plain, value)) {
    return std::nullopt;
  }
  if (value.get_den() != 1 || value < 0 || value > kMostCount) return std::nullopt;
  return value.get_num().get_ui();
}

// By rows or by columns.
bool is_in_order(std::span<const Place> places) {
  const auto by_columns = [](Place a, Place b) {
    return Place(a.second, a.first) < Place(b.second, b.first);
  };
  return std::is_sorted(places.begin(), places.end()) ||
         std::is_sorted(places.begin(), places.end(), by_columns);
}

Place largest(std::span<const Place> places) {
  Place most;
  for (const auto& [i, j] : places) most = {std::max(most.first, i), std::max(most.second, j)};
  return most;
}

class TripletReader {
 public:
  TripletReader(Source& source, DecimalMark decimal)
      : source_(source),
        decimal_(decimal),
        cells_(split_cells(source, decimal)),
        rows_(cells_.records) {}

  Grid read() {
    refuse_banner();
    skip_header();
    std::optional<Place> size = take_short_sizes();
    for (const Record& record : rows_) {
      if (record.size() != 3) {
        source_.fail(record[0], "expected row, column and value, but found {} cells",
                     record.size());
      }
      places_.emplace_back(index(record[0]), index(record[1]));
    }
    if (!size && starts_with_sizes()) {
      size = places_.front();
      source_.warn(rows_.front()[0], "this line is taken for the sizes, and not for an entry");
      places_.erase(places_.begin());
      rows_ = rows_.subspan(1);
    }
    const std::size_t base = find_base();
    const Place most = largest(places_);
    return numbers(size.value_or(Place(most.first + 1 - base, most.second + 1 - base)), base);
  }

 private:
  [[nodiscard]] std::size_t index(std::string_view cell) const {
    if (const std::optional<std::size_t> value = whole_number(cell)) return *value;
    source_.fail(cell, "{} is no index: a whole number up to {} is needed", quote(cell),
                 kMostCount);
  }

  // The comments of these formats state a size or a symmetry, which would be lost.
  void refuse_banner() const {
    const std::string_view text = trim(source_.text());
    if (starts_with_keyword(text, "%%matrixmarket") || is_octave_text(text)) {
      source_.fail(text, "this file names its own format; leave out `format = triplets`");
    }
  }

  void skip_header() {
    for (; !rows_.empty() && is_wording(rows_.front()); rows_ = rows_.subspan(1)) {
      const Record& header = rows_.front();
      if (header.size() == 3 &&
          (is_any_keyword(header[0], {"j", "col", "cols", "column", "data", "value", "v", "x"}) ||
           is_any_keyword(header[1], {"i", "row", "rows"}))) {
        source_.fail(header[0], "by this header, the order is not row, column and value");
      }
      if (rows_.data() == cells_.records.data())
        source_.warn(header.back(), "the heading is skipped");
    }
    if (rows_.empty()) source_.fail({}, "there is no line of row, column and value");
  }

  // A line of the order alone, or of rows and columns, cannot be an entry.
  std::optional<Place> take_short_sizes() {
    const Record& first = rows_.front();
    if (first.size() > 2 || rows_.size() == 1) return std::nullopt;
    rows_ = rows_.subspan(1);
    return Place(index(first.front()), index(first.back()));
  }

  // A line of rows, columns and the count of entries reads like an entry in the last corner. The
  // evidence is that it bounds the others, and that it would be out of place as an entry.
  [[nodiscard]] bool starts_with_sizes() const {
    const Place first = places_.front();
    const std::span<const Place> others = std::span(places_).subspan(1);
    const std::optional<std::size_t> count = whole_number(rows_.front()[2]);
    if (others.empty() || !count || largest(places_) != first) return false;
    const Place most = largest(others);
    const bool misplaced = std::find(others.begin(), others.end(), first) != others.end() ||
                           (most.first < first.first && most.second < first.second);
    const bool counts = *count == others.size();
    const bool ordered = others.size() > 1 && is_in_order(others);
    if (counts && (misplaced || ordered)) return true;
    if (!counts && !ordered && std::find(others.begin(), others.end(), first) == others.end()) {
      return false;
    }
    source_.fail(rows_.front()[0],
                 "this line could be the sizes with {} entries, of which {} follow, or an entry; "
                 "give the sizes as two numbers, or move the entry to the end",
                 *count, others.size());
  }

  std::size_t find_base() {
    for (std::size_t e = 0; e < places_.size(); ++e) {
      if (places_[e].first != 0 && places_[e].second != 0) continue;
      source_.warn(rows_[e][0], "an index is 0, so all are taken to count from 0");
      return 0;
    }
    return 1;
  }

  Grid numbers(Place size, std::size_t base) {
    std::vector<std::string_view> cells;
    for (const Record& record : rows_) cells.push_back(record[2]);
    const std::vector<Number> values = read_cells(cells, cells_.delimiter, decimal_, source_);
    Triplets entries(size.first, size.second, source_, {});
    for (std::size_t e = 0; e < places_.size(); ++e) {
      const auto [i, j] = places_[e];
      if (i - base >= size.first || j - base >= size.second) {
        source_.fail(cells[e], "counting from {}, a matrix of {} × {} has no entry ({}, {})", base,
                     size.first, size.second, i, j);
      }
      entries.add(i - base, j - base, values[e]);
    }
    Grid grid;
    if (std::move(entries).move_into(grid)) source_.warn({}, kRepeatsAdded);
    return grid;
  }

  Source& source_;
  DecimalMark decimal_;
  Cells cells_;
  /// The records that may still be entries, and their indices.
  std::span<const Record> rows_;
  std::vector<Place> places_;
};

}  // namespace

// Up to four lines could be a matrix with a header. Their places must then be distinct, and must
// cover a square from its first row and column.
bool looks_like_triplets(std::span<const Record> records) {
  constexpr std::size_t kMostLinesOfSquare = 4;
  if (!records.empty() && records.front().size() < 3) records = records.subspan(1);
  std::vector<Place> places;
  for (const Record& record : records) {
    if (record.size() != 3) return false;
    const std::optional<std::size_t> i = whole_number(record[0]);
    const std::optional<std::size_t> j = whole_number(record[1]);
    if (!i || !j) return false;
    places.emplace_back(*i, *j);
  }
  if (places.size() > kMostLinesOfSquare) return true;
  // Three lines are a matrix as they stand, unless they are also sorted and have no zero value.
  const auto has_zero = [](const Record& record) { return whole_number(record[2]) == 0; };
  if (places.size() == 3 &&
      (!is_in_order(places) || std::any_of(records.begin(), records.end(), has_zero)))
    return false;
  std::set<std::size_t> rows;
  std::set<std::size_t> columns;
  for (const auto& [i, j] : places) {
    rows.insert(i);
    columns.insert(j);
  }
  return std::set(places.begin(), places.end()).size() == places.size() && rows.size() > 1 &&
         rows == columns && *rows.begin() <= 1 && *rows.rbegin() - *rows.begin() + 1 == rows.size();
}

Grid read_triplets(Source& source, DecimalMark decimal) {
  return TripletReader(source, decimal).read();
}

}  // namespace zform::detail
