#include "io/mdp/cassandra_tables.hpp"

#include <algorithm>

namespace zform::detail {

ProbabilityTable::ProbabilityTable(std::size_t actions, std::size_t states, std::size_t width,
                                   Source& source)
    : actions_(actions), states_(states), width_(width), source_(source) {
  source.charge(sizeof(Row) * static_cast<double>(actions * states));
  rows_.resize(actions * states);
}

template <typename Change>
void ProbabilityTable::change_rows(std::uint32_t action, std::uint32_t state, std::size_t cells,
                                   std::string_view at, const Change& change) {
  const auto range = [](std::size_t index, std::size_t count) {
    return index == kAll ? IndexRange{0, count} : IndexRange{index, index + 1};
  };
  const auto rows =
      static_cast<double>(range(action, actions_).size() * range(state, states_).size());
  source_.charge(rows * static_cast<double>(sizeof(Cell) * (cells + 1)), at);
  for (const std::size_t a : range(action, actions_)) {
    for (const std::size_t s : range(state, states_)) {
      Row& row = rows_[a * states_ + s];
      row.at = at;
      change(row);
    }
  }
}

void ProbabilityTable::set(std::uint32_t action, std::uint32_t state, Cell cell,
                           std::string_view at) {
  if (cell.row == kAll) return set_row(action, state, cell.value, {}, at);
  change_rows(action, state, 1, at, [&cell](Row& row) { row.cells.push_back(cell); });
}

void ProbabilityTable::set_row(std::uint32_t action, std::uint32_t state, Number fill,
                               std::span<const Cell> cells, std::string_view at) {
  // A fill is counted now, so that a huge model is refused before any of it is built.
  const std::size_t filled = fill.is_zero() ? 0 : width_;
  change_rows(action, state, cells.size() + filled, at, [&](Row& row) {
    row.fill = fill;
    row.cells.assign(cells.begin(), cells.end());
  });
}

SparseColumn ProbabilityTable::take_row(std::size_t action, std::size_t state) {
  Row& row = rows_[action * states_ + state];
  std::vector<Cell> cells = std::move(row.cells);
  std::stable_sort(cells.begin(), cells.end(),
                   [](const Cell& a, const Cell& b) { return a.row < b.row; });
  const mpq_class fill = source_.value(row.fill);
  if (fill != 0) source_.charge(bytes_of(fill) * static_cast<double>(width_), row.at);
  SparseColumn entries;
  std::size_t next = 0;
  const auto fill_up_to = [&](std::size_t end) {
    for (; fill != 0 && next < end; ++next) entries.push_back({next, fill});
    next = end + 1;
  };
  for (std::size_t i = 0; i < cells.size(); ++i) {
    if (i + 1 < cells.size() && cells[i + 1].row == cells[i].row) continue;
    fill_up_to(cells[i].row);
    mpq_class value = source_.value(cells[i].value);
    source_.charge(bytes_of(value), row.at);
    if (value != 0) entries.push_back({cells[i].row, std::move(value)});
  }
  fill_up_to(width_);
  return entries;
}

void RewardTable::set(const Key& key, Number value) {
  std::size_t pattern = 0;
  for (std::size_t i = 0; i < key.size(); ++i) pattern |= key[i] == kAll ? 1U << i : 0;
  patterns_.set(pattern);
  by_observation_ = by_observation_ || key[3] != kAll;
  statements_[key] = {++count_, value};
}

Number RewardTable::at(const Key& key) const {
  std::pair<std::size_t, Number> last;
  for (std::size_t pattern = 0; pattern < patterns_.size(); ++pattern) {
    if (!patterns_[pattern]) continue;
    Key general = key;
    for (std::size_t i = 0; i < key.size(); ++i) {
      if ((pattern >> i & 1U) != 0) general[i] = kAll;
    }
    const auto found = statements_.find(general);
    if (found != statements_.end() && found->second.first > last.first) last = found->second;
  }
  return last.second;
}

}  // namespace zform::detail
