#include "io/matrix/scanner.hpp"

#include <utility>

namespace zform::detail {
namespace {

bool is_preamble(std::string_view line) {
  for (const std::string_view start : {"#", "%", "//", "-- ", "import ", "using ", "library("}) {
    if (line.starts_with(start)) return true;
  }
  return line.starts_with("from ") && line.find(" import ") != std::string_view::npos;
}

}  // namespace

std::size_t prompt_length(std::string_view line) {
  for (const std::string_view prompt : {"julia> ", "sage: ", ">>> ", ">> ", "> "}) {
    if (line.starts_with(prompt)) return prompt.size();
  }
  // IPython: "In [3]: " and "Out[3]:".
  if (line.starts_with("In [") || line.starts_with("Out[")) {
    const std::size_t end = line.find_first_not_of("0123456789", 4);
    if (end != std::string_view::npos && line.substr(end).starts_with("]:")) return end + 2;
  }
  // Macaulay2 numbers its inputs: "i1 : ".
  std::string_view rest = line;
  const bool numbered = take(rest, 1) == "i" && !take_while(rest, is_digit).empty();
  return numbered && rest.starts_with(" : ") ? line.size() - rest.size() + 3 : 0;
}

std::string_view first_statement(std::string_view text) {
  while (true) {
    skip_space(text);
    const std::size_t prompt = prompt_length(text);
    text.remove_prefix(prompt);
    skip_space(text);
    std::string_view rest = text;
    const std::string_view line = take_until(rest, '\n');
    // A name that was typed alone has its value below it.
    std::string_view after = line;
    const bool asked = prompt > 0 && !take_name(after).empty() && trim(after).empty();
    if (!asked && !is_preamble(line)) return text;
    text = rest;
  }
}

std::string_view take_name(std::string_view& text) {
  if (text.empty() || is_digit(text.front()) || text.starts_with("..")) return take(text, 0);
  return take_while(text, [](char c) {
    return is_letter(c) || is_digit(c) || c == '_' || c == '.' || !is_ascii(c);
  });
}

std::string_view without_assignment(std::string_view text) {
  std::string_view rest = text;
  if (rest.starts_with("const ")) take_word(rest);
  skip_space(rest);
  if (take_name(rest).empty()) return text;
  skip_space(rest);
  for (const std::string_view sign : {"=", ":=", "<-"}) {
    if (!rest.starts_with(sign)) continue;
    rest.remove_prefix(sign.size());
    skip_space(rest);
    return rest;
  }
  return text;
}

Scanner::Scanner(Source& source, std::vector<std::string_view> comment_marks)
    : source_(source),
      comment_marks_(std::move(comment_marks)),
      rest_(first_statement(source.text())) {}

bool Scanner::skip() {
  const auto starts_rest = [this](std::string_view mark) { return rest_.starts_with(mark); };
  bool new_line = false;
  while (!rest_.empty() && !is_digit(rest_.front())) {
    if (is_space(rest_.front())) {
      new_line = take(rest_, 1) == "\n" || new_line;
    } else if (rest_.starts_with("...")) {
      skip_continuation();
    } else if (std::none_of(comment_marks_.begin(), comment_marks_.end(), starts_rest)) {
      break;
    } else if (rest_.starts_with("/*")) {
      const std::size_t end = rest_.find("*/", 2);
      if (end == std::string_view::npos) source_.fail(rest_, "a comment is never closed");
      rest_.remove_prefix(end + 2);
    } else {
      take(rest_, rest_.find('\n'));
    }
  }
  return new_line;
}

// After three dots MATLAB goes on in the next line, but NumPy has left entries out.
void Scanner::skip_continuation() {
  const std::string_view after = trim(take_until(rest_, '\n').substr(3));
  if ((after.empty() || after.starts_with('%')) && !trim(rest_).starts_with('[')) return;
  source_.fail(after, "entries are left out here; print the whole matrix, as tolist() does");
}

bool Scanner::sees(std::string_view token) {
  skip();
  return rest_.starts_with(token);
}

bool Scanner::accept(std::string_view token) {
  return sees(token) && !take(rest_, token.size()).empty();
}

void Scanner::expect(std::string_view token) {
  if (!accept(token)) unexpected(quote(token));
}

void Scanner::unexpected(std::string_view wanted) const {
  const std::vector<std::string_view> next = words(rest_, 1);
  if (next.empty()) source_.fail(rest_, "the text ends where {} should follow", wanted);
  source_.fail(rest_, "expected {}, but found {}", wanted, quote(next[0]));
}

std::string_view Scanner::name() {
  skip();
  return take_name(rest_);
}

std::size_t Scanner::count(std::string_view what, std::size_t most) {
  skip();
  return source_.count(take_while(rest_, is_digit), what, most);
}

std::string_view Scanner::take_literal() {
  skip();
  std::string_view ahead = rest_;
  const std::string_view word =
      take_while(ahead, [](char c) { return !is_space(c) && !contains(",;|/=[]{}()<>%#", c); });
  if (word.empty()) unexpected("a number");
  return take(rest_, word.size() > 3 && word.ends_with("...") ? word.size() - 3 : word.size());
}

Quotient Scanner::quotient() {
  const std::string_view above = take_literal();
  std::string_view ahead = rest_;
  take_while(ahead, [](char c) { return c == ' '; });
  const auto starts_ahead = [ahead](std::string_view mark) { return ahead.starts_with(mark); };
  if (!ahead.starts_with('/') ||
      std::any_of(comment_marks_.begin(), comment_marks_.end(), starts_ahead)) {
    return {above, {}, {}};
  }
  const std::string_view slash = take(ahead, ahead.starts_with("//") ? 2 : 1);
  rest_ = ahead;
  return {above, slash, take_literal()};
}

Number Scanner::value(const Quotient& quotient) {
  if (quotient.slash.empty()) return source_.number(quotient.above);
  return source_.number(fmt::format("{}/{}", quotient.above, quotient.below), quotient.above);
}

void Scanner::finish() {
  while (accept(";") || accept(":")) {
  }
  if (rest_.empty()) return;
  source_.fail(rest_, "{} follows the matrix, and nothing is evaluated; paste the result alone",
               quote(take_line(rest_)));
}

}  // namespace zform::detail
