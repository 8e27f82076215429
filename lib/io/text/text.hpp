// Lines and words of decoded text. Every piece is a view into the text, so it knows its own line.
#pragma once

#include <algorithm>
#include <initializer_list>
#include <string>
#include <string_view>
#include <vector>

namespace zform::detail {

inline bool is_space(char c) {
  return c == ' ' || c == '\n' || c == '\t';
}
inline bool is_digit(char c) {
  return c >= '0' && c <= '9';
}
inline bool is_letter(char c) {
  return (c >= 'a' && c <= 'z') || (c >= 'A' && c <= 'Z');
}
inline bool is_ascii(char c) {
  return static_cast<unsigned char>(c) < 0x80;
}
inline bool is_digits(std::string_view text) {
  return !text.empty() && std::all_of(text.begin(), text.end(), is_digit);
}
inline bool contains(std::string_view text, char c) {
  return text.find(c) != std::string_view::npos;
}

inline void skip_space(std::string_view& text) {
  while (!text.empty() && is_space(text.front())) text.remove_prefix(1);
}

inline std::string_view trim(std::string_view text) {
  skip_space(text);
  while (!text.empty() && is_space(text.back())) text.remove_suffix(1);
  return text;
}

/// Removes the first `length` characters of `text`, and returns them.
inline std::string_view take(std::string_view& text, std::size_t length) {
  const std::string_view taken = text.substr(0, length);
  text.remove_prefix(taken.size());
  return taken;
}

template <typename Test>
std::string_view take_while(std::string_view& text, const Test& test) {
  std::size_t length = 0;
  while (length < text.size() && test(text[length])) ++length;
  return take(text, length);
}

/// Takes all before the first `mark`, or everything, and drops the mark.
inline std::string_view take_until(std::string_view& text, char mark) {
  const std::string_view taken = take(text, text.find(mark));
  take(text, 1);
  return taken;
}

/// The next word, which is empty at the end.
inline std::string_view take_word(std::string_view& text) {
  skip_space(text);
  return take_while(text, [](char c) { return !is_space(c); });
}

/// The next line that holds more than a comment, trimmed and without it. It is empty at the end.
inline std::string_view take_line(std::string_view& text, std::string_view comment = {}) {
  while (!text.empty()) {
    std::string_view line = take_until(text, '\n');
    if (!comment.empty()) line = line.substr(0, line.find(comment));
    line = trim(line);
    if (!line.empty()) return line;
  }
  return text;
}

/// The first words of a text, up to `most`.
std::vector<std::string_view> words(std::string_view text, std::size_t most);

std::string lower_case(std::string_view text);
/// Equality with a lower-case keyword, in any letter case.
bool is_keyword(std::string_view word, std::string_view keyword);
bool is_any_keyword(std::string_view word, std::initializer_list<std::string_view> keywords);
inline bool starts_with_keyword(std::string_view text, std::string_view keyword) {
  return is_keyword(text.substr(0, keyword.size()), keyword);
}

/// A piece of input for a message: in quotes, cut short, and without control characters.
std::string quote(std::string_view text);

}  // namespace zform::detail
