// Numbers, encodings, and the formats that hold a matrix.
#include <gmock/gmock.h>

#include "support/folder.hpp"
#include "support/matrices.hpp"
#include "support/refusal.hpp"
#include "zform/io.hpp"

namespace zform::testing {
namespace {

using ::testing::ElementsAre;
using ::testing::HasSubstr;
using Numbers = std::vector<mpq_class>;
using Refusals = std::vector<std::pair<std::string, std::string>>;

// It is not symmetric, so that a transposed reading shows.
const Rows kSquare{{{3, 2}, -2}, {{1, 4}, 1200}};

void expect_square(const std::vector<std::string>& texts, Format format) {
  for (const std::string& text : texts) {
    SCOPED_TRACE(text);
    EXPECT_NO_THROW({
      const Input input = read_text(text);
      EXPECT_EQ(dense_rows(input.problem.matrix), dense_rows(BlockMatrix::from_square(kSquare)));
      EXPECT_EQ(input.format, format);
    });
  }
}

void expect_refusals(const Refusals& refusals, const std::string& name) {
  for (const auto& refusal : refusals) {
    EXPECT_REFUSED(read_text(refusal.first, {}, name), refusal.second)
        << refusal.first.substr(0, 200);
  }
}

TEST(Number, IsTheFractionThatItSpells) {
  const Refusals values{
      {"1.00000000001", "100000000001/100000000000"},
      {"1e+3", "1000"},
      {".5", "1/2"},
      {"12.", "12"},
      {"-0", "0"},
      {"+007", "7"},
      {"1.0D+03", "1000"},
      {"2.5e-1", "1/4"},
      {"-66/140", "-33/70"},
      {"1/-2", "-1/2"},
      {"1.5/2", "3/4"},
      {"−9.8", "-49/5"},
      {"9223372036854775808", "9223372036854775808"},
      {"-999999999999999999", "-999999999999999999"},
      {"1e-19", "1/10000000000000000000"},
      {"0e-30", "0"},
      {"2.000000000000000111022302e-01", "2000000000000000111022302/10000000000000000000000000"}};
  for (const auto& [text, value] : values) {
    EXPECT_EQ(parse_number(text), q(value)) << text;
    EXPECT_EQ(read_text("blocks 1\n" + text).problem.matrix.at(0, 0), q(value)) << text;
  }
  for (const char* text :
       {".", "-", "1e", "e1", "1/", "1/2/3", "0x10", "nan", "1 2", "1,5", "--1"}) {
    EXPECT_REFUSED(parse_number(text), "is not a number") << text;
  }
  EXPECT_REFUSED(parse_number("1/0.0", "--discount"),
                 "--discount: \"1/0.0\" has the denominator zero");
}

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
       {"1 2", "--blocks"},
       {"# nothing", "no matrix"},
       {" \n", "empty"}},
      "m.blk");
}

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

TEST(Pasted, ReadsThreeLanguages) {
  expect_square(
      {"[[1.5, -2], [1/4, 1200],]",
       "import numpy as np\nM = np.array([[1.5, -2],  # first\n [0.25,\n 1200]], dtype=float)",
       "[[ 1.5e+00 -2.0e+00]\n [ 2.5e-01  1.2e+03]]",
       "((Fraction(3, 2), -2), (Fraction('1/4'), np.float64(1200.)))", "M = [1.5 -2; 1 / 4, 1200];",
       "% note\nM = [\n 1.5 ... % more\n -2\n .25 1200\n]",
       "M := Matrix([[3/2, -2], [1/4, 1200]]):", "sympy.Matrix(2, 2, [3/2, -2, 1/4, 1200])",
       "Matrix(2,2,{(1, 1) = 3/2,(2,1)=1/4,(1,2)=-2,(2,2)=1200},datatype = anything)",
       "<<3/2, 1/4> | <-2, 1200>>", "<<3/2 | -2>, <1/4 | 1200>>", "<3/2, -2; 1/4, 1200>",
       "{{3/2, -2}, {1/4, 1200}}"},
      Format::pasted);
  expect_refusals({{"[1 2; 3 4]'", "nothing is evaluated"},
                   {"np.array([[1, 2], [3, 4]]).T", "nothing is evaluated"},
                   {"inv([1 2; 3 4])", "\"inv\" is not evaluated"},
                   {"Matrix([[1, 2], [3, 4]], scan = columns)", "is not evaluated"},
                   {"[1 - 2; 3 - 4]", "\"-\" is not a number"},
                   {"[[1, ..., 2],\n [3, ..., 4]]", "left out"},
                   {"[[1 2]\n ...\n [3 4]]", "left out"},
                   {"[[1, 2],\n [3]]", ":2: this row has 1 entries, but the first has 2"},
                   {"[[1; 3] [2; 4]]", "list of rows"},
                   {"[[1, 2], [3, 4]", "ends where \"]\""},
                   {"Matrix(3, 3, [[1, 2], [3, 4]])", "do not fit"},
                   {"[]", "hold nothing"}},
                  "m.txt");
}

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

TEST(Options, ShapeTheProblem) {
  Folder folder;
  const auto read = [](const ReadOptions& options) { return read_text("1 2\n3 4", options); };
  EXPECT_EQ(read({.transpose = true}).problem.matrix, BlockMatrix::from_square({{1, 3}, {2, 4}}));
  EXPECT_EQ(read({.leontief = true}).problem.matrix, BlockMatrix::from_square({{0, -2}, {-3, -3}}));
  EXPECT_EQ(read({.blocks = {1}}).problem.matrix, BlockMatrix::from_rows({1, 1}, {{1, 2}, {3, 4}}));
  EXPECT_EQ(read({.q = folder.add("q", "q\n-1\n.5\n")}).lcp,
            Lcp::from_rows({{1, 2}, {3, 4}}, {-1, {1, 2}}));
  EXPECT_EQ(read({.costs = folder.add("c", "[1. 0. 1.\n 1.]")}).problem.costs,
            (Numbers{1, 0, 1, 1}));
  EXPECT_EQ(read_vector(folder.add("v", "1\n0\n1\n1\n")), (Numbers{1, 0, 1, 1}));
  EXPECT_EQ(read_vector(folder.add("w", "0,5\n1,5\n"), DecimalMark::comma),
            (Numbers{{1, 2}, {3, 2}}));
  EXPECT_REFUSED(read_vector(folder / "w"), "--decimal comma");
  EXPECT_REFUSED(read({.costs = folder / "q"}), "A has 4 columns, but");
  EXPECT_REFUSED(read({.blocks = {1}, .transpose = true}), "--transpose needs a square M");
  EXPECT_REFUSED(read({.blocks = {1, 2}}), "add up to 3");
  EXPECT_REFUSED(read({.normalize = true}), "--normalize does not apply");
  EXPECT_REFUSED(read_file(folder / "absent"), "cannot be opened");
  EXPECT_REFUSED(read_file(folder / ""), "folder");
  EXPECT_EQ(format_by_extension("a.POMDP.gz"), Format::cassandra);
  EXPECT_REFUSED(parse_format("xls"), "choose from");
}

std::string encoded(std::u32string_view text, std::size_t width, bool big_endian) {
  std::string bytes;
  for (const char32_t c : text) {
    for (std::size_t i = 0; i < width; ++i) {
      bytes += static_cast<char>(c >> (8 * (big_endian ? width - 1 - i : i)));
    }
  }
  return bytes;
}

TEST(Encoding, MakesNoDifference) {
  const std::u32string text = U"é,a,b\r\na,1.5,\u22122\r\nb,\u00A00.25,1200\r\n";
  for (const std::size_t width : {2, 4}) {
    for (const bool big : {false, true}) {
      expect_square({encoded(text, width, big), encoded(U"\uFEFF" + text, width, big)},
                    Format::table);
    }
  }
  expect_square({"\xEF\xBB\xBF"
                 "1.5,-2\n0.25,1200\x1A",
                 "caf\xE9,1.5,\x96"
                 "2\nth\xE9,0.25,1200"},
                Format::table);
  expect_refusals({{std::string("1 2\n3\0 4", 8), ":2: it holds the control character U+0000"},
                   {encoded(U"\uFEFF1 2", 2, false) + "3", "cut short"},
                   {"PK\x03\x04", "zip"}},
                  "m");
}

std::string gzipped(const std::string& text) {
  const Folder folder;
  save_file(folder / "m.gz", [&text](std::ostream& out) { out << text; });
  return contents(folder / "m.gz");
}

TEST(Gzip, IsUndoneAndChecked) {
  Folder folder;
  folder.add("theirs", "1.5,-2\n0.25,1200\n");
  folder.add("ours.gz", gzipped(contents(folder / "theirs")));
  ASSERT_TRUE(folder.run("gzip -dc ours.gz | cmp - theirs && gzip theirs"));
  const std::string whole = contents(folder / "theirs.gz");
  expect_square({whole, gzipped("1.5,-2\n") + gzipped("0.25,1200\n")}, Format::table);
  std::string damaged = whole;
  damaged[damaged.size() - 6] ^= 1;
  expect_refusals({{whole.substr(0, whole.size() - 1), "cut short"}, {damaged, "damaged"}}, "m");
}

TEST(Limits, RefuseSmallFilesThatStandForHugeModels) {
  const std::string mtx = "%%MatrixMarket matrix coordinate real general\n";
  const std::string mdp = "discount: 0.5 values: cost actions: 1 states: ";
  std::string denominators = "blocks";
  for (int i = 0; i < 40000; ++i) denominators += " 1";
  denominators += "\ncolumn";
  for (int i = 1; i <= 40000; ++i) {
    denominators += " " + std::to_string(i) + ":1/" + std::to_string(1000000000 + i);
  }
  expect_refusals({{"1e999999999", "limit of 10000"},
                   {"1e-99999999999999999999999", "limit of 10000"},
                   {std::string(1000001, '7'), "1000001 digits"},
                   {std::string(40, '['), "limit of 32"},
                   {"blocks 1000000000000", "at most 100000000"},
                   {mtx + "1000000000000 1000000000000 1", "at most 100000000"},
                   {mtx + "100000000 100000000 0", "MiB"},
                   {"Matrix(99999, 99999, {})", "MiB"},
                   {"90000000\n0\n90000000\n90000000\n", "MiB"},
                   {mdp + "90000000", "MiB"},
                   {mdp + "100000 T: 0 uniform", "MiB"},
                   {"mdp\n0 0 90000000 1", "MiB"},
                   {denominators, "MiB"}},
                  "m");
}

}  // namespace
}  // namespace zform::testing
