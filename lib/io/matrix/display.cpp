// What Julia and R show of a matrix. Julia starts with the size and the type, and has a dot for a
// zero that is not stored. R numbers the rows and the columns, and breaks a wide matrix into
// panels. Both leave out part of a large matrix, which the sizes and the numbering betray.
#include <optional>
#include <utility>

#include "io/matrix/notations.hpp"
#include "io/matrix/scanner.hpp"

namespace zform::detail {
namespace {

using Words = std::vector<std::string_view>;

// The text after the command that was typed, if that was copied too.
std::string_view shown_part(std::string_view text) {
  while (true) {
    std::string_view rest = text;
    const std::string_view line = take_line(rest, "#");
    if (prompt_length(line) == 0 || line.starts_with("Out[")) return text;
    text = rest;
  }
}

struct Heading {
  std::string_view rows;
  std::string_view columns;
};

// "2×3 Matrix{Float64}:" or "3-element Vector{Int64}:".
std::optional<Heading> julia_heading(std::string_view line) {
  const bool typed = contains(line, '{');
  Heading heading{take_while(line, is_digit), "1"};
  if (heading.rows.empty() || !line.ends_with(':')) return std::nullopt;
  if (line.starts_with("-element ")) return heading;
  const std::string_view times = "×";
  if (!line.starts_with(times) && !(typed && line.starts_with('x'))) return std::nullopt;
  line.remove_prefix(line.starts_with('x') ? 1 : times.size());
  heading.columns = take_while(line, is_digit);
  return line.starts_with(' ') ? std::optional(heading) : std::nullopt;
}

// `2 x 2 sparse Matrix of class "dgCMatrix"`.
bool names_r_class(std::string_view line) {
  return line.find(" Matrix of class ") != std::string_view::npos;
}

bool ends_in_entry(const Words& line) {
  return is_number(line.back()) || line.back() == ".";
}

// With names for both rows and columns, R's print is a table, unless a second panel follows: a line
// of names, and below it the name of the first row again.
bool has_named_panels(std::string_view text) {
  const auto next = [&text] { return words(take_line(text, "#"), kMostCount); };
  const Words header = next();
  if (header.empty() || ends_in_entry(header)) return false;
  const Words first = next();
  if (first.size() <= header.size() || !ends_in_entry(first)) return false;
  for (Words line; !(line = next()).empty();) {
    if (ends_in_entry(line)) continue;
    const Words again = next();
    return again.size() > line.size() && again[0] == first[0] && ends_in_entry(again);
  }
  return false;
}

class DisplayReader {
 public:
  explicit DisplayReader(Source& source) : source_(source), text_(shown_part(source.text())) {}

  Grid read() {
    std::string_view rest = text_;
    const std::string_view first = take_line(rest, "#");
    if (const std::optional<Heading> heading = julia_heading(first)) {
      text_ = rest;
      read_julia(*heading, first);
    } else if (first.starts_with("[1] ")) {
      read_r_vector();
    } else {
      if (names_r_class(first)) text_ = rest;
      read_r_matrix();
    }
    if (!rounded_.empty()) {
      source_.warn(rounded_, fmt::format("a display rounds its numbers; {} and the others are "
                                         "read as they are shown",
                                         quote(rounded_)));
    }
    return std::move(grid_);
  }

 private:
  Words next_words() {
    const std::string_view line = take_line(text_, "#");
    // The last three occur where Julia draws a large sparse matrix in dots.
    for (const std::string_view gap : {"…", "⋮", "⋱", "omitted", "⎡", "⠀", "⠑"}) {
      if (line.find(gap) == std::string_view::npos) continue;
      source_.fail(line, "entries are left out here; paste what repr(M) or dput(M) gives");
    }
    source_.charge(2 * sizeof(Number) * static_cast<double>(line.size()), line);
    return words(line, kMostCount);
  }

  Number entry(std::string_view word) {
    if (word == "⋅" || word == "·" || word == ".") return {};
    constexpr std::ptrdiff_t kShownDigits = 6;
    if (rounded_.empty() && contains(word, '.') &&
        std::count_if(word.begin(), word.end(), is_digit) >= kShownDigits) {
      rounded_ = word;
    }
    // Julia has 1//3 for a fraction, and 1.0f-5 for a short float.
    std::string plain(word);
    if (const std::size_t at = plain.find("//"); at != std::string::npos) plain.erase(at, 1);
    if (is_number(plain.substr(0, plain.find('f'))))
      std::replace(plain.begin(), plain.end(), 'f', 'e');
    if (!is_number(plain)) source_.fail(word, "{} is not a number", quote(word));
    return source_.number(plain, word);
  }

  void read_julia(const Heading& heading, std::string_view line) {
    const std::size_t rows = source_.count(heading.rows, "the number of rows");
    const std::size_t columns = source_.count(heading.columns, "the number of columns");
    Triplets entries(rows, columns, source_, line);
    if (trim(text_).starts_with('[')) {
      read_stored(entries, rows, columns, line);
    } else {
      for (std::size_t i = 0; i < rows; ++i) {
        const Words row = next_words();
        if (row.size() != columns) {
          source_.fail(row.empty() ? text_ : row[0],
                       "row {} has {} entries, but the size is {} × {}", i + 1, row.size(), rows,
                       columns);
        }
        for (std::size_t j = 0; j < columns; ++j) entries.add(i, j, entry(row[j]));
      }
    }
    if (const Words more = next_words(); !more.empty()) {
      source_.fail(more[0], "{} follows the last row", quote(more[0]));
    }
    if (std::move(entries).move_into(grid_)) source_.fail({}, "an entry is given twice");
  }

  // "with 3 stored entries:", each as "[2, 1]  =  4.0", or in a vector as "[2]  =  4.0".
  void read_stored(Triplets& entries, std::size_t rows, std::size_t columns,
                   std::string_view heading) {
    take(heading, heading.rfind(" with "));
    take_word(heading);
    const std::size_t count = source_.count(take_word(heading), "the number of stored entries");
    for (std::size_t e = 0; e < count; ++e) {
      std::string_view line = take_line(text_, "#");
      if (take(line, 1) != "[") source_.fail(line, "only {} of {} entries are shown", e, count);
      std::string_view place = take_until(line, ']');
      const std::size_t i = source_.count(trim(take_until(place, ',')), "the row", rows);
      const std::size_t j =
          place.empty() && columns == 1 ? 1 : source_.count(trim(place), "the column", columns);
      line = trim(line);
      if (i == 0 || j == 0 || take(line, 1) != "=") source_.fail(line, "expected [row, column] =");
      entries.add(i - 1, j - 1, entry(trim(line)));
    }
  }

  // Each line starts with the position of its first entry.
  void read_r_vector() {
    std::vector<Number> values;
    for (Words line; !(line = next_words()).empty();) {
      const std::string position = fmt::format("[{}]", values.size() + 1);
      if (line[0] != position || line.size() == 1) {
        source_.fail(line[0], "expected {} and numbers, but found {}", position, quote(line[0]));
      }
      for (std::size_t k = 1; k < line.size(); ++k) values.push_back(entry(line[k]));
    }
    grid_.set_rows(values, 1, source_);
  }

  // The rows and the columns may have names in place of their numbers. A sparse matrix has
  // no header at all.
  void read_r_matrix() {
    std::vector<std::vector<Number>> rows;
    Words names;
    Words line = next_words();
    const bool numbered_columns = !line.empty() && line[0] == "[,1]";
    const bool numbered_rows = source_.text().find("[1,]") != std::string_view::npos;
    const auto is_header = [=](const Words& words) {
      if (numbered_columns) return words[0].starts_with("[,");
      return numbered_rows ? !words[0].starts_with('[') : !ends_in_entry(words);
    };
    std::size_t columns = 0;
    while (!line.empty()) {
      const bool headed = is_header(line);
      const std::size_t width = line.size() - (headed ? 0 : 1);
      if (headed) {
        check_header(line, columns, numbered_columns);
        line = next_words();
      }
      std::size_t i = 0;
      for (; !line.empty() && !is_header(line); line = next_words(), ++i) {
        if (columns == 0) {
          rows.emplace_back();
          names.push_back(line[0]);
        }
        if (i == rows.size()) break;
        if (line[0] != names[i]) source_.fail(line[0], "expected the row {}", quote(names[i]));
        take_r_row(line, i, width, rows[i]);
      }
      if (width == 0 || i == 0 || i < rows.size() || (!line.empty() && !is_header(line))) {
        source_.fail(line.empty() ? text_ : line[0],
                     "a panel ends here, and not with the last row");
      }
      columns += width;
    }
    std::vector<Number> values;
    for (const std::vector<Number>& row : rows) values.insert(values.end(), row.begin(), row.end());
    if (values.empty()) source_.fail({}, "the matrix is empty");
    grid_.set_rows(values, columns, source_);
  }

  void check_header(const Words& header, std::size_t before, bool numbered) {
    if (!numbered && before == 0) source_.warn(header[0], "the names of the columns are skipped");
    for (std::size_t k = 0; k < header.size(); ++k) {
      if (numbered && header[k] != fmt::format("[,{}]", before + k + 1)) {
        source_.fail(header[k], "expected [,{}], but found {}", before + k + 1, quote(header[k]));
      }
    }
  }

  void take_r_row(const Words& line, std::size_t i, std::size_t width, std::vector<Number>& row) {
    const bool numbered = line[0].starts_with('[');
    if (numbered && line[0] != fmt::format("[{},]", i + 1)) {
      source_.fail(line[0], "expected [{},], but found {}", i + 1, quote(line[0]));
    }
    // A name may have several words, of which only the first can be a number.
    const std::size_t label = line.size() > width ? line.size() - width : 0;
    if (label == 0 || (label > 1 && (numbered || is_number(line[label - 1])))) {
      source_.fail(line[0], "row {} has {} entries, but the header has {}", i + 1, line.size() - 1,
                   width);
    }
    if (!numbered && i == 0 && row.empty()) {
      source_.warn(line[0], "the names of the rows are skipped");
    }
    for (std::size_t k = label; k < line.size(); ++k) row.push_back(entry(line[k]));
  }

  Source& source_;
  std::string_view text_;
  Grid grid_;
  /// The first number that has as many digits as a display shows.
  std::string_view rounded_;
};

}  // namespace

bool is_display(std::string_view text) {
  text = shown_part(text);
  if (has_named_panels(text)) return true;
  const std::string_view line = take_line(text, "#");
  return julia_heading(line) || names_r_class(line) || line.starts_with("[,1]") ||
         (line.starts_with("[1] ") && !contains(line.substr(3), '[')) ||
         (!contains(line, '[') && take_line(text, "#").starts_with("[1,] "));
}

Grid read_display(Source& source, Shape /*shape*/) {
  return DisplayReader(source).read();
}

}  // namespace zform::detail
