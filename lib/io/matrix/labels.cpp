#include "io/matrix/labels.hpp"

namespace zform::detail {
namespace {

// A word that stands for a number.
bool is_missing(std::string_view cell) {
  if (cell.starts_with('-') || cell.starts_with('+')) cell.remove_prefix(1);
  return is_any_keyword(cell, {"nan", "inf", "infinity", "n/a", "∞"}) || is_spreadsheet_error(cell);
}

bool is_amount(std::string_view cell) {
  for (const std::string_view sign : {"$", "€", "£", "¥"}) {
    const std::size_t at = cell.find(sign);
    if (at == std::string_view::npos) continue;
    return is_numeric(trim(std::string(cell).erase(at, sign.size())));
  }
  return false;
}

bool holds_any(std::string_view cell, std::initializer_list<std::string_view> signs) {
  return std::any_of(signs.begin(), signs.end(), [cell](std::string_view sign) {
    return cell.find(sign) != std::string_view::npos;
  });
}

// The next run of letters, of any script.
std::string_view take_letters(std::string_view& text) {
  const auto in_word = [](char c) { return is_letter(c) || !is_ascii(c); };
  take_while(text, [&in_word](char c) { return !in_word(c); });
  return take_while(text, in_word);
}

bool is_mathematical(std::string_view word) {
  return is_any_keyword(word, {"sqrt",  "cbrt",     "root",     "exp", "log",  "ln",    "sin",
                               "cos",   "tan",      "abs",      "pow", "frac", "tfrac", "dfrac",
                               "float", "fraction", "rational", "pi",  "im",   "e",     "i",
                               "j",     "d",        "f",        "l"}) ||
         holds_any(word, {"√", "π", "×", "·", "⋅", "÷", "±", "≈", "²", "³", "⁄", "½", "¼", "¾"});
}

// A date, a range of codes such as 31-33, or a year with the star of a footnote.
bool is_period(std::string_view cell) {
  if (cell.size() == 5 && cell.ends_with('*')) return is_digits(cell.substr(0, 4));
  if (!contains(cell, '-') || cell.ends_with('-')) return false;
  while (!cell.empty()) {
    const std::string_view part = take_until(cell, '-');
    if (part.size() < 2 || !is_digits(part)) return false;
  }
  return true;
}

// x1, E2 or row_3.
bool is_identifier(std::string_view cell) {
  const std::string_view letters = take_while(cell, is_letter);
  take_while(cell, [](char c) { return c == '_'; });
  return !letters.empty() && is_digits(cell) && (letters.size() == 1 || !is_mathematical(letters));
}

}  // namespace

// A cell with a digit needs a word that no formula has. If it also has an operator or a call, the
// word must be too long for a variable.
bool is_label(std::string_view cell) {
  if (cell.empty() || is_numeric(cell) || is_missing(cell) || is_amount(cell)) return false;
  if (std::none_of(cell.begin(), cell.end(), is_digit)) return true;
  if (is_period(cell) || is_identifier(cell)) return true;
  bool formula = cell.starts_with('-') || cell.find_first_of("*^=+\\<>{}") != std::string::npos;
  std::size_t longest = 0;
  for (std::string_view rest = cell, word; !(word = take_letters(rest)).empty();) {
    const bool called = rest.starts_with('(');
    formula = formula || called || (word.size() > 1 && is_mathematical(word));
    if (!called && !is_mathematical(word)) longest = std::max(longest, word.size());
  }
  constexpr std::size_t kShortestProse = 4;
  return longest >= (formula ? kShortestProse : 1) && !holds_any(cell, {"<<", "\\"});
}

bool is_wording(std::span<const std::string_view> cells) {
  return std::all_of(cells.begin(), cells.end(),
                     [](std::string_view cell) { return cell.empty() || is_label(cell); });
}

bool heads_labels(std::string_view cell) {
  for (std::string_view word; !(word = take_letters(cell)).empty();) {
    if (is_any_keyword(
            word, {"code", "codes", "id", "index", "label", "labels", "name", "names", "sector",
                   "sectors", "industry", "product", "state", "row", "rows", "from", "unnamed"})) {
      return true;
    }
  }
  return false;
}

bool is_placeholder(std::string_view cell) {
  return is_any_keyword(cell, {"-", "–", "—", ".", "..", "...", "…", ":", "?", "na", "<na>", "n.a.",
                               "null", "none", "missing"});
}

std::string name_key(std::string_view name) {
  if (name.size() > 1 && name[0] == 'X' && is_digit(name[1])) name.remove_prefix(1);
  std::string key = lower_case(name);
  std::erase_if(key, [](char c) { return is_ascii(c) && !is_letter(c) && !is_digit(c); });
  return key;
}

bool names_total(std::string_view name) {
  if (is_any_keyword(name, {"all", "(all)"})) return true;
  for (std::string_view word; !(word = take_letters(name)).empty();) {
    if (is_any_keyword(word, {"total", "totals", "totale", "subtotal", "sum", "sums", "summe",
                              "gesamt", "insgesamt"})) {
      return true;
    }
  }
  return false;
}

}  // namespace zform::detail
