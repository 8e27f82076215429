#include <gtest/gtest.h>

#include "exact/modular_kernels.hpp"
#include "support/matrices.hpp"

namespace zform::testing {
namespace {

TEST(ModularKernels, EveryKernelAgreesWithThePortableOne) {
  Random random(1);
  for (int round = 0; round < cases(10); ++round) {
    std::vector<detail::ResidueMatrix::Line> panel(255);
    detail::Residues x;
    std::vector<std::uint64_t> source;
    for (auto& line : panel) {
      for (detail::Residue& entry : line.entries) source.push_back(entry = random() >> 36);
      x.push_back(random() >> 36);
    }
    std::vector<std::vector<std::uint64_t>> results;
    for (const detail::ModularKernels& kernels : detail::modular_kernels()) {
      std::vector<std::uint64_t>& sums = results.emplace_back(24);
      kernels.sum_panel(x.data(), panel.data(), panel.size(), sums.data());
      kernels.add_multiple(sums.data(), source.data(), x[0], sums.size());
      EXPECT_EQ(sums, results[0]);
      EXPECT_EQ(sums[23], source[23] * x[0]);
    }
  }
}

}  // namespace
}  // namespace zform::testing
