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
                   {"1.234;1\n2;3", "`decimal = "},
                   {"\"1,234\",1\n2,3", "`decimal = "},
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
                   {"sqrt(2),1\n1,2", "\"sqrt(2)\" is not a number"},
                   {"x 2 3\n2 1 4\n3 4 1", "call it \"label\""},
                   {"2*a,2*b\n1,2\n3,4", "\"2*a\" is not a number"},
                   {"sqrt(2),1,2\nsqrt(3),3,4", "is not a number"},
                   {",a,b\nexp(1),1,2\nb,3,4", "nor plainly a name"},
                   {"a,1,2\nb,3,4\n5,6,7\nc,8,9", "\"a\" is not a number"},
                   {"1,2\n3,4\n1e,2i", "\"1e\" is not a number"},
                   {"$5,1,2\n$2,4,3", "\"$5\" is not a number"},
                   {"5 €;1 €\n2;4\n3;7", "is not a number"},
                   {"a,b\n1,2\n3,4\n5,6", "3 rows and 2 columns"},
                   {"Values: none\n1,2", "1 rows and 2 columns"},
                   {"a,b", "no row of numbers"}},
                  "m.csv");
  EXPECT_THAT(read_text(",a,b,Demand\na,1,0,0\nb,0,1,0\nWages,0,0,1").warnings,
              ::testing::Contains(HasSubstr(":4: the last row is \"Wages\" but the last column")));
  const auto corner = [](DecimalMark mark) {
    return read_text("1.234;1\n2;3", {.decimal = mark}).problem.matrix.at(0, 1);
  };
  EXPECT_EQ(corner(DecimalMark::comma), 1234);
  EXPECT_EQ(corner(DecimalMark::point), q("1234/1000"));
}

// A table of any order, symmetric or not, in one of the layouts that are read.
std::vector<std::vector<std::string>> random_table(Random& random, std::size_t m) {
  std::vector<std::vector<std::string>> cells(m, std::vector<std::string>(m));
  const bool symmetric = random() % 2 == 0;
  for (std::size_t i = 0; i < m; ++i) {
    for (std::size_t j = 0; j < m; ++j) {
      cells[i][j] = symmetric && j < i ? cells[j][i] : std::to_string(between(random, -2, 3));
    }
  }
  const bool labels = random() % 3 == 0;
  for (std::size_t i = 0; labels && i < m; ++i)
    cells[i].insert(cells[i].begin(), "s" + std::to_string(i));
  if (random() % 3 == 0) {
    cells.emplace(cells.begin(), labels ? 1 : 0);
    for (std::size_t j = 0; j < m; ++j) cells[0].push_back("s" + std::to_string(j));
  }
  return cells;
}

TEST(Table, OneDamagedCellGivesARefusalOrTheSameSize) {
  const std::vector<std::string> damage{
      "",   "x",  "abc", "sqrt(2)", "1//4", "M << 1", "2*x",      "1O", "NaN", "#REF!",
      "pi", "1e", "--1", "7",       "1..2", "a b",    "\\frac12", "?",  "% 1", "[1"};
  Random random(5);
  int refusals = 0;
  for (int round = 0; round < cases(20000); ++round) {
    const std::size_t m = 2 + random() % 4;
    auto cells = random_table(random, m);
    const std::size_t i = random() % 2 * (random() % cells.size());
    const std::size_t j = random() % 2 * (random() % cells[i].size());
    cells[i][j] = damage[random() % damage.size()];
    const char delimiter = ",; \t"[random() % 4];
    std::string text;
    for (const std::vector<std::string>& row : cells) {
      for (const std::string& cell : row) text += cell + delimiter;
      text.back() = '\n';
    }
    try {
      const Input input = read_text(text, {}, "m.csv");
      if (input.problem.matrix.rows() == m) continue;
      // An empty corner before 0, 1 … in both directions is just what pandas writes.
      const bool numbered = cells[0][0].empty() && m > 2 && cells[0][1][0] != 's' &&
                            cells[0][1] == cells[1][0] &&
                            std::stoi(cells[0][2]) == std::stoi(cells[0][1]) + 1;
      ASSERT_TRUE(numbered && !input.warnings.empty()) << text;
    } catch (const Error&) {
      ++refusals;
    }
  }
  EXPECT_GT(refusals, cases(10000));
}

TEST(Table, AFileOfAnotherKindIsToldSo) {
  expect_refusals({{"states 2\nmove 0 1 0.5\nmove 1 0 1\nend 1", "no known format"},
                   {"{\"rows\": [[1, 2], [3, 4]]}", "no known format"},
                   {"<?xml version=\"1.0\"?>\n<m>1</m>", "no known format"},
                   {"{\"jani-version\": 1}", "--jani m.txt"},
                   {"dtmc\nmodule a\n x : bool;\nendmodule", "prism m.txt -exportmodel m.all"},
                   {"a,1,2\nb,3", "row 2 has 2 cells"}},
                  "m.txt");
}

TEST(Table, FlowsUnderLeontiefGetAWarning) {
  EXPECT_THAT(read_text("150 500\n200 100", {.leontief = true}).warnings,
              ElementsAre(HasSubstr("table of flows")));
  EXPECT_TRUE(read_text("0.2 3\n0.04 0.1", {.leontief = true}).warnings.empty());
}

}  // namespace
}  // namespace zform::testing
