#include "io/text/text.hpp"

namespace zform::detail {
namespace {

char lower(char c) {
  return c >= 'A' && c <= 'Z' ? static_cast<char>(c - 'A' + 'a') : c;
}

}  // namespace

std::vector<std::string_view> words(std::string_view text, std::size_t most) {
  std::vector<std::string_view> all;
  while (all.size() < most) {
    const std::string_view word = take_word(text);
    if (word.empty()) break;
    all.push_back(word);
  }
  return all;
}

std::string lower_case(std::string_view text) {
  std::string result(text);
  std::transform(result.begin(), result.end(), result.begin(), lower);
  return result;
}

bool is_keyword(std::string_view word, std::string_view keyword) {
  return std::equal(word.begin(), word.end(), keyword.begin(), keyword.end(),
                    [](char a, char b) { return lower(a) == b; });
}

bool is_any_keyword(std::string_view word, std::initializer_list<std::string_view> keywords) {
  return std::any_of(keywords.begin(), keywords.end(),
                     [word](std::string_view keyword) { return is_keyword(word, keyword); });
}

std::string quote(std::string_view text) {
  std::size_t length = std::min<std::size_t>(text.size(), 40);
  // A cut must not fall within the bytes of one character.
  while (length > 0 && length < text.size() && (text[length] & 0xC0) == 0x80) --length;
  std::string shown = "\"";
  for (const char c : text.substr(0, length)) shown += (c >= 0 && c < ' ') || c == 0x7F ? ' ' : c;
  return shown + (length < text.size() ? "...\"" : "\"");
}

}  // namespace zform::detail
