// Runs under a cap on memory, and under a time limit.
#include <fmt/core.h>
#include <gmock/gmock.h>

#include "cli/shell.hpp"
#include "support/sanitizers.hpp"

namespace zform::testing {
namespace {

using ::testing::AnyOf;
using ::testing::HasSubstr;
using Limits = Shell;

TEST_F(Limits, UnderAnyCapEachCommandAnswersOrIsUndecided) {
  if (kSanitized) GTEST_SKIP() << "a sanitizer maps terabytes";
  ok(R"(zform generate hidden 60 -o dense.blk; zform generate sparse 300 -o sparse.blk
    zform generate sparse 200000 -o large.blk; zform lp dense.blk --cert dense.json
    yes 1 | head -n 60 > dense.policy; yes 1 | head -n 300 > sparse.policy)");
  std::vector<std::string> commands{"zform lp a.blk", "zform solve large.blk",
                                    "zform generate sparse 200000 -o out/made.blk",
                                    "zform examples -o out", "cert-verify dense.json"};
  for (const std::string input : {"dense", "sparse"}) {
    for (const std::string command : {"analyze", "ptest", "form", "lp", "solve", "mdp"}) {
      const bool brief = input == "sparse" && command == "form";
      commands.push_back(fmt::format("zform {} {}.blk --cert out/c.json{}", command, input,
                                     brief ? " --time-limit 0.5" : " --proof auto"));
    }
    commands.push_back(fmt::format("zform check {0}.blk --policy {0}.policy", input));
    commands.push_back(fmt::format("zform convert {}.blk -o out/c.mtx", input));
  }
  for (const int megabytes : {60, 100, 150, 200, 300, 1000}) {
    for (const std::string& command : commands) {
      SCOPED_TRACE(fmt::format("{} MB: {}", megabytes, command));
      const Outcome outcome = run(fmt::format(
          "rm -rf out; mkdir out; ulimit -v {}000; timeout -s KILL 120 {}", megabytes, command));
      const bool must_answer = megabytes == 1000 && command.find("limit") == std::string::npos;
      EXPECT_THAT(outcome.status, AnyOf(0, must_answer ? 0 : 3)) << outcome.err;
      EXPECT_EQ(ok("find out -name '.*'"), "");
    }
  }
}

// A dense copy of this matrix would not fit.
TEST_F(Limits, ASingularSparseBasisStaysSparse) {
  constexpr int kOrder = 20000;
  std::string text = fmt::format(
      "%%MatrixMarket matrix coordinate integer symmetric\n{0} {0} {1}\n", kOrder, 2 * kOrder - 1);
  for (int i = 1; i <= kOrder; ++i) {
    text += fmt::format("{0} {0} {1}\n", i, i == 1 || i == kOrder ? 1 : 2);
    if (i > 1) text += fmt::format("{} {} -1\n", i, i - 1);
  }
  folder.add("path.mtx", text);
  ok(fmt::format("yes -- -1 | head -n {} > q", kOrder));
  EXPECT_THAT(ok(fmt::format("{} zform solve path.mtx --q q --cert c.json; cert-verify c.json",
                             kSanitized ? "" : "ulimit -v 700000;")),
              HasSubstr("the LCP has no solution"));
}

}  // namespace
}  // namespace zform::testing
