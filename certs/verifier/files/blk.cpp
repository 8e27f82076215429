// The .blk format.
#include <algorithm>

#include "files.hpp"
#include "lcp/variables.hpp"

namespace zform::verifier {
namespace {

// The words of a line, in groups between its bars.
std::vector<Tokens> split(std::string_view line) {
  std::vector<Tokens> groups(1);
  for (size_t at = 0, end = 0; at < line.size(); at = end + 1) {
    end = std::min(line.find_first_of(" \t|", at), line.size());
    if (end > at) groups.back().push_back(line.substr(at, end - at));
    if (line.substr(end, 1) == "|") groups.emplace_back();
  }
  std::erase(groups, Tokens());
  return groups;
}

size_t positive(std::string_view text) {
  const mpz_class value = whole(text);
  WELL_FORMED(value > 0 && value.fits_sint_p(), excerpt(text), " is no index or size");
  return value.get_ui();
}

struct BlkReader {
  Numbers number;
  std::vector<Terms> columns;
  size_t column_lines = columns.size();
  size_t rows = 0;
  Problem problem = {};
  Indices sizes = {}, reversed = {};

  void add_line(const std::vector<Tokens>& groups) {
    Tokens tokens;
    for (const Tokens& group : groups) tokens.insert(tokens.end(), group.begin(), group.end());
    const Tokens rest(tokens.begin() + 1, tokens.end());
    Indices widths;
    if (tokens[0] == "blocks") {
      for (const std::string_view token : rest) widths.push_back(positive(token));
    } else if (tokens[0] == "max") {
      for (const std::string_view token : rest) reversed.push_back(positive(token) - 1);
    } else if (tokens[0] == "c") {
      WELL_FORMED(problem.costs.empty(), "there is a second line of costs");
      for (const std::string_view token : rest) problem.costs.push_back(number(token));
    } else if (tokens[0] == "column") {
      columns.emplace_back(), ++column_lines;
      for (const std::string_view token : rest) {
        const size_t colon = token.find(':');
        WELL_FORMED(colon != token.npos, excerpt(token), " is not row:value");
        const size_t row = positive(token.substr(0, colon)) - 1;
        columns.back().emplace_back(row, number(token.substr(colon + 1)));
      }
    } else {
      if (rows++ == 0) columns.resize(tokens.size());
      WELL_FORMED(tokens.size() == columns.size(), "the row does not have ", columns.size(),
                  " entries");
      for (size_t c = 0; c < tokens.size(); ++c)
        columns[c].emplace_back(rows - 1, number(tokens[c]));
      for (size_t j = 0; j < groups.size() && groups.size() > 1; ++j)
        widths.push_back(groups[j].size());
    }
    if (sizes.empty()) sizes = widths;
    WELL_FORMED(widths.empty() || widths == sizes, "the block sizes differ from earlier ones");
  }

  Problem finish_tall(const Matrix& stated, size_t height) {
    WELL_FORMED(problem.costs.empty() && reversed.empty() && (rows == 0 || column_lines == 0),
                "a tall matrix must stand alone");
    REQUIRE(columns.size() == stated.m() && height == stated.n() - stated.m(), kAnother,
            "the matrix is ", height, " × ", columns.size());
    std::vector<Column> merged;
    for (size_t j = 0; j < stated.m(); ++j) {
      REQUIRE(stated.size(j) > 1, kAnother, "block ", j + 1, " has no row");
      sizes.push_back(stated.size(j) - 1);
      merged.push_back(make_column(collect(std::move(columns[j]))));
    }
    return lcp_problem(transposed(merged, height), sizes, {});
  }

  Problem finish() {
    Matrix& a = problem.a;
    const size_t m = sizes.empty() ? columns.size() : sizes.size();
    WELL_FORMED(!columns.empty(), "there is no matrix");
    WELL_FORMED(rows == (column_lines > 0 ? 0 : m), "there must be ", m, " rows, or only columns");
    for (Terms& given : columns) {
      const Terms terms = collect(std::move(given));
      WELL_FORMED(terms.empty() || terms.back().first < m, "a column has a row beyond ", m);
      a.columns.push_back(make_column(terms));
    }
    for (const size_t size : sizes) a.start.push_back(a.start.back() + size);
    if (sizes.empty()) a = beside_identity(std::move(a.columns));
    WELL_FORMED(a.start.back() == a.n(), "the blocks do not add up to ", a.n(), " columns");
    WELL_FORMED(problem.costs.empty() || problem.costs.size() == a.n(), "c needs ", a.n(),
                " costs");
    problem.reversed.resize(m);
    for (const size_t j : reversed) {
      WELL_FORMED(j < m, "max names a block beyond ", m);
      problem.reversed[j] = true;
    }
    return std::move(problem);
  }
};

}  // namespace

MatrixFile read_blk(std::string_view given, const Matrix& stated, std::vector<Terms> columns,
                    size_t height) {
  const std::string text = lowered(given);
  BlkReader reader{Numbers(text), std::move(columns)};
  for_each_line(text, [&](std::string_view line) {
    const std::vector<Tokens> groups = split(line.substr(0, line.find('#')));
    if (!groups.empty()) reader.add_line(groups);
  });
  height = std::max(height, reader.rows);
  if (!reader.sizes.empty()) return {reader.finish(), MatrixFile::Shape::blocks};
  if (height <= reader.columns.size()) return {reader.finish(), MatrixFile::Shape::square};
  return {reader.finish_tall(stated, height), MatrixFile::Shape::tall};
}

}  // namespace zform::verifier
