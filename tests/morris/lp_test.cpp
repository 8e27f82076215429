// LP(A) against the paper and against brute force.
#include <gmock/gmock.h>

#include <array>
#include <map>
#include <numeric>

#include "support/brute_force.hpp"
#include "support/dense_mdp.hpp"
#include "support/matrices.hpp"
#include "support/verified.hpp"
#include "zform/error.hpp"
#include "zform/lp.hpp"

namespace zform::testing {
namespace {

using ::testing::ElementsAre;

// A times a vector that is zero outside one basis.
Numbers image(const BlockMatrix& a, const BasicVector& vector) {
  Numbers sum(a.rows());
  for (std::size_t j = 0; j < a.rows(); ++j) {
    for (const Entry& entry : a.column(a.block_start(j) + vector.basis[j])) {
      sum[entry.row] += entry.value * vector.values[j];
    }
  }
  return sum;
}

// The least column sum of XA, for an X that meets the other constraints of LP(A).
mpq_class objective(const RationalMatrix& x, const BlockMatrix& a) {
  const Rows xa = product(entries(x), dense_rows(a));
  Numbers sums(a.columns());
  for (std::size_t i = 0; i < a.rows(); ++i) {
    for (std::size_t c = 0; c < a.columns(); ++c) {
      const bool own = a.block_start(i) <= c && c < a.block_start(i) + a.block_size(i);
      EXPECT_LE(xa[i][c], own ? 1 : 0);
      sums[c] += xa[i][c];
    }
  }
  return *std::min_element(sums.begin(), sums.end());
}

TEST(Paper, Example3) {
  const LpResult lp = solve_lp({example_1()});
  EXPECT_EQ(lp.d, q("33/70"));
  EXPECT_THAT(lp.scaling.entries(), ElementsAre(q("47/70"), q("38/45"), q("33/35")));
  EXPECT_EQ(entries(multiply(optimal_x(lp), example_1())),
            (Rows{{q("47/70"), q("47/70"), 0, q("-47/126"), q("-47/210"), 0},
                  {q("-1/5"), 0, 1, q("38/45"), q("-2/15"), 0},
                  {0, q("-1/5"), q("-2/35"), 0, q("29/35"), q("33/35")}}));
  EXPECT_THAT(lp.certificate.kinds(), ElementsAre("z-form", "scaling-lp", "lp-explicit"));
  EXPECT_TRUE(verified(lp.certificate));
}

TEST(Lp, TransposeChangesTheClass) {
  EXPECT_EQ(solve_lp({BlockMatrix::from_square({{2, 2, -1}, {0, 1, -1}, {1, 0, 1}})}).d, q("1/12"));
  EXPECT_EQ(solve_lp({BlockMatrix::from_square({{2, 0, 1}, {2, 1, 0}, {-1, -1, 1}})}).d, 0);
}

TEST(Lp, SingularXBarIsRefuted) {
  const LpResult lp = solve_lp({BlockMatrix::from_square({{1, 1, -1}, {0, 1, 1}, {1, 0, 1}})});
  EXPECT_EQ(eliminate(entries(lp.x), Numbers(3)).first, 0);
  EXPECT_THAT(lp.certificate.kinds(), ElementsAre("z-form", "not-hidden-k"));
  EXPECT_TRUE(verified(lp.certificate));
  EXPECT_THROW(optimal_x(lp), Error);
}

TEST(Lp, AZFormDoesNotProveThePProperty) {
  const BlockMatrix a = BlockMatrix::from_square({{1, 1, -1}, {-2, 2, 1}, {-2, -1, 2}});
  ASSERT_FALSE(brute_p_property(a));
  const LpResult lp = solve_lp({a});
  EXPECT_EQ(lp.hidden_k, Verdict::no);
  EXPECT_TRUE(verified(lp.certificate));
}

void expect_duals(const BlockMatrix& a, const Duals& duals, const mpq_class& d) {
  const Numbers w = duals.w.values.entries();
  EXPECT_EQ(std::accumulate(w.begin(), w.end(), 0_mpq), 1);
  mpq_class value;
  for (std::size_t i = 0; i < a.rows(); ++i) {
    EXPECT_EQ(image(a, duals.y[i]), image(a, duals.w));
    value += duals.y[i].values[i];
  }
  EXPECT_EQ(value, d);
}

TEST(Lp, AgreesWithBruteForce) {
  Random random(2);
  std::map<std::string, int> endings;
  for (int k = 0; k < cases(3000); ++k) {
    const BlockMatrix a = random_matrix(random);
    SCOPED_TRACE(k);
    const mpq_class d = brute_d(a);
    const Proof level = std::array{Proof::explicit_duals, Proof::compact, Proof::bounds}[k % 3];
    const LpResult lp = solve_lp({a}, {.threads = 1, .proof = level});
    ASSERT_EQ(lp.hidden_k, d > 0 ? Verdict::yes : Verdict::no);
    ASSERT_TRUE(verified(lp.certificate));
    ++endings[lp.certificate.kinds().back()];
    ASSERT_LE(lp.d_lower, d);
    ASSERT_LE(d, lp.d_upper);
    ASSERT_LE(lp.d_upper - lp.d_lower, lp.d ? 0_mpq : mpq_class(d / 1000000));
    if (d > 0) {
      ASSERT_GE(objective(optimal_x(lp), a), lp.d_lower);
    }
    if (lp.duals) expect_duals(a, *lp.duals, d);
    if (lp.witness) {
      ASSERT_FALSE(brute_p_property(a));
    } else if (lp.d && brute_p_property(a)) {
      ASSERT_EQ(entries(lp.x), brute_x_bar(a));
    }
  }
  for (const char* kind : {"lp-explicit", "lp-compact", "lp-bounds", "not-hidden-k", "not-p"}) {
    EXPECT_GT(endings[kind], 0) << kind;
  }
}

// Positive definite matrices have the P-property, and most of these are not hidden K.
TEST(Lp, AgreesWithBruteForceBeyondHiddenK) {
  Random random(3);
  int refuted = 0;
  for (int k = 0; k < cases(300); ++k) {
    const auto m = static_cast<std::size_t>(between(random, 3, 5));
    Rows square(m, Numbers(m));
    for (std::size_t i = 0; i < m; ++i) {
      square[i][i] = between(random, 1, 2);
      for (std::size_t j = 0; j < i; ++j) square[j][i] = -(square[i][j] = between(random, -3, 3));
    }
    const BlockMatrix a = BlockMatrix::from_square(square);
    const LpResult lp = solve_lp({a}, {.threads = 1});
    ASSERT_EQ(lp.d, brute_d(a));
    ASSERT_EQ(entries(lp.x), brute_x_bar(a));
    ASSERT_TRUE(verified(lp.certificate));
    refuted += lp.refutation ? 1 : 0;
  }
  EXPECT_GT(refuted, 0);
}

TEST(Lp, EveryRuleWritesTheSameCertificate) {
  Random random(4);
  for (int k = 0; k < cases(200); ++k) {
    const BlockMatrix a = random_matrix(random);
    const LpResult fast = solve_lp({a});
    if (fast.hidden_k != Verdict::yes) continue;
    for (const Rule rule :
         {Rule::dantzig, Rule::howard, Rule::strategy, Rule::least_index, Rule::lemke}) {
      std::size_t traced = 0;
      Options options{.rule = rule};
      options.on_pivot = [&](const Pivot& /*pivot*/) { ++traced; };
      const LpResult lp = solve_lp({a}, options);
      ASSERT_EQ(lp.hidden_k, Verdict::yes) << lp.reason;
      ASSERT_EQ(lp.certificate.json(), fast.certificate.json());
      for (const Effort& effort : lp.row_efforts) traced -= effort.pivots;
      ASSERT_EQ(traced, lp.scaling_effort.pivots);
    }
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
