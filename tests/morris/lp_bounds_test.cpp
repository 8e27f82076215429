#include <gtest/gtest.h>

#include "support/dense_mdp.hpp"
#include "support/matrices.hpp"
#include "support/verified.hpp"
#include "zform/lp.hpp"

namespace zform::testing {
namespace {

// Order 30 is swept, and order 6 is not.
TEST(Bounds, MeetEveryToleranceAtEveryDiscount) {
  Random random(5);
  for (int round = 0; round < cases(1); ++round) {
    for (const std::size_t m : {6, 30}) {
      for (const unsigned long nines : {1, 4, 12, 30}) {
        const BlockMatrix a = in_pairs(mdp_rows(random, m, 1 - 1 / power(10, nines)));
        const mpq_class d = solve_lp({a}, {.proof = Proof::compact}).d_lower;
        for (const mpq_class& tolerance :
             {q("1/2"), q("1/1000000"), mpq_class(1 / power(10, 40))}) {
          const LpResult lp = solve_lp({a}, {.proof = Proof::bounds, .tolerance = tolerance});
          EXPECT_LE(lp.d_lower, d);
          EXPECT_GE(lp.d_upper, d);
          EXPECT_LE(lp.d_upper - lp.d_lower, tolerance * d);
          EXPECT_TRUE(verified(lp.certificate));
        }
      }
    }
  }
}

}  // namespace
}  // namespace zform::testing
