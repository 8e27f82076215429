#include <gmock/gmock.h>

#include <algorithm>
#include <numeric>

#include "support/brute_force.hpp"
#include "support/cases.hpp"
#include "support/solutions.hpp"
#include "support/verified.hpp"
#include "zform/error.hpp"
#include "zform/families.hpp"
#include "zform/n_step.hpp"
#include "zform/solve.hpp"
#include "zform/z_form.hpp"

namespace zform::testing {
namespace {

using ::testing::ElementsAre;
using ::testing::HasSubstr;

TEST(NStep, TakesAtMostMPivotsForEveryQ) {
  Random random(7);
  for (const std::size_t n : {3U, 6U, 12U}) {
    Lcp problem = generate_lcp({"murty-lemke", n});
    Options options;
    options.covering = solve_n_step(to_problem(problem)).covering;
    ASSERT_EQ(options.covering.size(), n);
    for (int round = 0; round < cases(20); ++round) {
      const SolveResult result = solve_n_step(to_problem(problem), options);
      EXPECT_TRUE(verified(result.certificate));
      EXPECT_EQ(result.pivots, std::count(result.policy.begin(), result.policy.end(), 1));
      for (mpq_class& entry : problem.q) entry = between(random, -3, 1);
    }
  }
}

TEST(NStep, UsesTheMatrixOfTheLcpAndNotItsTranspose) {
  const Rows m{{2, 2, -1}, {0, 1, -1}, {1, 0, 1}};
  EXPECT_EQ(solve_n_step(lcp(m, {-1, -1, -1})).ending, Ending::solved);
  const Problem transposed{BlockMatrix::from_square(m), {0, -1, 0, -1, 0, -1}};
  EXPECT_EQ(solve_n_step(transposed).ending, Ending::does_not_apply);
  EXPECT_EQ(solve_n_step(generate({"mdp", 3, 3})).ending, Ending::does_not_apply);
  Options ones;
  ones.covering.assign(4, 1);
  EXPECT_THAT(solve_n_step(generate({"murty-lemke", 4}), ones).reason, HasSubstr("no n-step"));
}

TEST(NStep, WorksFromAnyStartAndWithReversedBlocks) {
  Random random(8);
  int solved = 0;
  for (int seed = 0; seed < cases(30); ++seed) {
    Problem problem = generate({"hidden", 4, 2, static_cast<std::uint64_t>(seed)});
    Options options;
    for (std::size_t j = 0; j < 4; ++j) {
      problem.reversed.push_back(random() % 2 == 0);
      options.start.push_back(random() % 2);
    }
    const SolveResult result = solve_n_step(problem, options);
    if (result.covering.empty()) continue;
    ++solved;
    EXPECT_EQ(result.v.entries(), brute_solution(problem).value());
  }
  EXPECT_GT(solved, cases(20));
}

Numbers basic_solution(const BlockMatrix& a, const Basis& basis, const Numbers& b) {
  return eliminate(transpose_of(transposed_basis(a, basis)), b).second;
}

// The least entry of C⁻¹b over all bases, which are invertible.
mpq_class least_basic_value(const BlockMatrix& a, const Numbers& b) {
  Numbers values;
  for (const Basis& basis : all_bases(a)) {
    for (const mpq_class& value : basic_solution(a, basis, b)) values.push_back(value);
  }
  return *std::min_element(values.begin(), values.end());
}

TEST(NStep, TheConeAgreesWithEveryBasis) {
  Random random(1);
  for (int round = 0; round < cases(250) && !HasFailure(); ++round) {
    SCOPED_TRACE(round);
    const BlockMatrix a = random_matrix(random);
    const NStepResult cone = n_step_vectors({a});
    ASSERT_EQ(cone.found, verdict_of(brute_d(a) > 0));
    EXPECT_TRUE(verified(cone.certificate));
    Numbers b = random_square(random, a.rows(), -1, 4)[0];
    if (cone.found == Verdict::yes && round % 3 == 0) b = cone.generators[0].entries();
    const MembershipResult test = test_n_step({a}, RationalVector(b));
    EXPECT_TRUE(verified(test.certificate));
    if (cone.found == Verdict::no) {
      EXPECT_EQ(test.is_n_step, Verdict::no);
      continue;
    }
    EXPECT_EQ(cone.member.denominator(), 1);
    EXPECT_GT(least_basic_value(a, cone.member.entries()), 0);
    Rows generators;
    for (const RationalVector& generator : cone.generators)
      generators.push_back(generator.entries());
    const Rows identity = product(brute_x_bar(a), transpose_of(generators));
    for (std::size_t i = 0; i < a.rows(); ++i) {
      for (std::size_t j = 0; j < a.rows(); ++j) EXPECT_EQ(identity[i][j], i == j ? 1 : 0);
    }
    EXPECT_EQ(test.is_n_step, verdict_of(least_basic_value(a, b) > 0));
    EXPECT_EQ(product({test.weights.entries()}, generators)[0], b);
    if (test.is_n_step == Verdict::no) {
      EXPECT_LE(basic_solution(a, test.basis.value(), b)[test.block], 0);
    }
  }
  EXPECT_THROW(test_n_step({example_1()}, {{1, 1}, 1}), Error);
}

// Whether some integer vector with entries from −most to most has a positive image under X̄.
bool has_member_within(const Rows& x_bar, int most) {
  std::vector<int> b(x_bar.size(), -most);
  const auto positive = [&b](const Numbers& row) {
    return std::inner_product(row.begin(), row.end(), b.begin(), 0_mpq) > 0;
  };
  while (!std::all_of(x_bar.begin(), x_bar.end(), positive)) {
    std::size_t i = 0;
    while (i < b.size() && b[i] == most) b[i++] = -most;
    if (i == b.size()) return false;
    ++b[i];
  }
  return true;
}

mpq_class largest_size(const Numbers& entries) {
  mpq_class largest;
  for (const mpq_class& entry : entries) largest = std::max<mpq_class>(largest, abs(entry));
  return largest;
}

// If each entry of X̄c is the 1-norm of its row, the cone holds the open cube of radius 1 about c,
// and so c rounded. The member is at most twice that, and mostly at most twice the smallest.
TEST(NStep, TheMemberIsSmall) {
  EXPECT_THAT(n_step_vectors({example_1()}).member.numerators(), ElementsAre(1, 1, 1));
  Random random(3);
  int beyond_two = 0;
  int near_smallest = 0;
  for (int round = 0; round < cases(300) && !HasFailure(); ++round) {
    SCOPED_TRACE(round);
    const BlockMatrix a = random_matrix(random);
    const NStepResult cone = n_step_vectors({a});
    if (cone.found != Verdict::yes) continue;
    const Rows x_bar = brute_x_bar(a);
    Numbers norms(a.rows());
    for (std::size_t i = 0; i < a.rows(); ++i) {
      for (const mpq_class& entry : x_bar[i]) norms[i] += abs(entry);
    }
    const mpq_class size = largest_size(cone.member.entries());
    EXPECT_LE(size, 2 * largest_size(eliminate(x_bar, norms).second) + 1);
    if (size <= 2) continue;
    ++beyond_two;
    const int under_half = static_cast<int>(size.get_d() - 1) / 2;
    if (under_half <= 6 && !has_member_within(x_bar, under_half)) ++near_smallest;
  }
  EXPECT_GT(beyond_two, cases(10));
  EXPECT_GT(2 * near_smallest, beyond_two);
}

TEST(NStep, LocatesTheZerosOfExample2) {
  const BlockMatrix a = example_1();
  const ZeroPattern pattern = zero_pattern(multiply(z_form({a}).x_bar, a), a);
  EXPECT_THAT(pattern.zeros, ElementsAre(ElementsAre(2, 5), ElementsAre(1, 5), ElementsAre(0, 3)));
  EXPECT_FALSE(pattern.diagonal_basis);
  EXPECT_THROW(zero_pattern({}, a), Error);
}

TEST(NStep, FindsADiagonalBasis) {
  Random random(2);
  const BlockMatrix a =
      disguised(random, BlockMatrix::from_rows({2, 2}, {{1, 5, -1, 0}, {0, -1, 6, 1}}));
  EXPECT_EQ(zero_pattern(multiply(z_form({a}).x_bar, a), a).diagonal_basis, Basis({0, 1}));
}

}  // namespace
}  // namespace zform::testing
