// A matrix literal of Python, MATLAB or Maple. Nothing is evaluated: any operator or function that
// could change the matrix is refused, since ignoring it would give another matrix.
#include <span>

#include "io/matrix/formats.hpp"

namespace zform::detail {
namespace {

// A number or a matrix, row after row.
struct Value {
  std::vector<Number> entries;
  std::size_t width = 1;
  bool scalar = false;
  std::string_view at;

  [[nodiscard]] std::size_t height() const { return entries.size() / width; }
};

bool in_name(char c) {
  return is_letter(c) || is_digit(c) || c == '_' || c == '.';
}

class Parser {
 public:
  Parser(Source& source, Shape shape) : source_(source), shape_(shape), text_(source.text()) {}

  Grid read() {
    skip_prelude();
    const Value matrix = value(0, shape_ != Shape::vector);
    while (accept(';') || accept(':')) {
    }
    if (!text_.empty()) {
      source_.fail(text_, "{} follows the matrix, and nothing is evaluated; paste the result alone",
                   quote(take_line(text_)));
    }
    Grid grid;
    grid.set_rows(matrix.entries, matrix.width, source_);
    return grid;
  }

 private:
  // Skips blanks and comments, and tells whether a line ended.
  bool skip() {
    bool new_line = false;
    while (!text_.empty()) {
      if (is_space(text_.front())) {
        new_line = take(text_, 1) == "\n" || new_line;
      } else if (text_.starts_with('#') || text_.starts_with('%')) {
        take(text_, text_.find('\n'));
      } else if (text_.starts_with("...")) {
        // MATLAB goes on in the next line. NumPy has left entries out.
        const std::string_view rest = trim(take_until(text_, '\n').substr(3));
        if (!rest.empty() && !rest.starts_with('%')) refuse_ellipsis(rest);
        if (trim(text_).starts_with('[')) refuse_ellipsis(rest);
      } else {
        break;
      }
    }
    return new_line;
  }

  [[noreturn]] void refuse_ellipsis(std::string_view at) const {
    source_.fail(at, "entries are left out here; print the whole matrix, as tolist() does");
  }

  bool accept(char c) {
    skip();
    return text_.starts_with(c) && !take(text_, 1).empty();
  }

  void expect(char c) {
    if (!accept(c)) unexpected(fmt::format("\"{}\"", c));
  }

  [[noreturn]] void unexpected(std::string_view wanted) {
    if (text_.empty()) source_.fail(text_, "the text ends where {} should follow", wanted);
    source_.fail(text_, "expected {}, but found {}", wanted, quote(words(text_, 1)[0]));
  }

  // Imports, and the name that the matrix is given.
  void skip_prelude() {
    for (skip(); text_.starts_with("import ") || text_.starts_with("from "); skip()) {
      take_until(text_, '\n');
    }
    std::string_view rest = text_;
    if (take_while(rest, in_name).empty()) return;
    skip_space(rest);
    if (rest.starts_with('=') || rest.starts_with(":=")) text_ = rest.substr(rest.find('=') + 1);
  }

  // `lines` says whether a new line starts a new row, as it does in MATLAB.
  Value value(std::size_t depth, bool lines) {
    skip();
    if (depth > kMostNesting) {
      source_.fail(text_, "brackets are nested deeper than the limit of {}", kMostNesting);
    }
    source_.charge(2 * sizeof(Value), text_);
    const std::string_view at = text_;
    const std::size_t bracket = text_.empty() ? 4 : std::string_view("[{(<").find(text_.front());
    Value result;
    if (bracket < 4) {
      text_.remove_prefix(1);
      result = list("]})>"[bracket], depth, lines && bracket == 0);
    } else if (!text_.empty() && is_letter(text_.front())) {
      result = call(depth);
    } else {
      result = {{number()}, 1, true, {}};
    }
    result.at = at;
    return result;
  }

  Number number() {
    const auto take_literal = [this] {
      const auto in_literal = [](char c) {
        return !is_space(c) && !contains(",;|/=[]{}()<>%#", c);
      };
      std::string_view rest = text_;
      const std::string_view word = take_while(rest, in_literal);
      if (word.empty()) unexpected("a number");
      return take(text_, word.size() > 3 && word.ends_with("...") ? word.size() - 3 : word.size());
    };
    const std::string_view word = take_literal();
    std::string_view rest = text_;
    take_while(rest, [](char c) { return c == ' '; });
    if (!rest.starts_with('/')) return source_.number(word);
    text_ = rest.substr(1);
    skip();
    return source_.number(fmt::format("{}/{}", word, take_literal()), word);
  }

  // A number that may stand in quotes, as the argument of Fraction or Decimal.
  std::string_view argument() {
    skip();
    if (text_.starts_with('\'') || text_.starts_with('"')) {
      const char mark = take(text_, 1)[0];
      return trim(take_until(text_, mark));
    }
    return trim(take_while(text_, [](char c) { return c != ',' && c != ')'; }));
  }

  Value call(std::size_t depth) {
    const std::string_view path = take_while(text_, in_name);
    const std::string_view name = path.substr(path.rfind('.') + 1);
    if (!accept('(')) source_.fail(path, "{} is not a number", quote(path));
    if (is_any_keyword(name, {"array", "asarray", "matrix", "mat", "vector", "tensor", "sym"})) {
      return constructor(depth);
    }
    const bool ratio = is_any_keyword(name, {"fraction", "rational", "mpq"});
    if (!ratio && !is_any_keyword(name, {"float64", "float32", "int64", "int32", "decimal"})) {
      source_.fail(path, "the function {} is not evaluated; paste its result", quote(path));
    }
    std::string word(argument());
    if (ratio && accept(',')) word.append("/").append(argument());
    expect(')');
    return {{source_.number(word, path)}, 1, true, {}};
  }

  // Matrix(rows, columns, entries, options), where all but the entries may be absent.
  Value constructor(std::size_t depth) {
    std::vector<std::size_t> size;
    for (skip(); size.size() < 2 && !text_.empty() && is_digit(text_.front()); skip()) {
      size.push_back(source_.count(take_while(text_, is_digit), "a dimension"));
      expect(',');
    }
    Value matrix = size.size() == 2 && accept('{') ? indexed_entries(size[0], size[1])
                                                   : value(depth + 1, false);
    if (!size.empty()) {
      const std::size_t width = size.size() == 2 ? size[1] : matrix.width;
      const std::size_t count = size.size() == 2 ? size[0] * size[1] : size[0];
      const bool square = size.size() == 1 && matrix.width == size[0] && matrix.height() == size[0];
      if (!square &&
          (matrix.entries.size() != count || (matrix.height() > 1 && matrix.width != width))) {
        source_.fail(text_, "the entries do not fit the dimensions before them");
      }
      matrix.width = width;
    }
    while (accept(',')) skip_option();
    expect(')');
    return matrix;
  }

  // Only options that leave the entries as they are.
  void skip_option() {
    const std::string_view option = argument();
    std::string bare(option);
    std::erase_if(bare, is_space);
    if (bare.empty() || bare.starts_with("dtype=") || bare.starts_with("datatype=") ||
        is_any_keyword(bare, {"storage=rectangular", "order=fortran_order", "order=c_order",
                              "shape=[]", "float", "object"})) {
      return;
    }
    source_.fail(option, "the option {} is not evaluated; paste the plain matrix", quote(option));
  }

  // Maple's lprint: {(1, 1) = 4, (2, 1) = -1}.
  Value indexed_entries(std::size_t height, std::size_t width) {
    if (height == 0 || width == 0) source_.fail(text_, "the matrix is empty");
    source_.charge(sizeof(Number) * static_cast<double>(height * width), text_);
    Value matrix{std::vector<Number>(height * width), width, false, text_};
    const auto index = [this](char before, std::size_t most) {
      expect(before);
      skip();
      const std::size_t position = source_.count(take_while(text_, is_digit), "an index", most);
      if (position == 0) source_.fail(text_, "indices count from 1");
      return position - 1;
    };
    while (!accept('}')) {
      const std::size_t row = index('(', height);
      const std::size_t column = index(',', width);
      expect(')');
      expect('=');
      skip();
      matrix.entries[row * width + column] = number();
      accept(',');
    }
    return matrix;
  }

  // The items up to `close`, in groups between semicolons, bars or line ends.
  Value list(char close, std::size_t depth, bool lines) {
    std::vector<std::vector<Value>> groups(1);
    char divider = 0;
    for (bool after_item = false;;) {
      if (skip() && lines && !groups.back().empty()) groups.emplace_back();
      if (accept(close)) break;
      if (text_.starts_with(';') || (close == '>' && text_.starts_with('|'))) {
        if (divider != 0 && divider != text_.front()) unexpected("bars or semicolons, not both");
        divider = take(text_, 1)[0];
        if (!groups.back().empty()) groups.emplace_back();
        after_item = false;
      } else if (after_item && accept(',')) {
        after_item = false;
      } else {
        if (text_.empty()) unexpected(fmt::format("\"{}\"", close));
        groups.back().push_back(value(depth + 1, false));
        after_item = true;
      }
    }
    if (groups.back().empty()) groups.pop_back();
    if (groups.empty()) source_.fail(text_, "the brackets hold nothing");
    // In Maple's angle brackets commas stack, unless semicolons do.
    const bool across = close == '>' ? divider == ';' : groups[0][0].scalar;
    std::vector<Value> joined;
    for (const std::vector<Value>& group : groups) {
      if (close != '>') check_alike(group, groups[0][0]);
      joined.push_back(join(group, across));
    }
    return join(joined, close == '>' && !across);
  }

  // All are numbers, or all are rows.
  void check_alike(const std::vector<Value>& items, const Value& first) const {
    for (const Value& item : items) {
      if (item.scalar == first.scalar && item.height() == 1) continue;
      source_.fail(item.at, "a matrix must be a list of rows, and a row a list of numbers");
    }
  }

  Value join(std::span<const Value> parts, bool across) {
    const Value& first = parts[0];
    Value whole{{}, across ? 0 : first.width, false, first.at};
    for (const Value& part : parts) {
      source_.charge(sizeof(Number) * static_cast<double>(part.entries.size()), part.at);
      const std::size_t length = across ? part.height() : part.width;
      const std::size_t needed = across ? first.height() : first.width;
      if (length != needed) {
        source_.fail(part.at, "this {} has {} entries, but the first has {}",
                     across ? "column" : "row", length, needed);
      }
      if (across) whole.width += part.width;
    }
    for (std::size_t i = 0; i < (across ? first.height() : 1); ++i) {
      for (const Value& part : parts) {
        std::span<const Number> piece = part.entries;
        if (across) piece = piece.subspan(i * part.width, part.width);
        whole.entries.insert(whole.entries.end(), piece.begin(), piece.end());
      }
    }
    return whole;
  }

  Source& source_;
  Shape shape_;
  std::string_view text_;
};

}  // namespace

Grid read_pasted(Source& source, Shape shape) {
  return Parser(source, shape).read();
}

}  // namespace zform::detail
