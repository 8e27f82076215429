// The LCP files of Siconos: a stream of words that gives the order, the kind of storage, M and then
// q. M is dense or a list of dense blocks, and all its values go column after column.
#include "io/matrix/formats.hpp"

namespace zform::detail {
namespace {

class SiconosReader {
 public:
  explicit SiconosReader(Source& source) : source_(source), text_(source.text()) {}

  Grid read() {
    n_ = source_.count(word(), "the order of the LCP");
    const std::string_view storage = word();
    const std::size_t kind = source_.count(storage, "the kind of storage", 2);
    if (kind == 2) {
      source_.fail(storage, "sparse storage is not read; save M as dense or in blocks");
    }
    expect_order();
    expect_order();
    Triplets entries(n_, n_, source_, storage);
    if (kind == 0) {
      expect_order();
      expect_order();
      read_block(entries, 0, n_, 0, n_);
    } else {
      read_blocks(entries);
    }
    Grid grid;
    if (std::move(entries).move_into(grid)) source_.fail({}, "a block of M is given twice");
    for (std::size_t i = 0; i < n_; ++i) grid.q.push_back(source_.rational(word("q")));
    // Prose may follow, but a number right after q means that a size or an entry is wrong.
    if (const std::string_view next = take_word(text_); is_number(next)) {
      source_.warn(next, "numbers follow q, and are ignored as Siconos ignores them");
    }
    return grid;
  }

 private:
  std::string_view word(std::string_view part = "the header") {
    for (skip_space(text_); text_.starts_with('#'); skip_space(text_)) take_until(text_, '\n');
    if (text_.empty()) source_.fail(text_, "the file ends within {}", part);
    return take_word(text_);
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
