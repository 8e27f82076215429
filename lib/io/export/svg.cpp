// The signs of A and of Ā side by side. The three fills are dark, middling and white, so that they
// differ in grey too, and a cell that has room also shows its sign.
#include <fmt/core.h>

#include <algorithm>
#include <array>

#include "base/arithmetic_state.hpp"
#include "io/export/linear_program.hpp"
#include "io/text/output.hpp"
#include "zform/error.hpp"
#include "zform/publish.hpp"

namespace zform {
namespace {

using detail::Output;
using Signs = std::vector<std::vector<int>>;

struct Style {
  int sign;
  std::string_view name;
  std::string_view fill;
  std::string_view ink;
  /// Path commands from the centre of a cell, in units of its side over 40.
  std::string_view mark;
};

constexpr std::array<Style, 3> kStyles{{
    {1, "positive", "#12355b", "#ffffff", "m-8 0h16m-8-8v16"},
    {-1, "negative", "#eb9a4b", "#1a1a1a", "m-8 0h16"},
    {0, "zero", "#ffffff", "#1a1a1a", "m0-8a5 8 0 0 0 0 16a5 8 0 0 0 0-16"},
}};

// In pixels. Cells are whole pixels, so that none is blurred away.
struct Layout {
  Layout(std::size_t m, std::size_t n)
      : cell_width(std::clamp<std::size_t>(840 / n, 2, 48)),
        cell_height(std::max(cell_width, std::min<std::size_t>(240 / m, 48))),
        width(n * cell_width),
        height(m * cell_height),
        font(std::max<std::size_t>(16, width / 36)),
        panel(std::max(width, 11 * font)) {}

  std::size_t cell_width;
  std::size_t cell_height;
  /// Of one matrix.
  std::size_t width;
  std::size_t height;
  std::size_t font;
  /// The room for one matrix with its title.
  std::size_t panel;
};

// The runs of one sign along the rows, as one path.
void write_cells(Output& out, const Signs& signs, const Style& style, const Layout& layout) {
  out << fmt::format(R"svg(<path class="{}" fill="{}" transform="scale({} {})" d=")svg", style.name,
                     style.fill, layout.cell_width, layout.cell_height);
  for (std::size_t i = 0; i < signs.size(); ++i) {
    for (std::size_t c = 0, start = 0; c < signs[i].size(); start = ++c) {
      while (c < signs[i].size() && signs[i][c] == style.sign) ++c;
      if (c > start) out << 'M' << start << ' ' << i << 'h' << c - start << "v1H" << start << 'z';
    }
    out << '\n';
  }
  out << "\"/>\n";
}

void write_marks(Output& out, const Signs& signs, const Style& style, const Layout& layout) {
  const double unit = static_cast<double>(layout.cell_width) / 40;
  const double step = static_cast<double>(layout.cell_height) / unit;
  out << fmt::format(
      R"svg(<path fill="none" stroke="{}" stroke-width="2.5" transform="scale({})" d=")svg",
      style.ink, unit);
  for (std::size_t i = 0; i < signs.size(); ++i) {
    for (std::size_t c = 0; c < signs[i].size(); ++c) {
      if (signs[i][c] != style.sign) continue;
      out << fmt::format("M{} {:.1f}{}", 40 * c + 20, step * (static_cast<double>(i) + 0.5),
                         style.mark);
    }
  }
  out << "\"/>\n";
}

// Bars between the blocks, and lighter lines between the rows.
void write_rules(Output& out, const BlockMatrix& a, const Layout& layout) {
  out << R"(<path stroke="#808080" stroke-opacity="0.35" d=")";
  for (std::size_t i = 1; i < a.rows(); ++i)
    out << "M0 " << i * layout.cell_height << 'h' << layout.width;
  out << "\"/>\n<path stroke=\"#1a1a1a\" stroke-width=\"" << (layout.cell_width >= 20 ? 2 : 1)
      << "\" d=\"";
  for (std::size_t j = 1; j < a.rows(); ++j) {
    out << 'M' << a.block_start(j) * layout.cell_width << " 0v" << layout.height;
  }
  out << "\"/>\n";
}

void write_panel(Output& out, const BlockMatrix& a, const Signs& signs, std::string_view title,
                 std::size_t left, const Layout& layout) {
  out << "<g transform=\"translate(" << left << ' ' << 3 * layout.font << ")\">\n";
  out << "<text y=\"-" << 2 * layout.font / 3 << "\">" << title << "</text>\n";
  out << "<g shape-rendering=\"crispEdges\">\n";
  for (const Style& style : kStyles) {
    if (style.sign != 0) write_cells(out, signs, style, layout);
  }
  if (layout.cell_height >= 7) write_rules(out, a, layout);
  out << fmt::format(R"(<rect x="-1" y="-1" width="{}" height="{}" fill="none" stroke="#1a1a1a" )",
                     layout.width + 2, layout.height + 2);
  out << "stroke-width=\"2\"/>\n</g>\n";
  for (const Style& style : kStyles) {
    if (layout.cell_width >= 18) write_marks(out, signs, style, layout);
  }
  out << "</g>\n";
}

void write_legend(Output& out, const Layout& layout) {
  const std::size_t font = layout.font;
  const std::size_t top = layout.height + 4 * font;
  std::size_t left = font;
  for (const Style& style : kStyles) {
    out << fmt::format(R"(<rect x="{}" y="{}" width="{}" height="{}" fill="{}" stroke="#1a1a1a"/>)",
                       left, top, font, font, style.fill);
    out << fmt::format("<text x=\"{}\" y=\"{}\">{}</text>\n", left + 3 * font / 2,
                       top + 7 * font / 8, style.name);
    left += 7 * font;
  }
}

}  // namespace

void write_svg(std::ostream& out, const BlockMatrix& a, const RationalMatrix& x_bar) {
  const detail::DefaultArithmetic arithmetic;
  constexpr std::size_t kMostCells = 10'000'000;
  detail::check_x_bar(a, x_bar);
  const std::size_t m = a.rows();
  const std::size_t n = a.columns();
  if (m * n > kMostCells)
    throw Error("plot", fmt::format("it can show at most {} entries", kMostCells));
  Signs given(m, std::vector<int>(n));
  for (std::size_t c = 0; c < n; ++c) {
    for (const Entry& entry : a.column(c)) given[entry.row][c] = sgn(entry.value);
  }
  Signs form;
  for (const RationalVector& row : multiply(x_bar, a)) {
    std::vector<int>& signs = form.emplace_back();
    for (const mpz_class& numerator : row.numerators()) signs.push_back(sgn(numerator));
  }

  const Layout layout(m, n);
  Output text(out);
  text << fmt::format(
      R"(<svg xmlns="http://www.w3.org/2000/svg" width="{0}" height="{1}" viewBox="0 0 {0} {1}" )"
      R"(font-family="sans-serif" font-size="{2}" fill="#1a1a1a">)",
      2 * layout.panel + 4 * layout.font, layout.height + 6 * layout.font, layout.font);
  text << "\n<title>The signs of A and of its Z-form</title>\n";
  text << "<rect width=\"100%\" height=\"100%\" fill=\"#ffffff\"/>\n";
  write_panel(text, a, given, fmt::format("A, {} &#215; {}", m, n), layout.font, layout);
  write_panel(text, a, form, "&#256;, its Z-form", layout.panel + 3 * layout.font, layout);
  write_legend(text, layout);
  text << "</svg>\n";
  text.flush();
}

}  // namespace zform
