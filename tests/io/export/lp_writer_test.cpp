// What is written for other programs is handed to those programs, where they are installed.
#include "zform/publish.hpp"

#include <gmock/gmock.h>

#include <iterator>
#include <map>

#include "support/folder.hpp"
#include "support/matrices.hpp"
#include "support/refusal.hpp"
#include "zform/families.hpp"
#include "zform/io.hpp"

namespace zform::testing {
namespace {

using ::testing::HasSubstr;
using ::testing::Not;

// The word after the first occurrence of a label.
std::string word_after(const std::string& text, const std::string& label) {
  const std::size_t at = text.find(label);
  std::string word;
  if (at != std::string::npos) std::istringstream(text.substr(at + label.size())) >> word;
  return word;
}

template <typename Write>
std::string text_of(const Write& write) {
  std::ostringstream out;
  write(out);
  return out.str();
}

// Hands LP(A) of seeded matrices, and their scaling LPs, to `optimum` in both formats.
void compare_optima(int count, const mpq_class& tolerance,
                    const std::function<mpq_class(const Folder&, bool)>& optimum) {
  Folder folder;
  Random random(7);
  int positive = 0;
  count = std::max(count, cases(count));
  for (int i = 0; i < count; ++i) {
    const BlockMatrix a = i == 0 ? example_1() : random_matrix(random);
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
  EXPECT_LT(positive, count);
}

TEST(LinearPrograms, HaveTheOptimumThatEsolverFindsExactly) {
  if (!Folder().run("command -v esolver")) GTEST_SKIP() << "esolver is not installed";
  compare_optima(40, 0, [](const Folder& folder, bool lp) {
    EXPECT_TRUE(folder.run(std::string("rm -f answer; esolver -O answer ") +
                           (lp ? "-L program" : "program")));
    return parse_number(word_after(contents(folder / "answer"), "Value ="));
  });
}

TEST(LinearPrograms, HaveTheOptimumThatGlpsolFinds) {
  if (!Folder().run("command -v glpsol")) GTEST_SKIP() << "glpsol is not installed";
  compare_optima(25, q("1/100000000"), [](const Folder& folder, bool lp) {
    EXPECT_TRUE(folder.run(std::string("glpsol --exact -w answer ") + (lp ? "--lp" : "--freemps") +
                           " program"));
    // The solution is feasible, and so is its dual.
    return parse_number(word_after(contents(folder / "answer"), " f f "));
  });
}

// Replays a VIPR file of the form that is written, and returns the optimum that it proves.
mpq_class replay(const std::string& text) {
  using Sparse = std::map<std::size_t, mpq_class>;
  struct Constraint {
    int sign;
    mpq_class side;
    Sparse terms;
  };
  std::istringstream in(text.substr(text.find("OBJ max") + 7));
  const auto word = [&in] { return *std::istream_iterator<std::string>(in); };
  const auto expect = [&word](std::initializer_list<const char*> words) {
    for (const char* wanted : words) EXPECT_EQ(word(), wanted);
  };
  const auto sparse = [&word] {
    Sparse values;
    for (std::size_t count = std::stoul(word()); count > 0; --count) {
      const std::size_t index = std::stoul(word());
      values[index] = q(word());
    }
    return values;
  };
  const Sparse objective = sparse();
  expect({"CON"});
  std::vector<Constraint> constraints(std::stoul(word()));
  expect({"0"});
  for (Constraint& constraint : constraints) {
    word();
    constraint = {word() == "L" ? 1 : -1, q(word()), sparse()};
  }
  expect({"RTP", "range"});
  const std::string d = word();
  expect({d.c_str(), "SOL", "1", "optimum"});
  Sparse solution = sparse();
  EXPECT_EQ(solution[objective.begin()->first], q(d));
  for (const Constraint& constraint : constraints) {
    mpq_class slack = constraint.side;
    for (const auto& [variable, value] : constraint.terms) slack -= value * solution[variable];
    EXPECT_GE(sgn(slack) * constraint.sign, 0);
  }
  expect({"DER", "1", "bound", "L", d.c_str(), "OBJ", "{", "lin"});
  Constraint sum{1, 0, {}};
  for (const auto& [index, weight] : sparse()) {
    const Constraint& constraint = constraints.at(index);
    EXPECT_EQ(sgn(weight), constraint.sign);
    sum.side += weight * constraint.side;
    for (const auto& [variable, value] : constraint.terms) sum.terms[variable] += weight * value;
  }
  expect({"}", "-1"});
  std::erase_if(sum.terms, [](const auto& term) { return term.second == 0; });
  EXPECT_EQ(sum.terms, objective);
  EXPECT_EQ(sum.side, q(d));
  return q(d);
}

TEST(Vipr, ProvesTheOptimumByDuality) {
  Random random(3);
  const Folder folder;
  const bool installed = folder.run("command -v viprchk");
  for (int i = 0; i < cases(150); ++i) {
    const BlockMatrix a = random_matrix(random);
    const LpResult result = solve_lp({a});
    save_file(folder / "proof", [&](std::ostream& out) { write_vipr(out, a, result); });
    EXPECT_EQ(result.d, replay(contents(folder / "proof")));
    if (!installed) continue;
    EXPECT_TRUE(folder.run("viprchk proof | grep 'Successfully verified optimal value range'"));
  }
}

TEST(Writers, RefuseTheResultOfAnotherMatrix) {
  const LpResult result = solve_lp({example_1()});
  const BlockMatrix other = BlockMatrix::from_square({{2, 0, 0}, {0, 2, 0}, {0, 0, 2}});
  std::ostringstream out;
  EXPECT_REFUSED(write_vipr(out, other, result), "another matrix");
  EXPECT_REFUSED(write_latex(out, other, result), "another matrix");
}

TEST(Vipr, NeedsADual) {
  std::ostringstream out;
  const BlockMatrix a = example_1();
  EXPECT_REFUSED(write_vipr(out, a, solve_lp({a}, {.proof = Proof::compact})), "--proof explicit");
  const BlockMatrix large = generate({"fathi", 13}).matrix;
  EXPECT_REFUSED(write_vipr(out, large, solve_lp({large})), "at most 300");
  const auto bare = [](const BlockMatrix& matrix) {
    LpResult result = solve_lp({matrix});
    result.certificate = {};
    return result;
  };
  EXPECT_REFUSED(write_vipr(out, a, bare(BlockMatrix::from_square({{-1}}))), "is hidden K");
  EXPECT_REFUSED(write_vipr(out, large, bare(a)), "13 rows");
  EXPECT_EQ(out.str(), "");
}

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

TEST(Svg, FillsTheCellsOfEachSign) {
  const BlockMatrix a = example_1();
  const RationalMatrix x_bar = z_form({a}).x_bar;
  const std::string text = text_of([&](std::ostream& out) { write_svg(out, a, x_bar); });
  // A run of cells is "M column row h length v1 H column z". The second panel is the Z-form.
  std::string picture(18, '0');
  for (const auto& [name, sign] :
       {std::pair("class=\"positive\"", '+'), std::pair("class=\"negative\"", '-')}) {
    const std::size_t start = text.find(" d=\"", text.rfind(name)) + 4;
    std::istringstream path(text.substr(start, text.find('"', start) - start));
    char letter = 0;
    for (std::size_t column = 0, row = 0, length = 0;
         path >> letter >> column >> row >> letter >> length;) {
      picture.replace(6 * row + column, length, length, sign);
      path.ignore(100, 'z');
    }
  }
  EXPECT_EQ(picture,
            "++0--0"
            "-0++-0"
            "0--0++");
  std::ostringstream out;
  EXPECT_REFUSED(write_svg(out, a, {x_bar[0]}), "3 rows of 3 entries");
}

}  // namespace
}  // namespace zform::testing
