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
                   {"2\n2\n2\n2\n4\n", "half a matrix"},
                   {"1\n0\n1\n1\n1 1\n2\n-6\n-inf\n1", "a relay problem"},
                   {"2\n1\n2\n2\n1\n1 1\n1\n2\n", "must rise to the order"}},
                  "m.dat");
}

TEST(Siconos, ReadsSparseStorage) {
  const auto file = [](const std::string& form, const std::string& body) {
    return "2\n2\n2\n2\n" + form + "\nCSparse Version 3.2.0, Sept 12, 2017.\n" + body + "-3 4";
  };
  const std::string size = "2-by-2, nzmax: 8 nnz: 4";
  expect_square(
      {file("1", "triplet: " + size + "\n 0 0 : 1.5\n 1 0 : 0.25\n 0 1 : -2\n 1 1 : 1200\n"),
       file("2", size + ", 1-norm: 1202\n col 0 : locations 0 to 1\n 1 : 0.25\n 0 : 1.5\n"
                        " col 1 : locations 2 to 3\n 0 : -2\n 1 : 1200\n"),
       file("3", "csr: " + size +
                     ", 1-norm: -1\n row 0 : locations 0 to 1\n 0 : 1.5\n 1 : -2\n"
                     " row 1 : locations 2 to 3\n 0 : 0.25\n 1 : 1200\n")},
      Format::siconos);
  EXPECT_EQ(read_text(file("2",
                           "2-by-2, nzmax: 1 nnz: 1, 1-norm: 5\n col 0 : locations 0 to -1\n"
                           " col 1 : locations 0 to 0\n 0 : 5\n"))
                .lcp,
            Lcp::from_rows({{0, 5}, {0, 0}}, {-3, 4}));
  EXPECT_REFUSED(read_text(file("1", "triplet: " + size + "\n 0 0 : 1\n")),
                 "must be a whole number");
}

}  // namespace
}  // namespace zform::testing
