#include <gtest/gtest.h>

#include "support/reading.hpp"
#include "zform/io.hpp"

namespace zform::testing {
namespace {

TEST(Siconos, ReadsColumnAfterColumn) {
  const std::string dense = "2\n0\n2\n2\n2\t2\n1.5 .25\n-2 1200\n-3 4\nRemark 4.1 on z_1 = 1";
  const std::string blocks =
      "2\n1\n2\n2\n2\n1 2\n2\n1 2\n2 2\n0 2\n0 1\n0 1.5 .25\n1 -2 1200\n-3 4";
  expect_square({dense, blocks}, Format::siconos);
  const Lcp lcp = Lcp::from_rows(kSquare, {-3, 4});
  EXPECT_EQ(read_text(blocks).lcp, lcp);
  EXPECT_EQ(problem_to_solve(read_text(dense)), to_problem(lcp));
  EXPECT_EQ(read_text(dense, {.transpose = true}).problem, to_problem(lcp));
  expect_refusals({{"2\n0\n2\n2\n2 2\n1 2\n3 4\n5\n", ":8: the file ends within q"},
                   {"2\n0\n2\n3\n", ":4: a dimension of M is 3"},
                   {"2\n2\n2\n2\n", "sparse storage"},
                   {"2\n1\n2\n2\n1\n1 1\n1\n2\n", "must rise to the order"}},
                  "m.dat");
}

}  // namespace
}  // namespace zform::testing
