#include <gmock/gmock.h>

#include <map>

#include "floating/lyapunov.hpp"
#include "p_property/arguments.hpp"
#include "support/cases.hpp"
#include "support/corpus.hpp"
#include "support/verified.hpp"
#include "zform/families.hpp"
#include "zform/lp.hpp"
#include "zform/p_property.hpp"

namespace zform::testing {
namespace {

using ::testing::Contains;
using ::testing::ElementsAre;
using ::testing::HasSubstr;

PResult decided(const BlockMatrix& a, bool truth, const Options& options = {}) {
  PResult result = test_p_property({a}, options);
  EXPECT_EQ(result.p_property, verdict_of(truth)) << result.reason;
  EXPECT_TRUE(verified(result.certificate));
  EXPECT_EQ(result.witness.has_value(), !truth);
  return result;
}

Argument proof_of(const BlockMatrix& a) {
  return decided(a, true).argument;
}

// 1 on the diagonal and `next` on the cyclic superdiagonal: only the whole determinant is not 1.
Rows cycle(std::size_t m, const mpq_class& next) {
  Rows square(m, Numbers(m));
  for (std::size_t i = 0; i < m; ++i) {
    square[i][i] = 1;
    square[i][(i + 1) % m] = next;
  }
  return square;
}

TEST(PProperty, AgreesWithBruteForce) {
  Random random(1);
  std::map<Argument, int> seen;
  for (int round = 0; round < cases(3000) && !HasFailure(); ++round) {
    SCOPED_TRACE(round);
    const BlockMatrix a = random_case(random, round % 4);
    const bool truth = brute_p_property(a);
    for (const Method method : {Method::automatic, Method::enumerate}) {
      const PResult result = decided(a, truth, {.threads = 1, .method = method});
      if (result.witness) expect_witness(a, *result.witness);
      ++seen[result.argument];
    }
  }
  for (const Argument argument :
       {Argument::z_pattern, Argument::hidden_k, Argument::dominance, Argument::definite,
        Argument::components, Argument::small_minor}) {
    EXPECT_GT(seen[argument], 0) << argument_name(argument);
  }
}

TEST(PProperty, ProvesASparseProcessFromItsSigns) {
  const PResult result = decided(generate({"sparse", 3000}).matrix, true);
  EXPECT_EQ(result.argument, Argument::z_pattern);
  EXPECT_THAT(result.certificate.kinds(), ElementsAre("hidden-k"));
}

// Only the ends of the path have a positive column sum, so p = e fails.
TEST(PProperty, ScalesALongPath) {
  constexpr std::size_t kOrder = 3000;
  for (const int beside : {-1, 1}) {
    std::vector<SparseColumn> columns;
    for (std::size_t j = 0; j < kOrder; ++j) {
      columns.push_back({{j, 1}});
      columns.push_back({{j, 2}});
      if (j > 0) columns.back().push_back({j - 1, beside});
      if (j + 1 < kOrder) columns.back().push_back({j + 1, beside});
    }
    EXPECT_EQ(proof_of(BlockMatrix::from_columns(std::vector<std::size_t>(kOrder, 2), columns)),
              beside < 0 ? Argument::z_pattern : Argument::dominance);
  }
}

TEST(PProperty, ProvesAHiddenProcess) {
  EXPECT_EQ(proof_of(generate({"hidden", 40, 3}).matrix), Argument::hidden_k);
}

TEST(PProperty, ProvesAHiddenKMatrixThatDoublesCannotResolve) {
  Random random(2);
  const BlockMatrix a = with_weak_basis(std::vector<std::size_t>(14, 3), Basis(14, 1), tiny(3000));
  EXPECT_EQ(proof_of(disguised(random, a)), Argument::hidden_k);
}

TEST(PProperty, NegatesBlocks) {
  constexpr std::size_t kOrder = 30;
  Random random(3);
  Rows rows(kOrder);
  for (std::size_t j = 0; j < kOrder; ++j) {
    const int sign = j % 3 == 0 ? -1 : 1;
    for (std::size_t i = 0; i < kOrder; ++i) {
      rows[i].emplace_back(i == j ? sign : 0);
      for (int k = 0; k < 2; ++k)
        rows[i].emplace_back(sign * (i == j ? 61 : between(random, -2, -1)));
    }
  }
  const BlockMatrix a =
      disguised(random, BlockMatrix::from_rows(std::vector<std::size_t>(kOrder, 3), rows));
  const Options options;
  const detail::Context context(options);
  auto proof = detail::prove_negated(context, a);
  ASSERT_TRUE(proof);
  EXPECT_TRUE(verified(detail::certify(context, {a}, detail::to_claim(std::move(*proof)))));
}

TEST(PProperty, TurnsToTheTranspose) {
  Random random(4);
  const Rows m{{2, 2, -1}, {0, 1, -1}, {1, 0, 1}};
  const Options options;
  const detail::Context context(options);
  EXPECT_FALSE(detail::prove_transpose(context, BlockMatrix::from_square(m)));
  const BlockMatrix plain = BlockMatrix::from_square(transpose_of(m));
  for (const BlockMatrix& a : {plain, disguised(random, plain)}) {
    auto proof = detail::prove_transpose(context, a);
    ASSERT_TRUE(proof);
    EXPECT_TRUE(verified(detail::certify(context, {a}, detail::to_claim(std::move(*proof)))));
  }
}

TEST(PProperty, ProvesSkewAndScaledMatricesDefinite) {
  Random random(5);
  EXPECT_EQ(proof_of(generate({"skew", 300}).matrix), Argument::definite);
  EXPECT_EQ(proof_of(generate({"scaled", 300}).matrix), Argument::definite);
  EXPECT_EQ(proof_of(disguised(random, generate({"scaled", 50}).matrix)), Argument::definite);
}

TEST(PProperty, DoesNotTakeSkewForHiddenK) {
  const LpResult result = solve_lp(generate({"skew", 100}));
  EXPECT_EQ(result.hidden_k, Verdict::no);
  EXPECT_THAT(result.certificate.kinds(), ElementsAre("z-form", "not-hidden-k"));
  EXPECT_TRUE(verified(result.certificate));
}

// GGᵀ + I + a skew matrix, with its rows scaled: the symmetric part is too weak for balancing.
TEST(PProperty, FindsAScalingThatBalancingMisses) {
  constexpr std::size_t kOrder = 40;
  Random random(6);
  Rows g = random_square(random, kOrder, -3, 3);
  for (Numbers& row : g) std::fill(row.begin() + 5, row.end(), 0);
  Rows square = product(g, transpose_of(g));
  for (std::size_t i = 0; i < kOrder; ++i) {
    square[i][i] += q("1/100");
    for (std::size_t j = 0; j < i; ++j) {
      const int skew = between(random, -20, 20);
      square[i][j] += skew;
      square[j][i] -= skew;
    }
  }
  for (std::size_t i = 0; i < kOrder; ++i) {
    for (mpq_class& entry : square[i]) entry *= i * i + 1;
  }
  detail::DenseMatrix m(kOrder, kOrder);
  for (std::size_t e = 0; e < kOrder * kOrder; ++e)
    m.entries[e] = square[e / kOrder][e % kOrder].get_d();
  const Options options;
  EXPECT_FALSE(lyapunov_sum(m, balancing_scaling(detail::Context(options), m)).inverse_cholesky());
  EXPECT_EQ(proof_of(BlockMatrix::from_square(square)), Argument::definite);
}

TEST(PProperty, RefutesALargeProcessWithoutADiscount) {
  constexpr std::size_t kOrder = 5000;
  std::vector<SparseColumn> columns;
  for (std::size_t c = 0; c < 2 * kOrder; ++c) {
    columns.push_back({{c / 2, 1}, {(c / 2 + 1 + c % 2) % kOrder, -1}});
  }
  decided(BlockMatrix::from_columns(std::vector<std::size_t>(kOrder, 2), columns), false);
}

TEST(PProperty, DecidesHilbertMatricesOnBothSidesOfSingular) {
  constexpr std::size_t kOrder = 40;
  Rows square(kOrder, Numbers(kOrder));
  for (std::size_t i = 0; i < kOrder; ++i) {
    for (std::size_t j = 0; j < kOrder; ++j) square[i][j] = mpq_class(1, i + j + 1);
  }
  EXPECT_EQ(proof_of(BlockMatrix::from_square(square)), Argument::definite);
  square.back().back() -= tiny(120);
  decided(BlockMatrix::from_square(square), false);
}

TEST(PProperty, SplitsIntoComponentsEvenInDisguise) {
  Random random(7);
  BlockMatrix a = BlockMatrix::from_square(cycle(15, 3));
  for (int copy = 0; copy < 2; ++copy)
    a = triangular(random, BlockMatrix::from_square(cycle(15, 3)), a);
  EXPECT_EQ(proof_of(a), Argument::components);
  EXPECT_EQ(proof_of(disguised(random, a)), Argument::components);
  const BlockMatrix bad = with_weak_basis({2, 3, 2, 2, 2, 3}, {1, 1, 0, 1, 1, 2}, -tiny(200));
  decided(triangular(random, bad, a), false);
  decided(disguised(random, triangular(random, bad, a)), false);
}

TEST(PProperty, FindsTheOneBadMinorOfAnEvenCycle) {
  const BlockMatrix a = BlockMatrix::from_square(cycle(60, 2));
  const PResult result = decided(a, false);
  EXPECT_EQ(result.argument, Argument::eigenvalue);
  const auto minor = principal_minor(a, result.witness.value());
  ASSERT_TRUE(minor);
  EXPECT_EQ(minor->indices.size(), 60);
  EXPECT_EQ(minor->value, 1 - (mpz_class(1) << 60));
}

TEST(PProperty, WalksToABadBasisFarFromTheFirst) {
  Random random(8);
  Basis weak(40);
  for (std::size_t& position : weak) position = below(random, 3);
  const BlockMatrix a = with_weak_basis(std::vector<std::size_t>(40, 3), weak, q("-1/100"));
  EXPECT_EQ(decided(a, false).argument, Argument::row_sum);
  EXPECT_EQ(decided(disguised(random, a), false).argument, Argument::local_search);
}

TEST(PProperty, RefutesALargeSparseMatrixLocally) {
  constexpr std::size_t kOrder = 6000;
  std::vector<SparseColumn> columns;
  for (std::size_t j = 0; j < kOrder; ++j) {
    columns.push_back({{j, 1}});
    columns.push_back({{j, 4}, {(j + 1) % kOrder, j / 4 == 10 ? 9 : 1}});
    if (j == 43) columns.back().push_back({40, 9});
  }
  const BlockMatrix a = BlockMatrix::from_columns(std::vector<std::size_t>(kOrder, 2), columns);
  const auto minor = principal_minor(a, decided(a, false).witness.value());
  ASSERT_TRUE(minor);
  EXPECT_THAT(minor->indices, ElementsAre(40, 41, 42, 43));
  EXPECT_EQ(minor->value, 4 * 4 * 4 * 4 - 9 * 9 * 9 * 9);
}

TEST(PProperty, SolvesTheLpExactlyWhereDoublesMissATinyD) {
  // An MDP with the discount 1 − 2⁻⁹⁰⁰, hidden by adding its first row to the others.
  constexpr std::size_t kOrder = 40;
  Rows rows(kOrder, std::vector<mpq_class>(2 * kOrder));
  for (std::size_t c = 0; c < 2 * kOrder; ++c) {
    const std::size_t j = c / 2;
    rows[j][c] = 1;
    rows[(c % 2 == 0 ? j + 1 : 7 * j + 3) % kOrder][c] -= 1 - tiny(900);
    for (std::size_t i = 1; i < kOrder; ++i) rows[i][c] += rows[0][c];
  }
  const PResult result =
      test_p_property({BlockMatrix::from_rows(std::vector<std::size_t>(kOrder, 2), rows)});
  EXPECT_EQ(result.p_property, Verdict::yes);
  EXPECT_EQ(result.argument, Argument::hidden_k);
}

TEST(PProperty, DoesNotStartALongRunUnasked) {
  // A cycle that is not definite, tied faintly to a matrix that is not hidden K.
  Random random(13);
  Rows rows = dense_rows(
      triangular(random, BlockMatrix::from_square(cycle(3, 3)), generate({"skew", 58}).matrix));
  rows.back()[1] = tiny(100);
  const PResult result =
      test_p_property({BlockMatrix::from_rows(std::vector<std::size_t>(61, 2), rows)});
  EXPECT_EQ(result.p_property, Verdict::undecided);
  EXPECT_TRUE(result.certificate.empty());
  EXPECT_THAT(result.reason, HasSubstr("`method = enumerate`"));
  ASSERT_TRUE(result.remaining);
  EXPECT_EQ(result.remaining->bases, mpz_class(1) << 61);
  EXPECT_GT(result.remaining->seconds, 3600);
  EXPECT_THAT(result.remaining->known, Contains("A is not hidden K."));
}

TEST(PProperty, StopsOnRequest) {
  std::stop_source source;
  Options options{.stop = source.get_token(), .method = Method::enumerate};
  options.on_progress = [&](const Progress&) { source.request_stop(); };
  const PResult result = test_p_property(generate({"scaled", 36}), options);
  EXPECT_EQ(result.p_property, Verdict::undecided);
  EXPECT_THAT(result.reason, HasSubstr("stopped"));
  EXPECT_THAT(result.remaining.value().known, Contains(HasSubstr("subtrees")));
}

TEST(PProperty, DecidesTheCorpus) {
  if (corpus_folder().empty()) GTEST_SKIP() << "ZFORM_CORPUS is not set";
  const std::vector<CorpusRow> rows = corpus_rows("p_property");
  EXPECT_FALSE(rows.empty());
  for (const CorpusRow& row : rows) {
    SCOPED_TRACE(row.file);
    decided(row.load().problem.matrix, row.value == "true");
  }
  // This one has no reference answer, so schoolbook arithmetic checks the witness.
  const BlockMatrix a = read_file(corpus_folder() / "mtx/ani1_nonsymm.mtx").problem.matrix;
  expect_witness(a, decided(a, false).witness.value());
}

}  // namespace
}  // namespace zform::testing
