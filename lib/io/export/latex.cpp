// Matrices as LaTeX displays. The document sets them in one box and makes the page as large as
// that.
#include <fmt/core.h>

#include <algorithm>

#include "certificate/claim.hpp"
#include "io/export/linear_program.hpp"
#include "io/text/output.hpp"
#include "zform/decimal.hpp"
#include "zform/error.hpp"
#include "zform/publish.hpp"

namespace zform {
namespace {

// TeX's lengths end at 16,383 pt, and its memory holds only so many fractions.
constexpr std::size_t kMostPoints = 16000;
constexpr std::size_t kMostEntries = 12500;
// A numerator or denominator with more digits is not shown in full.
constexpr std::size_t kMostDigits = 12;

struct Display {
  std::string text;
  /// An upper estimate, in points.
  std::size_t width = 0;
};

bool is_short(const mpq_class& value) {
  return mpz_sizeinbase(value.get_num_mpz_t(), 10) <= kMostDigits &&
         mpz_sizeinbase(value.get_den_mpz_t(), 10) <= kMostDigits;
}

std::string decimal(const mpq_class& value, std::size_t digits,
                    Decimal::Rounding rounding = Decimal::Rounding::nearest) {
  const Decimal near = Decimal::rounded(value.get_num(), value.get_den(), digits, rounding);
  if (-4 < near.power && near.power + 1 < static_cast<long>(digits)) return near.positional();
  return fmt::format("{} \\cdot 10^{{{}}}", near.mantissa(), near.power);
}

Display number(const mpq_class& value) {
  if (!is_short(value)) return {"{\\approx}\\,{" + decimal(value, 6) + "}", 100};
  const std::string top = mpz_class(abs(value.get_num())).get_str();
  const std::string bottom = value.get_den().get_str();
  const char* sign = value < 0 ? "-" : "";
  if (value.get_den() == 1) return {sign + top, 8 + 5 * top.size()};
  return {fmt::format("{}\\frac{{{}}}{{{}}}", sign, top, bottom),
          11 + 4 * std::max(top.size(), bottom.size())};
}

// A long bound is rounded outward, so that it stays true.
std::string bound(const mpq_class& value, Decimal::Rounding outward) {
  return is_short(value) ? number(value).text : decimal(value, 10, outward);
}

std::string matrix(std::string_view name, const RationalMatrix& rows,
                   const std::vector<std::size_t>& blocks) {
  std::string columns;
  for (const std::size_t size : blocks)
    columns.append(columns.empty() ? "" : "|").append(size, 'r');
  std::string text = fmt::format("{} = \\left[\\begin{{array}}{{{}}}\n", name, columns);
  std::vector<std::size_t> widths(rows[0].size());
  for (const RationalVector& row : rows) {
    const std::vector<mpq_class> entries = row.entries();
    for (std::size_t c = 0; c < entries.size(); ++c) {
      const Display entry = number(entries[c]);
      text.append(c == 0 ? "  " : c % 16 == 0 ? " &\n    " : " & ").append(entry.text);
      widths[c] = std::max(widths[c], entry.width);
    }
    text += &row == &rows.back() ? "\n" : " \\\\\n";
  }
  std::size_t width = 0;
  for (const std::size_t column : widths) width += column + 11;
  if (width > kMostPoints) throw Error("LaTeX", "the matrices are wider than TeX's largest page");
  return text + "\\end{array}\\right]";
}

// A, and X with XA if there is an X.
std::vector<std::string> matrices(const BlockMatrix& a, const RationalMatrix* x, bool z_form) {
  const std::size_t m = a.rows();
  if (m * (m + 2 * a.columns()) > kMostEntries) {
    throw Error("LaTeX",
                fmt::format("the matrices have more than {} entries, which TeX cannot set; "
                            "a plot shows their signs",
                            kMostEntries));
  }
  const Rows dense = detail::store_of(a).dense_rows(m);
  std::vector<std::string> displays{
      matrix("A", RationalMatrix(dense.begin(), dense.end()), a.block_sizes())};
  if (x == nullptr) return displays;
  detail::check_x_bar(a, *x);
  displays.push_back(matrix(z_form ? "\\overline{X}" : "X", *x, {m}));
  displays.push_back(
      matrix(z_form ? "\\overline{A} = \\overline{X}A" : "XA", multiply(*x, a), a.block_sizes()));
  return displays;
}

void write_displays(std::ostream& out, const std::vector<std::string>& displays, Latex style) {
  constexpr std::string_view kStretch = "\\renewcommand{\\arraystretch}{1.3}\n";
  detail::Output text(out);
  if (style == Latex::fragment) {
    for (const std::string& display : displays) text << "\\[" << kStretch << display << "\n\\]\n";
    return text.flush();
  }
  text << "\\documentclass{article}\n\\newsavebox{\\results}\n" << kStretch;
  text << "\\begin{document}\n\\setbox\\results=\\vbox{\\lineskip=14pt \\lineskiplimit=14pt\n";
  for (const std::string& display : displays)
    text << "\\hbox{$\\displaystyle\n" << display << "\n$}\n";
  text << R"(}
\paperwidth=\dimexpr\wd\results+2cm\relax
\paperheight=\dimexpr\ht\results+\dp\results+2cm\relax
\ifdefined\pdfpagewidth \pdfpagewidth=\paperwidth \pdfpageheight=\paperheight \fi
\ifdefined\pagewidth \pagewidth=\paperwidth \pageheight=\paperheight \fi
\hoffset=\dimexpr1cm-1in\relax \voffset=\hoffset
\shipout\box\results
\end{document}
)";
  text.flush();
}

}  // namespace

void write_latex(std::ostream& out, const BlockMatrix& a, const RationalMatrix& x_bar,
                 Latex style) {
  write_displays(out, matrices(a, &x_bar, true), style);
}

void write_latex(std::ostream& out, const BlockMatrix& a, const LpResult& result, Latex style) {
  if (result.hidden_k == Verdict::undecided) throw Error("LaTeX", "the result is undecided");
  detail::check_subject(result.certificate, a, "LaTeX");
  std::vector<std::string> displays;
  if (result.proof == Proof::bounds && result.hidden_k == Verdict::yes) {
    const RationalMatrix x = result.x.empty() ? result.x : optimal_x(result);
    displays = matrices(a, x.empty() ? nullptr : &x, false);
    displays.push_back(bound(result.d_lower, Decimal::Rounding::down) + " \\le d \\le " +
                       bound(result.d_upper, Decimal::Rounding::up));
    return write_displays(out, displays, style);
  }
  const mpq_class& d = *result.d;
  displays = matrices(a, result.x.empty() ? nullptr : &result.x, true);
  if (result.scaling.size() == a.rows()) {
    displays.push_back(matrix("x^T", {result.scaling}, {a.rows()}));
  }
  displays.push_back(is_short(d) ? "d = " + number(d).text : "d \\approx " + decimal(d, 10));
  write_displays(out, displays, style);
}

}  // namespace zform
