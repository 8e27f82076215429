// Questions from a caller's own threads: they agree, and leave the caller's settings as they were.
#include <cblas.h>
#include <gtest/gtest.h>

#include <cfenv>
#include <thread>

#include "exact/flint_matrix.hpp"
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

}  // namespace
}  // namespace zform::testing
