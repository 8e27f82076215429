// A report as text that fits a screen. What is left out is never computed.
#pragma once

#include <fmt/core.h>
#include <gmpxx.h>

#include <cstddef>
#include <iosfwd>
#include <string>
#include <string_view>
#include <vector>

#include "cli/arguments.hpp"
#include "zform/decimal.hpp"
#include "zform/problem.hpp"
#include "zform/rational.hpp"

namespace zform::cli {

using Rounding = Decimal::Rounding;

/// numerator / denominator to so many significant digits. A short whole number is kept whole.
Decimal decimal(const mpz_class& numerator, const mpz_class& denominator, std::size_t digits,
                Rounding rounding = Rounding::nearest);

/// The text with control characters and bytes that are not UTF-8 spelled out, as \x1b.
std::string printable(std::string_view text);

/// "1 pivot", "2 pivots".
std::string counted(std::size_t count, std::string_view noun);

class Page {
 public:
  using Row = std::vector<std::string>;

  Page(std::ostream& out, Style style) : out_(out), style_(style) {}

  /// One paragraph, broken at blanks.
  template <class... Values>
  void line(fmt::format_string<Values...> pattern, Values&&... values) {
    paragraph(fmt::format(pattern, std::forward<Values>(values)...));
  }
  void gap();

  /// "= 33/70 ≈ 0.4714285714", or for a long fraction a decimal with the length.
  [[nodiscard]] std::string equals(const mpq_class& value) const;
  /// A decimal that stays on its side of the value.
  [[nodiscard]] std::string bound(const mpq_class& value, Rounding rounding) const;
  /// A decimal, which is marked ≈ if it is not exact.
  [[nodiscard]] std::string rounded(const mpq_class& value) const;
  /// One entry: a short fraction, or else a decimal that is marked ≈ if it is rounded.
  [[nodiscard]] std::string entry(const RationalVector& values, std::size_t i,
                                  Rounding rounding = Rounding::nearest) const;
  [[nodiscard]] std::string entry(const ExtendedRational& value,
                                  Rounding rounding = Rounding::nearest) const;
  /// The first entries, in parentheses. Indices are written from 1.
  [[nodiscard]] std::string vector(const RationalVector& values) const;
  [[nodiscard]] std::string indices(const std::vector<std::size_t>& values) const;
  [[nodiscard]] std::string counts(const std::vector<std::size_t>& values) const;

  /// How many of a list's lines are shown, and the line that stands for the others.
  [[nodiscard]] std::size_t shown(std::size_t count) const;
  void rest(std::size_t count);
  [[nodiscard]] bool fits(const BlockMatrix& a) const;
  /// With a bar between blocks, if sizes are given.
  void matrix(std::string_view label, const RationalMatrix& rows,
              const std::vector<std::size_t>& block_sizes = {});
  /// Columns aligned on the left.
  void table(std::vector<Row> rows);

 private:
  void paragraph(std::string_view text);

  std::ostream& out_;
  Style style_;
};

}  // namespace zform::cli
