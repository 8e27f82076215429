#include "p_property/enumeration/ball_walk.hpp"

#include <algorithm>
#include <bit>
#include <cmath>
#include <memory>
#include <utility>

namespace zform::detail {
namespace {

// The lanes take different ways through the first levels, and from there on the same.
class BallWalk {
 public:
  BallWalk(const BallKernels& kernels, std::span<const std::size_t> widths)
      : kernels_(kernels),
        widths_(widths),
        levels_(widths.size()),
        columns_(levels_ + 1),
        tableaus_(levels_),
        path_(levels_) {
    std::size_t cells = levels_;
    for (std::size_t level = levels_; level-- > 0;) {
      columns_[level] = columns_[level + 1] + widths[level];
      cells += (levels_ - level) * columns_[level];
    }
    Context::require_memory(static_cast<double>(cells * sizeof(BallCell)), "the enumeration",
                            "fewer threads need less");
    cells_ = std::make_unique_for_overwrite<BallCell[]>(cells);
    // The first cells are for the column that each lane brings in.
    BallCell* next = &cells_[levels_];
    for (std::size_t level = 0; level < levels_; ++level) {
      tableaus_[level] = std::exchange(next, next + (levels_ - level) * columns_[level]);
    }
    while (shared_from_ + 1 < levels_ && starts_ % kBallLanes != 0 && starts_ < 8 * kBallLanes) {
      starts_ *= widths[shared_from_++] + 1;
    }
  }

  std::vector<TreePath> run(const Context& context, const std::vector<double>& root) && {
    for (std::size_t e = 0; e < root.size(); ++e) {
      tableaus_[0][e].middle.fill(root[e]);
      tableaus_[0][e].radius.fill(0x1p-50 * std::abs(root[e]) + kLeastRadius);
    }
    for (std::size_t first = 0; first < starts_; first += kBallLanes) {
      context.check();
      walk_from(first);
    }
    std::sort(unsure_.begin(), unsure_.end());
    std::vector<TreePath> highest;
    for (TreePath& path : unsure_) {
      const bool below = !highest.empty() && highest.back().size() <= path.size() &&
                         std::equal(highest.back().begin(), highest.back().end(), path.begin());
      if (!below) highest.push_back(std::move(path));
    }
    return highest;
  }

 private:
  void walk_from(std::size_t first) {
    LaneSet alive = 0;
    for (std::size_t lane = 0; lane < kBallLanes; ++lane) {
      if (first + lane < starts_) alive |= LaneSet{1} << lane;
      ways_[lane].resize(shared_from_);
      for (std::size_t level = shared_from_, rest = first + lane; level-- > 0;) {
        ways_[lane][level] = rest % (widths_[level] + 1);
        rest /= widths_[level] + 1;
      }
    }
    failures_.fill(0);
    abandoned_ = 0;
    for (std::size_t level = 0; level < shared_from_; ++level) {
      alive = sure_lanes(level, tableaus_[level], alive);
      gather_columns(level);
      eliminate(level, {cells_.get(), 1}, {tableaus_[level], columns_[level]});
    }
    visit(shared_from_, {tableaus_[shared_from_], columns_[shared_from_]}, alive);
  }

  // A lane that keeps its basic column eliminates with that: a unit vector.
  void gather_columns(std::size_t level) {
    for (std::size_t i = 0; i < levels_ - level; ++i) {
      const BallCell* row = tableaus_[level] + i * columns_[level];
      const double unit = i == 0 ? 1 : 0;
      for (std::size_t lane = 0; lane < kBallLanes; ++lane) {
        const std::size_t choice = ways_[lane][level];
        cells_[i].middle[lane] = choice == 0 ? unit : row[choice - 1].middle[lane];
        cells_[i].radius[lane] = choice == 0 ? kLeastRadius : row[choice - 1].radius[lane];
      }
    }
  }

  void eliminate(std::size_t level, BallView column, BallView node) {
    kernels_.eliminate(column, {node.cells + widths_[level], node.stride}, levels_ - level - 1,
                       columns_[level + 1], tableaus_[level + 1]);
  }

  void visit(std::size_t level, BallView node, LaneSet alive) {
    alive = sure_lanes(level, node.cells, alive);
    if (level + 1 == levels_ || alive == 0) return;
    path_[level] = 0;
    visit(level + 1, {node.cells + node.stride + widths_[level], node.stride}, alive);
    for (std::size_t k = 0; k < widths_[level]; ++k) {
      eliminate(level, {node.cells + k, node.stride}, node);
      path_[level] = k + 1;
      visit(level + 1, {tableaus_[level + 1], columns_[level + 1]}, alive);
    }
  }

  LaneSet sure_lanes(std::size_t level, const BallCell* pivots, LaneSet alive) {
    alive &= ~abandoned_;
    const LaneSet unsure = kernels_.unsure(pivots, widths_[level]) & alive;
    if (unsure != 0) record(level, unsure);
    return alive & ~unsure;
  }

  // A lane that keeps failing has lost its accuracy higher up, and is handed back whole.
  [[gnu::noinline]] void record(std::size_t level, LaneSet lanes) {
    for (; lanes != 0; lanes &= lanes - 1) {
      const auto lane = static_cast<std::size_t>(std::countr_zero(lanes));
      TreePath path = path_;
      std::copy(ways_[lane].begin(), ways_[lane].end(), path.begin());
      const bool hopeless = ++failures_[lane] > tuning::kMostLaneFailures;
      if (hopeless) abandoned_ |= LaneSet{1} << lane;
      path.resize(hopeless ? shared_from_ : level);
      unsure_.push_back(std::move(path));
    }
  }

  const BallKernels& kernels_;
  std::span<const std::size_t> widths_;
  std::size_t levels_;
  /// For each level, the columns of a tableau and the room for one.
  std::vector<std::size_t> columns_;
  std::vector<BallCell*> tableaus_;
  std::unique_ptr<BallCell[]> cells_;

  /// The level from which the lanes move together, and the number of its nodes.
  std::size_t shared_from_ = 0;
  std::size_t starts_ = 1;
  std::array<TreePath, kBallLanes> ways_;
  TreePath path_;

  std::array<unsigned, kBallLanes> failures_{};
  LaneSet abandoned_ = 0;
  std::vector<TreePath> unsure_;
};

}  // namespace

std::vector<TreePath> unsure_nodes(const Context& context, const BallKernels& kernels,
                                   std::span<const std::size_t> widths,
                                   const std::vector<double>& root) {
  return BallWalk(kernels, widths).run(context, root);
}

}  // namespace zform::detail
