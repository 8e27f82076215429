#include "cli/report/page.hpp"

#include <algorithm>
#include <functional>
#include <ostream>

#include "cli/flags.hpp"

namespace zform::cli {
namespace {

constexpr std::size_t kWidth = 100;
constexpr std::size_t kDigits = 10;
constexpr std::size_t kMatrixDigits = 4;
constexpr std::size_t kLongestNumber = 40;
constexpr std::size_t kLongestEntry = 20;
constexpr std::size_t kMostLines = 12;
constexpr std::size_t kFirstLines = 8;
constexpr std::size_t kMostRows = 6;
constexpr std::size_t kMostColumns = 16;
// Above this length a gcd is not worth its time for a number that will be shown rounded.
constexpr std::size_t kMostLimbsToReduce = 256;

unsigned byte(std::string_view text, std::size_t i) {
  return i < text.size() ? static_cast<unsigned char>(text[i]) : 0;
}

// The bytes of the printable character at the start of a text, or 0.
std::size_t character_length(std::string_view text) {
  const unsigned first = byte(text, 0);
  if (first < 0x80) return first >= 0x20 && first != 0x7f ? 1 : 0;
  if (first < 0xc2 || first > 0xf4 || (first == 0xc2 && byte(text, 1) < 0xa0)) return 0;
  const std::size_t length = first < 0xe0 ? 2 : first < 0xf0 ? 3 : 4;
  for (std::size_t i = 1; i < length; ++i) {
    if (byte(text, i) >> 6U != 2) return 0;
  }
  return length;
}

// Continuation bytes and combining marks, such as the bar of X̄, take no column.
std::size_t width(std::string_view text) {
  return static_cast<std::size_t>(std::count_if(
      text.begin(), text.end(), [](unsigned char c) { return c >> 6U != 2 && c != 0xcc; }));
}

Decimal to_decimal(const mpq_class& value, Style style, Rounding rounding = Rounding::nearest) {
  return decimal(value.get_num(), value.get_den(), style.digits == 0 ? kDigits : style.digits,
                 rounding);
}

std::string marked(const Decimal& value) {
  return value.exact ? value.text() : "≈" + value.text();
}

std::vector<std::string> align(const std::vector<Page::Row>& rows, bool right) {
  std::vector<std::size_t> widths;
  for (const Page::Row& row : rows) {
    widths.resize(std::max(widths.size(), row.size()));
    for (std::size_t j = 0; j < row.size(); ++j) widths[j] = std::max(widths[j], width(row[j]));
  }
  std::vector<std::string> lines;
  for (const Page::Row& row : rows) {
    std::string& line = lines.emplace_back();
    for (std::size_t j = 0; j < row.size(); ++j) {
      const std::string padding(widths[j] - width(row[j]), ' ');
      line += "  " + (right ? padding + row[j] : row[j] + padding);
    }
    line.erase(line.find_last_not_of(' ') + 1);
  }
  return lines;
}

// The lines of a matrix. One that is wider than `most` is cut between blocks, into panels.
std::vector<std::string> matrix_lines(const std::vector<Page::Row>& cells,
                                      const std::vector<std::size_t>& sizes, std::size_t most) {
  std::vector<std::string> lines;
  std::vector<Page::Row> panel(cells.size());
  std::size_t panel_width = 0;
  std::size_t start = 0;
  for (const std::size_t size : sizes) {
    std::vector<Page::Row> block(cells.size());
    for (std::size_t i = 0; i < cells.size(); ++i) {
      if (start != 0) block[i].emplace_back("|");
      for (std::size_t k = 0; k < size; ++k) block[i].push_back(cells[i][start + k]);
    }
    const std::size_t block_width = width(align(block, true).front());
    if (start != 0 && panel_width + block_width > most) {
      for (std::string& line : align(panel, true)) lines.push_back(std::move(line));
      lines.push_back(fmt::format("  and from column {}:", start + 1));
      panel.assign(cells.size(), {});
      panel_width = 0;
    }
    for (std::size_t i = 0; i < cells.size(); ++i) {
      panel[i].insert(panel[i].end(), block[i].begin(), block[i].end());
    }
    panel_width += block_width;
    start += size;
  }
  for (std::string& line : align(panel, true)) lines.push_back(std::move(line));
  return lines;
}

std::string list(std::size_t count, bool full,
                 const std::function<std::string(std::size_t)>& item) {
  std::string text = "(";
  for (std::size_t i = 0; i < count; ++i) {
    if (!full && count > kFirstLines && width(text) > kWidth / 2 + kDigits) {
      return fmt::format("{}, … {} more)", text, count - i);
    }
    text += (i == 0 ? "" : ", ") + item(i);
  }
  return text + ")";
}

}  // namespace

Decimal decimal(const mpz_class& numerator, const mpz_class& denominator, std::size_t digits,
                Rounding rounding) {
  constexpr std::size_t kLongestWhole = 20;
  const auto rough = [](const mpz_class& x) { return mpz_sizeinbase(x.get_mpz_t(), 10); };
  if (rough(numerator) <= rough(denominator) + kLongestWhole &&
      mpz_divisible_p(numerator.get_mpz_t(), denominator.get_mpz_t()) != 0) {
    digits = Decimal::count_digits(numerator / denominator);
  }
  return Decimal::rounded(numerator, denominator, digits, rounding);
}

std::string printable(std::string_view text) {
  std::string result;
  while (!text.empty()) {
    const std::size_t length = character_length(text);
    result += length == 0 ? fmt::format("\\x{:02x}", byte(text, 0)) : text.substr(0, length);
    text.remove_prefix(std::max<std::size_t>(length, 1));
  }
  return result;
}

std::string counted(std::size_t count, std::string_view noun) {
  return fmt::format("{} {}{}", count, noun, count == 1 ? "" : "s");
}

void Page::paragraph(std::string_view text) {
  const std::size_t indent = text.find_first_not_of(' ');
  std::size_t column = 0;
  for (const std::string& word : split(printable(text), " ")) {
    std::size_t blanks = column == 0 ? indent : 1;
    if (column != 0 && !style_.full && column + 1 + width(word) > kWidth) {
      out_ << '\n';
      column = 0;
      blanks = indent + 2;
    }
    out_ << std::string(blanks, ' ') << word;
    column += blanks + width(word);
  }
  out_ << '\n';
}

void Page::gap() {
  out_ << '\n';
}

std::string Page::equals(const mpq_class& value) const {
  const Decimal near = to_decimal(value, style_);
  std::string approximation = (near.exact ? "= " : "≈ ") + near.text();
  if (style_.digits != 0) return approximation;
  const std::size_t above = Decimal::count_digits(value.get_num());
  const std::size_t below = Decimal::count_digits(value.get_den());
  if (!style_.full && above + below > kLongestNumber) {
    return fmt::format("{} (a fraction of {} over {} digits)", approximation, above, below);
  }
  return "= " + value.get_str() + (value.get_den() == 1 ? "" : " " + approximation);
}

std::string Page::rounded(const mpq_class& value) const {
  if (style_.full && style_.digits == 0) return value.get_str();
  return marked(to_decimal(value, style_));
}

std::string Page::bound(const mpq_class& value, Rounding rounding) const {
  if (style_.full && style_.digits == 0) return value.get_str();
  return to_decimal(value, style_, rounding).text();
}

std::string Page::entry(const ExtendedRational& value, Rounding rounding) const {
  if (value.infinity != 0) return value.text();
  return entry({{value.finite.get_num()}, value.finite.get_den()}, 0, rounding);
}

std::string Page::entry(const RationalVector& values, std::size_t i, Rounding rounding) const {
  if (rounding != Rounding::nearest) return bound(values[i], rounding);
  const mpz_class& numerator = values.numerator(i);
  const mpz_class& denominator = values.denominator();
  if (style_.digits != 0) return decimal(numerator, denominator, style_.digits).text();
  if (style_.full || mpz_size(denominator.get_mpz_t()) <= kMostLimbsToReduce) {
    std::string fraction = values[i].get_str();
    if (style_.full || fraction.size() <= kLongestEntry) return fraction;
  }
  return marked(decimal(numerator, denominator, kDigits));
}

std::string Page::vector(const RationalVector& values) const {
  return list(values.size(), style_.full, [&](std::size_t i) { return entry(values, i); });
}

std::string Page::indices(const std::vector<std::size_t>& values) const {
  return list(values.size(), style_.full,
              [&](std::size_t i) { return std::to_string(values[i] + 1); });
}

std::string Page::counts(const std::vector<std::size_t>& values) const {
  return list(values.size(), style_.full, [&](std::size_t i) { return std::to_string(values[i]); });
}

std::size_t Page::shown(std::size_t count) const {
  return style_.full || count <= kMostLines ? count : kFirstLines;
}

void Page::rest(std::size_t count) {
  if (shown(count) < count) line("  … {} more; --full or --json shows all", count - shown(count));
}

bool Page::fits(const BlockMatrix& a) const {
  return style_.full || (a.rows() <= kMostRows && a.columns() <= kMostColumns);
}

void Page::matrix(std::string_view label, const RationalMatrix& rows,
                  const std::vector<std::size_t>& block_sizes) {
  std::vector<Row> fractions(rows.size());
  std::vector<Row> decimals(rows.size());
  bool rounded = false;
  for (std::size_t i = 0; i < rows.size(); ++i) {
    if (style_.full && style_.digits == 0) {
      for (const mpq_class& value : rows[i].entries()) fractions[i].push_back(value.get_str());
      continue;
    }
    for (const mpz_class& numerator : rows[i].numerators()) {
      const Decimal cell = decimal(numerator, rows[i].denominator(),
                                   style_.digits == 0 ? kMatrixDigits : style_.digits);
      decimals[i].push_back(cell.text());
      rounded = rounded || !cell.exact;
    }
    for (std::size_t j = 0; style_.digits == 0 && j < rows[i].size(); ++j) {
      fractions[i].push_back(entry(rows[i], j));
    }
  }

  const std::vector sizes = block_sizes.empty() ? std::vector{rows.front().size()} : block_sizes;
  const std::size_t most = style_.full ? std::string::npos : kWidth;
  std::vector<std::string> lines;
  if (style_.digits == 0) lines = matrix_lines(fractions, sizes, std::string::npos);
  const auto unfit = [most](const std::string& text) {
    return width(text) > most || text.find("≈") != std::string::npos;
  };
  const bool in_decimals = lines.empty() || std::any_of(lines.begin(), lines.end(), unfit);
  if (in_decimals) lines = matrix_lines(decimals, sizes, most);
  line("{} {}", label, in_decimals && rounded ? "≈" : "=");
  for (const std::string& text : lines) out_ << text << '\n';
}

void Page::table(std::vector<Row> rows) {
  for (Row& row : rows) {
    for (std::string& cell : row) cell = printable(cell);
  }
  for (const std::string& text : align(rows, false)) out_ << text << '\n';
}

}  // namespace zform::cli
