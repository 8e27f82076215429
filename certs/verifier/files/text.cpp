#include "text.hpp"

#include <algorithm>
#include <charconv>

namespace zform::verifier {

constexpr long kMostExponent = 10'000;
constexpr size_t kMostNumbersKept = 1000;

static bool is_blank(char c) {
  return c == ' ' || c == '\t';
}

std::string_view trim(std::string_view text) {
  while (!text.empty() && is_blank(text.front())) text.remove_prefix(1);
  while (!text.empty() && is_blank(text.back())) text.remove_suffix(1);
  return text;
}

std::string lowered(std::string_view text) {
  std::string lower(text);
  for (char& c : lower) c = c >= 'A' && c <= 'Z' ? static_cast<char>(c - 'A' + 'a') : c;
  return lower;
}

std::string_view take_word(std::string_view& text) {
  text = trim(text);
  const std::string_view word(text.begin(), std::find_if(text.begin(), text.end(), is_blank));
  text = trim(text.substr(word.size()));
  return word;
}

Tokens split_words(std::string_view text) {
  Tokens tokens;
  tokens.reserve(5);
  for (text = trim(text); !text.empty();) tokens.push_back(take_word(text));
  return tokens;
}

void for_each_line(std::string_view text, const std::function<void(std::string_view)>& read) {
  if (text.starts_with("\xEF\xBB\xBF")) text.remove_prefix(3);
  const auto ends_line = [](char c) { return c == '\n' || c == '\r'; };
  for (size_t number = 1; !text.empty(); ++number) {
    const std::string_view line(text.begin(), std::find_if(text.begin(), text.end(), ends_line));
    if (!trim(line).empty()) within([&] { read(trim(line)); }, "line ", number);
    text.remove_prefix(line.size());
    text.remove_prefix(text.starts_with("\r\n") ? 2 : text.empty() ? 0 : 1);
  }
}

size_t index_below(std::string_view text, size_t limit) {
  size_t value = 0;
  const auto [end, error] = std::from_chars(text.data(), text.data() + text.size(), value);
  WELL_FORMED(error == std::errc() && end == text.data() + text.size() && value < limit, "\"",
              excerpt(text), "\" is no whole number below ", limit);
  return value;
}

mpz_class whole(std::string_view text) {
  const std::string_view digits = text.substr(text.find_first_of("+-") == 0 ? 1 : 0);
  WELL_FORMED(digits.find_first_of("-xX") == text.npos, excerpt(text), " is not a number");
  return parse_integer(text.starts_with('+') ? digits : text, "a number");
}

static mpq_class decimal(std::string_view text) {
  const size_t mark = text.find_first_of("edED");
  std::string digits(text.substr(0, mark));
  mpz_class exponent = mark == text.npos ? 0 : whole(text.substr(mark + 1));
  WELL_FORMED(abs(exponent) <= kMostExponent, "the exponent of ", excerpt(text), " is too large");
  if (const size_t point = digits.find('.'); point != text.npos) {
    WELL_FORMED(digits.find_first_of("+-", point) == text.npos, "a sign follows a decimal point");
    exponent -= digits.erase(point, 1).size() - point;
  }
  mpz_class power;
  mpz_ui_pow_ui(power.get_mpz_t(), 10, mpz_class(abs(exponent)).get_ui());
  return exponent < 0 ? fraction(whole(digits), power) : mpq_class(whole(digits) * power);
}

mpq_class Numbers::operator()(std::string_view word) {
  const auto found = seen_.find(word);
  const size_t slash = word.find('/');
  mpq_class value = found != seen_.end() ? found->second : decimal(word.substr(0, slash));
  if (found == seen_.end() && slash != word.npos) {
    const mpq_class divisor = decimal(word.substr(slash + 1));
    WELL_FORMED(divisor != 0, excerpt(word), " divides by zero");
    value /= divisor;
  }
  if (found == seen_.end() && seen_.size() < kMostNumbersKept) seen_.emplace(word, value);
  limbs_ += mpz_size(value.get_num_mpz_t()) + mpz_size(value.get_den_mpz_t());
  WELL_FORMED(limbs_ <= most_limbs_, "the exponents make the numbers too long");
  return value;
}

}  // namespace zform::verifier
