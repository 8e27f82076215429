// Files as other programs write them, and files for other programs.
#include <gmock/gmock.h>

#include <nlohmann/json.hpp>
#include <sstream>

#include "cli/shell.hpp"

namespace zform::testing {
namespace {

using ::testing::HasSubstr;
using ::testing::Not;

class Cases : public Shell {
  void SetUp() override { ok("cp '" ZFORM_SOURCE_DIR "/tests/cli/cases'/* ."); }

 protected:
  int run_rows(const std::string& table, bool against_file);
};

// A row has the arguments, a JSON key and its value; or "refusal" and words of the message.
int Cases::run_rows(const std::string& table, bool against_file) {
  std::istringstream rows(contents(folder / table));
  int count = 0;
  for (std::string arguments, key, value;
       std::getline(rows, arguments, '\t') && std::getline(rows, key, '\t') &&
       std::getline(rows, value);
       ++count) {
    SCOPED_TRACE(arguments);
    if (key == "refusal") {
      const Outcome outcome = run("zform " + arguments);
      EXPECT_EQ(outcome.status, 2);
      EXPECT_THAT(outcome.err, HasSubstr(value));
    } else {
      EXPECT_EQ(certified(arguments).at(key), nlohmann::json::parse(value));
    }
    if (!against_file) continue;
    const std::string proven =
        ok("set -- " + arguments + "; cert-verify cert.json --json --problem $2");
    EXPECT_EQ(nlohmann::json::parse(proven).at(key), nlohmann::json::parse(value));
  }
  return count;
}

TEST_F(Cases, AreReadRightlyOrRefused) {
  EXPECT_EQ(run_rows("reading.tsv", false), 32);
}

TEST_F(Cases, WithoutADiscountAreAnsweredAndVerified) {
  EXPECT_EQ(run_rows("undiscounted.tsv", true), 10);
}

TEST_F(Cases, OfLcpsAreAnsweredAndVerified) {
  EXPECT_EQ(run_rows("lcp.tsv", false), 9);
}

TEST_F(Cases, TheReportShowsWhatWasReadAndWhatWasSkipped) {
  folder.add("t.csv", "Sectors\n,a,b\na,2,1\nb,0,3\n");
  folder.add("q.csv", "demand\n-4\n-6\n");
  const Outcome outcome = run("zform solve t.csv --q q.csv");
  EXPECT_THAT(outcome.out, HasSubstr("order 2\nM =\n  2  1\n  0  3\nq = (-4, -6)\n"));
  for (const std::string said :
       {"t.csv:1: the first 2 rows are skipped", "t.csv:3: the first column is skipped",
        "q.csv:1: the first row"}) {
    EXPECT_THAT(outcome.err, HasSubstr(said));
  }
  EXPECT_THAT(ok("zform ptest t.csv --transpose"), HasSubstr("M =\n  2  1\n  0  3\n"));
  folder.add("z.csv", "z\n1\n2\n");
  const nlohmann::json checked = report("check m.txt --q=-4,-6 --z z.csv");
  EXPECT_THAT(checked.at("warnings").dump(), HasSubstr("z.csv:1: the first row"));
  EXPECT_EQ(checked.at("input").dump(), R"({"columns":2,"format":"csv","rows":2})");
}

TEST_F(Cases, AVectorMayBeAListOfOneNumber) {
  folder.add("one.txt", "4\n");
  for (const std::string flag : {"--q=-2", "--q -2", "--q [-2]"}) {
    EXPECT_EQ(certified("solve one.txt " + flag).at("z").dump(), R"(["1/2"])");
  }
  EXPECT_EQ(report("solve one.txt --costs 0,-2").at("ending"), "solved");
  EXPECT_THAT(run("zform solve one.txt --q=1,2").err, HasSubstr("--q has 2 entries"));
}

TEST_F(Cases, TheScalingLpIsBoundedWhereDIsZero) {
  if (run("command -v glpsol").status != 0) GTEST_SKIP() << "glpsol is not installed";
  EXPECT_EQ(report("lp cycle.txt").at("d"), "0");
  for (const std::string commands :
       {"--to lp -o p && glpsol --lp", "--to mps -o p && glpsol --freemps"}) {
    ok("zform convert cycle.txt --scaling " + commands + " p --exact -w answer");
    EXPECT_THAT(contents(folder / "answer"), HasSubstr(" f f 0\n"));
  }
}

TEST_F(Cases, NumbersTooLongForOtherSolversGetAWarning) {
  folder.add("long.txt", std::string(300, '7') + "\n");
  folder.add("short.txt", std::string(200, '7') + "\n");
  for (const std::string format : {"lp", "mps"}) {
    EXPECT_THAT(report("convert long.txt -o p." + format).at("warnings").dump(),
                HasSubstr("300 characters, and GLPK and SoPlex"));
    EXPECT_TRUE(report("convert short.txt -o p." + format).at("warnings").empty());
  }
}

TEST_F(Cases, APomdpFileHasObservationsAndNoLongBareInteger) {
  ok("zform convert budget.drn --discount 1/2 -o b.POMDP.GZ && zcat b.POMDP.GZ > b.pomdp");
  const std::string text = contents(folder / "b.pomdp");
  EXPECT_THAT(text, HasSubstr("observations: 2\nO: * uniform\n"));
  EXPECT_THAT(text, HasSubstr("* : * 5000000000.0\n"));
  const nlohmann::json back = report("solve b.pomdp");
  EXPECT_EQ(back.at("values").dump(), R"(["10000000000"])");
  EXPECT_TRUE(back.at("warnings").empty());
  EXPECT_THAT(ok("zform convert b.pomdp --to cassandra"), Not(HasSubstr("observations")));
  EXPECT_THAT(ok("zform mdp a.blk -q -o e.pomdp; cat e.pomdp"), HasSubstr("observations: 4"));
}

TEST_F(Cases, AMatrixMarketLineHasAtMost1024Characters) {
  const std::string digits(2500, '7');
  folder.add("long.blk",
             "blocks 3\n1 1e3000 -1e-3000\nc " + digits + "/1" + digits + " 5 " + digits);
  folder.add("longer.blk", "blocks 1\n" + digits);
  for (const std::string name : {"doubles.mdp", "long.blk", "longer.blk"}) {
    const nlohmann::json written = report("convert " + name + " -o out.mtx");
    EXPECT_LE(std::stoi(ok("wc -L < out.mtx")), 1024) << name;
    const bool exact = ok("zform convert out.mtx") == ok("zform convert " + name);
    EXPECT_EQ(exact, name != "longer.blk") << name;
    EXPECT_EQ(written.at("warnings").empty(), exact) << name;
  }
}

}  // namespace
}  // namespace zform::testing
