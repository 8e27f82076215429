#include <gtest/gtest.h>

#include "support/matrices.hpp"
#include "support/reading.hpp"
#include "zform/io.hpp"

namespace zform::testing {
namespace {

TEST(Blk, HasBarsBlocksOrColumns) {
  const Problem example{example_1(), {1, 2, 0, {1, 2}, -3, {1, 4}}, {false, true, true}};
  const std::string rest = "c 1 2 0 1/2 -3 2.5e-1\nMAX 2 3 # reversed";
  for (const std::string matrix :
       {"4 4|-1 -3 | -2 -1\n-2 -1 | 4 4 | -1 -1\n\n-1 -2 | -1 0 | 4 4\n",
        "# a title\nblocks 2 2 2\n4 4 -1 -3 -2 -1\n-2 -1 4 4 -1 -1\n-1 -2 -1 0 4 4\n",
        "Blocks 2 2 2\ncolumn 3:-1 1:4 2:-2\ncolumn 1:4 2:-1 3:-2\ncolumn 1:-1 2:4 3:-1\n"
        "column 1:-3 2:7/2 2:.5 3:0\ncolumn 1:-2 2:-1 3:4\ncolumn 1:-1 2:-1 3:4\n"}) {
    EXPECT_EQ(read_text(matrix + rest).problem, example) << matrix;
  }
  expect_square({"column 1:3/2 2:1/4\ncolumn 1:-2 2:1200", "1.5 -2\n.25 1200\nc 0 0 0 0"},
                Format::blk);
}

TEST(Blk, NamesLineAndCause) {
  expect_refusals(
      {{"blocks 2 2\n1 2 3 4\n\n1 2 3", "m.blk:4: row 2 has 3 entries, but the blocks add up to 4"},
       {"1 2\n3 4x", "m.blk:2: \"4x\" is not a number"},
       {"1 2 | 3\n1 | 2 3", ":2: the bars of row 2"},
       {"blocks 1 2\n1 2 | 3\n1 2 | 3", ":2: the bars do not stand"},
       {"blocks 2 2\n1 2 3 4", "1 rows, but 2 blocks"},
       {"blocks 1 0", "at least one column"},
       {"blocks 1\ncolumn 2:1", ":2: there is no row 2"},
       {"blocks 1\ncolumn 1", "row:value"},
       {"blocks 1\ncolumn 1:", ":2: a number is missing"},
       {"blocks 2\ncolumn 1:1", "1 columns, but the blocks add up to 2"},
       {"1\ncolumn 1:1", "one form or the other"},
       {"1\nc 1", ":2: there are 1 costs, but A has 2 columns"},
       {"1\nc 1 2\nc 1 2", ":3: there is a second"},
       {"1\nmax 2", ":2: there is no block 2"},
       {"1\nmin 1", ":2: \"min\" is not a number, nor"},
       {"1 2", "`blocks`"},
       {"# nothing", "no matrix"},
       {" \n", "empty"}},
      "m.blk");
}

}  // namespace
}  // namespace zform::testing
