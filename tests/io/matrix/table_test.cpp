#include <gmock/gmock.h>

#include "support/matrices.hpp"
#include "support/reading.hpp"
#include "zform/io.hpp"

namespace zform::testing {
namespace {

using ::testing::ElementsAre;
using ::testing::HasSubstr;

TEST(Table, IsFoundAmongTitlesAndLabels) {
  expect_square(
      {"1.5,-2\n0.25,1200\n",
       "[a],[b]\n1.5,-2\n0.25,1200",
       "1.5\t-2\r\n\r\n1/4\t1200\r\n",
       "  1.5 -2\r 0.25   1200",
       "1.5,\t-2,\n,,\n0.25,\t1200,",
       "1,5;-2\n0,25;1.200",
       "1,5 -2\n0,25 1200",
       "sep=;\n150%;-2\n25 %;1 200",
       "\"1.5\",\"-2\"\n\"0.25\",\"1,200\"",
       "Table 3, as of 2015\n\nsector,\"a, b\",c\n\"a, b\",1.5,-2\nc,0.25,1200\nSource: ours",
       ",0,1\n0,1.5,-2\n1,0.25,1200",
       "0,1\n1.5,-2\n0.25,1200",
       "\"\",\"V1\",\"V2\"\n\"1\",1.5,-2\n\"2\",0.25,1200",
       "   0  1\n0  1.5 -2\n1  0.25  1200",
       "Consumption in $, matrix 2 x 2\n,Summer,2015*\nSummer,1.5,-2\n2015*,0.25,1200",
       "V1 V2\n1 1.5 -2\n2 0.25 1200",
       "code,11,2A\n11,1.5,-2\n2A,0.25,1200",
       ",,a,b\nx,a,1.5,-2\ny,b,0.25,1200",
       ",,1.5,-2\n,,0.25,1200",
       "   a  b\nrow one\t1.5 -2\nrow two  0.25 1200 # note",
       "| | a | b |\n|---|---|---|\n| a | 1.5 | -2 |\n| b | 0.25 | 1200 |",
       "M =\n\n   1.5000   -2.0000\n   0.2500 1200.0000"},
      Format::table);
}

TEST(Table, RefusesWhatCouldBeMisread) {
  expect_refusals({{"x,1,2\n3,4,5\n6,7,8", ":1: \"x\" is not a number"},
                   {",1,2\n3,4,5\n6,7,8", ":1: cell 1 is empty"},
                   {"NaN,NaN\n1,2", "\"NaN\" is not a number"},
                   {"#N/A,1\n1,2", "\"#N/A\" is not a number"},
                   {"1,2\n3", ":2: row 2 has 1 cells"},
                   {"1.234;1\n2;3", "--decimal"},
                   {"\"1,234\",1\n2,3", "--decimal"},
                   {"1.5;1\n2,5;3", "has a decimal comma"},
                   {",b,a\na,1,2\nb,3,4", "different orders"},
                   {",a,Total\na,1,1\nTotal,1,1", "looks like a sum"},
                   {"1,\"2\n3,4", "never closed"},
                   {",a,Total output\na,1,1\nb,1,1", "looks like a sum"},
                   {",a,b\na,1,1\nGrand Total,1,1", "looks like a sum"},
                   {"1.0e+03 *\n1 2\n3 4", ":1: \"1.0e+03 *\" is a common factor"},
                   {"M = 1.0e-03*\n1 2\n3 4", "common factor"},
                   {"M = 2×2\n10³ ×\n1 2\n3 4", "common factor"},
                   {"10^-3 *\n1 2\n3 4", "common factor"},
                   {"M =\n Columns 1 through 2\n1 2\n Column 3\n3", "panels"},
                   {"     [,1] [,2]\n[1,] 1 2\n[2,] 3 4", "write.csv"},
                   {"$5,1,2\n$2,4,3", "\"$5\" is not a number"},
                   {"5 €;1 €\n2;4\n3;7", "is not a number"},
                   {"a,b\n1,2\n3,4\n5,6", "3 rows and 2 columns"},
                   {"Values: none\n1,2", "1 rows and 2 columns"},
                   {"a,b", "no row of numbers"}},
                  "m.csv");
  EXPECT_THAT(read_text(",a,b,Demand\na,1,0,0\nb,0,1,0\nWages,0,0,1").warnings,
              ElementsAre(HasSubstr(":4: the last row is \"Wages\" but the last column")));
  const auto corner = [](DecimalMark mark) {
    return read_text("1.234;1\n2;3", {.decimal = mark}).problem.matrix.at(0, 1);
  };
  EXPECT_EQ(corner(DecimalMark::comma), 1234);
  EXPECT_EQ(corner(DecimalMark::point), q("1234/1000"));
}

}  // namespace
}  // namespace zform::testing
