#include <gmock/gmock.h>

#include "support/cases.hpp"
#include "support/verified.hpp"
#include "zform/analyze.hpp"
#include "zform/check.hpp"
#include "zform/n_step.hpp"

namespace zform::testing {
namespace {

using ::testing::ElementsAre;
using ::testing::HasSubstr;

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

}  // namespace
}  // namespace zform::testing
