#include <gtest/gtest.h>

#include "p_property/enumeration/ball_walk.hpp"
#include "zform/families.hpp"

namespace zform::testing {
namespace {

using detail::BallKernels;

TEST(BallWalk, SettlesAWellConditionedTreeAlone) {
  constexpr std::size_t kOrder = 16;
  const BlockMatrix a = generate({"skew", kOrder}).matrix;
  std::vector<double> root;
  for (std::size_t e = 0; e < kOrder * kOrder; ++e) {
    root.push_back(a.at(e / kOrder, 2 * (e % kOrder) + 1).get_d());
  }
  const Options options;
  const std::vector<std::size_t> widths(kOrder, 1);
  for (const BallKernels& kernels : detail::ball_kernels()) {
    EXPECT_TRUE(detail::unsure_nodes(detail::Context(options), kernels, widths, root).empty());
  }
}

}  // namespace
}  // namespace zform::testing
