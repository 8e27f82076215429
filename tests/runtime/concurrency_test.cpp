// Questions on several threads, their own or the caller's. CI runs these under ThreadSanitizer.
#include <cblas.h>
#include <gtest/gtest.h>

#include <cfenv>
#include <thread>

#include "exact/flint_matrix.hpp"
#include "support/dense_mdp.hpp"
#include "support/games.hpp"
#include "support/matrices.hpp"
#include "support/verified.hpp"
#include "zform/families.hpp"
#include "zform/lp.hpp"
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

}  // namespace
}  // namespace zform::testing
