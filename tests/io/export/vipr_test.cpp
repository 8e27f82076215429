#include <gtest/gtest.h>

#include <iterator>
#include <map>
#include <sstream>

#include "support/folder.hpp"
#include "support/matrices.hpp"
#include "support/refusal.hpp"
#include "zform/families.hpp"
#include "zform/io.hpp"
#include "zform/publish.hpp"

namespace zform::testing {
namespace {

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
  EXPECT_REFUSED(write_vipr(out, a, solve_lp({a}, {.proof = Proof::compact})),
                 "`proof = explicit`");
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

}  // namespace
}  // namespace zform::testing
