// Writes .blk files.
#include "base/integers.hpp"
#include "io/matrix/formats.hpp"
#include "io/text/output.hpp"
#include "zform/families.hpp"

namespace zform {
namespace detail {
namespace {

void write_entry(Output& out, const ColumnStore& store, std::size_t column, std::size_t e) {
  if (store.denominators.word(column) == 1 && store.numerators.is_short(e)) {
    out << store.numerators.word(e);
  } else {
    out << fraction(store.numerators[e], store.denominators[column]);
  }
}

// Left to itself, the compiler may call Output for each entry, which costs a tenth of the time.
[[gnu::flatten]] void write_columns(Output& out, const ColumnStore& store) {
  for (std::size_t c = 0; c < store.columns(); ++c) {
    out << "column";
    for (const std::size_t e : store.entries(c)) {
      out << ' ' << store.entry_rows[e] + 1 << ':';
      write_entry(out, store, c, e);
    }
    out << '\n';
  }
}

[[gnu::flatten]] void write_rows(Output& out, const ColumnStore& store) {
  std::vector<IndexRange> unwritten(store.columns());
  for (std::size_t c = 0; c < store.columns(); ++c) unwritten[c] = store.entries(c);
  for (std::size_t i = 0; i < store.rows(); ++i) {
    for (std::size_t c = 0; c < store.columns(); ++c) {
      if (c > 0) out << ' ';
      if (unwritten[c].size() > 0 && store.entry_rows[unwritten[c].first] == i) {
        write_entry(out, store, c, unwritten[c].first++);
      } else {
        out << "0";
      }
    }
    out << '\n';
  }
}

// Aligned and with bars, or nothing if that would not fit a screen.
std::optional<std::string> aligned_rows(const BlockMatrix& a) {
  constexpr std::size_t kScreen = 100;
  if (2 * a.columns() > kScreen || !store_of(a).denominators.all_short()) return std::nullopt;
  std::vector<std::string> lines(a.rows());
  for (std::size_t c = 0; c < a.columns(); ++c) {
    std::vector<std::string> cells(a.rows(), "0");
    std::size_t width = 1;
    for (const Entry& entry : a.column(c)) {
      cells[entry.row] = entry.value.get_str();
      width = std::max(width, cells[entry.row].size());
    }
    const char* gap = a.block_start(store_of(a).block_of(c)) == c ? " | " : " ";
    for (std::size_t i = 0; i < a.rows(); ++i) {
      lines[i] += fmt::format("{}{:>{}}", c == 0 ? "" : gap, cells[i], width);
    }
    if (lines[0].size() > kScreen) return std::nullopt;
  }
  std::string text;
  for (const std::string& line : lines) text += line + '\n';
  return text;
}

template <typename List>
void write_statement(Output& out, std::string_view keyword, const List& list) {
  if (list.empty()) return;
  out << keyword;
  for (const auto& item : list) out << ' ' << item;
  out << '\n';
}

}  // namespace

std::vector<std::size_t> reversed_blocks(const Problem& problem) {
  std::vector<std::size_t> blocks;
  for (std::size_t j = 0; j < problem.matrix.rows(); ++j) {
    if (is_reversed(problem.reversed, j)) blocks.push_back(j + 1);
  }
  return blocks;
}

void write_blk(std::ostream& out, const RationalMatrix& rows,
               const std::vector<std::size_t>& block_sizes) {
  std::vector<std::vector<std::uint32_t>> columns(rows[0].size());
  for (std::uint32_t i = 0; i < rows.size(); ++i) {
    for (const auto [c, numerator] : rows[i].nonzeros()) columns[c].push_back(i);
  }
  Output text(out);
  write_statement(text, "blocks", block_sizes);
  for (std::size_t c = 0; c < columns.size(); ++c) {
    text << "column";
    for (const std::uint32_t i : columns[c]) text << ' ' << i + 1 << ':' << rows[i][c];
    text << '\n';
  }
  text.flush();
}

void write_blk(std::ostream& out, const Problem& problem, BlkLayout layout) {
  const BlockMatrix& a = problem.matrix;
  Output text(out);
  write_statement(text, "blocks", a.block_sizes());
  const bool automatic = layout == BlkLayout::automatic;
  if (const auto aligned = automatic ? aligned_rows(a) : std::nullopt) {
    text << *aligned;
  } else if (automatic ? 4 * a.nonzeros() < a.rows() * a.columns() : layout == BlkLayout::columns) {
    write_columns(text, store_of(a));
  } else {
    write_rows(text, store_of(a));
  }
  write_statement(text, "c", problem.costs);
  write_statement(text, "max", reversed_blocks(problem));
  text.flush();
}

}  // namespace detail

void write_instance(std::ostream& out, const Instance& instance) {
  using detail::BlkLayout;
  const Problem problem = generate(instance);
  const std::string& family = instance.family;
  BlkLayout layout = family == "sparse" ? BlkLayout::columns : BlkLayout::automatic;
  if (family == "mdp" || family == "hidden" || family == "skew" || family == "scaled") {
    layout = BlkLayout::rows;
  }
  detail::Output title(out);
  title << "# " << family << ' ' << instance.order;
  // The random families have a fixed layout, and more to their name.
  if (layout != BlkLayout::automatic) {
    title << ' ' << problem.matrix.block_size(0) << ' ' << instance.seed;
  }
  (title << '\n').flush();
  detail::write_blk(out, problem, layout);
}

}  // namespace zform
