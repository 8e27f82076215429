// One step of elimination on many tableaus at once, in ball arithmetic: each number is a midpoint
// and a radius that is certain to cover the true value. docs/p-property.md proves the bounds. They
// need IEEE doubles that round to nearest, and hold whether or not products and sums are fused.
#pragma once

#include <array>
#include <cstddef>
#include <cstdint>
#include <vector>

namespace zform::detail {

/// The tableaus that move together, and a set of them.
constexpr std::size_t kBallLanes = 64;
using LaneSet = std::uint64_t;

/// No radius is less. It covers every underflow, and its square is still a normal number.
constexpr double kLeastRadius = 0x1p-400;

/// One entry of each tableau.
struct alignas(64) BallCell {
  std::array<double, kBallLanes> middle;
  std::array<double, kBallLanes> radius;
};

/// A matrix of cells, row after row.
struct BallView {
  const BallCell* cells;
  std::size_t stride;
};

struct BallKernels {
  /// The lanes in which one of `count` cells is not finite, or is less than twice its radius.
  LaneSet (*unsure)(const BallCell* cells, std::size_t count);
  /// Writes `rows` × `columns` cells: rest(i + 1, c) − column(i + 1, 0)·rest(0, c) / column(0, 0).
  /// A lane is meaningless if the divisor is unsure there.
  void (*eliminate)(BallView column, BallView rest, std::size_t rows, std::size_t columns,
                    BallCell* out);
  /// A rough cost of one basis on one core, for estimates.
  double seconds_a_basis;
};

/// The sets that this processor can run, the fastest last.
const std::vector<BallKernels>& ball_kernels();

}  // namespace zform::detail
