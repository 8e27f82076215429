// What holds for every format: options, limits and the manual's examples.
#include <gtest/gtest.h>

#include <set>
#include <sstream>

#include "support/folder.hpp"
#include "support/reading.hpp"
#include "support/refusal.hpp"
#include "zform/io.hpp"

namespace zform::testing {
namespace {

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
  EXPECT_REFUSED(read_vector(folder / "w"), "`decimal = comma`");
  EXPECT_REFUSED(read({.costs = folder / "q"}), "A has 4 columns, but");
  EXPECT_REFUSED(read({.blocks = {1}, .transpose = true}), "`transpose` needs a square M");
  EXPECT_REFUSED(read({.blocks = {1, 2}}), "add up to 3");
  EXPECT_REFUSED(read({.normalize = true}), "`normalize` does not apply");
  EXPECT_REFUSED(read_file(folder / "absent"), "cannot be opened");
  EXPECT_REFUSED(read_file(folder / ""), "folder");
  EXPECT_EQ(format_by_extension("a.POMDP.gz"), Format::cassandra);
  EXPECT_REFUSED(parse_format("xls"), "choose from");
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

// Each block of the manual that is marked with a format is told from its content, and read.
TEST(Manual, ExamplesAreRead) {
  std::istringstream manual(contents(ZFORM_SOURCE_DIR "/docs/formats.md"));
  std::set<Format> shown;
  for (std::string mark; std::getline(manual, mark);) {
    if (!mark.starts_with("```") || mark.size() == 3) continue;
    std::string text;
    for (std::string line; std::getline(manual, line) && line != "```";) text += line + "\n";
    const Format format = parse_format(mark.substr(3));
    const bool needs_discount = format == Format::drn || format == Format::tra;
    ReadOptions options = needs_discount ? kHalf : ReadOptions{};
    if (format == Format::triplets) options.format = format;  // It is never guessed.
    EXPECT_EQ(read_text(text, options).format, format) << text;
    shown.insert(format);
  }
  EXPECT_EQ(shown.size(), 9U);
}

}  // namespace
}  // namespace zform::testing
