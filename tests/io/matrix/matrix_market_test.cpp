#include <gmock/gmock.h>

#include "support/folder.hpp"
#include "support/matrices.hpp"
#include "support/reading.hpp"
#include "support/refusal.hpp"
#include "zform/io.hpp"

namespace zform::testing {
namespace {

using ::testing::ElementsAre;
using ::testing::HasSubstr;

TEST(MatrixMarket, ReadsEveryLayout) {
  expect_square(
      {"%%MatrixMarket matrix array real general\n2 2\n1.5\n.25\n-2\n1.2D3",
       "%%matrixmarket  MATRIX Coordinate Real General\n\n% note\n 2 2 5\n2 2 1200\n1 2 -1\n"
       "\n1 1 1.5\n2 1 .25\n1 2 -1"},
      Format::matrix_market);
  const auto matrix = [](const std::string& rest) {
    return read_text("%%MatrixMarket matrix " + rest).problem.matrix;
  };
  const auto square = BlockMatrix::from_square;
  EXPECT_EQ(matrix("coordinate real symmetric\n2 2 2\n1 1 3\n1 2 4"), square({{3, 4}, {4, 0}}));
  EXPECT_EQ(matrix("coordinate pattern symmetric\n2 2 1\n2 1"), square({{0, 1}, {1, 0}}));
  EXPECT_EQ(matrix("array integer symmetric\n2 2\n1\n2\n3"), square({{1, 2}, {2, 3}}));
  const mpq_class big = q("100000000000000000000");
  EXPECT_EQ(matrix("array real skew-symmetric\n2 2\n1e20"), square({{0, -big}, {big, 0}}));
  const Input stray = read_text("%%MatrixMarket matrix coordinate pattern general\n1 1 1\n1 1 7");
  EXPECT_EQ(stray.problem.matrix, square({{1}}));
  EXPECT_THAT(stray.warnings, ElementsAre(HasSubstr("values are ignored")));
}

TEST(MatrixMarket, RefusesWhatCouldBeMisread) {
  const std::string general = "%%MatrixMarket matrix coordinate real general\n";
  EXPECT_REFUSED(read_text("% a comment\n3 3 2\n1 1 5\n2 2 7"), "the banner is missing");
  expect_refusals(
      {{"2 2 2\n1 1 1\n2 1 1", "the banner is missing"},
       {"%%MatrixMarket matrix coordinate complex general\n", "complex"},
       {"%%MatrixMarket matrix array real general\n2 2\n1 2\n3 4", "one value on each line"},
       {"%%MatrixMarket matrix coordinate real symmetric\n2 2 2\n1 2 1\n2 1 1", "both"},
       {"%%MatrixMarket matrix coordinate real skew-symmetric\n1 1 1\n1 1 1", "diagonal"},
       {general + "2 2 2\n1 1 1\n", ":3: the file ends after 1 of 2"},
       {general + "2 2 1\n1 1 1\n2 2 1", ":4: there are more entries"},
       {general + "2 2 1\n0 1 1", "count from 1"},
       {general + "2 2 1\n1 3 1", ":3: the column is \"3\", and can be at most 2"}},
      "m.mtx");
}

TEST(MatrixMarket, ReadsVectorsAndSkewDiagonals) {
  const Folder folder;
  for (const std::string text : {"array real general\n3\n1\n0\n3", "array real\n3 1\n1\n0\n3",
                                 "coordinate real general\n3 2\n3 3\n1 1",
                                 "coordinate integer general\n3 1 2\n1 1 1\n3 1 3"}) {
    EXPECT_EQ(read_vector(folder.add("v", "%%MatrixMarket vector " + text)), (Numbers{1, 0, 3}));
  }
  const std::string skew = "%%MatrixMarket matrix array real skew-symmetric\n3 3\n";
  for (const std::string values : {"1\n2\n3", "0\n1\n2\n0\n3\n0"}) {
    EXPECT_EQ(read_text(skew + values).problem.matrix,
              BlockMatrix::from_square({{0, -1, -2}, {1, 0, -3}, {2, 3, 0}}));
  }
  EXPECT_REFUSED(read_text(skew + "0\n1\n2\n5\n3\n0"), "no entry on its diagonal");
}

}  // namespace
}  // namespace zform::testing
