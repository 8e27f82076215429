// A set of states is split into its strongly connected parts, lowest first. A column that leaves
// its part goes down, so it is struck out. A state that is left without a way to another sinks
// below the rest of its part, and takes the columns that lead to it along. So does a small
// closed set. What remains is split again.
#include "matrix/end_components.hpp"

#include <algorithm>
#include <numeric>
#include <utility>

#include "matrix/closed_sets.hpp"
#include "matrix/components.hpp"

namespace zform::detail {
namespace {

class Refinement {
 public:
  Refinement(const RowIndex& index, EndComponents& result, const std::function<void()>& interrupt)
      : index_(index),
        store_(index.store),
        inside_(result.inside),
        ranks_(result.ranks),
        interrupt_(interrupt),
        local_(store_.rows()),
        moving_(store_.rows()),
        in_part_(store_.rows()),
        closed_(store_) {}

  void run() {
    std::vector<std::uint32_t> states(store_.rows());
    std::iota(states.begin(), states.end(), 0);
    split(states);
    while (!part_sizes_.empty()) {
      const auto first = waiting_.end() - static_cast<std::ptrdiff_t>(part_sizes_.back());
      states.assign(first, waiting_.end());
      waiting_.erase(first, waiting_.end());
      part_sizes_.pop_back();
      refine(states);
    }
  }

 private:
  static constexpr std::uint32_t kUnranked = UINT32_MAX;

  // Puts the parts on the stack, the lowest on top. No inside column leaves these states.
  void split(const std::vector<std::uint32_t>& states) {
    if (states.size() <= 1) {
      waiting_.insert(waiting_.end(), states.begin(), states.end());
      part_sizes_.insert(part_sizes_.end(), states.size(), 1);
      return;
    }
    interrupt_();
    for (std::uint32_t k = 0; k < states.size(); ++k) local_[states[k]] = k;
    Graph graph;
    graph.starts.reserve(states.size() + 1);
    for (const std::uint32_t j : states) {
      for (const std::size_t c : store_.block(j)) {
        if (!inside_[c]) continue;
        for (const std::size_t e : store_.entries(c)) {
          if (store_.entry_rows[e] != j) graph.targets.push_back(local_[store_.entry_rows[e]]);
        }
      }
      graph.starts.push_back(graph.targets.size());
    }
    const Components parts(graph, interrupt_);
    for (std::size_t k = parts.size(); k-- > 0;) {
      for (const std::uint32_t place : parts[k]) waiting_.push_back(states[place]);
      part_sizes_.push_back(parts[k].size());
    }
  }

  // All lower parts have their ranks by now. False if no column leaves the part.
  bool strike_leaving(const std::vector<std::uint32_t>& part) {
    stuck_.clear();
    touched_.clear();
    for (const std::uint32_t j : part) {
      moving_[j] = 0;
      for (const std::size_t c : store_.block(j)) {
        if (!inside_[c]) continue;
        bool moves = false;
        for (const std::size_t e : store_.entries(c)) {
          moves = moves || store_.entry_rows[e] != j;
          if (ranks_[store_.entry_rows[e]] != kUnranked) inside_[c] = false;
        }
        if (!inside_[c]) touched_.push_back(j);
        if (inside_[c] && moves) ++moving_[j];
      }
      if (moving_[j] == 0) stuck_.push_back(j);
    }
    return !touched_.empty();
  }

  void refine(std::vector<std::uint32_t>& part) {
    if (!strike_leaving(part) || part.size() == 1) {
      for (const std::uint32_t j : part) ranks_[j] = next_rank_;
      ++next_rank_;
      return;
    }
    for (const std::uint32_t j : part) in_part_[j] = true;
    closed_.grant(part.size());
    std::vector<std::uint32_t> sunk;
    std::vector<std::size_t> starts;
    while (!stuck_.empty() || !touched_.empty()) {
      starts.push_back(sunk.size());
      sink_next(sunk);
    }
    std::erase_if(part, [this](std::uint32_t j) { return !in_part_[j]; });
    for (const std::uint32_t j : part) in_part_[j] = false;
    split(part);
    for (; !starts.empty(); starts.pop_back()) {
      part.assign(sunk.begin() + static_cast<std::ptrdiff_t>(starts.back()), sunk.end());
      sunk.resize(starts.back());
      split(part);
    }
  }

  // Takes a closed set out of the part, if there is one at the next state that lost a column.
  void sink_next(std::vector<std::uint32_t>& sunk) {
    std::vector<std::uint32_t>& list = stuck_.empty() ? touched_ : stuck_;
    const std::uint32_t start = list.back();
    list.pop_back();
    if (!in_part_[start]) return;
    const std::size_t first = sunk.size();
    if (moving_[start] == 0) {
      sunk.push_back(start);
    } else {
      interrupt_();
      const auto set = closed_.around(
          start, [this](std::size_t c) -> bool { return inside_[c]; },
          [](std::size_t /*state*/) { return true; });
      sunk.insert(sunk.end(), set.begin(), set.end());
    }
    for (const std::uint32_t i : std::span(sunk).subspan(first)) in_part_[i] = false;
    for (const std::uint32_t i : std::span(sunk).subspan(first)) {
      for (const std::size_t place : index_.row(i)) {
        const std::uint32_t c = index_.columns[place];
        const std::uint32_t j = index_.blocks[c];
        if (!in_part_[j] || !inside_[c]) continue;
        inside_[c] = false;
        (--moving_[j] == 0 ? stuck_ : touched_).push_back(j);
      }
    }
  }

  const RowIndex& index_;
  const ColumnStore& store_;
  std::vector<bool>& inside_;
  std::vector<std::uint32_t>& ranks_;
  const std::function<void()>& interrupt_;
  /// The stack of parts: their states, and their sizes.
  std::vector<std::uint32_t> waiting_;
  std::vector<std::size_t> part_sizes_;
  /// For each state: its place in the set that is split, and its inside columns to other states.
  std::vector<std::uint32_t> local_;
  std::vector<std::uint32_t> moving_;
  std::vector<bool> in_part_;
  ClosedSets closed_;
  /// The states of the part that have lost a column: those with no way on left, and the others.
  std::vector<std::uint32_t> stuck_;
  std::vector<std::uint32_t> touched_;
  std::uint32_t next_rank_ = 0;
};

}  // namespace

EndComponents::EndComponents(const RowIndex& index, std::vector<bool> usable,
                             const std::function<void()>& interrupt)
    : inside(std::move(usable)), ranks(index.store.rows(), UINT32_MAX) {
  Refinement(index, *this, interrupt).run();
}

bool EndComponents::empty() const {
  return std::find(inside.begin(), inside.end(), true) == inside.end();
}

}  // namespace zform::detail
