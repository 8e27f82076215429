#include <gmock/gmock.h>

#include "support/reading.hpp"
#include "zform/io.hpp"

namespace zform::testing {
namespace {

using ::testing::HasSubstr;

const ReadOptions kTriplets{.format = Format::triplets};

TEST(Triplets, AreReadWithOrWithoutSizes) {
  const std::string entries = "1 1 1.5\n2 1 0.25\n1 2 -2\n2 2 1200\n";
  for (const std::string& text : std::vector<std::string>{
           entries, "2 2 4\n" + entries, "2 2\n" + entries, "% by hand\n2\n" + entries,
           "row,col,value\n0,0,3/2\n1,0,1/4\n0,1,-2\n1,1,1200",
           "2 2 4\n0 0 1.5\n1 1 1200\n1 0 .25\n0 1 -2",
           "1,0;1,0;1,5\n2,0;1,0;0,25\n1,0;2,0;-2\n2,0;2,0;1200",
           ("1.000000000000000000e+00 1.000000000000000000e+00 1\n2 1 .25\n1 2 -2\n2 2 1200\n1 1 "
            ".5")}) {
    EXPECT_EQ(read_text(text, kTriplets).problem.matrix, BlockMatrix::from_square(kSquare)) << text;
  }
  EXPECT_EQ(read_text("2 2 2\n1 2 1\n2 1 -1", kTriplets).problem.matrix,
            BlockMatrix::from_square({{0, 1}, {-1, 0}}));
  // The first value equals the count of the other lines, but that line bounds nothing.
  EXPECT_EQ(read_text("1 1 2\n2 1 5\n2 2 1", kTriplets).problem.matrix,
            BlockMatrix::from_square({{2, 0}, {5, 1}}));
}

TEST(Triplets, RefuseWhatCouldBeMisread) {
  for (const auto& refusal : Refusals{{"2 2 3\n2 1 1\n1 1 4\n1 2 1", "could be the sizes"},
                                      {"2 2 4\n1 1 1\n2 1 1\n2 2 1", "of which 3 follow"},
                                      {"2 2\n1 1 1\n3 2 1", "has no entry (3, 2)"},
                                      {"2 2\n0 0 1\n2 2 1", "counting from 0"},
                                      {"col,row,value\n1,1,1", "the order is not"},
                                      {"1 1.5 1\n2 2 1", "is no index"},
                                      {"1 1 1\n2 2", "found 2 cells"},
                                      {"1 1 x", "\"x\" is not a number"}}) {
    EXPECT_REFUSED(read_text(refusal.first, kTriplets), refusal.second) << refusal.first;
  }
}

TEST(Triplets, ATableThatLooksLikeThemNamesTheFlag) {
  expect_refusals({{"1,2,3\n1,1,4\n2,1,1\n2,2,5", "`format = triplets`"},
                   {"i,j,v\n1,1,4\n2,2,5", "`format = triplets`"},
                   {"3 3 3\n1 1 4\n2 2 5\n3 3 6", "`format = triplets`"},
                   {"2,2\n1,1,4\n2,1,1\n2,2,5", "`format = triplets`"}},
                  "m.txt");
  EXPECT_THAT(read_text("1 1 2\n2 1 -1\n2 2 5").warnings,
              ::testing::ElementsAre(HasSubstr("`format = triplets`")));
  EXPECT_TRUE(read_text("1 2 0\n0 1 2\n2 0 1").warnings.empty());
}

}  // namespace
}  // namespace zform::testing
