// Eigen's comma initialiser, M << 1, 2, 3, 4; which fills one row after another. The size comes
// from the declaration of M if that is there, and otherwise each line is a row.
#include <array>
#include <cmath>

#include "io/matrix/notations.hpp"
#include "io/matrix/scanner.hpp"

namespace zform::detail {
namespace {

class InitialiserReader {
 public:
  InitialiserReader(Source& source, Shape shape)
      : source_(source), shape_(shape), in_(source, {"//", "/*"}) {}

  Grid read() {
    const bool enclosed = read_target();
    in_.expect("<<");
    in_.skip();
    const std::string_view at = in_.rest();
    read_entries();
    if (enclosed) {
      for (const std::string_view token : {")", ".", "finished", "(", ")"}) in_.expect(token);
    }
    in_.finish();
    Grid grid;
    grid.set_rows(values_, width(at), source_);
    return grid;
  }

 private:
  std::string_view qualified_name() {
    std::string_view name = in_.name();
    while (name == "const" || name == "static" || in_.accept("::")) name = in_.name();
    return name;
  }

  // "M", or "Matrix2d M; M", or "MatrixXd M = (MatrixXd(2, 2)". Returns true for the last.
  bool read_target() {
    if (!in_.sees("(")) {
      const std::string_view type = qualified_name();
      if (in_.sees("<<")) return false;
      if (!in_.accept("=")) {
        read_type(type);
        const std::string_view variable = in_.name();
        read_sizes();
        if (!in_.accept("=") || takes_zeros()) {
          in_.expect(";");
          if (in_.name() != variable) source_.fail(in_.rest(), "another matrix was declared");
          return false;
        }
      }
    }
    in_.expect("(");
    read_type(qualified_name());
    read_sizes();
    return true;
  }

  // MatrixXd::Zero(2, 3), all of whose entries are then replaced.
  bool takes_zeros() {
    if (in_.sees("(")) return false;
    if (qualified_name() != "Zero") in_.unexpected("a declaration such as MatrixXd M(2, 3);");
    read_sizes();
    return true;
  }

  // Matrix3d, Vector2f, MatrixXd, Matrix2Xi, or Matrix<double, 2, 3>.
  void read_type(std::string_view type) {
    const std::string_view dimensions =
        type.substr(std::min(type.size(), type.find_first_of("23456789X")));
    const auto dimension = [](char c) {
      return is_digit(c) ? static_cast<std::size_t>(c - '0') : 0;
    };
    size_ = {};
    if (dimensions.size() > 1) {
      const std::size_t first = dimension(dimensions[0]);
      const bool two = is_digit(dimensions[1]) || dimensions[1] == 'X';
      if (type.starts_with("Matrix")) size_ = {first, two ? dimension(dimensions[1]) : first};
      if (type.starts_with("Vector") || type.starts_with("RowVector")) size_ = {first, 1};
      integers_ = type.ends_with('i');
    }
    if (!in_.accept("<")) return;
    integers_ = is_any_keyword(qualified_name(), {"int", "long", "int32_t", "int64_t"});
    if (type == "Vector" || type == "RowVector") size_[1] = 1;
    for (std::size_t k = 0; in_.accept(","); ++k) read_dimension(k);
    in_.expect(">");
  }

  // One that is a variable stays as it was.
  void read_dimension(std::size_t k) {
    in_.skip();
    if (!is_digits(in_.rest().substr(0, 1))) {
      qualified_name();
    } else if (const std::size_t count = in_.count("a dimension"); k < size_.size()) {
      size_.at(k) = count;
    }
  }

  void read_sizes() {
    if (!in_.accept("(") || in_.accept(")")) return;
    read_dimension(0);
    if (in_.accept(",")) {
      read_dimension(1);
    } else {
      size_[1] = 1;
    }
    in_.expect(")");
  }

  Number take_number() {
    Quotient spelled = in_.quotient();
    for (std::string_view* word : {&spelled.above, &spelled.below}) {
      if (contains(*word, '.') && contains("fFlL", word->back())) word->remove_suffix(1);
      const std::string_view digits = word->substr(word->starts_with('-') ? 1 : 0);
      if (digits.size() > 1 && digits[0] == '0' && is_digits(digits)) {
        source_.fail(*word, "C++ reads {} as octal; leave out the leading zero", *word);
      }
    }
    const Number value = in_.value(spelled);
    const auto is_integer = [](std::string_view word) {
      return word.find_first_of(".eE") == std::string_view::npos;
    };
    if (!spelled.slash.empty() && is_integer(spelled.above) && is_integer(spelled.below) &&
        source_.value(value).get_den() != 1) {
      source_.fail(spelled.above, "C++ rounds {0}/{1} to an integer; write {0}.0/{1}",
                   spelled.above, spelled.below);
    }
    if (integers_ && source_.value(value).get_den() != 1) {
      source_.fail(spelled.above,
                   "the matrix is declared to hold integers, which would round this");
    }
    return value;
  }

  void read_entries() {
    for (bool more = true, new_line = true; more;) {
      source_.charge(2 * sizeof(Number) + 2 * sizeof(std::size_t), in_.rest());
      if (new_line) lines_.push_back(0);
      ++lines_.back();
      values_.push_back(take_number());
      new_line = in_.skip();
      more = in_.accept(",");
      new_line = in_.skip() || new_line;
    }
  }

  [[nodiscard]] std::size_t width(std::string_view at) const {
    const std::size_t count = values_.size();
    if (const auto [rows, columns] = size_; rows != 0 || columns != 0) {
      const std::size_t found = columns != 0 ? columns : count / rows;
      if (found != 0 && count % found == 0 && (rows == 0 || rows * found == count)) return found;
      const auto shown = [](std::size_t size) { return size == 0 ? "n" : std::to_string(size); };
      source_.fail(at, "there are {} entries, but the matrix is declared as {} × {}", count,
                   shown(rows), shown(columns));
    }
    if (shape_ == Shape::vector) return 1;
    if (lines_.size() == 1) {
      const auto root = static_cast<std::size_t>(std::sqrt(static_cast<double>(count)));
      return shape_ == Shape::square && root * root == count ? root : count;
    }
    if (std::equal(lines_.begin() + 1, lines_.end(), lines_.begin())) return lines_[0];
    source_.fail(at,
                 "the lines differ in length, so the size is unknown; declare it, as in "
                 "MatrixXd M(2, 3);");
  }

  Source& source_;
  Shape shape_;
  Scanner in_;
  /// The declared rows and columns, or 0 where they are not known.
  std::array<std::size_t, 2> size_{};
  bool integers_ = false;
  std::vector<Number> values_;
  /// How many entries each line has.
  Sizes lines_;
};

}  // namespace

// A name or a call stands before the <<, where Maple has an assignment or nothing.
bool is_comma_initialiser(std::string_view text) {
  constexpr std::size_t kLongestDeclaration = 400;
  text = first_statement(text).substr(0, kLongestDeclaration);
  const std::size_t shift = text.find("<<");
  if (shift == std::string_view::npos) return false;
  const std::string_view before = trim(text.substr(0, shift));
  if (before.empty() || contains("=<(|,", before.back())) return false;
  std::string_view after = text.substr(shift + 2);
  return take_line(after, "//").find_first_of("0123456789") != std::string_view::npos;
}

Grid read_comma_initialiser(Source& source, Shape shape) {
  return InitialiserReader(source, shape).read();
}

}  // namespace zform::detail
