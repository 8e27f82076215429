// Inputs that force each rung of the fast path, and each way of raising the precision of bounds.
#include <gmock/gmock.h>

#include "support/brute_force.hpp"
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

mpq_class power(long base, unsigned long exponent) {
  mpz_class result;
  mpz_pow_ui(result.get_mpz_t(), mpz_class(base).get_mpz_t(), exponent);
  return result;
}

// A dense MDP matrix: the columns are e_j − γp.
Rows mdp_rows(Random& random, std::size_t m, const mpq_class& discount) {
  Rows rows(m, Numbers(2 * m));
  for (std::size_t c = 0; c < 2 * m; ++c) {
    mpq_class total;
    for (std::size_t i = 0; i < m; ++i) total += rows[i][c] = between(random, 1, 9);
    for (std::size_t i = 0; i < m; ++i)
      rows[i][c] = int{i == c / 2} - discount * rows[i][c] / total;
  }
  return rows;
}

BlockMatrix in_pairs(const Rows& rows) {
  return BlockMatrix::from_rows(std::vector<std::size_t>(rows.size(), 2), rows);
}

BlockMatrix murty(std::size_t m) {
  Rows square(m, Numbers(m));
  for (std::size_t i = 0; i < m; ++i) {
    for (std::size_t j = i; j < m; ++j) square[i][j] = i == j ? 1 : 2;
  }
  return BlockMatrix::from_square(square);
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

// Order 30 is swept, and order 6 is not.
TEST(Bounds, MeetEveryToleranceAtEveryDiscount) {
  Random random(5);
  for (const std::size_t m : {6, 30}) {
    for (const unsigned long nines : {1, 4, 12, 30}) {
      const BlockMatrix a = in_pairs(mdp_rows(random, m, 1 - 1 / power(10, nines)));
      const mpq_class d = solve_lp({a}, {.proof = Proof::compact}).d_lower;
      for (const mpq_class& tolerance : {q("1/2"), q("1/1000000"), mpq_class(1 / power(10, 40))}) {
        const LpResult lp = solve_lp({a}, {.proof = Proof::bounds, .tolerance = tolerance});
        EXPECT_LE(lp.d_lower, d);
        EXPECT_GE(lp.d_upper, d);
        EXPECT_LE(lp.d_upper - lp.d_lower, tolerance * d);
        EXPECT_TRUE(verified(lp.certificate));
      }
    }
  }
}

TEST(Lp, CertificatesDoNotDependOnThreads) {
  Random random(6);
  const Problem problem{in_pairs(mdp_rows(random, 26, q("9/10")))};
  for (const Proof level : {Proof::explicit_duals, Proof::compact}) {
    EXPECT_EQ(solve_lp(problem, {.threads = 1, .proof = level}).certificate.json(),
              solve_lp(problem, {.threads = 3, .proof = level}).certificate.json());
  }
}

TEST(Lp, TheDefaultLevelFollowsTheSize) {
  Random random(7);
  const auto level = [&](std::size_t m, const mpq_class& discount) {
    return solve_lp({in_pairs(mdp_rows(random, m, discount))}).proof;
  };
  EXPECT_EQ(level(20, q("9/10")), Proof::explicit_duals);
  EXPECT_EQ(level(21, q("9/10")), Proof::compact);
  EXPECT_EQ(level(60, q("9/10") + 1 / power(10, 100)), Proof::bounds);
}

TEST(Lp, ATimeLimitLeavesItUndecided) {
  const LpResult lp = solve_lp({murty(40)}, {.time_limit = std::chrono::seconds(0)});
  EXPECT_EQ(lp.hidden_k, Verdict::undecided);
  EXPECT_THAT(lp.reason, ::testing::HasSubstr("time limit"));
  EXPECT_TRUE(lp.certificate.empty());
}

}  // namespace
}  // namespace zform::testing
