#include "zform/answer.hpp"

#include <gmock/gmock.h>

#include "support/folder.hpp"
#include "support/matrices.hpp"
#include "support/refusal.hpp"
#include "zform/verifier.hpp"
#include "zform/zform.hpp"

namespace zform::testing {
namespace {

using ::testing::HasSubstr;

TEST(Answer, AResultWithoutOneIsFalseAndSaysWhy) {
  const Options no_time{.time_limit = std::chrono::seconds(0)};
  const Problem singular{BlockMatrix::from_rows({1}, {{0}})};
  EXPECT_THAT(why_no_answer(solve(Lcp::from_rows({{0}}, {-1}))), HasSubstr("no solution"));
  EXPECT_THAT(why_no_answer(solve(forest_mdp(3), no_time)), HasSubstr("time limit"));
  EXPECT_EQ(why_no_answer(z_form(singular)), "A lacks the P-property");
  EXPECT_EQ(why_no_answer(n_step_vectors(singular)), "A lacks the P-property");
  EXPECT_EQ(
      why_no_answer(equivalent_mdp({BlockMatrix::from_square({{1, 2, 0}, {0, 1, 2}, {2, 0, 1}})})),
      "A is not hidden K");
  EXPECT_THROW(require_answer(positive_row_vector(singular)), NoAnswer);
  EXPECT_THROW((void)z_form(singular).a_bar(), NoAnswer);
  EXPECT_THROW(require_answer(solve(forest_mdp(3), {.proof = Proof::bounds})), NoAnswer);
  EXPECT_EQ(require_answer(solve(Lcp::from_rows({{3}}, {-1}))).z[0], q("1/3"));
  static_assert(!std::is_constructible_v<bool, PResult> && !std::is_constructible_v<bool, Verdict>);
}

TEST(Answer, OneCallsOutputIsTheNextOnesInput) {
  const Problem problem{example_1()};
  EXPECT_EQ(check_x(problem, optimal_x(solve_lp(problem))).optimal, Verdict::yes);
  const ZFormResult form = analyze(problem).form;
  EXPECT_EQ(to_rows(form.a_bar()), product(to_rows(form.x_bar), dense_rows(problem.matrix)));
  EXPECT_EQ(BlockMatrix::from_sparse_square({{{1, 3}}, {{0, 2}, {0, 2}}}),
            BlockMatrix::from_square({{0, 4}, {3, 0}}));
  EXPECT_REFUSED(BlockMatrix::from_sparse_square({{{1, 3}}}), "column 1: row index 1");
}

TEST(Answer, ACertificateIsVerifiedInOneCall) {
  const Certificate certificate = solve_lp({example_1()}).certificate;
  const verifier::Report report = verifier::verify(certificate);
  EXPECT_TRUE(report);
  EXPECT_EQ(std::get<std::string>(report.answer.at("d")), "33/70");
  EXPECT_THAT(report.json(), HasSubstr(R"("verified":true)"));
  EXPECT_FALSE(verifier::verify(Certificate()));

  const Folder folder;
  certificate.save(folder / "c.json.gz");
  save_file(folder / "other.blk", [](std::ostream& out) { write_instance(out, {"mdp", 3}); });
  save_file(folder / "a.blk", [](std::ostream& out) { write_problem(out, {example_1()}); });
  EXPECT_TRUE(verifier::verify_file(folder / "c.json.gz", {.problem = folder / "a.blk"}));
  EXPECT_EQ(verifier::verify(certificate, {.problem = folder / "other.blk"}).status,
            verifier::Status::rejected);
  EXPECT_EQ(verifier::verify_file(folder / "absent").status, verifier::Status::unreadable);
  EXPECT_THAT(
      verifier::verify(certificate, {.problem = ZFORM_SOURCE_DIR "/certs/published/forest.mdp"})
          .reason,
      HasSubstr("taken for .blk"));
}

// Each of these could also initialise the parameter of a later overload.
TEST(Answer, BracesStillMeanAProblem) {
  const BlockMatrix a = BlockMatrix::from_square({{2}});
  EXPECT_TRUE(solve({a, {0, -1}}, {}));
  EXPECT_TRUE(solve_n_step({a, {0, -1}}));
  EXPECT_EQ(check_x({a}, {{1}}).optimal, Verdict::no);
  EXPECT_EQ(check_policy({a, {0, -1}}, {1}).correct, Verdict::yes);
  EXPECT_EQ(check_solution({a, {0, -1}}, {{-1}, 2}).correct, Verdict::yes);
  EXPECT_EQ(solve_lp({a}, {}).hidden_k, Verdict::yes);
}

}  // namespace
}  // namespace zform::testing
