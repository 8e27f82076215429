#include <gmock/gmock.h>

#include "support/folder.hpp"
#include "support/matrices.hpp"
#include "support/refusal.hpp"
#include "support/text.hpp"
#include "zform/families.hpp"
#include "zform/publish.hpp"

namespace zform::testing {
namespace {

using ::testing::HasSubstr;
using ::testing::Not;

std::string latex_of(const BlockMatrix& a, Proof proof, Latex style = Latex::document) {
  return text_of(
      [&](std::ostream& out) { write_latex(out, a, solve_lp({a}, {.proof = proof}), style); });
}

TEST(Latex, ShowsThePapersExample) {
  const std::string text = latex_of(example_1(), Proof::compact, Latex::fragment);
  EXPECT_THAT(text, HasSubstr("{rr|rr|rr}\n  4 & 4 & -1 & -3 & -2 & -1 \\\\"));
  EXPECT_THAT(text, HasSubstr("\\frac{3}{19} & \\frac{7}{19} & \\frac{5}{38}"));
  EXPECT_THAT(text, HasSubstr("1 & 1 & 0 & -\\frac{5}{9} & -\\frac{1}{3} & 0"));
  EXPECT_THAT(text, HasSubstr("\\frac{47}{70} & \\frac{38}{45} & \\frac{33}{35}"));
  EXPECT_THAT(text, HasSubstr("d = \\frac{33}{70}"));
  EXPECT_THAT(text, Not(HasSubstr("document")));
  EXPECT_THAT(latex_of(generate({"hidden", 20}).matrix, Proof::compact),
              HasSubstr("d \\approx 0.395265"));
  EXPECT_REFUSED(latex_of(generate({"forest", 51}).matrix, Proof::compact), "TeX cannot set");
}

TEST(Latex, Compiles) {
  Folder folder;
  if (!folder.run("command -v pdflatex")) GTEST_SKIP() << "pdflatex is not installed";
  const std::string fragments =
      latex_of(example_1(), Proof::bounds, Latex::fragment) +
      latex_of(BlockMatrix::from_square({{-1}}), Proof::compact, Latex::fragment);
  for (const std::string& text :
       {latex_of(generate({"hidden", 9}).matrix, Proof::compact),
        "\\documentclass{article}\\begin{document}" + fragments + "\\end{document}"}) {
    folder.add("m.tex", text);
    EXPECT_TRUE(folder.run("pdflatex -interaction=nonstopmode m.tex")) << contents(folder / "log");
  }
}

}  // namespace
}  // namespace zform::testing
