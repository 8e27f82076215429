// A host may set floating point as it likes, also from within a callback.
#include <gmock/gmock.h>
#include <gmp.h>
#include <mpfr.h>

#include <cfenv>
#include <limits>

#include "host/questions.hpp"
#include "runtime/tasks.hpp"
#include "support/folder.hpp"
#include "support/refusal.hpp"
#include "support/text.hpp"
#include "zform/verifier.hpp"

#ifdef __SSE__
#include <xmmintrin.h>
#endif

namespace zform::testing {
namespace {

constexpr int kTraps = FE_ALL_EXCEPT & ~FE_INEXACT;

// Rounds upwards, flushes to zero, traps, and leaves MPFR a tiny range. The standard library does
// not survive a trap on inexact results, so no host has that one.
void upset_arithmetic() {
  std::fesetround(FE_UPWARD);
#ifdef __SSE__
  constexpr unsigned kFlushToZeroBothWays = 0x8040;
  _mm_setcsr(_mm_getcsr() | kFlushToZeroBothWays);
#endif
  mpfr_set_emin(-20);
  mpfr_set_emax(20);
  std::feclearexcept(FE_ALL_EXCEPT);
  feenableexcept(kTraps);
}

bool arithmetic_is_default() {
  if (fegetexcept() != 0) return false;
  const volatile double least = std::numeric_limits<double>::min();
  const volatile double half = least / 2;
  return std::fegetround() == FE_TONEAREST && half * 2 == least &&
         mpfr_get_emax() == MPFR_EMAX_DEFAULT;
}

// What the library says through each public function that is no question.
std::string everything_else() {
  const Problem problem = generate({"hidden", 4});
  const LpResult lp = solve_lp(problem);
  const PivotBounds bounds = pivot_bounds(problem.matrix, parse_number("1e-400"));
  const Folder folder;
  std::string text = text_of([&](std::ostream& out) {
    out << bounds.dantzig_pivots << bounds.strategy_rounds << duration_in_words(1e5 + 1);
    for (const Format format : {Format::blk, Format::matrix_market}) {
      write_problem(out, problem, format);
    }
    write_pomdp(out, forest_mdp(3));
    write_instance(out, {"sparse", 9});
    write_lp(out, problem.matrix, LpFormat::mps);
    write_scaling_lp(out, problem.matrix, lp.x, LpFormat::lp);
    write_svg(out, problem.matrix, lp.x);
    write_vipr(out, problem.matrix, lp);
    out << RationalLu(Rows{{3, 1}, {1, 7}}).determinant() << to_vertical_lcp(problem).q.back()
        << multiply(lp.x, problem.matrix)[0][0] << published_examples().size()
        << Decimal::rounded(1, 3, 40).text() << generate_lcp({"fathi", 3}).q[0];
  });
  save_file(folder / "m.gz", [](std::ostream& out) { write_mdp(out, forest_mdp(3), Format::drn); });
  text += read_file(folder / "m.gz").problem.costs.back().get_str();
  text += read_text("M << 1, 2, 3, 4;").problem.matrix.at(1, 1).get_str();
  text += verifier::verify(lp.certificate.json()).statements.back();
  text += verifier::verify("[1e999, 0.1]").reason;
  Mdp huge = forest_mdp(2);
  huge.states[0].actions[0].transitions[0].value = parse_number("1e400");
  EXPECT_REFUSED(to_problem(huge), "the probabilities sum to");
  return text;
}

std::vector<std::string> all_answers() {
  std::vector<std::string> answers{everything_else()};
  for (const Question& question : all_questions()) {
    answers.push_back(question({.threads = 2, .time_limit = std::chrono::duration<double>(1e6)})
                          .certificate.json());
  }
  return answers;
}

TEST(HostsArithmetic, ChangesNoAnswerAndIsPutBack) {
  const std::vector<std::string> expected = all_answers();
  std::vector<std::string> answers;
  {
    const detail::DefaultArithmetic restored_afterwards;
    upset_arithmetic();
    answers = all_answers();
    EXPECT_EQ(std::fegetround(), FE_UPWARD);
    EXPECT_EQ(mpfr_get_emax(), 20);
    EXPECT_EQ(std::fetestexcept(kTraps), 0);
  }
  EXPECT_EQ(answers, expected);
}

TEST(HostsArithmetic, DoesNotOutlastACallback) {
  int computed = 0;
  const Options options{.threads = 1,
                        .on_progress = [](const Progress&) { upset_arithmetic(); },
                        .on_pivot = [](const Pivot&) { upset_arithmetic(); },
                        .distribute =
                            [](TaskBatch& batch) {
                              upset_arithmetic();
                              batch.compute(0);
                            }};
  const detail::Context context(options);
  context.report("step", 0, 1);
  ASSERT_TRUE(arithmetic_is_default());
  context.on_pivot()({});
  ASSERT_TRUE(arithmetic_is_default());
  const auto compute = [&computed](std::size_t) {
    computed += arithmetic_is_default() ? 1 : 0;
    return true;
  };
  detail::run_tasks(context, generate({"murty", 2}).matrix, {"step", 3, compute, {}, {}});
  EXPECT_EQ(computed, 3);
}

}  // namespace
}  // namespace zform::testing
