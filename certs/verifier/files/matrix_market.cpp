// Matrix Market: a banner, the sizes, and then triples of row, column and value, or all values by
// column. Comments that start with %zform hold the blocks, c and max lines of .blk.
#include <algorithm>

#include "files.hpp"

namespace zform::verifier {
namespace {

struct MarketReader {
  Numbers number;
  /// The certificate's size. Nothing is allocated for more.
  size_t most;
  Tokens banner = {};
  std::string own_lines = {};
  std::optional<size_t> promised = {};
  size_t rows = 0, count = 0, row = 0, column = 0;
  std::vector<Terms> columns = {};

  [[nodiscard]] bool is_array() const { return banner[2] == "array"; }
  /// The sign of the mirrored entry, or 0 if there is none.
  [[nodiscard]] int mirror() const {
    return banner[4] == "general" ? 0 : banner[4] == "symmetric" ? 1 : -1;
  }
  [[nodiscard]] size_t first_row(size_t j) const {
    return mirror() == 0 ? 0 : mirror() > 0 ? j : j + 1;
  }

  void read_banner(const Tokens& line) {
    const std::vector<Tokens> known = {{"%%matrixmarket"},
                                       {"matrix"},
                                       {"coordinate", "array"},
                                       {"real", "integer", "pattern"},
                                       {"general", "symmetric", "skew-symmetric"}};
    const auto is_among = [](std::string_view word, const Tokens& list) {
      return std::ranges::count(list, word) > 0;
    };
    WELL_FORMED(std::ranges::equal(line, known, is_among),
                "this kind of Matrix Market file is not read");
    banner = line;
  }

  void read_sizes(const Tokens& line) {
    WELL_FORMED(line.size() == (is_array() ? 2 : 3), "these are not the sizes");
    rows = index_below(line[0]);
    const size_t width = index_below(line[1]);
    REQUIRE(std::max(rows, width) <= most, kAnother, "the matrix is ", rows, " × ", width);
    WELL_FORMED(mirror() == 0 || rows == width, "a symmetric matrix must be square");
    columns.resize(width);
    promised = is_array() ? 0 : index_below(line[2]);
    for (size_t j = 0; j < width && is_array(); ++j) *promised += rows - first_row(j);
    row = first_row(0);
  }

  void read_entry(const Tokens& line) {
    const bool pattern = banner[3] == "pattern" && !is_array();
    WELL_FORMED(line.size() == (is_array() ? 1 : pattern ? 2 : 3), "this is not one entry");
    if (!is_array()) row = index_below(line[0]) - 1, column = index_below(line[1]) - 1;
    WELL_FORMED(row < rows && column < columns.size() && row >= first_row(column),
                "the entry is outside the matrix, or its stored triangle");
    const mpq_class value = pattern ? 1 : number(line.back());
    columns[column].emplace_back(row, value);
    if (mirror() != 0 && row != column) columns[row].emplace_back(column, mirror() * value);
    ++count;
    if (++row == rows) row = first_row(++column);
  }

  void read(std::string_view text) {
    for_each_line(text, [&](std::string_view line) {
      if (banner.empty()) return read_banner(split_words(line));
      if (!line.starts_with('%'))
        return promised ? read_entry(split_words(line)) : read_sizes(split_words(line));
      const std::string_view mark = take_word(line);
      if (mark == "%zform" || mark == "%zform+")
        own_lines += words(mark == "%zform" ? "\n" : "", line);
    });
    WELL_FORMED(promised == count, "the sizes do not promise ", count, " entries");
  }
};

}  // namespace

MatrixFile read_matrix_market(std::string_view text, const Matrix& stated, Report& report) {
  const std::string lower = lowered(text);
  MarketReader reader{Numbers(lower), stated.n()};
  reader.read(lower);
  std::string lines = reader.own_lines;
  for_each_line(lines, [](std::string_view line) {
    const std::string_view key = take_word(line);
    WELL_FORMED(key == "blocks" || key == "c" || key == "max", "%zform ", excerpt(key),
                " is unknown");
  });
  if (lines.find("\nblocks") == lines.npos && reader.columns.size() == stated.n() &&
      reader.rows < stated.n()) {
    lines += "\nblocks";
    for (size_t j = 0; j < stated.m(); ++j) lines += words(" ", stated.size(j));
    report.choices["blocks"] = "as in the certificate";
  }
  MatrixFile file = read_blk(lines, stated, std::move(reader.columns), reader.rows);
  REQUIRE(file.tall() || file.problem.a.m() == reader.rows, kAnother, "the matrix has ",
          reader.rows, " rows");
  return file;
}

std::vector<mpq_class> read_q(std::string_view text, size_t size) {
  std::string lower = lowered(text);
  std::vector<mpq_class> q;
  if (lower.starts_with("%%")) {
    MarketReader reader{Numbers(lower), size};
    reader.read(lower);
    WELL_FORMED(reader.rows == 1 || reader.columns.size() == 1,
                "it is neither one row nor one column");
    q.resize(reader.rows * reader.columns.size());
    for (size_t j = 0; j < reader.columns.size(); ++j) {
      for (const auto& [i, value] : reader.columns[j]) q[i + j] += value;
    }
  } else {
    Numbers number(lower);
    size_t lines = 0;
    std::ranges::replace(lower, ',', ' ');
    for_each_line(lower, [&](std::string_view line) {
      for (const std::string_view word : split_words(line)) q.push_back(number(word));
      ++lines;
    });
    WELL_FORMED(lines == 1 || lines == q.size(), "it must be one row or one column of numbers");
  }
  REQUIRE(q.size() == size, kAnother, "q has ", q.size(), " entries");
  return q;
}

}  // namespace zform::verifier
