// Lines, words and numbers of a problem file. These readers take plain text, and guess nothing.
#pragma once

#include <unordered_map>

#include "read.hpp"

namespace zform::verifier {

using Tokens = std::vector<std::string_view>;

std::string_view trim(std::string_view text);
std::string lowered(std::string_view text);
/// Removes the first word, which is empty at the end, and returns it.
std::string_view take_word(std::string_view& text);
Tokens split_words(std::string_view text);

/// Calls read(line) for each line that is not blank, trimmed, and names the line of a failure.
void for_each_line(std::string_view text, const std::function<void(std::string_view)>& read);

/// Decimal digits with an optional sign.
mpz_class whole(std::string_view text);
/// Decimal digits alone, for a number below the limit.
size_t index_below(std::string_view text, size_t limit = INT32_MAX);

/// The numbers of one text: decimals such as -2.5e-1, or two with a slash between them.
class Numbers {
 public:
  explicit Numbers(std::string_view text) : most_limbs_((size_t{1} << 21) + 2 * text.size()) {}
  mpq_class operator()(std::string_view word);

 private:
  /// By its exponent a short number can be long, so all together have an allowance of words.
  size_t limbs_ = 0, most_limbs_;
  /// Files repeat their numbers, so the first few are kept.
  std::unordered_map<std::string_view, mpq_class> seen_;
};

}  // namespace zform::verifier
