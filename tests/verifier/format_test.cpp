// The rules and limits of the format, --problem, the frozen certificates, and the program.
#include <sys/mman.h>
#include <sys/wait.h>
#include <unistd.h>

#include <cstdlib>

#include "shorthand.hpp"

namespace zform::testing {
namespace {

using std::string;

constexpr const char* kRows = "2 1|-1/4 0; 0 -1/2|1 30; c 1 2 3 4; max 2";

string valid() {
  return certificate(kRows, "{'kind':'hidden-k','p':<1 1>}");
}

string changed(const string& from, const string& to) {
  string text = valid();
  return text.replace(text.find(expand(from)), expand(from).size(), expand(to));
}

void unreadable(const string& text, const string& reason) {
  EXPECT_TRUE(ends(replay(text), Status::unreadable, reason)) << text.substr(0, 400);
}

// A problem with m blocks of two equal columns: column j is e_j, or e_{m+1−j} if `flipped`.
string diagonal(int m, bool flipped = false) {
  std::vector<string> columns;
  for (int j = 1; j <= m; ++j) {
    columns.insert(columns.end(), 2, "[" + std::to_string(flipped ? m + 1 - j : j) + ",'1']");
  }
  return "{'blocks':" + json_list(std::vector<string>(m, "2")) +
         ",'columns':" + json_list(columns) + "}";
}

TEST(Frozen, EveryKindAndMethodStillVerifies) {
  const std::map<string, string> texts = frozen_certificates();
  for (const auto& [name, text] : texts) EXPECT_TRUE(ends(replay(text), Status::verified)) << name;
  for (const string kind :
       {"z-form",          "hidden-k",    "not-hidden-k",    "n-step",         "not-n-step",
        "lp-explicit",     "scaling-lp",  "lp-compact",      "lp-bounds",      "not-p",
        "sign-preserving", "solution",    "solution-bounds", "equivalent-mdp", "values",
        "value-bounds",    "reduction",   "no-solution",     "all-solutions",  "segment",
        "in-class",        "not-in-class"}) {
    EXPECT_TRUE(ends(replay(texts.at(kind)), Status::verified, "(" + kind + ")"));
  }
  for (const string method :
       {"hidden-k", "transpose", "dominance", "definite", "enumeration", "components"}) {
    EXPECT_NE(texts.at("p-property-" + method).find(R"("method":")" + method), string::npos);
  }
}

TEST(Format, TheFrameIsFixed) {
  ASSERT_TRUE(ends(replay(valid()), Status::verified));
  unreadable(changed("zform-certificate", "other"), "format is not zform-certificate");
  unreadable(changed("'version':1", "'version':3"), "only versions 1 and 2");
  unreadable(changed("'version':1", "'version':0"), "only versions 1 and 2");
  unreadable(changed("'version':1,", ""), "missing key version");
  unreadable(changed("'version':1", "'version':1,'version':1"), "repeated key version");
  unreadable(changed("'p':", "'p':<1 1>,'\\u0070':"), "repeated key p");
  unreadable(changed("hidden-k", "hidden\\u001b"), "claim 1 (hidden?): unknown kind");
  unreadable(certificate(kRows, ""), "there is no claim");
  unreadable(valid() + "{}", "not JSON");
  unreadable(valid() + '\0', "zero byte");
  const string text = valid();
  for (std::size_t size = 0; size < text.size(); ++size)
    unreadable(text.substr(0, size), "not JSON");
}

TEST(Format, NoObjectTakesAnUnknownKey) {
  for (const auto& [name, text] : frozen_certificates()) {
    for (std::size_t at = 0; (at = text.find('{', at)) != string::npos;) {
      const string note = text[++at] == '}' ? R"("note":"1")" : R"("note":"1",)";
      unreadable(string(text).insert(at, note), "unknown key note");
    }
  }
}

TEST(Format, ValuesHaveOneType) {
  unreadable(changed("'c':['1'", "'c':[1"), "c: a string is expected");
  unreadable(changed("'max':[2]", "'max':['2']"), "max: a JSON integer is expected");
  unreadable(changed("'max':[2]", "'max':{}"), "max: a list is expected");
  unreadable(changed("<1 1>", "['1','1']"), "p: an object is expected");
  for (const string value : {"null", "true", "2.0", "2e0", "18446744073709551618"}) {
    unreadable(changed("'max':[2]", "'max':[" + value + "]"), value + " has no place here");
  }
  unreadable(changed("'max':[2]", "'max':[4294967298]"), "is not below 2^31");
  unreadable(changed("'max':[2]", "'max':[-4294967294]"), "is below -1");
}

TEST(Format, NumbersHaveOneSpelling) {
  for (const string text : {"", "-", "+1", " 1", "1 1", "1\\n", "--1", "1.0", "1e3", "0x", "0x-1",
                            "0X1", "0xg", "1f", "1/", "/1", "1/2/3", "1\\u00002", "1e999999999"}) {
    unreadable(changed("'c':['1'", "'c':['" + text + "'"), "is not an integer");
  }
  unreadable(changed("'c':['1'", "'c':['1/0'"), "the denominator of 1/0 is not positive");
  unreadable(changed("'c':['1'", "'c':['1/-2'"), "is not positive");
  unreadable(changed("<1 1>", "<1 1 /0>"), "den is not positive");
  unreadable(changed("<1 1>", "<1 1 /-1>"), "den is not positive");
  unreadable(changed("<1 1>", "<1 1/2>"), "is not an integer");
  for (const string text :
       {"-010", "-0xA", "-0x14/2", "-1000000000000000000000/100000000000000000000"}) {
    EXPECT_TRUE(ends(replay(certificate("1; c " + text, "{'kind':'solution','v':<-10>}")),
                     Status::verified));
  }
}

TEST(Format, ALongFractionIsShownByItsLeadingDigits) {
  const auto shown = [](const string& p) { return replay(changed("<1 1>", p)); };
  const string power = "1" + string(70, '0');
  EXPECT_TRUE(ends(shown("<-" + power + " 1 /3>"), Status::rejected, "-3.33333333333333…e69,"));
  EXPECT_TRUE(ends(shown("<-99 1 /" + power + ">"), Status::rejected, "-9.90000000000000…e-69,"));
}

TEST(Format, ShapesMustFit) {
  unreadable(certificate("{'blocks':[],'columns':[]}", kEnumeration), "there is no block");
  unreadable(changed("'blocks':[2,2]", "'blocks':[4,0]"), "blocks: 0 is not in");
  unreadable(changed("'blocks':[2,2]", "'blocks':[2,2000000000]"), "columns has 4 entries");
  unreadable(changed("[1,'2',2,'0']", "[1,'2',2]"), "column 1: a row lacks its value");
  unreadable(changed("[1,'2',2,'0']", "[1,'2',1,'0']"), "column 1: the rows do not rise");
  unreadable(changed("[1,'2',2,'0']", "[1,'2',3,'0']"), "3 is not in 1..2");
  unreadable(changed("'max':[2]", "'max':[-1]"), "-1 is not in 1..2");
  unreadable(changed("'max':[2]", "'max':[2,2]"), "max repeats block 2");
  unreadable(changed("<1 1>", "<1 1 1>"), "vector p: num has 3 entries, not 2");
  unreadable(changed("'p':", "'x':[<1 0>],'p':"), "x has 1 entries, not 2");
  unreadable(changed("'p':", "'x':'identity','p':"), "x is neither a matrix");
  unreadable(certificate("1 1; c 1 1", "{'kind':'solution','v':<1>,'policy':[3]}"), "not in 1..2");
  unreadable(certificate("0", "{'kind':'not-p','y':<1>,'bases':[]}"), "one basis or two");
  unreadable(certificate("0", "{'kind':'sign-preserving','y':<1>,'block':1,'sign':0}"), "1 or -1");
  const auto part = [](const string& record) {
    return certificate("1", "{'kind':'p-property','method':'components','parts':[" + record + "]}");
  };
  unreadable(part("{'blocks':[],'method':'enumeration'}"), "part 1 has no block");
  unreadable(part("{'blocks':[1],'method':'components','parts':[]}"), "unknown method components");
}

TEST(Limits, AbsurdSizesAreRefused) {
  unreadable(string(100'000, '['), "the nesting is deeper than 32");
  unreadable(changed("'c':['1'", "'c':['" + string(1'000'001, '1') + "'"),
             "more than 1000000 digits");
  string column = "[1,'1/0x1" + string(70'000, '0') + "'";
  for (int row = 2; row <= 4000; ++row) column += "," + std::to_string(row) + ",'1'";
  string problem = diagonal(4000);
  problem.replace(problem.find("[1,'1'"), 6, column);
  unreadable(certificate(problem, kEnumeration), "more than 128 MiB");

  const std::size_t size = verifier::kMostBytes + 1;
  void* zeros = mmap(nullptr, size, PROT_READ, MAP_PRIVATE | MAP_ANONYMOUS | MAP_NORESERVE, -1, 0);
  ASSERT_NE(zeros, MAP_FAILED);
  EXPECT_TRUE(ends(replay({static_cast<const char*>(zeros), size}), Status::unreadable, "longer"));
  munmap(zeros, size);
}

TEST(Limits, AStopEndsThatReplayAlone) {
  const std::stop_source source;
  source.request_stop();
  const string text = certificate(diagonal(5), kEnumeration);
  EXPECT_TRUE(ends(replay(text, {.stop = source.get_token()}), Status::over_budget, "stopped"));
  EXPECT_TRUE(ends(replay(text), Status::verified));
}

TEST(Limits, WorkOverTheBudgetIsDeclined) {
  const string twice = certificate(diagonal(5), string(kEnumeration) + "," + kEnumeration);
  ASSERT_TRUE(ends(replay(twice, {.budget = 64}), Status::verified));
  ASSERT_TRUE(ends(replay(twice, {.budget = 63}), Status::over_budget, "claim 2"));
  EXPECT_TRUE(ends(replay(certificate(diagonal(200), kEnumeration), {.budget = UINT64_MAX}),
                   Status::over_budget, "of the budget"));
  const string transpose = "{'kind':'p-property','method':'transpose','p':<1>}";
  EXPECT_TRUE(ends(replay(certificate(diagonal(4097, true), transpose)), Status::over_budget,
                   "4097 × 8194"));
}

Report against(const string& blk, const string& text = valid()) {
  return replay(text, {.problem = blk});
}

TEST(ProblemFile, EveryFormIsRead) {
  for (const string blk : {"blocks 2 2\n2 1 -1/4 0\n0 -1/2 1 30\nc 1 2 3 4\nmax 2\n",
                           "\xEF\xBB\xBF# title\r\n\r\n2 +1|-2.5E-1 -0 # row\r\n|0 -.5\t| 1. "
                           "3D+1|\rMAX 2\rc 1 2 | 3 2/.5",
                           "column 1:2\ncolumn 2:-1 1:1 2:1/2\ncolumn 1:-0.25 2:1\ncolumn 2:30 "
                           "1:0\nblocks 2 2\nc 1 2 3 4\nmax 2"}) {
    EXPECT_TRUE(ends(against(blk), Status::verified)) << blk;
  }
  const string square = certificate("1 2|0 3; 0 0|1 4", kEnumeration);
  EXPECT_TRUE(ends(against("2 3\n0 4", square), Status::verified));
  EXPECT_TRUE(ends(against("column 1:2\ncolumn 1:3 2:4", square), Status::verified));
  EXPECT_TRUE(ends(against("2 0\n3 4", square), Status::rejected, "column (1,2) differs"));
}

TEST(ProblemFile, AnyDifferenceRejects) {
  const string rows = "2 1 -1/4 0\n0 -1/2 1 30\n";
  const auto differs = [](const string& blk, const string& reason) {
    EXPECT_TRUE(ends(against(blk), Status::rejected, "another problem: " + reason));
  };
  differs(rows + "blocks 1 3\nc 1 2 3 4\nmax 2", "the block sizes differ");
  differs("2 1|-1/5 0\n0 -1/2|4/5 30\nc 1 2 3 4\nmax 2", "column (2,1) differs");
  differs(rows + "blocks 2 2\nc 1 2 3 5\nmax 2", "the costs differ");
  differs(rows + "blocks 2 2\nmax 2", "the costs differ");
  differs(rows + "blocks 2 2\nc 1 2 3 4", "the reversed blocks differ");
}

TEST(ProblemFile, FaultsAreNamed) {
  string powers;
  for (int k = 0; k < 5000; ++k) powers += "1e10000 ";
  const std::vector<std::pair<string, string>> faults = {
      {"# nothing", "there is no matrix"},
      {"\r\n1e999999999", "line 2: the exponent of 1e999999999 is too large"},
      {powers, "the exponents make the numbers too long"},
      {"0x1e1", "0x1 is not a number"},
      {"+-1", "is not a number"},
      {".-1", "a sign follows a decimal point"},
      {"1,5", "is not an integer"},
      {"1/0.0", "divides by zero"},
      {"blocks 1000000000000", "is no index or size"},
      {"blocks 0", "is no index or size"},
      {"1\nc 1\nc 1", "a second line of costs"},
      {"column 1", "is not row:value"},
      {"column 2:1", "a row beyond 1"},
      {"1 2\n3", "line 2: the row does not have 2 entries"},
      {"1 2|3\n4|5 6", "the block sizes differ from earlier ones"},
      {"1 2", "there must be 2 rows"},
      {"1\ncolumn 1:1", "or only columns"},
      {"blocks 2000000000\n1", "the blocks do not add up"},
      {"1\nc 1", "c needs 2 costs"},
      {"1\nmax 2", "a block beyond 1"}};
  for (const auto& [blk, reason] : faults)
    EXPECT_TRUE(ends(against(blk), Status::unreadable, reason));
}

// Runs cert-verify in a folder of its own.
class Program : public ::testing::Test {
 protected:
  void SetUp() override {
    folder_.add("good", valid());
    folder_.add("false", changed("<1 1>", "<1 -1>"));
    folder_.add("long", certificate(diagonal(4), kEnumeration));
    folder_.add("other.blk", "1\n");
    // The cut falls where a buffer of the reader ends.
    folder_.add("padded", valid() + string(65536 - valid().size(), ' '));
    const string pack = "cd '" + folder_.path().string() +
                        "' && gzip -k good && gzip <padded | head -c -8 >cut.gz && cat good.gz "
                        "good >more.gz && tar czf two.tgz good other.blk";
    ASSERT_EQ(std::system(pack.c_str()), 0);
    folder_.add("huge", "{");
    std::filesystem::resize_file(folder_ / "huge", verifier::kMostBytes + 1);  // a hole, not data
  }

  Report run(const string& arguments) {
    const string command = "cd '" + folder_.path().string() +
                           "' && '" ZFORM_BIN_DIR "/cert-verify' >out 2>&1 " + arguments;
    const int status = std::system(command.c_str());
    const string output = contents(folder_ / "out");
    return {
        static_cast<Status>(WIFEXITED(status) ? WEXITSTATUS(status) : -1), "", {output}, output};
  }

 private:
  Folder folder_;
};

TEST_F(Program, EachVerdictHasItsStatus) {
  EXPECT_TRUE(ends(run("good"), Status::verified, "VERIFIED good: A is 2 × 4"));
  EXPECT_TRUE(ends(run("--threads=3 - <good"), Status::verified, "  claim 1 (hidden-k): A is"));
  EXPECT_EQ(run("--quiet good").reason, "");
  EXPECT_TRUE(ends(run("good.gz - <good.gz"), Status::verified, "VERIFIED good.gz"));
  EXPECT_TRUE(ends(run("--quiet false"), Status::rejected, "REJECTED false: claim 1 (hidden-k)"));
  EXPECT_TRUE(ends(run("good --problem other.blk"), Status::rejected, "another problem"));
  EXPECT_TRUE(ends(run("--budget 15 long"), Status::over_budget, "DECLINED long"));
  EXPECT_TRUE(ends(run("--budget 15 long"), Status::over_budget, "--budget raises it"));
  EXPECT_TRUE(ends(run("--budget 2^4 long"), Status::verified));
  EXPECT_TRUE(ends(run("--budget 1 long absent false good"), Status::rejected, "VERIFIED good"));
  EXPECT_TRUE(ends(run("--help"), Status::verified, "usage: cert-verify"));
}

TEST_F(Program, ALaterFailureOfTheProgramDoesNotHideAFalseClaim) {
  EXPECT_TRUE(ends(run("false good >&-"), Status::rejected, "cannot write the report"));
}

TEST_F(Program, BadUsageAndBadFilesAreNamed) {
  const std::vector<std::pair<string, string>> faults = {
      {"", "no certificate is given"},
      {"--fast 1 good", "unknown option --fast"},
      {"false --version", "--version verifies nothing"},
      {"good --budget", "--budget needs a value"},
      {"--budget 2^64 good", "--budget needs a whole number"},
      {"--threads -1 good", "--threads needs a whole number"},
      {"--problem other.blk --problem other.blk good", "--problem is given twice"},
      {"--blocks 1 --blocks 2 good", "--blocks is given twice"},
      {"--blocks= good", "--blocks needs the size"},
      {"--problem= good", "--problem needs the name of a file"},
      {"--problem two.tgz good", "archive of something else than one text"},
      {"--problem absent good", "absent: cannot open it"},
      {"-- --quiet", "UNREADABLE --quiet: cannot open it"},
      {".", "cannot read it"},
      {"cut.gz", "damaged or cut short"},
      {"more.gz", "damaged or cut short"},
      {"huge", "it is longer than"},
      {"/dev/zero", "it is not plain text"},
      {"good >&-", "cannot write the report"}};
  for (const auto& [arguments, reason] : faults) {
    EXPECT_TRUE(ends(run(arguments), Status::unreadable, reason)) << arguments;
  }
}

}  // namespace
}  // namespace zform::testing
