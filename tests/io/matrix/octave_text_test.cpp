#include <gmock/gmock.h>

#include "support/folder.hpp"
#include "support/reading.hpp"
#include "zform/io.hpp"

namespace zform::testing {
namespace {

TEST(OctaveText, TheTypeDecidesTheLayout) {
  const std::string head =
      "# Created by Octave 8.4.0, Mon Jan 01 10:00:00 2024\n# name: M\n# type: ";
  const std::string size = "\n# rows: 2\n# columns: 2\n";
  expect_square({head + "matrix" + size + " 1.5 -2\n 0.25 1200\n\n\n",
                 head + "global float matrix\n# ndims: 2\n 2 2\n 1.5\n 0.25\n -2\n 1200\n",
                 head + "sparse matrix\n# nnz: 4" + size + "1 1 1.5\n2 1 0.25\n1 2 -2\n2 2 1200\n"},
                Format::pasted);
  EXPECT_EQ(read_text(head + "diagonal matrix" + size + "3\n4\n").problem.matrix,
            BlockMatrix::from_square({{3, 0}, {0, 4}}));
  expect_refusals(
      {{head + "matrix" + size + "1 2\n3 4\n\n# name: q\n# type: scalar\n1", "second variable"},
       {head + "permutation matrix\n# size: 2\n# orient: c\n2\n1", "is not read"},
       {head + "complex matrix" + size + "(1,2) 2\n3 4", "is not read"},
       {head + "sparse matrix\n# nnz: 2" + size + "1 1 2", "fewer numbers"},
       {head + "matrix" + size + "1 2\n3 4\n5 6", "more numbers"}},
      "m.txt");
}

}  // namespace
}  // namespace zform::testing
