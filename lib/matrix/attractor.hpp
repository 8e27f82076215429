// The attractor of a block i begins as {i}. A block joins it once each of its columns has a nonzero
// in a row of the set. In an MDP these are the states from which no policy avoids i for sure. The
// blocks outside have a basis that is zero in all rows of the set, so it is a problem of its own.
//
// In a game some blocks are *choosers*: their player wants to reach the set, and one such column is
// enough for them to join.
#pragma once

#include <cstddef>
#include <cstdint>
#include <functional>
#include <vector>

#include "matrix/column_store.hpp"

namespace zform::detail {

/// The nonzeros of a matrix, row by row.
struct RowIndex {
  /// `interrupt` is called now and then, and may throw.
  RowIndex(const ColumnStore& matrix, const std::function<void()>& interrupt);

  /// The places of a row in `columns` and `entries`.
  [[nodiscard]] IndexRange row(std::size_t i) const { return {starts[i], starts[i + 1]}; }
  /// Clears the mark of each column that has a nonzero in a row.
  void strike_row(std::size_t i, std::vector<bool>& usable) const {
    for (const std::size_t place : row(i)) usable[columns[place]] = false;
  }

  const ColumnStore& store;
  std::vector<std::size_t> starts;
  std::vector<std::uint32_t> columns;
  std::vector<std::size_t> entries;
  /// The block of each column.
  std::vector<std::uint32_t> blocks;
};

/// One set after another, each in time proportional to the nonzeros of its rows.
class Attractor {
 public:
  /// Starts empty. Only the `usable` columns count, or all. The lists must outlive it.
  explicit Attractor(const RowIndex& index, const std::vector<bool>* usable = nullptr,
                     const std::vector<bool>* choosers = nullptr);

  /// Starts again from {i}.
  void restart(std::size_t i);
  /// Adds a block, unless it is a member, and notes those that may now join.
  void admit(std::size_t j);
  /// Counts a column as if it met the set.
  void meet(std::size_t column);
  /// Admits all that may join, until there is none.
  void close();
  /// The same, in the order in which they became able to. So each way in is a shortest one.
  void close_by_distance();

  /// In the order of their admission.
  [[nodiscard]] const std::vector<std::size_t>& members() const { return members_; }
  [[nodiscard]] bool holds(std::size_t j) const { return blocks_[j].member == turn_; }
  /// Whether a column has a nonzero in the row of a member, other than its own.
  [[nodiscard]] bool meets(std::size_t column) const { return met_[column] == turn_; }
  /// The column that let a block join, which meets an earlier member.
  [[nodiscard]] std::size_t way_in(std::size_t j) const { return blocks_[j].way_in; }
  /// The first usable column of a block that does not meet the set, or else its last.
  [[nodiscard]] std::size_t way_out(std::size_t j) const;
  /// The nonzeros that all sets so far have visited.
  [[nodiscard]] std::size_t work() const { return work_; }

  /// The blocks that may join, and have not been admitted through this list yet.
  std::vector<std::size_t> waiting;

 private:
  // A mark counts only while it equals `turn_`, so nothing has to be cleared.
  struct Block {
    std::uint32_t member = 0;
    std::uint32_t seen = 0;
    std::uint32_t unmet_columns = 0;
    std::uint32_t way_in = 0;
  };

  [[nodiscard]] bool is_usable(std::size_t c) const { return usable_ == nullptr || (*usable_)[c]; }
  [[nodiscard]] std::uint32_t columns_to_meet(std::size_t j) const;

  const RowIndex& index_;
  const std::vector<bool>* usable_;
  const std::vector<bool>* choosers_;
  std::vector<Block> blocks_;
  std::vector<std::uint32_t> met_;
  std::vector<std::size_t> members_;
  std::uint32_t turn_ = 1;
  std::size_t work_ = 0;
};

}  // namespace zform::detail
