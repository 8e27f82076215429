#include "support/refusal.hpp"
#include "zform/objective.hpp"

namespace zform::testing {
namespace {

TEST(Labels, ExpressionsHaveTheUsualPrecedence) {
  const Labels labels{{"a", {1, 3, 5, 7}},
                      {"b", {2, 3, 6, 7}},
                      {"c", {4, 5, 6, 7}},
                      {"(x = 1)", {0}},
                      {"none", {}}};
  const std::map<std::string, std::vector<std::size_t>> answers{
      {"a|b&c", {1, 3, 5, 6, 7}},   {" ( a | b ) & c ", {5, 6, 7}}, {"!a&b", {2, 6}},
      {"!(a|b)", {0, 4}},           {"!!a & !none", {1, 3, 5, 7}},  {"(x = 1)", {0}},
      {"\"(x = 1)\"|a&b&c", {0, 7}}};
  for (const auto& [text, states] : answers)
    EXPECT_EQ(states_where(text, labels, 8).states, states) << text;

  EXPECT_REFUSED(states_where("a&d", labels, 8),
                 "no label \"d\"; the labels are (x = 1), a, b, c, none");
  EXPECT_REFUSED(states_where("a", {}, 8), "the model has no labels");
  EXPECT_REFUSED(states_where("a b", labels, 8), "expected & or | before b");
  EXPECT_REFUSED(states_where("a&&b", labels, 8), "a label is missing before &b");
  EXPECT_REFUSED(states_where("a|", labels, 8), "missing at the end");
  EXPECT_REFUSED(states_where("(a", labels, 8), "a closing ) is missing");
  EXPECT_REFUSED(states_where("\"a", labels, 8), "a closing \" is missing");
  EXPECT_REFUSED(states_where(std::string(100000, '('), labels, 8), "nested too deeply");
  EXPECT_REFUSED(states_where("a", labels, 7), "names state 7");
}

}  // namespace
}  // namespace zform::testing
