#include <gtest/gtest.h>

#include "support/matrices.hpp"
#include "support/verified.hpp"
#include "zform/solve.hpp"

namespace zform::testing {
namespace {

TEST(Components, CarryASolutionOrAWitnessToTheWholeMatrix) {
  Random random(2);
  int refuted = 0;
  for (int round = 0; round < cases(400); ++round) {
    std::vector<std::size_t> blocks;
    std::vector<SparseColumn> columns;
    for (int part = 0; part < 3; ++part) {
      const BlockMatrix piece = random_matrix(random, 2, 2);
      const std::size_t offset = blocks.size();
      for (std::size_t c = 0; c < piece.columns(); ++c) {
        columns.push_back(piece.column(c));
        for (Entry& entry : columns.back()) entry.row += offset;
        if (offset > 0) columns.back().push_back({random() % offset, {between(random, -3, 3), 2}});
      }
      for (const std::size_t size : piece.block_sizes()) blocks.push_back(size);
    }
    Problem problem{BlockMatrix::from_columns(blocks, columns)};
    for (std::size_t c = 0; c < columns.size(); ++c) {
      problem.costs.emplace_back(mpq_class(between(random, -2, 2)) / 3);
    }
    for (std::size_t j = 0; j < blocks.size(); ++j) problem.reversed.push_back(random() % 2 == 0);
    const SolveResult result = solve(problem);
    ASSERT_TRUE(verified(result.certificate));
    EXPECT_TRUE(result.witness || result.ending == Ending::solved);
    refuted += result.ending == Ending::solved ? 0 : 1;
  }
  EXPECT_GT(refuted, cases(10));
}

}  // namespace
}  // namespace zform::testing
