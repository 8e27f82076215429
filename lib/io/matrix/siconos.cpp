// The LCP files of Siconos: a stream of words that gives the order, the kind of storage, M and then
// q. M is dense or a list of dense blocks, whose values go column after column, or it is a sparse
// matrix as CSparse prints it. Other problems of Siconos start alike, and have more after q.
#include "io/matrix/formats.hpp"

#include <array>

namespace zform::detail {
namespace {

class SiconosReader {
 public:
  explicit SiconosReader(Source& source) : source_(source), text_(source.text()) {}

  Grid read() {
    n_ = source_.count(word(), "the order of the LCP");
    const std::string_view storage = word();
    const std::size_t kind = source_.count(storage, "the kind of storage", 2);

    expect_order();
    expect_order();
    Triplets entries(n_, n_, source_, storage);
    if (kind == 0) {
      expect_order();
      expect_order();
      read_block(entries, 0, n_, 0, n_);
    } else if (kind == 1) {
      read_blocks(entries);
    } else {
      read_sparse(entries);
    }
    Grid grid;
    if (std::move(entries).move_into(grid)) {
      if (kind == 1) source_.fail({}, "a block of M is given twice");
      source_.warn({}, kRepeatsAdded);
    }
    for (std::size_t i = 0; i < n_; ++i) grid.q.push_back(source_.rational(word("q")));
    check_rest();
    return grid;
  }

 private:
  std::string_view word(std::string_view part = "the header") {
    for (skip_space(text_); text_.starts_with('#'); skip_space(text_)) take_until(text_, '\n');
    if (text_.empty()) source_.fail(text_, "the file ends within {}", part);
    return take_word(text_);
  }

  // Prose may follow q. Two more vectors are the bounds of a relay problem.
  void check_rest() {
    const auto is_bound = [](std::string_view word) {
      return is_number(word) || is_any_keyword(word, {"inf", "+inf", "-inf"});
    };
    std::string_view rest = text_;
    std::size_t numbers = 0;
    std::string_view first;
    for (std::string_view line; !(line = take_line(rest, "#")).empty();) {
      const std::vector<std::string_view> all = words(line, kMostCount);
      if (!std::all_of(all.begin(), all.end(), is_bound)) break;
      if (numbers == 0) first = line;
      numbers += all.size();
    }
    if (numbers >= 2 * n_) {
      source_.fail(first, "lower and upper bounds follow q, so this is a relay problem and no LCP");
    }

    if (const std::string_view prose = take_line(text_, "#"); !prose.empty()) {
      source_.warn(prose, numbers > 0 ? "numbers follow q, and are ignored as Siconos ignores them"
                                      : "the text after q is ignored");
    }
  }

  void expect(std::string_view token) {
    const std::string_view found = word("M");
    if (found != token)
      source_.fail(found, "expected {}, but found {}", quote(token), quote(found));
  }

  std::size_t index(std::string_view what) { return source_.count(word("M"), what, n_ - 1); }

  Number take_value() {
    expect(":");
    return source_.number(word("M"));
  }

  // The form, a line with CSparse's version, a line of sizes, and the entries with indices from 0.
  void read_sparse(Triplets& entries) {
    constexpr std::array<std::string_view, 4> kForms{"", "triplet:", "", "csr:"};
    const std::string_view origin = word();
    const std::size_t form = source_.count(origin, "the form of sparse storage", 4);
    if (form == 0 || form == 4) {
      source_.fail(origin,
                   "sparse storage is read as triplets (1), columns (2) or rows (3); Siconos "
                   "itself does not read half a matrix back");
    }
    expect("CSparse");
    take_until(text_, '\n');
    if (form != 2) expect(kForms.at(form));
    expect(fmt::format("{0}-by-{0},", n_));
    expect("nzmax:");
    word();
    expect("nnz:");
    std::string_view rest = take_line(text_);
    const std::size_t count =
        source_.count(take_until(rest, ','), "the number of entries", kMostBytes);
    if (form != 1) return read_compressed(entries, count, form == 3);
    for (std::size_t e = 0; e < count; ++e) {
      const std::size_t i = index("the row");
      const std::size_t j = index("the column");
      entries.add(i, j, take_value());
    }
  }

  // "col j : locations a to b", and then "i : value" for each location.
  void read_compressed(Triplets& entries, std::size_t count, bool by_rows) {
    std::size_t start = 0;
    for (std::size_t j = 0; j < n_; ++j) {
      for (const std::string& token :
           {std::string(by_rows ? "row" : "col"), std::to_string(j), std::string(":"),
            std::string("locations"), std::to_string(start), std::string("to")}) {
        expect(token);
      }
      const std::string_view last = word("M");
      const std::size_t end = last == "-1" ? 0 : source_.count(last, "a location", count) + 1;
      if (end < start) source_.fail(last, "the locations must not fall");
      for (; start < end; ++start) {
        const std::size_t i = index("an index");
        entries.add(by_rows ? j : i, by_rows ? i : j, take_value());
      }
    }
    if (start != count) source_.fail(text_, "there are {} entries, but nnz is {}", start, count);
  }

  void expect_order() {
    const std::string_view size = word();
    if (source_.count(size, "a dimension of M") == n_) return;
    source_.fail(size, "a dimension of M is {}, but the LCP has the order {}", size, n_);
  }

  void read_block(Triplets& entries, std::size_t top, std::size_t bottom, std::size_t left,
                  std::size_t right) {
    for (std::size_t j = left; j < right; ++j) {
      for (std::size_t i = top; i < bottom; ++i) entries.add(i, j, source_.number(word("M")));
    }
  }

  Sizes counts(std::size_t length, std::string_view what, std::size_t most) {
    Sizes all;
    while (all.size() < length) all.push_back(source_.count(word(), what, most));
    return all;
  }

  // Where each band of blocks starts, and then n.
  Sizes bands(std::size_t count) {
    Sizes ends = counts(count, "the end of a block", n_);
    ends.insert(ends.begin(), 0);
    if (ends.back() != n_ ||
        std::adjacent_find(ends.begin(), ends.end(), std::greater_equal<>()) != ends.end()) {
      source_.fail(text_, "the ends of the blocks must rise to the order, {}", n_);
    }
    return ends;
  }

  // The blocks are stored by compressed rows.
  void read_blocks(Triplets& entries) {
    const std::size_t count = source_.count(word(), "the number of blocks");
    const Sizes shape = counts(2, "the number of bands", n_);
    const Sizes rows = bands(shape[0]);
    const Sizes columns = bands(shape[1]);
    const std::size_t filled = source_.count(word(), "the number of row pointers", shape[0] + 1);
    if (source_.count(word(), "the number of block columns") != count) {
      source_.fail(text_, "each of the {} blocks needs one column index", count);
    }
    const Sizes starts = counts(filled, "a row pointer", count);
    if (starts.empty() ? count > 0
                       : starts[0] != 0 || starts.back() != count ||
                             !std::is_sorted(starts.begin(), starts.end())) {
      source_.fail(text_, "the row pointers must rise from 0 to the number of blocks, {}", count);
    }
    const Sizes places = counts(count, "the column of a block", shape[1] - 1);
    for (std::size_t row = 0; row + 1 < starts.size(); ++row) {
      for (std::size_t b = starts[row]; b < starts[row + 1]; ++b) {
        const std::string_view number = word("M");
        if (source_.count(number, "the number of a block") != b) {
          source_.fail(number, "expected block {}, but found {}", b, quote(number));
        }
        read_block(entries, rows[row], rows[row + 1], columns[places[b]], columns[places[b] + 1]);
      }
    }
  }

  Source& source_;
  std::string_view text_;
  std::size_t n_ = 0;
};

}  // namespace

Grid read_siconos(Source& source) {
  return SiconosReader(source).read();
}

}  // namespace zform::detail
