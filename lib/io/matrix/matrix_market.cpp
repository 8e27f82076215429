// Matrix Market files: a banner, a line of sizes, and then either triples of row, column and value
// or all values, column after column. Of a symmetric matrix only one triangle is stored. Comments
// that start with "%zform" carry the blocks, c and max lines of .blk.
#include <utility>

#include "io/matrix/formats.hpp"
#include "io/text/output.hpp"

namespace zform::detail {
namespace {

constexpr std::string_view kOwnComment = "%zform";
// Goes on with a cost that the comment before it broke off.
constexpr std::string_view kContinuation = "%zform+";
// The format allows 1024 characters in a line. This leaves room for a keyword, or for two indices.
constexpr std::size_t kLongestPiece = 1000;

enum class Symmetry { general, symmetric, skew };

struct Banner {
  bool coordinate = true;
  bool pattern = false;
  Symmetry symmetry = Symmetry::general;
  /// A vector is one column, and its lines leave the column out.
  bool vector = false;
};

Banner read_banner(std::string_view line, const Source& source) {
  const std::string lower = lower_case(line.substr(0, 200));
  std::vector<std::string_view> word = words(lower, 6);
  if (word.empty() || (word[0] != "%%matrixmarket" && word[0] != "%matrixmarket")) {
    source.fail(line,
                "the banner is missing, so it is unknown whether half of a symmetric matrix is "
                "stored; start with a line such as %%MatrixMarket matrix coordinate real general, "
                "or give `format = triplets`");
  }
  const bool vector = word.size() > 1 && word[1] == "vector";
  if (vector && word.size() == 4) word.emplace_back("general");
  if (word.size() != 5 || (word[1] != "matrix" && !vector) ||
      (word[2] != "coordinate" && word[2] != "array")) {
    source.fail(
        line, "the banner must go on: matrix or vector, coordinate or array, a field, a symmetry");
  }
  Banner banner{word[2] == "coordinate", word[3] == "pattern", Symmetry::general, vector};
  if (word[3] == "complex") source.fail(line, "the matrix is complex, and only real ones are read");
  if (word[3] != "real" && word[3] != "double" && word[3] != "integer" &&
      word[3] != "unsigned-integer" && !(banner.pattern && banner.coordinate)) {
    source.fail(line, "the field {} is not real, integer or, for coordinates, pattern",
                quote(word[3]));
  }
  if (word[4] == "symmetric" || word[4] == "hermitian") {
    banner.symmetry = Symmetry::symmetric;
  } else if (word[4] == "skew-symmetric") {
    banner.symmetry = Symmetry::skew;
  } else if (word[4] != "general") {
    source.fail(line, "the symmetry {} is not general, symmetric or skew-symmetric",
                quote(word[4]));
  }
  return banner;
}

class Entries {
 public:
  Entries(const Banner& banner, std::size_t rows, std::size_t columns, Source& source,
          std::string_view at)
      : banner_(banner),
        rows_(rows),
        columns_(columns),
        source_(source),
        triplets_(rows, columns, source, at) {}

  void read_coordinates(std::string_view& text, std::size_t count) {
    for (std::size_t e = 0; e < count; ++e) {
      std::string_view line = take_line(text, "%");
      if (line.empty()) source_.fail(line, "the file ends after {} of {} entries", e, count);
      const std::size_t i = source_.count(take_word(line), "the row", rows_);
      const std::size_t j =
          banner_.vector ? 1 : source_.count(take_word(line), "the column", columns_);
      if (i == 0 || j == 0) source_.fail(line, "rows and columns count from 1, but here is a 0");
      const std::string_view value = take_word(line);
      add(i - 1, j - 1, banner_.pattern ? "1" : value, line);
      if (banner_.pattern && !value.empty() && !std::exchange(stray_values_, true)) {
        source_.warn(value,
                     "the banner says pattern, so the values are ignored and each entry is 1");
      }
      if (!line.empty()) source_.fail(line, "{} follows the entry", quote(trim(line)));
    }
  }

  void read_array(std::string_view& text) {
    const bool skips_diagonal = banner_.symmetry == Symmetry::skew && !stores_diagonal(text);
    for (std::size_t j = 0; j < columns_; ++j) {
      std::size_t i = banner_.symmetry == Symmetry::general ? 0 : j;
      if (skips_diagonal) ++i;
      for (; i < rows_; ++i) {
        std::string_view line = take_line(text, "%");
        if (line.empty()) source_.fail(line, "the file ends before entry ({}, {})", i + 1, j + 1);
        add(i, j, take_word(line), line);
        if (line.empty()) continue;
        // Lines of several values look like rows, and reading them as columns would transpose.
        source_.fail(line, "an array has one value on each line, column after column");
      }
    }
  }

  void move_into(Grid& grid) && {
    if (!std::move(triplets_).move_into(grid)) return;
    if (banner_.symmetry != Symmetry::general && above_ && below_) {
      source_.fail({}, "the banner says that one triangle is stored, but an entry stands in both");
    }
    source_.warn({}, kRepeatsAdded);
  }

 private:
  // Some programs store the zero diagonal of a skew array, which only the count of values shows.
  [[nodiscard]] bool stores_diagonal(std::string_view text) const {
    std::size_t count = 0;
    while (!take_line(text, "%").empty()) ++count;
    return count == rows_ * (rows_ + 1) / 2;
  }

  void add(std::size_t i, std::size_t j, std::string_view word, std::string_view at) {
    const Number value = source_.number(word);
    triplets_.add(i, j, value);
    if (banner_.symmetry == Symmetry::skew && i == j && source_.value(value) != 0) {
      source_.fail(at, "a skew-symmetric matrix has no entry on its diagonal");
    }
    if (banner_.symmetry == Symmetry::general || i == j) return;
    (i < j ? above_ : below_) = true;
    triplets_.add(j, i, banner_.symmetry == Symmetry::skew ? source_.negated(value) : value);
  }

  Banner banner_;
  std::size_t rows_;
  std::size_t columns_;
  Source& source_;
  Triplets triplets_;
  bool stray_values_ = false;
  bool above_ = false;
  bool below_ = false;
};

// A cost that is broken over several lines has its first line to itself.
void read_own_comment(std::string_view line, std::string_view& text, Grid& grid, Source& source) {
  std::string remainder;
  for (std::string_view rest = text;; text = rest) {
    std::string_view next = take_line(rest);
    if (!is_keyword(take_word(next), kContinuation)) break;
    remainder += trim(next);
  }
  if (remainder.empty()) {
    read_blk_statement(line, grid, source);
  } else if (grid.costs_at = take_word(line); is_keyword(grid.costs_at, "c")) {
    grid.costs.push_back(source.value(source.number(std::string(trim(line)) + remainder, line)));
  } else {
    source.fail(line, "only a cost can go on in a {} line", kContinuation);
  }
}

void write_comment(Output& out, std::string_view keyword, const std::vector<std::string>& list) {
  constexpr std::size_t kUsualLine = 80;
  for (std::size_t i = 0; i < list.size();) {
    std::string line = list[i];
    for (++i; i < list.size() && line.size() + list[i].size() < kUsualLine; ++i) {
      line.append(" ").append(list[i]);
    }
    std::string_view rest = line;
    out << kOwnComment << ' ' << keyword << ' ' << take(rest, kLongestPiece) << '\n';
    while (!rest.empty()) out << kContinuation << ' ' << take(rest, kLongestPiece) << '\n';
  }
}

template <typename List>
std::vector<std::string> spelled(const List& numbers) {
  std::vector<std::string> texts;
  texts.reserve(numbers.size());
  for (const auto& number : numbers) texts.push_back(mpq_class(number).get_str());
  return texts;
}

}  // namespace

Grid read_matrix_market(Source& source) {
  std::string_view text = source.text();
  Banner banner = read_banner(take_line(text), source);
  Grid grid;
  std::string_view line;
  while ((line = take_line(text)).starts_with('%')) {
    if (is_keyword(take_word(line), kOwnComment)) read_own_comment(line, text, grid, source);
  }
  line = trim(line.substr(0, line.find('%')));
  // Some programs give a vector the sizes and the lines of a matrix.
  if (words(line, 4).size() == (banner.coordinate ? 3 : 2)) banner.vector = false;
  const std::size_t rows = source.count(take_word(line), "the number of rows");
  const std::size_t columns =
      banner.vector ? 1 : source.count(take_word(line), "the number of columns");
  const std::size_t count =
      banner.coordinate ? source.count(take_word(line), "the number of entries", kMostBytes) : 0;
  if (!line.empty()) source.fail(line, "{} follows the size", quote(trim(line)));
  if (banner.symmetry != Symmetry::general && rows != columns) {
    source.fail(line, "a matrix of {} rows and {} columns cannot be symmetric", rows, columns);
  }
  Entries entries(banner, rows, columns, source, line);
  banner.coordinate ? entries.read_coordinates(text, count) : entries.read_array(text);
  if (line = take_line(text, "%"); !line.empty()) {
    source.fail(line, "there are more entries than the size line promises");
  }
  std::move(entries).move_into(grid);
  return grid;
}

namespace {

constexpr std::string_view kBanner = "%%MatrixMarket matrix coordinate real general\n";

// `for_each_entry` calls its argument with the row, the column and the value of each.
template <class ForEachEntry>
std::vector<std::string> write_entries(Output& text, const ForEachEntry& for_each_entry) {
  DecimalWriter decimal(DecimalWriter::kDigits, kLongestPiece);
  for_each_entry([&](std::size_t i, std::size_t c, const mpq_class& value) {
    text << i + 1 << ' ' << c + 1 << ' ' << decimal(value) << '\n';
  });
  text.flush();
  if (const auto warning = decimal.warning("Matrix Market")) return {*warning};
  return {};
}

}  // namespace

std::vector<std::string> write_matrix_market(std::ostream& out, const Problem& problem) {
  const BlockMatrix& a = problem.matrix;
  Output text(out);
  text << kBanner;
  write_comment(text, "blocks", spelled(a.block_sizes()));
  write_comment(text, "c", spelled(problem.costs));
  write_comment(text, "max", spelled(reversed_blocks(problem)));
  text << a.rows() << ' ' << a.columns() << ' ' << a.nonzeros() << '\n';
  return write_entries(text, [&a](const auto& write) {
    for (std::size_t c = 0; c < a.columns(); ++c) {
      for (const Entry& entry : a.column(c)) write(entry.row, c, entry.value);
    }
  });
}

std::vector<std::string> write_matrix_market(std::ostream& out, const RationalMatrix& rows,
                                             const std::vector<std::size_t>& block_sizes) {
  Output text(out);
  text << kBanner;
  write_comment(text, "blocks", spelled(block_sizes));
  text << rows.size() << ' ' << rows[0].size() << ' ' << count_nonzeros(rows) << '\n';
  return write_entries(text, [&rows](const auto& write) {
    for (std::size_t i = 0; i < rows.size(); ++i) {
      for (const auto [c, numerator] : rows[i].nonzeros()) write(i, c, rows[i][c]);
    }
  });
}

}  // namespace zform::detail
