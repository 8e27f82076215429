// The tables of a Cassandra file. A statement may cover whole ranges by wildcards, and a later one
// replaces an earlier one cell by cell.
#pragma once

#include <array>
#include <bitset>
#include <cstddef>
#include <cstdint>
#include <limits>
#include <map>
#include <span>
#include <string_view>
#include <utility>
#include <vector>

#include "io/matrix/grid.hpp"

namespace zform::detail {

/// The wildcard.
constexpr std::uint32_t kAll = std::numeric_limits<std::uint32_t>::max();

/// For each action and state, a distribution over successors or observations.
class ProbabilityTable {
 public:
  ProbabilityTable(std::size_t actions, std::size_t states, std::size_t width, Source& source);

  /// Any of the three indices may be kAll.
  void set(std::uint32_t action, std::uint32_t state, Cell cell, std::string_view at);
  /// Sets whole rows: `cells` as given, and the other entries to `fill`.
  void set_row(std::uint32_t action, std::uint32_t state, Number fill, std::span<const Cell> cells,
               std::string_view at);

  /// The nonzeros of a row, which is left empty.
  SparseColumn take_row(std::size_t action, std::size_t state);
  /// The last statement about a row.
  [[nodiscard]] std::string_view place(std::size_t action, std::size_t state) const {
    return rows_[action * states_ + state].at;
  }

 private:
  struct Row {
    Number fill;
    /// In the order of the file.
    std::vector<Cell> cells;
    std::string_view at;
  };

  template <typename Change>
  void change_rows(std::uint32_t action, std::uint32_t state, std::size_t cells,
                   std::string_view at, const Change& change);

  std::size_t actions_;
  std::size_t states_;
  std::size_t width_;
  Source& source_;
  std::vector<Row> rows_;
};

/// Rewards by action, state, successor and observation. Wildcards are not multiplied out: a reward
/// is looked up only where it has a chance to be earned.
class RewardTable {
 public:
  using Key = std::array<std::uint32_t, 4>;

  void set(const Key& key, Number value);
  [[nodiscard]] Number at(const Key& key) const;
  [[nodiscard]] bool depends_on_observation() const { return by_observation_; }

 private:
  /// The value of the last statement with each key, after its place among all statements.
  std::map<Key, std::pair<std::size_t, Number>> statements_;
  std::size_t count_ = 0;
  /// The patterns of wildcards that occur.
  std::bitset<16> patterns_;
  bool by_observation_ = false;
};

}  // namespace zform::detail
