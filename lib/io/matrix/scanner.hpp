// The words of program text, for the notations in which a matrix is an expression.
#pragma once

#include <string_view>
#include <vector>

#include "io/text/source.hpp"

namespace zform::detail {

/// The text from its first statement on: without the comments and imports before it, and without
/// the prompt of an interpreter.
std::string_view first_statement(std::string_view text);
/// The length of a prompt such as "julia> " at the start of a line, or 0.
std::size_t prompt_length(std::string_view line);
/// The text after "M =", "M :=" or "M <-", if it starts so.
std::string_view without_assignment(std::string_view text);
/// Takes an identifier, with the dots that qualify it.
std::string_view take_name(std::string_view& text);

/// A number as it is spelled, which may be a quotient. Languages differ on what a slash means.
struct Quotient {
  std::string_view above;
  /// "/", "//" or nothing.
  std::string_view slash;
  std::string_view below;
};

class Scanner {
 public:
  /// Starts at the first statement. Each mark starts a comment that runs to the end of its line,
  /// but "/*" runs to "*/".
  Scanner(Source& source, std::vector<std::string_view> comment_marks);

  /// What is still to be read.
  std::string_view& rest() { return rest_; }

  /// Skips blanks and comments, and tells whether a line ended.
  bool skip();
  /// Whether this comes next. `accept` then takes it, and `expect` fails otherwise.
  bool sees(std::string_view token);
  bool accept(std::string_view token);
  void expect(std::string_view token);
  [[noreturn]] void unexpected(std::string_view wanted) const;

  std::string_view name();
  /// A dimension or an index.
  std::size_t count(std::string_view what, std::size_t most = kMostCount);
  Quotient quotient();
  Number value(const Quotient& quotient);

  /// Fails unless only the end of the statement is left.
  void finish();

 private:
  void skip_continuation();
  std::string_view take_literal();

  Source& source_;
  std::vector<std::string_view> comment_marks_;
  std::string_view rest_;
};

}  // namespace zform::detail
