// n-step vectors, `analyze`, and the checks of claimed answers.
#include <gmock/gmock.h>

#include "support/cases.hpp"
#include "support/verified.hpp"
#include "zform/analyze.hpp"
#include "zform/check.hpp"
#include "zform/error.hpp"
#include "zform/families.hpp"
#include "zform/n_step.hpp"

namespace zform::testing {
namespace {

using ::testing::Contains;
using ::testing::ElementsAre;
using ::testing::HasSubstr;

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

Rows paper_x() {
  return {{q("111/350"), q("37/350"), q("37/350")},
          {q("1/25"), q("7/25"), q("2/25")},
          {q("4/35"), q("3/35"), q("2/7")}};
}

Problem random_problem(Random& random) {
  Problem problem{random_matrix(random)};
  for (std::size_t c = 0; c < problem.matrix.columns(); ++c) {
    problem.costs.emplace_back(between(random, -5, 5));
  }
  for (std::size_t j = 0; j < problem.matrix.rows(); ++j) {
    problem.reversed.push_back(between(random, 0, 2) == 0);
  }
  return problem;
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

TEST(NStep, TheMemberIsSmall) {
  EXPECT_THAT(n_step_vectors({example_1()}).member.numerators(), ElementsAre(1, 1, 1));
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

TEST(Analyze, AgreesWithBruteForce) {
  Random random(3);
  for (int round = 0; round < cases(300) && !HasFailure(); ++round) {
    SCOPED_TRACE(round);
    const BlockMatrix a = random_matrix(random);
    const Options options{.proof = round % 3 == 0 ? Proof::bounds : Proof::automatic,
                          .method = round % 5 == 0 ? Method::enumerate : Method::automatic};
    const AnalysisResult result = analyze({a}, options);
    const bool is_p = brute_p_property(a);
    const mpq_class d = brute_d(a);
    EXPECT_EQ(result.p.p_property, verdict_of(is_p));
    EXPECT_EQ(result.lp.hidden_k, verdict_of(d > 0));
    EXPECT_TRUE(result.lp.d_lower <= d && d <= result.lp.d_upper);
    EXPECT_TRUE(verified(result.certificate));
    if (d > 0 && options.proof == Proof::bounds) continue;
    ASSERT_EQ(result.form.found, verdict_of(is_p));
    for (std::size_t i = 0; is_p && i < a.rows(); ++i) {
      Numbers unit(a.rows());
      unit[i] = 1;
      EXPECT_EQ(result.form.x_bar[i].entries(),
                eliminate(transposed_basis(a, result.form.bases[i]), unit).second);
    }
  }
}

TEST(Analyze, SaysWhichOfMAndItsTransposeIsHiddenK) {
  const Rows m{{2, 2, -1}, {0, 1, -1}, {1, 0, 1}};
  const AnalysisResult plain = analyze({BlockMatrix::from_square(m)});
  EXPECT_EQ(plain.lp.d, q("1/12"));
  EXPECT_EQ(describe(plain.square.value()),
            "In the words of the LCP literature, M is not hidden K, so Mᵀ has no n-step vector; "
            "Mᵀ is hidden K, so M has an n-step vector.");
  EXPECT_TRUE(verified(plain.square->certificate));
  const SquareClasses turned = analyze({BlockMatrix::from_square(transpose_of(m))}).square.value();
  EXPECT_EQ(turned.m_hidden_k, Verdict::yes);
  EXPECT_EQ(turned.transpose_hidden_k, Verdict::no);
  EXPECT_TRUE(verified(turned.certificate));
  EXPECT_FALSE(analyze({example_1()}).square);
}

TEST(Analyze, DoesNotTakeAZFormForAProof) {
  const Problem problem{BlockMatrix::from_square({{1, 1, -1}, {-2, 2, 1}, {-2, -1, 2}})};
  const AnalysisResult result = analyze(problem);
  EXPECT_EQ(result.p.p_property, Verdict::no);
  EXPECT_THAT(result.certificate.kinds(), ElementsAre("not-p"));
}

TEST(Questions, AreUndecidedWithoutTime) {
  const Options options{.time_limit = std::chrono::seconds(0)};
  const Problem problem{example_1()};
  const AnalysisResult analysis = analyze(problem, options);
  EXPECT_EQ(analysis.p.p_property, Verdict::undecided);
  EXPECT_THAT(analysis.lp.reason, HasSubstr("time limit"));
  EXPECT_TRUE(analysis.certificate.empty());
  EXPECT_THAT(n_step_vectors(problem, options).reason, HasSubstr("time limit"));
  EXPECT_EQ(test_n_step(problem, {{1, 1, 1}, 1}, options).is_n_step, Verdict::undecided);
  const XCheckResult check = check_x(problem, paper_x(), options);
  EXPECT_TRUE(check.feasible);
  EXPECT_EQ(check.optimal, Verdict::undecided);
}

TEST(CheckX, Example1IsOptimalButNoZForm) {
  const XCheckResult check = check_x({example_1()}, paper_x());
  EXPECT_EQ(check.optimal, Verdict::yes);
  EXPECT_EQ(check.value, q("33/70"));
  EXPECT_FALSE(check.is_z_form);
  ASSERT_EQ(check.form_violations.size(), 1);
  EXPECT_EQ(
      describe(check.form_violations[0]),
      "condition (3) fails at (i, j) = (2, 1): the nearest entry, (2; 1,2), misses 0 by 7/25");
  EXPECT_THAT(check.certificate.kinds(), ElementsAre("lp-explicit"));
  EXPECT_THAT(check.certificate.json(), HasSubstr("\"111\""));
  EXPECT_TRUE(verified(check.certificate));
}

TEST(CheckX, NamesWhatFailsAndByHowMuch) {
  Rows x = paper_x();
  x[1][1] += tiny(2000);
  const XCheckResult above = check_x({example_1()}, x);
  EXPECT_FALSE(above.feasible);
  EXPECT_EQ(above.optimal, Verdict::no);
  ASSERT_EQ(above.violations.size(), 2);
  EXPECT_EQ(above.violations[0].amount, 4 * tiny(2000));
  EXPECT_EQ(describe(above.violations[0]), "entry (2; 2,1) of XA exceeds 1 by about 3.48e-602");

  const Rows quarter{{q("1/4"), 0, 0}, {0, q("1/4"), 0}, {0, 0, q("1/4")}};
  const XCheckResult weak = check_x({example_1()}, quarter);
  EXPECT_TRUE(weak.feasible);
  EXPECT_EQ(weak.gap, q("33/70") - q("1/4"));
  EXPECT_THAT(weak.certificate.kinds(), Contains("hidden-k"));
  EXPECT_TRUE(verified(weak.certificate));
  EXPECT_THROW(check_x({example_1()}, {{1, 0, 0}, {0, 1}, {0, 0, 1}}), Error);
}

TEST(CheckX, AcceptsTheLibrarysOwnOptimumAtEveryLevel) {
  Random random(4);
  for (int round = 0; round < cases(120) && !HasFailure(); ++round) {
    const Problem problem{random_matrix(random)};
    const LpResult lp = solve_lp(problem);
    Rows x(problem.matrix.rows(), Numbers(problem.matrix.rows()));
    for (std::size_t i = 0; lp.hidden_k == Verdict::yes && i < x.size(); ++i) {
      x[i] = optimal_x(lp)[i].entries();
    }
    const XCheckResult check = check_x(problem, x, {.proof = static_cast<Proof>(round % 4)});
    EXPECT_EQ(check.optimal, Verdict::yes);
    EXPECT_EQ(check.value, brute_d(problem.matrix));
    EXPECT_EQ(check.is_z_form, lp.hidden_k == Verdict::yes);
    EXPECT_TRUE(verified(check.certificate));
  }
}

TEST(CheckSolution, CertifiesTheTruthAndCorrectsItsRounding) {
  Random random(5);
  for (int round = 0; round < cases(250) && !HasFailure(); ++round) {
    const Problem problem = random_problem(random);
    if (!brute_p_property(problem.matrix)) continue;
    const Numbers v = brute_solution(problem).value();
    const SolutionCheckResult right = check_solution(problem, RationalVector(v));
    EXPECT_EQ(right.correct, Verdict::yes);
    EXPECT_TRUE(verified(right.certificate));

    Numbers rounded = v;
    rounded[below(random, v.size())] -= tiny(50);
    const SolutionCheckResult wrong = check_solution(problem, RationalVector(rounded));
    EXPECT_EQ(wrong.correct, Verdict::no);
    EXPECT_EQ(wrong.corrected.value().entries(), v);
    EXPECT_EQ(wrong.distance, tiny(50));
    EXPECT_TRUE(verified(wrong.certificate));
    ASSERT_FALSE(wrong.violations.empty());
    for (const Violation& violation : wrong.violations) {
      const std::size_t c = problem.matrix.block_start(violation.block) + violation.position;
      EXPECT_EQ(violation.amount, abs(problem.costs[c] - brute_dot(rounded, problem.matrix, c)));
    }
  }
  EXPECT_THROW(check_solution({example_1()}, {{1, 1, 1}, 1}), Error);
}

TEST(CheckPolicy, IgnoresTheOptionsOfARule) {
  const Problem problem{BlockMatrix::from_square({{2, 1}, {1, 2}}), {0, -1, 0, -1}};
  const Options options{.rule = Rule::lemke, .start = {1, 1}, .covering = {1, 1}};
  EXPECT_EQ(check_policy(problem, {1, 1}, options).correct, Verdict::yes);
}

TEST(CheckPolicy, AgreesWithBruteForce) {
  Random random(6);
  for (int round = 0; round < cases(400) && !HasFailure(); ++round) {
    SCOPED_TRACE(round);
    const Problem problem = random_problem(random);
    const BlockMatrix& a = problem.matrix;
    const std::vector<Basis> bases = all_bases(a);
    const Basis& policy = bases[below(random, bases.size())];
    Numbers costs;
    for (std::size_t j = 0; j < a.rows(); ++j)
      costs.push_back(problem.costs[a.block_start(j) + policy[j]]);
    const auto [determinant, v] = eliminate(transposed_basis(a, policy), costs);
    const SolutionCheckResult check = check_policy(problem, policy);
    bool right = determinant != 0;
    for (std::size_t j = 0; j < a.rows() && right; ++j) {
      for (std::size_t c = a.block_start(j); c < a.block_start(j) + a.block_size(j); ++c) {
        const int sign = sgn(problem.costs[c] - brute_dot(v, a, c));
        right = right && sign != (problem.reversed[j] ? 1 : -1);
      }
    }
    EXPECT_EQ(check.correct, verdict_of(right));
    EXPECT_EQ(check.v.entries(), v);
    if (right || determinant == 0) {
      EXPECT_TRUE(verified(check.certificate));
    }
  }
}

}  // namespace
}  // namespace zform::testing
