// Large and sparse problems: by components, by sparse lifting, and within bounds.
#include <gmock/gmock.h>

#include "exact/modular.hpp"
#include "exact/sparse_lifting.hpp"
#include "floating/values.hpp"
#include "support/brute_force.hpp"
#include "support/corpus.hpp"
#include "support/games.hpp"
#include "support/verified.hpp"
#include "zform/families.hpp"
#include "zform/solve.hpp"

namespace zform::testing {
namespace {

using ::testing::ElementsAre;
using ::testing::HasSubstr;

mpq_class ten_to_minus(unsigned digits) {
  mpz_class power;
  mpz_ui_pow_ui(power.get_mpz_t(), 10, digits);
  return {1, power};
}

Options with_bounds(const mpq_class& tolerance = ten_to_minus(6)) {
  Options options;
  options.proof = Proof::bounds;
  options.tolerance = tolerance;
  return options;
}

// A walk on a line that ends in state 0. Each step costs 1, and may go either way or be lazy.
Mdp corridor(std::size_t states, const mpq_class& discount, const mpq_class& back) {
  Mdp mdp{{{{{0, {{0, 1}}}}}}, discount, Sense::cost};
  for (std::size_t s = 1; s < states; ++s) {
    const std::size_t ahead = std::min(s + 1, states - 1);
    const Action lazy{1, {{s - 1, back / 2}, {s, {1, 2}}, {ahead, (1 - back) / 2}}};
    mdp.states.push_back({{lazy, {1, {{s - 1, back}, {ahead, 1 - back}}}}});
  }
  return mdp;
}

TEST(SparseLifting, SolvesUnsymmetricSystemsOfAnyEntries) {
  const Options options;
  const detail::Context context(options);
  Random random(1);
  for (int round = 0; round < cases(12); ++round) {
    const std::size_t m = 200;
    std::vector<SparseColumn> columns(m);
    detail::Integers rhs;
    for (std::size_t j = 0; j < m; ++j) {
      columns[j].push_back({(7 * j + 3) % m, mpz_class(9) << (round % 3 == 0 ? 70 : 0)});
      for (int k = round % 5; k > 0; --k)
        columns[j].push_back({random() % m, between(random, -2, 2)});
      rhs.emplace_back(mpz_class(between(random, -5, 5)) << (round % 2 == 0 ? 300 : 0));
    }
    // The first prime divides the determinant.
    for (Entry& entry : columns[0]) entry.value *= detail::previous_prime(1U << 28);
    const std::vector<std::size_t> blocks(m, 1);
    const BlockMatrix a = BlockMatrix::from_columns(blocks, columns);
    EXPECT_EQ(detail::lift_if_sparse(context, a, Basis(m), rhs).value() * a,
              RationalVector(rhs, 1));
    columns[5] = columns[9];
    EXPECT_FALSE(
        detail::lift_if_sparse(context, BlockMatrix::from_columns(blocks, columns), Basis(m), rhs));
  }
}

TEST(Components, CarryASolutionOrAWitnessToTheWholeMatrix) {
  Random random(2);
  int refuted = 0;
  for (int round = 0; round < cases(400); ++round) {
    std::vector<std::size_t> blocks;
    std::vector<SparseColumn> columns;
    for (int part = 0; part < 3; ++part) {
      const BlockMatrix piece = random_matrix(random, 2, 2);
      const std::size_t offset = blocks.size();
      for (std::size_t c = 0; c < piece.columns(); ++c) {
        columns.push_back(piece.column(c));
        for (Entry& entry : columns.back()) entry.row += offset;
        if (offset > 0) columns.back().push_back({random() % offset, {between(random, -3, 3), 2}});
      }
      for (const std::size_t size : piece.block_sizes()) blocks.push_back(size);
    }
    Problem problem{BlockMatrix::from_columns(blocks, columns)};
    for (std::size_t c = 0; c < columns.size(); ++c) {
      problem.costs.emplace_back(mpq_class(between(random, -2, 2)) / 3);
    }
    for (std::size_t j = 0; j < blocks.size(); ++j) problem.reversed.push_back(random() % 2 == 0);
    const SolveResult result = solve(problem);
    ASSERT_TRUE(verified(result.certificate));
    EXPECT_TRUE(result.witness || result.ending == Ending::solved);
    refuted += result.ending == Ending::solved ? 0 : 1;
  }
  EXPECT_GT(refuted, cases(10));
}

TEST(Sparse, ProblemsAreSolvedExactly) {
  Random random(3);
  for (const Problem& problem :
       {generate({"sparse", 600}), to_problem(random_mdp(random, 500, true, {99, 100})),
        to_problem(random_mdp(random, 500, true, {9, 10}, 3)), generate({"forest", 400})}) {
    const SolveResult result = solve(problem);
    EXPECT_THAT(result.certificate.kinds(), ElementsAre("hidden-k", "solution"));
    EXPECT_TRUE(verified(result.certificate));
    EXPECT_EQ(result.v.denominator(), result.v.reduced().denominator());
    EXPECT_EQ(solve(problem, with_rule(Rule::strategy)).v, result.v);
  }
}

TEST(Sparse, NearTiesBeyondDoublesAreSettled) {
  Random random(6);
  Problem problem = to_problem(random_mdp(random, 200, true, {9, 10}));
  for (mpq_class& cost : problem.costs)
    cost = 1 + cost * ten_to_minus(30 * static_cast<unsigned>(between(random, 1, 3)));
  const SolveResult result = solve(problem);
  EXPECT_EQ(result.ending, Ending::solved);
  EXPECT_TRUE(verified(result.certificate));
}

TEST(Sparse, DiscountOneGivesTheExpectedTime) {
  // A fair walk that stays at the far end n needs s(2n + 1 − s) steps from s.
  const SolveResult result = solve(to_problem(corridor(301, 1, {1, 2})));
  EXPECT_TRUE(result.unique);
  for (std::size_t s = 0; s <= 300; ++s) EXPECT_EQ(result.v[s], s * (601 - s));
}

TEST(Sparse, AHugeSolutionTurnsToBounds) {
  EXPECT_EQ(solve(generate({"sparse", 12000})).ending, Ending::enclosed);
  // Its components are single states, whose denominators grow along the chain.
  const Problem chain = to_problem(corridor(3000, 1 - ten_to_minus(30), 1));
  EXPECT_EQ(solve(chain).ending, Ending::enclosed);
}

// Against the exact solution: the enclosure, its width, and what the policy loses to a best reply.
void expect_enclosed(const Problem& problem, const mpq_class& tolerance) {
  const SolveResult result = solve(problem, with_bounds(tolerance));
  ASSERT_EQ(result.ending, Ending::enclosed) << result.reason;
  EXPECT_TRUE(verified(result.certificate));
  const Numbers v = solve(problem).v.entries();
  const BlockMatrix& a = problem.matrix;
  mpq_class largest;
  for (const mpq_class& entry : v) largest = std::max<mpq_class>(largest, abs(entry));
  EXPECT_LE(result.loss, tolerance * largest);
  for (const bool side : {false, true}) {
    std::vector<std::size_t> blocks;
    std::vector<SparseColumn> columns;
    Numbers costs;
    for (std::size_t j = 0; j < a.rows(); ++j) {
      const bool bound = side == (!problem.reversed.empty() && problem.reversed[j]);
      blocks.push_back(bound ? 1 : a.block_size(j));
      for (std::size_t k = 0; k < a.block_size(j); ++k) {
        if (bound && k != result.policy[j]) continue;
        columns.push_back(a.column(a.block_start(j) + k));
        costs.push_back(problem.costs[a.block_start(j) + k]);
      }
    }
    const Numbers reply =
        solve({BlockMatrix::from_columns(blocks, columns), costs, problem.reversed}).v.entries();
    for (std::size_t i = 0; i < v.size(); ++i) {
      ASSERT_LE(result.lower[i], std::min(v[i], reply[i]));
      ASSERT_GE(result.upper[i], std::max(v[i], reply[i]));
    }
  }
}

TEST(Bounds, EncloseMdpsAndGamesAtAnyDiscountAndTolerance) {
  Random random(4);
  for (unsigned round = 0; round < static_cast<unsigned>(cases(240)); ++round) {
    const mpq_class discount = 1 - ten_to_minus(std::array{0U, 1U, 4U, 12U, 40U}[round % 5]);
    Problem problem = to_problem(
        random_mdp(random, between(random, 1, 25), round % 2 == 0, discount, 1 << round % 7));
    if (round % 4 == 1) {
      for (mpq_class& cost : problem.costs)
        cost *= random() % 4 == 0 ? 1 / ten_to_minus(400) : ten_to_minus(400);
    }
    expect_enclosed(problem, ten_to_minus(std::array{1U, 6U, 50U}[round % 3]));
  }
}

TEST(Bounds, EncloseSlowWalksAndScaledRows) {
  expect_enclosed(to_problem(corridor(300, 1, {1, 2})), ten_to_minus(6));
  expect_enclosed(to_problem(corridor(300, 1 - ten_to_minus(4), {1, 2})), ten_to_minus(12));
  // The expected times are near 10²⁸ and 10¹⁹⁰.
  expect_enclosed(to_problem(corridor(30, 1, {1, 10})), ten_to_minus(6));
  expect_enclosed(to_problem(corridor(200, 1, {1, 10})), ten_to_minus(6));
  Problem scaled = generate({"mdp", 6});
  Rows rows = dense_rows(scaled.matrix);
  for (mpq_class& entry : rows[2]) entry *= ten_to_minus(500);
  scaled.matrix = BlockMatrix::from_rows(scaled.matrix.block_sizes(), rows);
  expect_enclosed(scaled, ten_to_minus(6));
}

// The exact solve behind the bounds would hide a failure of the iteration, so it is tested alone.
TEST(Bounds, DoublesAloneSolveGamesThatMixSlowly) {
  const Options options;
  const detail::Context context(options);
  Random random(5);
  for (int round = 0; round < cases(12); ++round) {
    const Problem problem =
        to_problem(random_mdp(random, 200, round % 2 == 0, 1 - ten_to_minus(4), 2 << round % 5));
    const detail::ColumnStore& store = detail::store_of(problem.matrix);
    const detail::Integers ones(200, 1);
    detail::PackedIntegers sums;
    std::vector<detail::WideDouble> costs;
    for (std::size_t c = 0; c < store.columns(); ++c) {
      sums.push_back(store.dot(ones, c));
      costs.push_back({mpq_class(problem.costs[c] * store.denominators[c] / sums[c]).get_d(), 0});
    }
    const detail::ValueProblem values{store, problem.reversed, ones, sums, costs, true, 1e-3};
    const RationalVector x(detail::guess_values(context, values, 53, 20).value(), 1 << 20);
    const Numbers v = solve(problem).v.entries();
    for (std::size_t i = 0; i < v.size(); ++i) ASSERT_LT(abs(x[i] - v[i]), 2e-3);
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

TEST(Bounds, SayWhenTheyDoNotApply) {
  EXPECT_THAT(solve(generate({"hidden", 3}), with_bounds()).reason, HasSubstr("signs of an MDP"));
  for (const int entry : {-1, -2}) {
    const Lcp lcp = Lcp::from_rows({{1, entry}, {-1, 1}}, {-1, -1});
    const SolveResult result = solve(to_problem(lcp), with_bounds());
    EXPECT_EQ(result.ending, Ending::does_not_apply);
    EXPECT_TRUE(result.certificate.empty());
  }
}

TEST(Corpus, ValuesAndSolutionsAreTheReferenceOnes) {
  if (corpus_folder().empty()) GTEST_SKIP() << "ZFORM_CORPUS is not set";
  for (const char* quantity : {"value_sum", "z_sum"}) {
    for (const CorpusRow& row : corpus_rows(quantity)) {
      SCOPED_TRACE(row.file);
      const Input input = row.load();
      const Problem problem = problem_to_solve(input);
      const SolveResult result = solve(problem);
      ASSERT_EQ(result.ending, Ending::solved);
      EXPECT_TRUE(verified(result.certificate));
      const RationalVector answer =
          input.mdp ? state_values(*input.mdp, result.v) : lcp_solution(*input.lcp, result.v).z;
      mpz_class sum;
      for (const mpz_class& numerator : answer.numerators()) sum += numerator;
      EXPECT_TRUE(row.agrees(mpq_class(sum) / answer.denominator()));
      EXPECT_TRUE(!input.mdp || verified(solve(problem, with_bounds()).certificate));
    }
  }
}

}  // namespace
}  // namespace zform::testing
