#include <gtest/gtest.h>

#include <cmath>

#include "p_property/enumeration/ball_kernels.hpp"
#include "support/brute_force.hpp"
#include "support/matrices.hpp"

namespace zform::testing {
namespace {

using detail::BallCell;
using detail::BallKernels;
using detail::kBallLanes;

double random_double(Random& random, int most_exponent) {
  const double fraction = 1 + std::ldexp(static_cast<double>(random() >> 12), -52);
  return std::ldexp(fraction, between(random, -most_exponent, most_exponent));
}

// The cells are the pivot, the entry below it, the entry beside it, and the one that changes.
std::vector<BallCell> random_cells(Random& random, int most_exponent) {
  std::vector<BallCell> cells(4);
  for (std::size_t lane = 0; lane < kBallLanes; ++lane) {
    const bool exact = lane % 2 == 0;
    for (std::size_t e = 0; e < 4; ++e) {
      double middle = random_double(random, most_exponent);
      if (e > 0) middle *= between(random, -2, 2);
      if (e == 3 && lane % 3 == 0) {
        middle = cells[1].middle[lane] * cells[2].middle[lane] / cells[0].middle[lane];
        if (!std::isfinite(middle)) middle = 0;
      }
      cells[e].middle[lane] = middle;
      const double radius = exact ? 0 : std::ldexp(std::abs(middle), -between(random, 1, 60));
      cells[e].radius[lane] = std::max(radius, detail::kLeastRadius);
    }
  }
  return cells;
}

// The result is monotone in each operand, so its extremes lie at the corners of the box.
TEST(BallKernels, EncloseEveryCornerThroughCancellationAndUnderflow) {
  Random random(1);
  for (const BallKernels& kernels : detail::ball_kernels()) {
    int checked = 0;
    for (int round = 0; round < cases(40); ++round) {
      const std::vector<BallCell> cells = random_cells(random, round % 2 == 0 ? 4 : 1020);
      BallCell out{};
      kernels.eliminate({cells.data(), 1}, {&cells[2], 1}, 1, 1, &out);
      const detail::LaneSet unsure = kernels.unsure(cells.data(), 1);
      for (std::size_t lane = 0; lane < kBallLanes; ++lane) {
        if ((unsure >> lane & 1) != 0 || !std::isfinite(out.radius[lane])) continue;
        ++checked;
        ASSERT_GE(out.radius[lane], detail::kLeastRadius);
        for (unsigned corner = 0; corner < 16; ++corner) {
          Numbers x;
          for (unsigned e = 0; e < 4; ++e) {
            const mpq_class step = cells[e].radius[lane] * ((corner >> e & 1) != 0 ? 1 : -1);
            x.emplace_back(cells[e].middle[lane] + step);
          }
          const mpq_class error = abs(x[3] - x[1] * x[2] / x[0] - out.middle[lane]);
          ASSERT_LE(error, out.radius[lane]) << "round " << round << ", lane " << lane;
        }
      }
    }
    EXPECT_GT(checked, 30 * cases(40));
  }
}

TEST(BallKernels, TrustOnlyFinitePivotsWellAboveTheirRadius) {
  const std::vector<std::pair<double, double>> doubtful{
      {0, 1e-99},    {-0.0, 1e-99},        {-1, 0.1},    {1, 0.51}, {NAN, 1}, {-NAN, 1}, {1, NAN},
      {1, INFINITY}, {INFINITY, INFINITY}, {INFINITY, 1}};
  for (const BallKernels& kernels : detail::ball_kernels()) {
    for (std::size_t lane = 0; lane < kBallLanes; ++lane) {
      for (const auto& [middle, radius] : doubtful) {
        std::vector<BallCell> cells(2);
        for (BallCell& cell : cells) {
          cell.middle.fill(1);
          cell.radius.fill(0.5);
        }
        cells[1].middle[lane] = middle;
        cells[1].radius[lane] = radius;
        EXPECT_EQ(kernels.unsure(cells.data(), 1), 0);
        EXPECT_EQ(kernels.unsure(cells.data(), 2), detail::LaneSet{1} << lane);
      }
    }
  }
}

}  // namespace
}  // namespace zform::testing
