#include "matrix/attractor.hpp"

#include <numeric>
#include <utility>

#include "base/large_list.hpp"

namespace zform::detail {

RowIndex::RowIndex(const ColumnStore& matrix, const std::function<void()>& interrupt)
    : store(matrix), starts(matrix.rows() + 1) {
  for (const std::uint32_t i : store.entry_rows) ++starts[i + 1];
  std::partial_sum(starts.begin(), starts.end(), starts.begin());
  reserve_large(columns, starts.back());
  reserve_large(entries, starts.back());
  columns.resize(starts.back());
  entries.resize(starts.back());
  blocks.reserve(store.columns());
  std::vector<std::size_t> next = starts;
  for (std::uint32_t j = 0; j < store.rows(); ++j) {
    if (j % 256 == 0) interrupt();
    for (const std::size_t c : store.block(j)) {
      blocks.push_back(j);
      for (const std::size_t e : store.entries(c)) {
        const std::size_t place = next[store.entry_rows[e]]++;
        columns[place] = static_cast<std::uint32_t>(c);
        entries[place] = e;
      }
    }
  }
}

Attractor::Attractor(const RowIndex& index, const std::vector<bool>* usable,
                     const std::vector<bool>* choosers)
    : index_(index),
      usable_(usable),
      choosers_(choosers),
      blocks_(index.store.rows()),
      met_(index.store.columns()) {}

void Attractor::restart(std::size_t i) {
  ++turn_;
  members_.clear();
  waiting.clear();
  admit(i);
}

void Attractor::admit(std::size_t j) {
  if (std::exchange(blocks_[j].member, turn_) == turn_) return;
  members_.push_back(j);
  work_ += index_.row(j).size();
  for (const std::size_t place : index_.row(j)) {
    const std::uint32_t c = index_.columns[place];
    if (index_.blocks[c] != j) meet(c);
  }
}

void Attractor::meet(std::size_t column) {
  if (!is_usable(column) || std::exchange(met_[column], turn_) == turn_) return;
  const std::uint32_t owner = index_.blocks[column];
  Block& block = blocks_[owner];
  if (std::exchange(block.seen, turn_) != turn_) block.unmet_columns = columns_to_meet(owner);
  if (block.unmet_columns == 0 || --block.unmet_columns > 0 || block.member == turn_) return;
  block.way_in = static_cast<std::uint32_t>(column);
  waiting.push_back(owner);
}

std::uint32_t Attractor::columns_to_meet(std::size_t j) const {
  const IndexRange columns = index_.store.block(j);
  if (choosers_ != nullptr && (*choosers_)[j]) return 1;
  if (usable_ == nullptr) return static_cast<std::uint32_t>(columns.size());
  std::uint32_t count = 0;
  for (const std::size_t c : columns) count += is_usable(c) ? 1 : 0;
  return count;
}

std::size_t Attractor::way_out(std::size_t j) const {
  for (const std::size_t c : index_.store.block(j)) {
    if (is_usable(c) && !meets(c)) return c;
  }
  return index_.store.block(j).last();
}

void Attractor::close() {
  while (!waiting.empty()) {
    const std::size_t j = waiting.back();
    waiting.pop_back();
    admit(j);
  }
}

void Attractor::close_by_distance() {
  std::vector<std::size_t> layer;
  while (!waiting.empty()) {
    layer.swap(waiting);
    for (const std::size_t j : layer) admit(j);
    layer.clear();
  }
}

}  // namespace zform::detail
