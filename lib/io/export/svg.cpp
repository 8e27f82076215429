// The signs of A and of Ā side by side. The three fills are dark, middling and white, so that they
// differ in grey too, and a cell that has room also shows its sign. Where entries would be
// smaller than pixels, a cell stands for many, and its shade tells how many are not zero.
#include <fmt/core.h>

#include <algorithm>
#include <array>
#include <cmath>
#include <utility>

#include "base/arithmetic_state.hpp"
#include "io/export/linear_program.hpp"
#include "io/text/output.hpp"
#include "matrix/column_store.hpp"
#include "zform/error.hpp"
#include "zform/publish.hpp"

namespace zform {
namespace {

using detail::Output;
using Signs = std::vector<std::vector<int>>;

struct Style {
  /// The value of the cells that get it.
  int sign;
  std::string name;
  std::string_view fill;
  std::string_view ink;
  /// Path commands from the centre of a cell, in units of its side over 40.
  std::string_view mark;
};

using Styles = std::vector<Style>;

Styles sign_styles() {
  return {{1, "positive", "#12355b", "#ffffff", "m-8 0h16m-8-8v16"},
          {-1, "negative", "#eb9a4b", "#1a1a1a", "m-8 0h16"},
          {0, "zero", "#ffffff", "#1a1a1a", "m0-8a5 8 0 0 0 0 16a5 8 0 0 0 0-16"}};
}

// Turns the counts in the cells into shades, each of which spans the same factor.
Styles shade(std::array<Signs, 2>& panels) {
  constexpr std::array<std::string_view, 4> kFills{"#a9c5e3", "#6394c8", "#2f649e", "#0b2340"};
  int most = 0;
  for (const Signs& cells : panels) {
    for (const std::vector<int>& row : cells)
      most = std::max(most, *std::max_element(row.begin(), row.end()));
  }
  const auto factor = static_cast<long>(std::pow(most, 1.0 / kFills.size())) + 1;
  Styles styles;
  for (long least = 1; least <= most && styles.size() < kFills.size(); least *= factor) {
    styles.push_back(
        {static_cast<int>(least), fmt::format("from {}", least), kFills.at(styles.size()), {}, {}});
  }
  for (Signs& cells : panels) {
    for (std::vector<int>& row : cells) {
      for (int& cell : row) {
        const int count = std::exchange(cell, 0);
        for (const Style& style : styles) cell = style.sign <= count ? style.sign : cell;
      }
    }
  }
  return styles;
}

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

void write_panel(Output& out, const BlockMatrix& a, const Signs& signs, const Styles& styles,
                 std::string_view title, std::size_t left, const Layout& layout) {
  out << "<g transform=\"translate(" << left << ' ' << 3 * layout.font << ")\">\n";
  out << "<text y=\"-" << 2 * layout.font / 3 << "\">" << title << "</text>\n";
  out << "<g shape-rendering=\"crispEdges\">\n";
  for (const Style& style : styles) {
    if (style.sign != 0) write_cells(out, signs, style, layout);
  }
  if (layout.cell_height >= 7 && signs[0].size() == a.columns()) write_rules(out, a, layout);
  out << fmt::format(R"(<rect x="-1" y="-1" width="{}" height="{}" fill="none" stroke="#1a1a1a" )",
                     layout.width + 2, layout.height + 2);
  out << "stroke-width=\"2\"/>\n</g>\n";
  for (const Style& style : styles) {
    if (layout.cell_width >= 18) write_marks(out, signs, style, layout);
  }
  out << "</g>\n";
}

void write_legend(Output& out, const Styles& styles, const Layout& layout) {
  const std::size_t font = layout.font;
  const std::size_t top = layout.height + 4 * font;
  std::size_t left = font;
  for (const Style& style : styles) {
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
  constexpr std::size_t kMostColumns = 1000;
  constexpr std::size_t kCellsASide = 280;
  detail::check_x_bar(a, x_bar);
  const std::size_t m = a.rows();
  const std::size_t n = a.columns();
  const bool counts = n > kMostColumns;
  const std::size_t height = counts ? std::min(m, kCellsASide) : m;
  const std::size_t width = counts ? kCellsASide : n;
  std::array<Signs, 2> panels;
  panels.fill(Signs(height, std::vector<int>(width)));
  const auto mark = [&](Signs& cells, std::size_t i, std::size_t c, int sign) {
    cells[i * height / m][c * width / n] += counts ? 1 : sign;
  };
  const detail::ColumnStore& store = detail::store_of(a);
  for (std::size_t c = 0; c < n; ++c) {
    for (const std::size_t e : store.entries(c)) {
      mark(panels[0], store.entry_rows[e], c, store.numerators.sign(e));
    }
  }
  const RationalMatrix form = multiply(x_bar, a);
  for (std::size_t i = 0; i < m; ++i) {
    for (const auto [c, numerator] : form[i].nonzeros()) mark(panels[1], i, c, sgn(numerator));
  }
  const Styles styles = counts ? shade(panels) : sign_styles();
  const auto title = [counts](const std::string& name, std::size_t nonzeros) {
    return counts ? fmt::format("{}: {} nonzeros, counted by cell", name, nonzeros) : name;
  };

  const Layout layout(height, width);
  Output text(out);
  text << fmt::format(
      R"(<svg xmlns="http://www.w3.org/2000/svg" width="{0}" height="{1}" viewBox="0 0 {0} {1}" )"
      R"(font-family="sans-serif" font-size="{2}" fill="#1a1a1a">)",
      2 * layout.panel + 4 * layout.font, layout.height + 6 * layout.font, layout.font);
  text << "\n<title>The " << (counts ? "density" : "signs") << " of A and of its Z-form</title>\n";
  text << "<rect width=\"100%\" height=\"100%\" fill=\"#ffffff\"/>\n";
  write_panel(text, a, panels[0], styles, title(fmt::format("A, {} &#215; {}", m, n), a.nonzeros()),
              layout.font, layout);
  write_panel(text, a, panels[1], styles, title("&#256;, its Z-form", count_nonzeros(form)),
              layout.panel + 3 * layout.font, layout);
  write_legend(text, styles, layout);
  text << "</svg>\n";
  text.flush();
}

}  // namespace zform
