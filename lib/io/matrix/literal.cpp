// A matrix in brackets, as Python, MATLAB, Julia, Maple, Sage and Macaulay2 have it. Nothing is
// evaluated: any operator or function that could change the matrix is refused, since ignoring it
// would give another matrix. So is a spelling to which two of the languages give different values.
#include <span>

#include "io/matrix/notations.hpp"
#include "io/matrix/scanner.hpp"

namespace zform::detail {
namespace {

// A number or a matrix, row after row.
struct Value {
  std::vector<Number> entries;
  std::size_t width = 1;
  bool scalar = false;
  std::string_view at;
  /// Whether it is a list with commas.
  bool commas = false;

  [[nodiscard]] std::size_t height() const { return entries.size() / width; }
};

// The items of a list, in groups between semicolons, bars or line ends.
struct Items {
  std::vector<std::vector<Value>> groups{1};
  char divider = 0;
  bool commas = false;
  /// The groups that Julia's ";;" has ended, by their count.
  Sizes column_ends;
};

// Takes the type of the entries that Julia puts before a bracket, as in Rational{Int}[1//2 1].
bool take_element_type(std::string_view& text) {
  std::string_view rest = text;
  const std::string_view type = take_name(rest);
  if (rest.starts_with('{')) take_until(rest, '}');
  if (!rest.starts_with('[') ||
      !is_any_keyword(type, {"rational", "float64", "float32", "bigfloat", "int", "int64", "int32",
                             "bigint", "real", "any"})) {
    return false;
  }
  text = rest;
  return true;
}

bool is_macaulay2(std::string_view text) {
  text = without_assignment(first_statement(text));
  return take_name(text) == "matrix" && trim(text).starts_with('{');
}

class LiteralReader {
 public:
  LiteralReader(Source& source, Shape shape)
      : source_(source),
        shape_(shape),
        in_(source, {"#", is_macaulay2(source.text()) ? "--" : "%"}) {}

  Grid read() {
    if (const std::size_t at = source_.text().find("cvxopt"); at != std::string_view::npos) {
      source_.fail(
          source_.text().substr(at),
          "CVXOPT lists columns where the others list rows; paste numpy.array(M).tolist()");
    }
    in_.rest() = without_assignment(in_.rest());
    Grid grid;
    if (in_.accept("sparse(")) {
      read_sparse(grid);
    } else {
      const Value matrix = stacked_rows();
      grid.set_rows(matrix.entries, matrix.width, source_);
    }
    refuse_remainder();
    in_.finish();
    return grid;
  }

 private:
  // A comment to MATLAB is an operator to Python.
  void refuse_remainder() {
    const std::string_view text = source_.text();
    const auto read = static_cast<std::size_t>(in_.rest().data() - text.data());
    std::string_view rest = text.substr(text.substr(0, read).find_last_of(")]}>") + 1);
    const std::string_view line = trim(take_until(rest, '\n'));
    if (line.starts_with('%') && is_number(trim(line.substr(1)))) {
      source_.fail(line, "{} follows the matrix, and nothing is evaluated", quote(line));
    }
  }

  // Sage prints each row in brackets of its own.
  Value stacked_rows() {
    std::vector<Value> rows{value(0, shape_ != Shape::vector)};
    while (rows[0].height() == 1 && in_.skip() && in_.sees("[")) rows.push_back(value(0, false));
    if (rows.size() == 1) return std::move(rows[0]);
    check_alike(rows, rows[0]);
    return join(rows, false);
  }

  // sparse(M), or sparse(rows, columns, values) with perhaps the size, in Julia and MATLAB alike.
  void read_sparse(Grid& grid) {
    const Value first = value(0, true);
    if (in_.accept(")")) return grid.set_rows(first.entries, first.width, source_);
    in_.expect(",");
    const Value second = value(0, false);
    in_.expect(",");
    const Value values = value(0, false);
    const Sizes rows = indices(first, values);
    const Sizes columns = indices(second, values);
    std::size_t height = *std::max_element(rows.begin(), rows.end());
    std::size_t width = *std::max_element(columns.begin(), columns.end());
    if (in_.sees(",")) {
      for (std::size_t* size : {&height, &width}) {
        in_.expect(",");
        const std::size_t given = in_.count("a dimension");
        if (given < *size) source_.fail(in_.rest(), "the index {} is beyond the size", *size);
        *size = given;
      }
    }
    in_.expect(")");
    Triplets entries(height, width, source_, first.at);
    for (std::size_t e = 0; e < rows.size(); ++e) {
      entries.add(rows[e] - 1, columns[e] - 1, values.entries[e]);
    }
    if (std::move(entries).move_into(grid)) source_.warn({}, kRepeatsAdded);
  }

  [[nodiscard]] Sizes indices(const Value& list, const Value& values) const {
    if (list.entries.size() != values.entries.size() || list.width != values.width) {
      source_.fail(list.at, "the rows, columns and values must be lists of one length");
    }
    Sizes all;
    for (const Number index : list.entries) {
      if (index.denominator != 1 || index.numerator < 1) {
        source_.fail(list.at, "an index must be a whole number, from 1");
      }
      all.push_back(source_.count(std::to_string(index.numerator), "an index"));
    }
    return all;
  }

  // `lines` says whether a new line starts a new row, as it does in MATLAB.
  Value value(std::size_t depth, bool lines) {
    in_.skip();
    std::string_view& text = in_.rest();
    if (depth > kMostNesting) {
      source_.fail(text, "brackets are nested deeper than the limit of {}", kMostNesting);
    }
    source_.charge(2 * sizeof(Value), text);
    const std::string_view at = text;
    if (depth == 0) take_element_type(text);
    const std::size_t bracket = text.empty() ? 4 : std::string_view("[{(<").find(text.front());
    Value result;
    if (bracket < 4) {
      text.remove_prefix(1);
      result = list(std::string_view("]})>").substr(bracket, 1), depth, lines && bracket == 0);
    } else if (!text.empty() && is_letter(text.front())) {
      result = call(depth);
    } else {
      result = {{number(depth)}, 1, true, {}};
    }
    result.at = at;
    return result;
  }

  // Julia's matrices have one pair of brackets, and Python's have more.
  Number number(std::size_t depth) {
    const Quotient spelled = in_.quotient();
    if (spelled.slash == "//" && depth > 1) {
      source_.fail(spelled.slash, "// makes a fraction in Julia, but Python rounds it; write /");
    }
    return in_.value(spelled);
  }

  // A number that may stand in quotes, as the argument of Fraction or Decimal.
  std::string_view argument() {
    std::string_view& text = in_.rest();
    if (in_.sees("'") || in_.sees("\"")) {
      const char mark = take(text, 1)[0];
      return trim(take_until(text, mark));
    }
    return trim(take_while(text, [](char c) { return c != ',' && c != ')'; }));
  }

  Value call(std::size_t depth) {
    const std::string_view path = in_.name();
    const std::string_view name = path.substr(path.rfind('.') + 1);
    if (name == "matrix" && in_.sees("{")) return value(depth + 1, false);
    if (!in_.accept("(")) source_.fail(path, "{} is not a number", quote(path));
    if (is_any_keyword(name, {"array", "asarray", "matrix", "mat", "vector", "tensor", "sym"})) {
      return constructor(depth);
    }
    const bool ratio = is_any_keyword(name, {"fraction", "rational", "mpq"});
    if (!ratio && !is_any_keyword(name, {"float64", "float32", "int64", "int32", "decimal"})) {
      source_.fail(path, "the function {} is not evaluated; paste its result", quote(path));
    }
    std::string word(argument());
    if (ratio && in_.accept(",")) word.append("/").append(argument());
    in_.expect(")");
    return {{source_.number(word, path)}, 1, true, {}};
  }

  // Matrix(ring, rows, columns, entries, options), where all but the entries may be absent. Only
  // rings of real numbers are known, since any other changes the entries.
  Value constructor(std::size_t depth) {
    for (const std::string_view ring : {"ZZ", "QQ", "RR", "RDF", "AA", "SR"}) {
      if (in_.accept(ring)) in_.expect(",");
    }
    Sizes size;
    for (in_.skip(); size.size() < 2 && is_digits(in_.rest().substr(0, 1)); in_.skip()) {
      size.push_back(in_.count("a dimension"));
      in_.expect(",");
    }
    Value matrix = size.size() == 2 && in_.accept("{") ? indexed_entries(size[0], size[1])
                                                       : value(depth + 1, false);
    if (!size.empty()) reshape(matrix, size);
    while (in_.accept(",")) skip_option(matrix);
    in_.expect(")");
    return matrix;
  }

  // A flat list fills one row after another.
  void reshape(Value& matrix, const Sizes& size) {
    const std::size_t count = matrix.entries.size();
    const std::size_t width =
        size.size() == 2 ? size[1] : count / std::max<std::size_t>(size[0], 1);
    if (size[0] * width != count || (matrix.height() > 1 && matrix.width != width)) {
      source_.fail(in_.rest(), "the entries do not fit the dimensions before them");
    }
    matrix.width = width;
  }

  // Only options that leave the entries as they are.
  void skip_option(const Value& matrix) {
    const std::string_view option = argument();
    std::string bare(option);
    std::erase_if(bare, is_space);
    const auto is_fraction = [this](Number x) { return source_.value(x).get_den() != 1; };
    const bool rounds =
        bare.find("int") != std::string::npos || bare.find("long") != std::string::npos;
    if (bare.find("bool") != std::string::npos ||
        (rounds && std::any_of(matrix.entries.begin(), matrix.entries.end(), is_fraction))) {
      source_.fail(option, "{} would change the entries; paste the result", quote(option));
    }
    if (bare.empty() || bare.starts_with("dtype=") || bare.starts_with("datatype=") ||
        is_any_keyword(bare, {"storage=rectangular", "order=fortran_order", "order=c_order",
                              "shape=[]", "float", "object", "sparse=true", "sparse=false"})) {
      return;
    }
    source_.fail(option, "the option {} is not evaluated; paste the plain matrix", quote(option));
  }

  // Maple's {(1, 1) = 4} counts from 1, and Sage's {(0, 0): 4} from 0.
  Value indexed_entries(std::size_t height, std::size_t width) {
    if (height == 0 || width == 0) source_.fail(in_.rest(), "the matrix is empty");
    source_.charge(sizeof(Number) * static_cast<double>(height * width), in_.rest());
    Value matrix{std::vector<Number>(height * width), width, false, in_.rest()};
    while (!in_.accept("}")) {
      in_.expect("(");
      const std::size_t row = in_.count("an index");
      in_.expect(",");
      const std::size_t column = in_.count("an index");
      in_.expect(")");
      const std::size_t base = in_.accept(":") ? 0 : 1;
      if (base == 1) in_.expect("=");
      if (row < base || column < base || row - base >= height || column - base >= width) {
        source_.fail(in_.rest(), "there is no entry ({}, {}); indices count from {}", row, column,
                     base);
      }
      matrix.entries[(row - base) * width + column - base] = number(2);
      in_.accept(",");
    }
    return matrix;
  }

  void take_divider(Items& items) {
    const char divider = in_.rest().front();
    if (items.divider != 0 && items.divider != divider) {
      in_.unexpected("bars or semicolons, not both");
    }
    items.divider = divider;
    if (!items.groups.back().empty()) items.groups.emplace_back();
    if (!in_.accept(";;")) return in_.rest().remove_prefix(1);
    items.column_ends.push_back(items.groups.size() - 1);
  }

  Items take_items(std::string_view close, std::size_t depth, bool lines) {
    Items items;
    for (bool after_item = false;;) {
      if (in_.skip() && lines && !items.groups.back().empty()) items.groups.emplace_back();
      if (in_.accept(close)) break;
      if (in_.sees(";") || (close == ">" && in_.sees("|"))) {
        take_divider(items);
        after_item = false;
      } else if (after_item && in_.accept(",")) {
        items.commas = true;
        after_item = false;
      } else {
        if (in_.rest().empty()) in_.unexpected(quote(close));
        std::vector<Value>& group = items.groups.back();
        if (after_item && !group.empty() && group.back().commas) {
          source_.fail(in_.rest(),
                       "lists side by side are columns in Julia and one row in MATLAB; put a comma "
                       "or a semicolon between rows");
        }
        group.push_back(value(depth + 1, false));
        after_item = true;
      }
    }
    if (items.groups.back().empty()) items.groups.pop_back();
    if (items.groups.empty()) source_.fail(in_.rest(), "the brackets hold nothing");
    return items;
  }

  Value list(std::string_view close, std::size_t depth, bool lines) {
    const Items items = take_items(close, depth, lines);
    const bool angles = close == ">";
    // In Maple's angle brackets commas stack, unless semicolons do.
    const bool across = angles ? items.divider == ';' : items.groups[0][0].scalar;
    std::vector<Value> joined;
    for (const std::vector<Value>& group : items.groups) {
      if (!angles) check_alike(group, items.groups[0][0]);
      joined.push_back(join(group, across));
    }
    if (!items.column_ends.empty()) return columns_of(joined, items.column_ends);
    Value whole = join(joined, angles && !across);
    whole.commas = items.commas;
    return whole;
  }

  // Julia's [1; 2;; 3; 4].
  Value columns_of(std::span<const Value> numbers, Sizes ends) {
    if (ends.back() < numbers.size()) ends.push_back(numbers.size());
    std::vector<Value> columns;
    std::size_t start = 0;
    for (const std::size_t end : ends) {
      if (end == start || numbers[start].width != 1) {
        source_.fail(in_.rest(), ";; must stand between columns, as in [1; 2;; 3; 4]");
      }
      columns.push_back(join(numbers.subspan(start, end - start), false));
      start = end;
    }
    return join(columns, true);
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
  Scanner in_;
};

}  // namespace

// A bracket opens the statement, or follows only an assignment or a call.
bool is_literal(std::string_view text) {
  const std::string_view statement = first_statement(text);
  text = without_assignment(statement);
  const bool assigned = text.size() < statement.size();
  if (is_macaulay2(statement) || take_element_type(text)) return true;
  std::string_view rest = text;
  const std::string_view line = take_line(rest);
  const std::size_t open = line.find_first_of("[{<");
  if (open == std::string_view::npos) {
    return line.starts_with("((") || line.ends_with('(') ||
           (line.starts_with('(') && line.ends_with(')') && line.find(')') + 1 == line.size() &&
            contains(line, ',') && take_line(rest).empty());
  }
  const std::string_view before = trim(line.substr(0, open));
  if (before.empty()) {
    // A heading such as [EUR] is no matrix, but [Fraction(1, 2)] is. Nor is JSON or XML.
    const std::string_view inside = trim(text.substr(1));
    if (assigned || inside.empty()) return true;
    return is_letter(inside[0]) ? contains(line, '(') : !contains("\"?!", inside[0]);
  }
  if (before.ends_with('=') || before.ends_with('(')) return true;
  const std::string call = lower_case(before);
  return call.ends_with(',') &&
         (call.find("matrix(") != std::string::npos || call.find("vector(") != std::string::npos);
}

Grid read_literal(Source& source, Shape shape) {
  return LiteralReader(source, shape).read();
}

}  // namespace zform::detail
