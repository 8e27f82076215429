// Questions on several threads, their own or the caller's. CI runs these under ThreadSanitizer.
#include <cblas.h>
#include <gtest/gtest.h>

#include <cfenv>
#include <thread>

#include "exact/flint_matrix.hpp"
#include "support/cases.hpp"
#include "support/dense_mdp.hpp"
#include "support/folder.hpp"
#include "support/games.hpp"
#include "support/integers.hpp"
#include "support/matrices.hpp"
#include "support/verified.hpp"
#include "zform/equivalent_mdp.hpp"
#include "zform/families.hpp"
#include "zform/lp.hpp"
#include "zform/n_step.hpp"
#include "zform/p_property.hpp"
#include "zform/solve.hpp"

namespace zform::testing {
namespace {

// Between them these use BLAS, FLINT, MPFR and the enumeration's error bounds.
std::vector<std::string> answers() {
  const Problem hidden = generate({"hidden", 25});
  return {solve_lp(hidden, {.threads = 2}).certificate.json(),
          solve_lp(hidden, {.threads = 2, .proof = Proof::bounds}).certificate.json(),
          solve_lp(generate({"murty", 60}), {.threads = 2}).certificate.json(),
          solve(hidden, {.threads = 2}).certificate.json(),
          test_p_property(generate({"scaled", 12}), {.threads = 2, .method = Method::enumerate})
              .certificate.json()};
}

TEST(Concurrency, CallersAgreeAndKeepTheirSettings) {
  const std::vector<std::string> expected = answers();
  const int blas_threads = openblas_get_num_threads();
  openblas_set_num_threads(3);
  const int asked = openblas_get_num_threads();
  {
    std::vector<std::jthread> callers;
    for (const int rounding : {FE_UPWARD, FE_DOWNWARD, FE_TOWARDZERO, FE_TONEAREST}) {
      callers.emplace_back([&expected, rounding] {
        std::fesetround(rounding);
        mpfr_set_default_prec(17);
        const int flint_threads = flint_get_num_threads();
        EXPECT_EQ(answers(), expected);
        EXPECT_EQ(std::fegetround(), rounding);
        EXPECT_EQ(mpfr_get_default_prec(), 17);
        EXPECT_EQ(flint_get_num_threads(), flint_threads);
      });
    }
  }
  EXPECT_EQ(openblas_get_num_threads(), asked);
  openblas_set_num_threads(blas_threads);
}

TEST(Lp, CertificatesDoNotDependOnThreads) {
  Random random(6);
  const Problem problem{in_pairs(mdp_rows(random, 26, q("9/10")))};
  for (const Proof level : {Proof::explicit_duals, Proof::compact}) {
    EXPECT_EQ(solve_lp(problem, {.threads = 1, .proof = level}).certificate.json(),
              solve_lp(problem, {.threads = 3, .proof = level}).certificate.json());
  }
}

TEST(Bounds, AreTheSameOnAnyNumberOfThreads) {
  const Problem problem = generate({"sparse", 30000});
  Options options = with_bounds();
  options.threads = 1;
  const SolveResult one = solve(problem, options);
  options.threads = 3;
  const SolveResult three = solve(problem, options);
  EXPECT_EQ(one.lower, three.lower);
  EXPECT_EQ(one.upper, three.upper);
  EXPECT_TRUE(verified(three.certificate));
}

// The instances are just large enough for the loops of each question to be shared.
std::vector<std::string> certificates(unsigned threads) {
  const Folder folder;
  std::size_t reports = 0;  // Unguarded, since the calls must come one at a time.
  const Options plain{.threads = threads, .on_progress = [&](const Progress&) { ++reports; }};
  Options fine = plain;
  fine.proof = Proof::bounds;
  fine.tolerance = ten_to_minus(30);
  Options kept = plain;
  kept.method = Method::enumerate;
  kept.checkpoint = folder / "kept";

  Random random(1);
  const Problem hidden = generate({"hidden", 30});
  const Problem large = generate({"hidden", 70});
  const BlockMatrix cyclic = generate({"cyclic", 11}).matrix;
  const Problem reducible{disguised(random, triangular(random, cyclic, cyclic))};
  std::vector<std::size_t> few_choices(42, 1);
  std::fill_n(few_choices.begin(), 6, 2);
  const Problem long_entries{in_pairs(mdp_rows(random, 40, 1 - ten_to_minus(200))), Numbers(80, 1)};
  const Problem weak{with_weak_basis(std::vector<std::size_t>(20, 2), Basis(20, 1), -tiny(60))};
  const ZFormResult form = z_form(hidden, kept);
  EXPECT_EQ(multiply(form.x_bar, hidden.matrix, plain).back(), form.x_bar.back() * hidden.matrix);

  std::vector<std::string> texts;
  for (const Certificate& certificate :
       {form.certificate, solve_lp(large, plain).certificate, solve_lp(large, fine).certificate,
        solve_lp(generate({"hidden", 12}), plain).certificate,
        equivalent_mdp(generate({"hidden", 12}), plain).certificate,
        n_step_vectors(hidden, plain).certificate, solve(long_entries, plain).certificate,
        solve_lp(generate({"skew", 30}), plain).certificate,
        test_p_property(reducible, plain).certificate,
        test_p_property({with_weak_basis(few_choices, Basis(42), 1)}, kept).certificate,
        test_p_property(weak, kept).certificate,
        test_p_property(generate({"scaled", 14}), kept).certificate}) {
    const std::string& text = texts.emplace_back(certificate.json());
    EXPECT_EQ(verifier::verify(text, {.threads = threads}).reason, "") << texts.size();
  }
  EXPECT_GT(reports, 0U);
  return texts;
}

TEST(Concurrency, NoQuestionDependsOnTheNumberOfThreads) {
  const std::vector<std::string> alone = certificates(1);
  const std::vector<std::string> shared = certificates(3);
  for (std::size_t i = 0; i < alone.size(); ++i) EXPECT_TRUE(alone[i] == shared[i]) << i + 1;
}

// The steps of a lifting are shared only where the entries are many and long.
TEST(Concurrency, ALongSystemIsSolvedOnSeveralThreads) {
  constexpr std::size_t kOrder = 128;
  Random random(2);
  Rows rows;
  while (rows.size() < kOrder) {
    const Integers row = random_integers(random, kOrder, 2700);
    rows.emplace_back(row.begin(), row.end());
  }
  const BlockMatrix a = BlockMatrix::from_rows(std::vector<std::size_t>(kOrder, 1), rows);
  const RationalVector v(random_integers(random, kOrder, 60), 1);
  EXPECT_EQ(solve({a, (v * a).entries()}, {.threads = 3}).v, v);
}

}  // namespace
}  // namespace zform::testing
