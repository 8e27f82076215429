// A matrix environment of LaTeX. Around it may stand only what cannot change its value: a name with
// =, brackets, and the marks of a formula. So a factor before it or an exponent after it is
// refused.
#include <iterator>
#include <numeric>
#include <utility>

#include "io/matrix/notations.hpp"

namespace zform::detail {
namespace {

constexpr std::string_view kBegin = "\\begin{";

class LatexReader {
 public:
  explicit LatexReader(Source& source) : source_(source), text_(source.text()) {}

  Grid read() {
    const std::string_view environment = open();
    read_rows();
    if (group() != environment) source_.fail(text_, "another environment ends here");
    skip_decoration();
    if (!text_.empty()) refuse_beside();
    if (values_.empty()) source_.fail(environment, "the matrix is empty");
    Grid grid;
    grid.set_rows(values_, width_, source_);
    // Bars in a square matrix only guide the eye.
    if (width_ > grid.rows && bars_.size() + 1 == grid.rows) {
      bars_.push_back(width_);
      std::adjacent_difference(bars_.begin(), bars_.end(), std::back_inserter(grid.blocks));
      grid.blocks_at = environment;
    }
    return grid;
  }

 private:
  // Takes a sign, or a whole command.
  bool accept(std::string_view token) {
    if (!text_.starts_with(token)) return false;
    const std::string_view after = text_.substr(token.size());
    if (is_letter(token.back()) && !after.empty() && is_letter(after.front())) return false;
    text_ = after;
    return true;
  }

  bool accept_any(std::initializer_list<std::string_view> tokens) {
    return std::any_of(tokens.begin(), tokens.end(), [this](auto token) { return accept(token); });
  }

  // Blanks, comments, and commands that only make room or draw lines.
  void skip() {
    while (true) {
      skip_space(text_);
      if (text_.starts_with('%')) {
        take_until(text_, '\n');
      } else if (accept_any({"\\phantom", "\\hphantom", "\\vphantom", "\\hspace", "\\cline"})) {
        group();
      } else if (!accept_any({"~", "\\,", "\\;", "\\:", "\\!", "\\ ", "\\quad", "\\qquad",
                              "\\hfill", "\\hline", "\\hdashline", "\\displaystyle",
                              "\\textstyle"})) {
        return;
      }
    }
  }

  // What stands in the next pair of braces.
  std::string_view group() {
    skip_space(text_);
    if (!accept("{")) source_.fail(text_, "a {{ is missing");
    std::size_t length = 0;
    for (std::size_t depth = 1; depth > 0; ++length) {
      if (length == text_.size()) source_.fail(text_, "a {{ is never closed");
      if (text_[length] == '{') ++depth;
      if (text_[length] == '}') --depth;
    }
    return take(text_, length).substr(0, length - 1);
  }

  static bool is_matrix(std::string_view environment) {
    return environment == "array" || environment.find("matrix") != std::string_view::npos;
  }

  // Up to a matrix, or to anything that could change one.
  void skip_decoration() {
    for (skip(); !text_.empty(); skip()) {
      const std::string_view before = text_;
      if (accept_any({"\\begin", "\\end"})) {
        if (!is_matrix(group())) continue;
        text_ = before;
        return;
      }
      if (accept_any({"\\label", "\\tag"})) {
        group();
      } else if (!accept_any({"$",       "\\[",    "\\]",    "\\(",    "\\)",    "\\left",
                              "\\right", "\\bigl", "\\bigr", "\\Bigl", "\\Bigr", "\\nonumber",
                              "\\notag", "\\\\",   "(",      ")",      "[",      "]",
                              "{",       "}",      ".",      ",",      ";",      "&"})) {
        return;
      }
    }
  }

  [[noreturn]] void refuse_beside() {
    if (text_.empty()) source_.fail(text_, "there is no pmatrix, bmatrix or array");
    source_.fail(text_, "{} stands beside the matrix, and nothing is evaluated; paste it alone",
                 quote(take_line(text_)));
  }

  // Takes all up to the first entry, and returns the name of the environment.
  std::string_view open() {
    skip_decoration();
    const std::size_t equals = text_.substr(0, text_.find(kBegin)).rfind('=');
    if (equals != std::string_view::npos) {
      const std::string_view left = trim(text_.substr(0, equals));
      if (is_digits(left.substr(0, 1)) || left.find_first_of("^'+-=") != std::string_view::npos) {
        source_.warn(left, fmt::format("the matrix is read as it stands, and {} is not solved for",
                                       quote(left)));
      }
      text_.remove_prefix(equals + 1);
      skip_decoration();
    }
    if (!accept("\\begin")) refuse_beside();
    const std::string_view environment = group();
    if (starts_with_keyword(environment, "v")) {
      source_.fail(environment, "{} is a determinant or a norm; write pmatrix", quote(environment));
    }
    skip();
    if (accept("[")) take_until(text_, ']');
    if (environment == "array") read_alignment(group());
    return environment;
  }

  // The bars of a plain list of columns, such as rr|rr.
  void read_alignment(std::string_view columns) {
    if (columns.find_first_not_of("lcr| ") != std::string_view::npos) return;
    std::size_t count = 0;
    for (std::size_t k = 0; k < columns.find_last_of("lcr") + 1; ++k) {
      if (is_letter(columns[k])) ++count;
      if (columns[k] == '|') note_bar(count);
    }
  }

  void note_bar(std::size_t column) {
    if (column > (bars_.empty() ? 0 : bars_.back())) bars_.push_back(column);
  }

  // Up to and with the \end.
  void read_rows() {
    for (skip(); !accept("\\end"); skip()) {
      const std::string_view at = text_;
      const std::size_t start = values_.size();
      do {
        skip();
        if (!accept_any({"|", "\\vert", "\\mid", "\\vline"})) {
          source_.charge(2 * sizeof(Number), text_);
          values_.push_back(entry());
        } else if (start == 0) {
          note_bar(values_.size());
        }
        skip();
      } while (accept("&"));
      if (start == 0) width_ = values_.size();
      if (values_.size() - start != width_) {
        source_.fail(at, "this row has {} entries, but the first has {}", values_.size() - start,
                     width_);
      }
      if (accept_any({"\\\\", "\\cr"})) {
        if (accept("[")) take_until(text_, ']');
      } else if (!text_.starts_with("\\end")) {
        refuse_entry();
      }
    }
    std::erase_if(bars_, [this](std::size_t column) { return column >= width_; });
  }

  [[noreturn]] void refuse_entry() const {
    if (text_.empty()) source_.fail(cell_, "the matrix has no \\end");
    std::string_view cell = cell_;
    for (const std::string_view end : {"&", "\\\\", "\\end"}) cell = cell.substr(0, cell.find(end));
    if (trim(cell).empty()) source_.fail(cell, "a cell is empty; write 0 if that is meant");
    source_.fail(cell, "{} is not a number", quote(trim(cell)));
  }

  Number entry() {
    cell_ = text_;
    return source_.number(term(0).get_str());
  }

  // A sign, and then a decimal, a \frac or a group, perhaps over another.
  mpq_class term(std::size_t depth) {
    skip();
    const bool negative = accept_any({"-", "{-}"});
    if (!negative) accept("+");
    mpq_class value = factor(depth);
    skip();
    if (accept("/")) value = divided(value, factor(depth));
    return negative ? -value : value;
  }

  mpq_class factor(std::size_t depth) {
    if (depth > kMostNesting) refuse_entry();
    skip();
    if (accept_any({"\\frac", "\\tfrac", "\\dfrac", "\\cfrac", "\\nicefrac", "\\sfrac"})) {
      const mpq_class above = argument(depth);
      return divided(above, argument(depth));
    }
    const bool styled = accept_any({"\\mathbf", "\\boldsymbol", "\\mathrm", "\\num"});
    return styled || text_.starts_with('{') ? argument(depth) : decimal();
  }

  // A group, or a single digit.
  mpq_class argument(std::size_t depth) {
    skip();
    if (!text_.empty() && is_digit(text_.front())) return source_.rational(take(text_, 1));
    if (!accept("{")) refuse_entry();
    mpq_class value = term(depth + 1);
    if (!accept("}")) refuse_entry();
    return value;
  }

  [[nodiscard]] mpq_class divided(const mpq_class& above, const mpq_class& below) const {
    if (below == 0) source_.fail(cell_, "an entry has the denominator zero");
    return above / below;
  }

  // 1.5, 1{,}5 or 1.5 \times 10^{-3}. Before three digits, a comma may mark thousands.
  mpq_class decimal() {
    std::string word(take_while(text_, [](char c) { return is_digit(c) || c == '.'; }));
    if (accept("{,}")) {
      const std::string_view digits = take_while(text_, is_digit);
      if (digits.size() == 3 && word != "0") refuse_entry();
      word.append(".").append(digits);
    }
    const bool plain_exponent = text_.starts_with('e') || text_.starts_with('E');
    if (plain_exponent) {
      word.append(take(text_, 2)).append(take_while(text_, is_digit));
    } else if (skip(); accept_any({"\\times", "\\cdot"})) {
      skip();
      if (!accept("10^")) refuse_entry();
      word.append("e").append(trim(text_.starts_with('{') ? group() : take(text_, 1)));
    }
    if (!is_number(word) || contains(word, '/')) refuse_entry();
    return source_.value(source_.number(word, cell_));
  }

  Source& source_;
  std::string_view text_;
  /// The text from the present cell on.
  std::string_view cell_;
  std::vector<Number> values_;
  std::size_t width_ = 0;
  /// The number of columns before each bar.
  Sizes bars_;
};

}  // namespace

bool is_latex(std::string_view text) {
  constexpr int kLines = 8;
  for (int k = 0; k < kLines; ++k) {
    const std::string_view line = take_line(text, "%");
    if (!line.starts_with('#') && line.find(kBegin) != std::string_view::npos) return true;
  }
  return false;
}

Grid read_latex(Source& source, Shape /*shape*/) {
  return LatexReader(source).read();
}

}  // namespace zform::detail
