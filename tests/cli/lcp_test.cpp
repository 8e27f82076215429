// LCPs from the command line: the words of the reports, the keys, and the tie to the user's files.
#include <fmt/core.h>
#include <gmock/gmock.h>

#include <nlohmann/json.hpp>

#include "cli/shell.hpp"

namespace zform::testing {
namespace {

using ::testing::AllOf;
using ::testing::HasSubstr;
using ::testing::Not;

class LcpCommands : public Shell {
  void SetUp() override {
    ok("cp '" ZFORM_SOURCE_DIR "/tests/cli/cases'/*.{txt,csv} .");
    folder.add("dominant.txt", "4 1 -1\n-2 5 1\n1 1 3\n");
    folder.add("definite.txt", "5 4 4\n4 5 4\n4 4 5\n");
    folder.add("laplace.txt", "2 -1 0\n-1 2 -1\n0 -1 2\n");
    folder.add("three.txt", "-1 -2 3\n");
  }
};

TEST_F(LcpCommands, SpeakOfMQZAndWAlone) {
  for (const std::string matrix : {"dominant.txt", "definite.txt", "laplace.txt"}) {
    for (const std::string flags : {"", "--proof bounds", "--all", "--rule lemke"}) {
      const std::string text =
          ok(fmt::format("zform solve {0} --q three.txt {1} --cert c.json; cat c.json\n"
                         "cert-verify c.json --problem {0} --q three.txt",
                         matrix, flags));
      for (const char* word : {"policy", "state ", "Mᵀ)", "\"v\"", "\"columns\"", "P-property"}) {
        EXPECT_THAT(text, Not(HasSubstr(word))) << flags;
      }
    }
  }
  EXPECT_THAT(ok("zform solve laplace.txt --q three.txt"),
              HasSubstr("because M is a nonsingular M-matrix"));
  EXPECT_THAT(ok("zform ptest laplace.txt"), HasSubstr("nonsingular M-matrix"));
}

TEST_F(LcpCommands, TheVerifierGivesTheSameAnswerAgainstTheFiles) {
  for (const auto& [files, flags] : std::vector<std::pair<std::string, std::string>>{
           {"dominant.txt --q three.txt", "--proof bounds"},
           {"definite.txt --q three.txt", "--proof bounds"},
           {"laplace.txt --q three.txt", "--proof bounds"},
           {"tall.txt --blocks 2,2 --q tall-q.txt", ""},
           {"tall.txt --blocks 2,2 --q tall-q.txt", "--proof bounds"},
           {"several.txt --q several-q.txt", "--all"}}) {
    const std::string job = fmt::format("solve {} {}", files, flags);
    SCOPED_TRACE(job);
    const nlohmann::json ours = certified(job);
    const auto proven =
        nlohmann::json::parse(ok("cert-verify cert.json --json --problem " + files));
    for (const char* key :
         {"ending", "unique", "z", "w", "lower", "upper", "w_lower", "w_upper", "solutions"}) {
      EXPECT_EQ(proven.value(key, nlohmann::json()), ours.value(key, nlohmann::json())) << key;
    }
  }
}

TEST_F(LcpCommands, AConvertedFileStillServesTheVerifier) {
  ok("zform solve swap.txt --q=-1,-1 --cert c.json; zform convert swap.txt --q=-1,-1 --transpose "
     "-o l.blk\n"
     "cert-verify --problem l.blk --require solution c.json");
}

TEST_F(LcpCommands, NoSolutionKeepsTheWitness) {
  const nlohmann::json none = certified("solve one.txt --q=-2");
  EXPECT_EQ(none.at("farkas").dump(), R"(["1"])");
  EXPECT_EQ(none.at("witness").at("principal_minor").at("value"), "-3");
  EXPECT_TRUE(none.at("z").is_null());
  EXPECT_EQ(certified("solve one.txt --q=-2 --rule lemke").at("ending"), "ray");
  EXPECT_EQ(certified("solve one.txt --costs 0,-2").at("ending"), "ray");
  EXPECT_EQ(certified("solve upper.txt --q=-1,1 --all").at("solutions").dump(), "[]");
}

TEST_F(LcpCommands, AGameIsRecognised) {
  EXPECT_THAT(ok("zform solve swap.txt --q=-1,-1"), HasSubstr("as a two-player game"));
}

TEST_F(LcpCommands, InfinitelyManySolutionsShowASegment) {
  folder.add("ones.txt", "1 1\n1 1\n");
  const nlohmann::json many = certified("solve ones.txt --q=-1,-1 --all");
  EXPECT_EQ(many.at("infinite"), true);
  EXPECT_TRUE(many.at("solutions").is_null());
  EXPECT_THAT(many.at("segment").dump(),
              AllOf(HasSubstr(R"(["1","0"])"), HasSubstr(R"(["0","1"])")));
}

TEST_F(LcpCommands, AnUndecidedSearchIsNoAnswer) {
  EXPECT_EQ(report("solve upper.txt --q=-1,1 --time-limit 0", 3).at("ending"), "undecided");
  EXPECT_EQ(report("solve swap.txt --q=-1,-1 --proof bounds", 3).at("ending"), "does-not-apply");
}

TEST_F(LcpCommands, ADemandIsMetUnderTheHawkinsSimonCondition) {
  EXPECT_THAT(ok("zform solve inputs.csv --leontief --demand 60,120"),
              HasSubstr("Hawkins–Simon condition holds"));
  folder.add("greedy.csv", "0.5,0.9\n0.9,0.5\n");
  EXPECT_THAT(
      ok("zform solve greedy.csv --leontief --demand 1,1"),
      AllOf(HasSubstr("No output meets this demand"), HasSubstr("Hawkins–Simon condition fails")));
}

TEST_F(LcpCommands, ATallMatrixServesEveryCommand) {
  EXPECT_THAT(ok("zform ptest tall.txt --blocks 2"), HasSubstr("block P-matrix"));
  EXPECT_EQ(certified("lp tall.txt --blocks 2").at("hidden_k"), true);
  ok("cert-verify cert.json --problem tall.txt --blocks 2,2");
  EXPECT_EQ(run("cert-verify cert.json --problem tall.txt --blocks 3,1").status, 1);
  EXPECT_EQ(certified("check tall.txt --blocks 2 --q tall-q.txt --z 19/7,10/7").at("correct"),
            true);
  EXPECT_THAT(ok("zform check tall.txt --blocks 2 --q tall-q.txt --z 0,1"),
              HasSubstr("w2 is negative, by 5"));
  EXPECT_EQ(certified("analyze tall.txt --blocks 2").at("input").at("rows"), 4);
}

TEST_F(LcpCommands, ANegativeMinorIsPreferred) {
  EXPECT_EQ(certified("ptest semi.txt").at("witness").at("principal_minor").dump(),
            R"({"indices":[2,3],"value":"-5"})");
}

TEST_F(LcpCommands, BadUsageNamesItsCause) {
  for (const auto& [arguments, cause] : std::vector<std::pair<std::string, std::string>>{
           {"solve tall.txt --q tall-q.txt", "give their sizes with --blocks"},
           {"solve tall.txt --blocks 3,2 --q tall-q.txt", "divide its rows into 2 blocks"},
           {"solve tall.txt --blocks 2,2 --q=1,2", "4 rows, but --q has 2 entries"},
           {"solve tall.txt --blocks 2,2", "without a q"},
           {"solve inputs.csv --demand 1,1", "needs --leontief"},
           {"solve inputs.csv --leontief --demand 1,1 --q=1,1", "leave out --q"},
           {"solve inputs.csv --leontief", "--demand FILE"},
           {"solve a.blk --all", "it is for an LCP"},
           {"solve swap.txt --q=1,1 --all --rule lemke", "--all is exact"},
           {"ptest a.blk --class m", "for a square matrix"},
           {"ptest swap.txt --class q", "none of m|semidefinite|p0|s"}}) {
    const Outcome outcome = run("zform " + arguments);
    EXPECT_EQ(outcome.status, 2) << arguments;
    EXPECT_THAT(outcome.err, HasSubstr(cause));
  }
}

}  // namespace
}  // namespace zform::testing
