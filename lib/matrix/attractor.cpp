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

Attractor::Attractor(const RowIndex& index)
    : index_(index), blocks_(index.store.rows()), met_(index.store.columns()) {}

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
    const std::uint32_t owner = index_.blocks[c];
    if (owner == j || std::exchange(met_[c], turn_) == turn_) continue;
    Block& block = blocks_[owner];
    if (std::exchange(block.seen, turn_) != turn_) {
      block.unmet_columns = static_cast<std::uint32_t>(index_.store.block(owner).size());
    }
    if (--block.unmet_columns == 0 && block.member != turn_) waiting.push_back(owner);
  }
}

void Attractor::close() {
  while (!waiting.empty()) {
    const std::size_t j = waiting.back();
    waiting.pop_back();
    admit(j);
  }
}

}  // namespace zform::detail
