#include <gmock/gmock.h>

#include "support/folder.hpp"
#include "support/reading.hpp"

namespace zform::testing {
namespace {

constexpr const char* kThreeStates = "3 3\n0 1 1\n1 2 1\n2 2 1\n";

TEST(LabelFiles, AreReadInBothDialects) {
  const Folder folder;
  const auto model = folder.add("m.tra", kThreeStates);
  const Labels expected{{"init", {1}}, {"goal", {1, 2}}, {"none", {}}};
  for (const std::string text : {"# Labels\n0=\"init\" 1=\"none\" 2=\"goal\"\n2: 2\n1: 0 2 2\n",
                                 "#DECLARATION\ninit none\ngoal\n#END\n1 init goal\n2\tgoal\n"}) {
    folder.add("m.lab", text);
    const Input input = read_file(model, {.reach = "goal"});
    EXPECT_EQ(input.labels, expected);
    EXPECT_EQ(input.initial, 1U);
    EXPECT_EQ(input.objective.value().target.states, expected.at("goal"));
  }
  const auto other = folder.add("other", "0=\"init\"\n0: 0\n2: 0\n");
  EXPECT_FALSE(read_file(model, {.until = "init", .labels = other}).initial);
  const std::string whole =
      std::string("# Transitions (DTMC)\n") + kThreeStates + "# Labels\n0=\"init\"\n2: 0\n";
  EXPECT_EQ(read_text(whole, {.reach = "init"}, "m.pexp").initial, 2U);
}

TEST(LabelFiles, AFaultMattersOnlyWhereLabelsDo) {
  const Folder folder;
  const auto model = folder.add("m.tra", kThreeStates);
  EXPECT_REFUSED(read_file(model, {.reach = "goal"}), "give one with `labels`");
  const std::map<std::string, std::string> faults{{"0=\"a\"\n3: 0\n", "m.lab:2: the state is"},
                                                  {"0=\"a\"\n1: 1\n", "m.lab:2: no label"},
                                                  {"0=\"a\" 1=\"a\"\n", "declared twice"},
                                                  {"0=a\n", "expected PRISM's labels"},
                                                  {"#DECLARATION\na\n", "ends before #END"}};
  for (const auto& [text, words] : faults) {
    folder.add("m.lab", text);
    EXPECT_REFUSED(read_file(model, {.reach = "a"}), words);
    EXPECT_THAT(read_file(model, kHalf).warnings.back(), ::testing::HasSubstr(words));
  }
}

}  // namespace
}  // namespace zform::testing
