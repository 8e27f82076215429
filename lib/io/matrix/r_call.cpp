// A matrix as R code: matrix(c(…)), rbind, cbind, and the structure(…) that dput writes. R fills
// one column after another unless it is told otherwise. It also repeats entries that are too few,
// which is refused here.
#include <array>

#include "io/matrix/notations.hpp"
#include "io/matrix/scanner.hpp"

namespace zform::detail {
namespace {

class RCallReader {
 public:
  explicit RCallReader(Source& source) : source_(source), in_(source, {"#"}) {}

  Grid read() {
    in_.rest() = without_assignment(in_.rest());
    const std::string_view function = in_.name();
    in_.expect("(");
    if (function == "c") {
      read_list();
    } else if (function == "rbind" || function == "cbind") {
      read_bound(function == "rbind");
    } else {
      read_arguments(function == "matrix");
    }
    in_.finish();
    return fill(function);
  }

 private:
  // The name of an argument with its =, or nothing.
  std::string_view take_key() {
    const std::string_view before = in_.rest();
    const std::string_view key = in_.name();
    if (!key.empty() && in_.accept("=")) return key;
    in_.rest() = before;
    return {};
  }

  // After "c(".
  void read_list() {
    do {
      source_.charge(2 * sizeof(Number), in_.rest());
      Quotient spelled = in_.quotient();
      if (spelled.slash == "//") source_.fail(spelled.slash, "R has no //");
      for (std::string_view* word : {&spelled.above, &spelled.below}) {
        if (word->size() > 1 && word->ends_with('L')) word->remove_suffix(1);
      }
      values_.push_back(in_.value(spelled));
    } while (in_.accept(","));
    in_.expect(")");
  }

  void open_list() {
    in_.expect("c");
    in_.expect("(");
  }

  void read_bound(bool by_rows) {
    std::size_t count = 0;
    std::size_t length = 0;
    do {
      take_key();
      open_list();
      read_list();
      if (++count == 1) length = values_.size();
      if (values_.size() != count * length) {
        source_.fail(in_.rest(), "list {} differs in length from the first", count);
      }
    } while (in_.accept(","));
    in_.expect(")");
    by_rows_ = by_rows;
    (by_rows ? columns_ : rows_) = length;
  }

  std::size_t take_dimension() {
    const std::size_t size = in_.count("a dimension");
    if (size == 0) source_.fail(in_.rest(), "the matrix is empty");
    in_.accept("L");
    return size;
  }

  // An argument without a name takes the first place that no name has taken. If its name then
  // follows, R would move it on, and it is refused.
  void read_arguments(bool is_matrix) {
    constexpr std::array<std::string_view, 4> kMatrixOrder{"data", "nrow", "ncol", "byrow"};
    std::vector<std::string_view> given;
    const auto is_open = [&given](std::string_view key) {
      return std::find(given.begin(), given.end(), key) == given.end();
    };
    do {
      std::string_view key = take_key();
      if (key == "nr") key = "nrow";
      if (key == "nc") key = "ncol";
      if (key == ".Dim" || (key.empty() && !is_matrix && !is_open("data"))) key = "dim";
      for (const std::string_view next : kMatrixOrder) {
        if (key.empty() && is_open(next)) key = next;
      }
      if (!is_open(key)) source_.fail(in_.rest(), "{} is given twice; name each argument", key);
      given.push_back(key);
      read_argument(key, is_matrix);
    } while (in_.accept(","));
    in_.expect(")");
  }

  void read_argument(std::string_view key, bool is_matrix) {
    if (key == "data") {
      open_list();
      read_list();
    } else if (is_matrix && (key == "nrow" || key == "ncol")) {
      (key == "nrow" ? rows_ : columns_) = take_dimension();
    } else if (is_matrix && key == "byrow") {
      by_rows_ = in_.accept("TRUE") || in_.accept("T");
      if (!by_rows_ && !in_.accept("FALSE") && !in_.accept("F")) in_.unexpected("TRUE or FALSE");
    } else if (!is_matrix && key == "dim") {
      read_dimensions();
    } else if (key == "dimnames" || key == ".Dimnames") {
      skip_names();
    } else {
      source_.fail(in_.rest(), "the argument {} is not evaluated; paste the plain matrix",
                   quote(key));
    }
  }

  // c(2, 3), which dput writes as 2:3.
  void read_dimensions() {
    const bool listed = in_.sees("c");
    if (listed) open_list();
    rows_ = take_dimension();
    in_.expect(listed ? "," : ":");
    columns_ = take_dimension();
    if (listed) return in_.expect(")");
    if (std::max(rows_, columns_) - std::min(rows_, columns_) == 1) return;
    source_.fail(in_.rest(), "a matrix has two dimensions");
  }

  void skip_names() {
    if (in_.accept("NULL")) return;
    in_.expect("list");
    in_.expect("(");
    source_.warn(in_.rest(), "the names of the rows and columns are skipped");
    std::string_view& text = in_.rest();
    for (std::size_t depth = 1; depth > 0;) {
      if (text.empty()) in_.unexpected("\")\"");
      const char c = take(text, 1)[0];
      if (c == '"' || c == '\'') take_until(text, c);
      if (c == '(') ++depth;
      if (c == ')') --depth;
    }
  }

  Grid fill(std::string_view at) {
    const std::size_t count = values_.size();
    if (rows_ == 0) rows_ = count / std::max<std::size_t>(columns_, 1);
    if (columns_ == 0) columns_ = count / std::max<std::size_t>(rows_, 1);
    if (count == 0 || rows_ * columns_ != count) {
      source_.fail(at, "the {} entries do not fit the dimensions, and none is repeated", count);
    }
    Grid grid;
    by_rows_ ? grid.set_rows(values_, columns_, source_)
             : grid.set_columns(values_, rows_, source_);
    return grid;
  }

  Source& source_;
  Scanner in_;
  std::vector<Number> values_;
  /// 0 until given.
  std::size_t rows_ = 0;
  std::size_t columns_ = 0;
  bool by_rows_ = false;
};

}  // namespace

bool is_r_call(std::string_view text) {
  text = without_assignment(first_statement(text));
  const std::string_view function = take_name(text);
  skip_space(text);
  if (take(text, 1) != "(") return false;
  if (function == "c" || function == "rbind" || function == "cbind") return true;
  if (function != "matrix" && function != "array" && function != "structure") return false;
  // Other languages have these functions too, but not these words.
  text = first_statement(text);
  const std::string_view word = take_name(text);
  return is_any_keyword(word, {"c", "data", "nrow", "ncol", "byrow"});
}

Grid read_r_call(Source& source, Shape /*shape*/) {
  return RCallReader(source).read();
}

}  // namespace zform::detail
