// The sparse steps against brute force. A small matrix takes them once it stands beside an
// identity, which changes neither its rows of X̄ nor d.
#include <gmock/gmock.h>

#include <map>

#include "support/brute_force.hpp"
#include "support/folder.hpp"
#include "support/matrices.hpp"
#include "support/verified.hpp"
#include "zform/analyze.hpp"
#include "zform/equivalent_mdp.hpp"
#include "zform/models.hpp"
#include "zform/tasks.hpp"

namespace zform::testing {
namespace {

// The padding has entries so long that no default takes the whole for a short one beforehand.
BlockMatrix padded_to(std::size_t m, const BlockMatrix& a) {
  std::vector<std::size_t> sizes = a.block_sizes();
  std::vector<SparseColumn> columns;
  for (std::size_t c = 0; c < a.columns(); ++c) columns.push_back(a.column(c));
  for (std::size_t j = a.rows(); j < m; ++j) {
    sizes.push_back(1);
    columns.push_back({{j, 1 << 20}});
  }
  return BlockMatrix::from_columns(sizes, columns);
}

// Few successors and few values, so that ties abound.
Mdp small_model(Random& random) {
  Mdp mdp{std::vector<State>(between(random, 1, 5)),
          mpq_class(between(random, 0, 1) == 0 ? 5 : 9) / 10};
  for (State& state : mdp.states) {
    state.actions.resize(between(random, 1, 3));
    for (Action& action : state.actions) {
      const int count = between(random, 1, 2);
      for (int k = 0; k < count; ++k) {
        action.transitions.push_back({random() % mdp.states.size(), mpq_class(1, count)});
      }
    }
  }
  return mdp;
}

// An MDP; the same with its columns rescaled; or that with some entries of either sign added.
BlockMatrix small_sparse_matrix(Random& random) {
  const BlockMatrix model = to_problem(small_model(random)).matrix;
  const int style = between(random, 0, 3);
  std::vector<SparseColumn> columns;
  for (std::size_t c = 0; c < model.columns(); ++c) {
    SparseColumn& column = columns.emplace_back(model.column(c));
    const int factor = style < 2 ? 1 : between(random, 1, 3);
    for (Entry& entry : column) entry.value *= factor;
    if (style == 3 && between(random, 0, 1) == 0) {
      column.push_back({random() % model.rows(), mpq_class(between(random, -2, 2)) / 2});
    }
  }
  return BlockMatrix::from_columns(model.block_sizes(), columns);
}

// Each state moves up or down, at one of three rates.
Mdp queue_model(std::size_t length, const mpq_class& discount) {
  Mdp mdp{std::vector<State>(length), discount};
  for (std::size_t s = 0; s < length; ++s) {
    for (const int rate : {2, 4, 6}) {
      mdp.states[s].actions.push_back({0,
                                       {{std::min(s + 1, length - 1), q("3/10")},
                                        {s == 0 ? 0 : s - 1, mpq_class(rate) / 10},
                                        {s, mpq_class(7 - rate) / 10}}});
    }
  }
  return mdp;
}

int version_of(const Certificate& certificate) {
  return certificate.json().find("\"version\":2") == std::string::npos ? 1 : 2;
}

TEST(Sparse, RowsAreThoseOfBruteForce) {
  Random random(11);
  for (int k = 0; k < cases(150); ++k) {
    SCOPED_TRACE(k);
    const BlockMatrix a = small_sparse_matrix(random);
    const BlockMatrix large = padded_to(150, a);
    const ZFormResult form = z_form({large}, {.threads = 1});
    ASSERT_TRUE(verified(form.certificate));
    EXPECT_EQ(version_of(form.certificate), 1);
    if (!brute_p_property(a)) continue;
    const Rows truth = brute_x_bar(a);
    ASSERT_EQ(form.found, Verdict::yes);
    for (std::size_t i = 0; i < a.rows(); ++i) {
      Numbers row = truth[i];
      row.resize(large.rows());
      ASSERT_EQ(form.x_bar[i].entries(), row);
      for (std::size_t j = 0; j < a.rows(); ++j) {
        EXPECT_EQ(brute_dot(row, a, a.block_start(j) + form.bases[i][j]), i == j ? 1 : 0);
      }
    }
  }
}

TEST(Sparse, EveryLevelAgreesWithBruteForce) {
  Random random(12);
  std::map<std::string, int> ways;
  for (int k = 0; k < cases(400); ++k) {
    SCOPED_TRACE(k);
    const BlockMatrix a = small_sparse_matrix(random);
    const mpq_class d = brute_d(a);
    const Proof level = std::array{Proof::automatic, Proof::bounds, Proof::compact}[k % 3];
    const bool lean = k % 2 == 0;
    const LpResult lp = solve_lp({padded_to(150, a)}, {.threads = 1, .proof = level, .lean = lean});
    ASSERT_EQ(lp.hidden_k, d > 0 ? Verdict::yes : Verdict::no);
    ASSERT_TRUE(verified(lp.certificate));
    ASSERT_LE(lp.d_lower, d);
    ASSERT_GE(lp.d_upper, d);
    ASSERT_LE((lp.d_upper - lp.d_lower) * 1000000, d);
    EXPECT_TRUE(level == Proof::bounds || lp.d == d);
    const bool solved_rows = lp.decisive_row && count_nonzeros(lp.x) > lp.x.size();
    ++ways[solved_rows ? "few rows" : lp.decisive_row ? "no row" : lp.certificate.kinds().back()];
    if (lp.decisive_row) {
      EXPECT_TRUE(lean);
      EXPECT_EQ(optimal_x(lp).size(), 150);
    }
  }
  for (const char* way : {"few rows", "no row", "lp-bounds", "lp-compact", "not-p"}) {
    EXPECT_GT(ways[way], 0) << way;
  }
}

TEST(Sparse, CertificatesOfVersion2HoldAtEveryLevel) {
  Random random(13);
  for (int k = 0; k < cases(12); ++k) {
    SCOPED_TRACE(k);
    const BlockMatrix a = to_problem(small_model(random)).matrix;
    const Problem problem{padded_to(510, a)};
    const Proof level = std::array{Proof::explicit_duals, Proof::compact, Proof::automatic}[k % 3];
    const Options options{.proof = level, .lean = true};
    const AnalysisResult analysis = analyze(problem, options);
    EXPECT_EQ(analysis.lp.d, brute_d(a));
    EXPECT_TRUE(analysis.form.bases.empty());
    EXPECT_EQ(version_of(analysis.certificate), 2);
    EXPECT_TRUE(verified(analysis.certificate));
    EXPECT_LT(analysis.certificate.json().size(), 400 * problem.matrix.rows());
    const EquivalentMdpResult mdp = equivalent_mdp(problem, options);
    EXPECT_EQ(mdp.discount, 1 - brute_d(a));
    EXPECT_TRUE(verified(mdp.certificate));
  }
}

TEST(Sparse, AChainNeedsNoRow) {
  Mdp ring{std::vector<State>(3000), q("99/100")};
  for (std::size_t s = 0; s < 3000; ++s) ring.states[s].actions = {{0, {{(s + 1) % 3000, 1}}}};
  const LpResult lp = solve_lp(to_problem(ring), {.lean = true});
  EXPECT_EQ(lp.d, 1);
  EXPECT_THAT(lp.certificate.kinds(), ::testing::ElementsAre("hidden-k", "lp-square"));
  EXPECT_TRUE(verified(lp.certificate));
}

TEST(Sparse, CutRowsEncloseTheExactOptimum) {
  for (const char* discount : {"1/2", "9/10"}) {
    const Problem problem = to_problem(queue_model(160, q(discount)));
    const mpq_class d = solve_lp(problem, {.proof = Proof::compact}).d_lower;
    for (const char* tolerance : {"1/10", "1/1000000", "1/1000000000000000000"}) {
      const LpResult lp = solve_lp(problem, {.proof = Proof::bounds, .tolerance = q(tolerance)});
      EXPECT_LE(lp.d_lower, d);
      EXPECT_GE(lp.d_upper, d);
      EXPECT_LE(lp.d_upper - lp.d_lower, q(tolerance) * d);
      EXPECT_TRUE(verified(lp.certificate));
      if (q(discount) < q("3/4")) {
        EXPECT_LT(2 * count_nonzeros(lp.x), 160 * 160);
      }
    }
  }
}

TEST(Sparse, TheDefaultGoesByTheLengthsThatItMeets) {
  const LpResult long_rows = solve_lp(to_problem(queue_model(600, q("9/10"))));
  EXPECT_EQ(long_rows.proof, Proof::bounds);
  EXPECT_TRUE(verified(long_rows.certificate));
  const LpResult short_rows = solve_lp({padded_to(3000, example_1())});
  EXPECT_EQ(short_rows.proof, Proof::compact);
  EXPECT_EQ(short_rows.d, q("33/70"));
}

// (I, M) for a tridiagonal M, whose entries above the diagonal are positive at every so many
// places.
BlockMatrix tridiagonal(std::size_t m, const mpq_class& diagonal, std::size_t period) {
  std::vector<SparseColumn> columns;
  for (std::size_t j = 0; j < m; ++j) {
    columns.push_back({{j, 1}});
    columns.push_back({{j, diagonal}});
    if (j > 0) columns.back().push_back({j - 1, j % period == 0 ? 1 : -1});
    if (j + 1 < m) columns.back().push_back({j + 1, -1});
  }
  return BlockMatrix::from_columns(std::vector<std::size_t>(m, 2), columns);
}

TEST(Sparse, WithoutTheZSignsTheSupportGrows) {
  const Problem problem{tridiagonal(1000, 5, 20)};
  const LpResult lp = solve_lp(problem);
  EXPECT_EQ(lp.hidden_k, Verdict::yes);
  EXPECT_LT(count_nonzeros(lp.x), 3 * 1000);
  EXPECT_TRUE(verified(lp.certificate));
}

TEST(Sparse, AZMatrixThatIsNoKMatrixIsRefuted) {
  const LpResult lp = solve_lp({tridiagonal(5000, q("199/100"), 5000)});
  EXPECT_EQ(lp.hidden_k, Verdict::no);
  EXPECT_TRUE(verified(lp.certificate));
}

TEST(Sparse, RowsResumeFromACheckpointToTheSameBytes) {
  const Problem problem = to_problem(queue_model(600, q("1/2")));
  const Problem exact{padded_to(600, to_problem(queue_model(40, q("1/2"))).matrix)};
  for (const Problem& each : {problem, exact}) {
    const Folder folder;
    const std::string whole = solve_lp(each, {.threads = 1}).certificate.json();
    std::size_t finished = 0;
    Options options{.checkpoint = folder / "kept"};
    options.distribute = [&](TaskBatch& batch) {
      for (std::size_t task = 0; task < batch.count(); ++task)
        finished += batch.finished(task) ? 1 : 0;
    };
    EXPECT_EQ(solve_lp(each, options).certificate.json(), whole);
    EXPECT_EQ(finished, 0);
    EXPECT_EQ(solve_lp(each, options).certificate.json(), whole);
    EXPECT_GT(finished, 1);
    EXPECT_LT(finished, each.matrix.rows() / 4);
  }
}

}  // namespace
}  // namespace zform::testing
