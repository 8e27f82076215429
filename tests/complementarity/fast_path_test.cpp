// Inputs that force each rung of the fast path.
#include <gtest/gtest.h>

#include "support/brute_force.hpp"
#include "support/dense_mdp.hpp"
#include "support/matrices.hpp"
#include "support/verified.hpp"
#include "zform/lp.hpp"

namespace zform::testing {
namespace {

using Rung = Effort::Rung;

Rung highest_rung(const LpResult& lp) {
  Rung highest = lp.scaling_effort.rung;
  for (const Effort& effort : lp.row_efforts) highest = std::max(highest, effort.rung);
  return highest;
}

// An invertible Y leaves d as it is, so YA has a known answer however bad Y is.
Rung expect_same_d(const Rows& y, const Rows& rows) {
  const LpResult plain = solve_lp({in_pairs(rows)}, {.proof = Proof::compact});
  EXPECT_EQ(highest_rung(plain), Rung::doubles);
  const BlockMatrix a = in_pairs(product(y, rows));
  const LpResult lp = solve_lp({a}, {.proof = Proof::compact});
  EXPECT_EQ(lp.d, plain.d);
  EXPECT_TRUE(verified(lp.certificate));
  const LpResult bounds = solve_lp({a}, {.proof = Proof::bounds});
  EXPECT_LE(bounds.d_lower, plain.d_lower);
  EXPECT_GE(bounds.d_upper, plain.d_upper);
  EXPECT_TRUE(verified(bounds.certificate));
  return highest_rung(lp);
}

TEST(Rungs, IllConditionedNeedsMpfr) {
  constexpr std::size_t kOrder = 18;
  Random random(1);
  Rows hilbert(kOrder, Numbers(kOrder));
  for (std::size_t k = 0; k < kOrder * kOrder; ++k) {
    hilbert[k / kOrder][k % kOrder] = mpq_class(1, k / kOrder + k % kOrder + 1);
  }
  EXPECT_EQ(expect_same_d(hilbert, mdp_rows(random, kOrder, q("9/10"))), Rung::multiprecision);
}

TEST(Rungs, EntriesBeyondTheRangeOfADouble) {
  Random random(2);
  const mpq_class huge = power(10, 400);
  const Rows rows = mdp_rows(random, 4, q("9/10"));
  // Scaling the rows mends the first. In the second every row is nearly a multiple of one.
  EXPECT_EQ(
      expect_same_d({{huge, 0, 0, 0}, {0, 1 / huge, 0, 0}, {0, 0, 1, 0}, {0, 0, 0, -1}}, rows),
      Rung::doubles);
  EXPECT_EQ(expect_same_d({{1, 0, 0, 0}, {huge, 1, 0, 0}, {huge, 0, 1, 0}, {huge, 0, 0, 1}}, rows),
            Rung::multiprecision);
}

TEST(Rungs, ConditionBeyondMpfrNeedsExactPivoting) {
  // The inverse of Y has entries of up to 11 times the length of its own.
  constexpr std::size_t kOrder = 12;
  Random random(3);
  Rows y(kOrder, Numbers(kOrder));
  Rows mix(kOrder, Numbers(kOrder));
  for (std::size_t i = 0; i < kOrder; ++i) {
    y[i][i] = 1;
    if (i > 0) y[i][i - 1] = power(3, 200);
    for (mpq_class& entry : mix[i]) entry = between(random, -9, 9);
  }
  EXPECT_EQ(expect_same_d(product(mix, y), mdp_rows(random, kOrder, q("1/2"))), Rung::exact);
}

TEST(Rungs, MurtyOfOrder120) {
  const mpq_class d = 1 / (power(2, 120) - 1);
  const LpResult lp = solve_lp({murty(120)}, {.proof = Proof::compact});
  EXPECT_EQ(lp.d, d);
  EXPECT_TRUE(verified(lp.certificate));
  const LpResult bounds = solve_lp({murty(120)}, {.proof = Proof::bounds});
  EXPECT_LE(bounds.d_lower, d);
  EXPECT_GE(bounds.d_upper, d);
  EXPECT_TRUE(verified(bounds.certificate));
}

TEST(Rungs, NearTiesAreRepairedInDoubles) {
  Random random(4);
  Rows rows = mdp_rows(random, 5, q("9/10"));
  for (Numbers& row : rows) {
    for (std::size_t c = 0; c < row.size(); c += 2) {
      row[c + 1] = row[c] + between(random, -9, 9) / power(10, 30);
    }
  }
  const LpResult lp = solve_lp({in_pairs(rows)});
  EXPECT_EQ(lp.d, brute_d(in_pairs(rows)));
  EXPECT_EQ(highest_rung(lp), Rung::doubles);
}

}  // namespace
}  // namespace zform::testing
