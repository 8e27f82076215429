// The documents that are run.
#include <gmock/gmock.h>

#include <sstream>

#include "cli/shell.hpp"

namespace zform::testing {
namespace {

using ::testing::HasSubstr;
using Documents = Shell;

TEST_F(Documents, TheGalleryVerifiesAndIsWhatTheCommandsGiveToday) {
  const std::string published = ZFORM_SOURCE_DIR "/certs/published";
  ok("cert-verify --quiet '" + published + "'/*.json");
  // The command fails if an answer differs from the published one.
  ok("zform examples -o fresh && cert-verify --quiet fresh/*.json");
  // A certificate may choose another proof. All else must be the same.
  ok("diff -r --exclude '*.json' fresh '" + published + "'");
  ok("diff <(ls fresh) <(ls '" + published + "')");

  // Values that no source publishes, from separate exact calculations.
  const std::string index = contents(folder / "fresh/README.md");
  for (const std::string value :
       {"1/63", "1/15", "1/79", "25", "-15", "(2, 1, 3, 1)", "1000000/40951", "(49/5)",
        "(1459720/11999, 1623540/11999, 1473920/11999)", "(14/29, 12/29)", "(0, 0)",
        "(87875/224, 21625/56)", "(100000000001/100000000000, 1000, 1/2, 12, 0, 1000)"}) {
    EXPECT_THAT(index, HasSubstr("| – | " + value + " |"));
  }
}

TEST_F(Documents, TheReadmeShowsTheConsumer) {
  EXPECT_THAT(contents(ZFORM_SOURCE_DIR "/README.md"),
              HasSubstr(contents(ZFORM_SOURCE_DIR "/tests/consumer/main.cpp")));
}

TEST_F(Documents, TheTourOfTheLibraryPrintsWhatItsCommentsSay) {
  const std::string source = contents(ZFORM_SOURCE_DIR "/tests/consumer/tour.cpp");
  EXPECT_THAT(contents(ZFORM_SOURCE_DIR "/docs/library.md"), HasSubstr(source));
  EXPECT_EQ(ok("tour"),
            ok("sed -n 's|.*;  *// ||p' '" ZFORM_SOURCE_DIR "/tests/consumer/tour.cpp'"));
}

// In a console block, "$ " starts a command, "> " continues it, and the rest is its output.
std::vector<std::pair<std::string, std::string>> console_steps(const std::string& page) {
  std::istringstream lines(contents(ZFORM_SOURCE_DIR "/docs/" + page));
  std::vector<std::pair<std::string, std::string>> steps;
  bool inside = false;
  for (std::string line; std::getline(lines, line);) {
    if (line.starts_with("```")) {
      inside = line == "```console";
    } else if (inside && line.starts_with("$ ")) {
      steps.emplace_back(line.substr(2) + "\n", "");
    } else if (inside && line.starts_with("> ")) {
      steps.back().first += line.substr(2) + "\n";
    } else if (inside) {
      steps.back().second += line + "\n";
    }
  }
  return steps;
}

TEST_F(Documents, ThePagesShowWhatTheirCommandsPrint) {
  for (const std::string page : {"tutorial.md", "undiscounted.md", "lcp.md"}) {
    const auto steps = console_steps(page);
    EXPECT_GE(steps.size(), 5U);
    for (const auto& [command, output] : steps) EXPECT_EQ(ok("exec 2>&1\n" + command), output);
  }
}

}  // namespace
}  // namespace zform::testing
