// The delimiter is the one that most of the first lines hold. The decimal mark is settled by a cell
// that is a number under only one of the two, as 1,5 is and 1,234 is not.
#include "io/matrix/table_cells.hpp"

#include <optional>
#include <string>

namespace zform::detail {
namespace {

// The first lines that hold a digit, with the text in quotes blanked out.
std::vector<std::string> sample_lines(std::string_view text) {
  constexpr std::size_t kLines = 50;
  std::vector<std::string> sample;
  for (std::string_view line; sample.size() < kLines && !(line = take_line(text)).empty();) {
    if (line.starts_with('#') || std::none_of(line.begin(), line.end(), is_digit)) continue;
    std::string& bare = sample.emplace_back();
    bool quoted = false;
    for (const char c : line.substr(0, line.find_last_not_of(';') + 1)) {
      quoted = quoted != (c == '"');
      bare += quoted ? '"' : c;
    }
  }
  return sample;
}

// The number of words in a line, if all of them pass a test, and otherwise 0.
template <typename Test>
std::size_t count_words(std::string_view line, const Test& test) {
  std::size_t count = 0;
  for (std::string_view word; !(word = take_word(line)).empty(); ++count) {
    if (!test(word)) return 0;
  }
  return count;
}

char find_delimiter(std::string_view text, DecimalMark decimal) {
  const std::vector<std::string> sample = sample_lines(text);
  const auto in_most = [&sample](const auto& test) {
    const auto count = std::count_if(sample.begin(), sample.end(), test);
    return count > 0 && 2 * static_cast<std::size_t>(count) >= sample.size();
  };
  if (sample.empty()) return ' ';
  const std::size_t width = count_words(sample[0], is_number);
  if (width > 1 && std::all_of(sample.begin(), sample.end(), [width](const std::string& line) {
        return count_words(line, is_number) == width;
      })) {
    return ' ';
  }
  // A tab beside a comma only aligns, and so does one before a run of numbers.
  const bool tabs = in_most([](std::string_view line) {
    const std::string_view last = line.substr(line.rfind('\t') + 1);
    return contains(line, '\t') && line.find(",\t") == std::string::npos &&
           line.find("\t,") == std::string::npos &&
           (is_numeric(last) || count_words(last, is_number) < 2);
  });
  for (const char mark : {';', '|'}) {
    if (in_most([mark](const std::string& line) { return contains(line, mark); })) return mark;
  }
  if (tabs) return '\t';
  const bool commas = in_most([decimal](const std::string& line) {
    if (!contains(line, ',')) return false;
    if (decimal == DecimalMark::comma) return contains(line, '"');
    // In "1,5 2,5" the commas are within numbers.
    return count_words(line, [](std::string_view word) {
             return is_digit(word.back()) && !word.starts_with(',') && is_numeric(word);
           }) < 2;
  });
  return commas ? ',' : ' ';
}

// After the opening quote. Within, two quotes stand for one.
std::string_view take_quoted(std::string_view& text, const Source& source) {
  std::size_t end = text.find('"');
  while (end != std::string_view::npos && text.substr(end + 1, 1) == "\"") {
    end = text.find('"', end + 2);
  }
  if (end == std::string_view::npos) source.fail(text, "a quotation mark is never closed");
  const std::string_view cell = take(text, end);
  text.remove_prefix(1);
  return cell;
}

Record take_record(std::string_view& text, char delimiter, Source& source) {
  const auto is_padding = [delimiter](char c) { return c == ' ' || (c == '\t' && c != delimiter); };
  const auto in_cell = [delimiter](char c) {
    return c != '\n' && c != delimiter && !(delimiter == ' ' && c == '\t');
  };
  Record record;
  while (true) {
    source.charge(4 * sizeof(std::string_view), text);
    take_while(text, is_padding);
    if (text.starts_with('#') && delimiter == ' ' && !is_spreadsheet_error(text)) {
      take(text, text.find('\n'));
    }
    if (text.starts_with('"')) {
      text.remove_prefix(1);
      record.push_back(trim(take_quoted(text, source)));
      if (const std::string_view rest = trim(take_while(text, in_cell)); !rest.empty()) {
        source.fail(rest, "{} follows a closing quotation mark", quote(rest));
      }
    } else {
      record.push_back(trim(take_while(text, in_cell)));
    }
    if (text.empty() || take(text, 1) == "\n") break;
  }
  while (!record.empty()) {
    // Rows copied from a MATLAB script end in a semicolon.
    if (record.back().ends_with(';')) record.back().remove_suffix(1);
    if (!record.back().empty()) break;
    record.pop_back();
  }
  return record;
}

// The digits of a whole part, if it has no groups or proper groups of three.
std::optional<std::string> ungrouped(std::string_view whole, char mark) {
  std::string digits(take_while(whole, is_digit));
  if (whole.empty()) return digits;
  const char group = whole.front();
  if (group == mark || !contains(".,' ", group)) return std::nullopt;
  if (digits.empty() || digits.size() > 3 || digits[0] == '0') return std::nullopt;
  while (!whole.empty()) {
    if (take(whole, 1)[0] != group) return std::nullopt;
    const std::string_view three = take_while(whole, is_digit);
    if (three.size() != 3) return std::nullopt;
    digits += three;
  }
  return digits;
}

// A cell as a plain number, if it is one under this decimal mark.
std::optional<std::string> plain_number(std::string_view cell, char mark) {
  const bool percent = cell.ends_with('%');
  if (percent) cell = trim(cell.substr(0, cell.size() - 1));
  std::string text(take(cell, cell.starts_with('-') || cell.starts_with('+') ? 1 : 0));
  const std::optional<std::string> whole = ungrouped(
      take_while(cell,
                 [mark](char c) { return c != mark && (is_digit(c) || contains(".,' ", c)); }),
      mark);
  if (!whole || contains(cell, mark == '.' ? ',' : '.')) return std::nullopt;
  text += *whole;
  for (const char c : cell) text += c == mark ? '.' : c;
  if (percent) text += "/100";
  return is_number(text) ? std::optional(std::move(text)) : std::nullopt;
}

char find_mark(const std::vector<std::string_view>& cells, char delimiter, Source& source) {
  std::string_view point;
  std::string_view comma;
  std::string_view open;
  for (const std::string_view cell : cells) {
    const bool has_comma = contains(cell, ',');
    if (!has_comma && (!point.empty() || !contains(cell, '.'))) continue;
    const bool by_point = plain_number(cell, '.').has_value();
    const bool by_comma = plain_number(cell, ',').has_value();
    if (by_point && by_comma && (open.empty() || (has_comma && !contains(open, ',')))) open = cell;
    if (by_point && !by_comma && point.empty()) point = cell;
    if (by_comma && !by_point && comma.empty()) comma = cell;
  }
  if (!point.empty() && !comma.empty()) {
    source.fail(std::max(point.data(), comma.data()) == point.data() ? point : comma,
                "{} has a decimal point, but {} has a decimal comma", quote(point), quote(comma));
  }
  if (!comma.empty()) return ',';
  if (!point.empty() || open.empty()) return '.';
  if (contains(open, ',') || delimiter == ';') {
    source.fail(open,
                "{} could have decimals or thousands; give `decimal = point` or `decimal = comma`",
                quote(open));
  }
  if (delimiter == '\t') {
    source.warn(open, fmt::format("the point in {} is taken for a decimal point; if it marks "
                                  "thousands, give `decimal = comma`",
                                  quote(open)));
  }
  return '.';
}

// Whether a comment is numbers but for its first word.
bool holds_row(std::string_view comment, char delimiter) {
  const auto in_cell = [delimiter](char c) { return c != delimiter && !is_space(c); };
  bool numbers = false;
  for (take_while(comment, in_cell); !take(comment, 1).empty();) {
    const std::string_view cell = take_while(comment, in_cell);
    if (!cell.empty() && !is_numeric(cell)) return false;
    numbers = numbers || !cell.empty();
  }
  return numbers;
}

}  // namespace

Cells split_cells(Source& source, DecimalMark decimal) {
  std::string_view text = source.text();
  std::string_view rest = text;
  Cells cells;
  // Excel's own way to name the delimiter.
  if (const std::string_view line = take_until(rest, '\n');
      line.size() == 5 && starts_with_keyword(line, "sep=")) {
    cells.delimiter = line[4];
    text = rest;
  } else {
    cells.delimiter = find_delimiter(text, decimal);
  }
  while (!text.empty()) {
    rest = text;
    const std::string_view line = trim(take_until(rest, '\n'));
    // Spreadsheets start their errors, such as #N/A, with the sign of a comment.
    const bool error = is_spreadsheet_error(line);
    if ((line.starts_with('#') && !error) || line.starts_with('%') || line.starts_with("//")) {
      text = rest;
      if (cells.commented_row.empty() && holds_row(line, cells.delimiter)) {
        cells.commented_row = line;
        source.warn(line, "this line is skipped as a comment");
      }
    } else if (Record record = take_record(text, cells.delimiter, source); !record.empty()) {
      cells.records.push_back(std::move(record));
    }
  }
  return cells;
}

bool is_spreadsheet_error(std::string_view text) {
  const std::string_view word =
      take_while(text, [](char c) { return c == '#' || c == '/' || c == '0' || is_letter(c); });
  return word == "#N/A" ||
         (word.size() > 2 && word[0] == '#' && (text.starts_with('!') || text.starts_with('?')));
}

std::vector<Number> read_cells(const std::vector<std::string_view>& cells, char delimiter,
                               DecimalMark decimal, Source& source) {
  char mark = decimal == DecimalMark::comma ? ',' : '.';
  if (decimal == DecimalMark::automatic) mark = find_mark(cells, delimiter, source);
  std::vector<Number> values;
  values.reserve(cells.size());
  for (const std::string_view cell : cells) {
    if (mark == '.' && is_number(cell)) {
      values.push_back(source.number(cell));
    } else if (const std::optional<std::string> plain = plain_number(cell, mark)) {
      values.push_back(source.number(*plain, cell));
    } else {
      source.fail(cell, "{} is not a number with a decimal {}", quote(cell),
                  mark == '.' ? "point" : "comma");
    }
  }
  return values;
}

bool is_numeric(std::string_view cell) {
  return is_number(cell) || plain_number(cell, '.') || plain_number(cell, ',');
}

}  // namespace zform::detail
