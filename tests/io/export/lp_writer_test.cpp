// What is written for other programs is handed to those programs, where they are installed.
#include <gtest/gtest.h>

#include <sstream>

#include "support/folder.hpp"
#include "support/matrices.hpp"
#include "support/text.hpp"
#include "zform/io.hpp"
#include "zform/publish.hpp"

namespace zform::testing {
namespace {

// The word after the first occurrence of a label.
std::string word_after(const std::string& text, const std::string& label) {
  const std::size_t at = text.find(label);
  std::string word;
  if (at != std::string::npos) std::istringstream(text.substr(at + label.size())) >> word;
  return word;
}

// Hands LP(A) of seeded matrices, and their scaling LPs, to `optimum` in both formats.
void compare_optima(int count, const mpq_class& tolerance,
                    const std::function<mpq_class(const Folder&, bool)>& optimum) {
  Folder folder;
  Random random(7);
  int positive = 0;
  std::vector matrices{example_1(), BlockMatrix::from_square({{1, 2}, {2, 1}})};
  for (int i = 0; i < count; ++i) matrices.push_back(random_matrix(random));
  for (const BlockMatrix& a : matrices) {
    const LpResult result = solve_lp({a});
    const mpq_class d = result.d.value_or(-1);
    positive += static_cast<int>(d > 0);
    for (const LpFormat format : {LpFormat::lp, LpFormat::mps}) {
      const auto compare = [&](const auto& write) {
        const bool lp = format == LpFormat::lp;
        folder.add("program", text_of(write));
        EXPECT_LE(abs(optimum(folder, lp) - (lp ? d : -d)), tolerance)
            << contents(folder / "program");
      };
      compare([&](std::ostream& out) { write_lp(out, a, format); });
      if (d > 0) compare([&](std::ostream& out) { write_scaling_lp(out, a, result.x, format); });
    }
  }
  EXPECT_GT(positive, 0);
  EXPECT_LT(positive, matrices.size());
}

TEST(LinearPrograms, HaveTheOptimumThatEsolverFindsExactly) {
  if (!Folder().run("command -v esolver")) GTEST_SKIP() << "esolver is not installed";
  compare_optima(cases(40), 0, [](const Folder& folder, bool lp) {
    EXPECT_TRUE(folder.run(std::string("rm -f answer; esolver -O answer ") +
                           (lp ? "-L program" : "program")));
    return parse_number(word_after(contents(folder / "answer"), "Value ="));
  });
}

TEST(LinearPrograms, HaveTheOptimumThatGlpsolFinds) {
  if (!Folder().run("command -v glpsol")) GTEST_SKIP() << "glpsol is not installed";
  compare_optima(cases(25), q("1/100000000"), [](const Folder& folder, bool lp) {
    EXPECT_TRUE(folder.run(std::string("glpsol --exact -w answer ") + (lp ? "--lp" : "--freemps") +
                           " program"));
    // The solution is feasible, and so is its dual.
    return parse_number(word_after(contents(folder / "answer"), " f f "));
  });
}

}  // namespace
}  // namespace zform::testing
