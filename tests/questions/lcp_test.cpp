#include "zform/lcp.hpp"

#include <gmock/gmock.h>

#include "support/cases.hpp"
#include "support/lcps.hpp"
#include "support/verified.hpp"
#include "zform/error.hpp"

namespace zform::testing {
namespace {

using ::testing::HasSubstr;

// Returns whether there is a solution, and whether there are infinitely many.
std::pair<bool, bool> expect_truth(const DenseLcp& lcp) {
  const AllSolutions truth = solve_by_vertices(lcp);
  const Ending ending = truth.points.empty() ? Ending::no_solution : Ending::solved;
  const LcpResult one = solve_lcp(lcp.vertical(), {.threads = 1});
  EXPECT_EQ(one.ending, ending);
  EXPECT_TRUE(verified(one.certificate));
  EXPECT_TRUE(one.ending != Ending::solved || lcp.is_solved_by(one.z.entries()));
  EXPECT_TRUE(!one.unique || truth.points.size() == 1);
  EXPECT_EQ(one.farkas.has_value(), truth.points.empty() && vertices_of(lcp).empty());

  const LcpResult all = all_solutions(lcp.vertical(), {.threads = 1});
  EXPECT_EQ(all.ending, ending);
  EXPECT_TRUE(verified(all.certificate));
  EXPECT_EQ(all.segment.has_value(), truth.infinite);
  EXPECT_EQ(all.unique, truth.points.size() == 1);
  EXPECT_TRUE(truth.infinite || entries(all.solutions) == truth.points);
  return {!truth.points.empty(), truth.infinite};
}

TEST(SolveLcp, AgreesWithBruteForce) {
  Random random(1);
  int solvable = 0;
  int infinite = 0;
  for (int round = 0; round < cases(2000) && !HasFailure(); ++round) {
    SCOPED_TRACE(round);
    const std::size_t order = round % 40 == 0 ? 5 : round % 8 == 0 ? 4 : 1 + below(random, 3);
    const auto [some, many] = expect_truth(random_lcp(random, std::vector<std::size_t>(order, 1)));
    solvable += some ? 1 : 0;
    infinite += many ? 1 : 0;
  }
  EXPECT_GT(solvable, cases(1000));
  EXPECT_LT(solvable, cases(1800));
  EXPECT_GT(infinite, cases(40));
}

TEST(SolveLcp, VerticalOnesWithFractionsAgreeWithBruteForce) {
  Random random(2);
  for (int round = 0; round < cases(500) && !HasFailure(); ++round) {
    SCOPED_TRACE(round);
    std::vector<std::size_t> blocks(1 + below(random, 3));
    for (std::size_t& size : blocks) size = below(random, 3);
    ++blocks[0];
    DenseLcp lcp = random_lcp(random, blocks, -1, 2);
    for (mpq_class& entry : lcp.m[0]) entry /= 3;
    lcp.q.back() /= 2;
    expect_truth(lcp);
  }
}

// z = (1, 0) is alone on its face, though its equations are dependent.
TEST(SolveLcp, AnIsolatedSolutionMayBeDegenerate) {
  const LcpResult result = all_solutions(Lcp::from_rows({{1, -1}, {-1, 0}}, {-1, 1}));
  EXPECT_EQ(entries(result.solutions), (Rows{{1, 0}}));
  EXPECT_TRUE(verified(result.certificate));
}

TEST(SolveLcp, ListsEverySolutionOfAnExponentialFamily) {
  constexpr std::size_t kOrder = 7;
  Rows m(kOrder, Numbers(kOrder));
  for (std::size_t j = 0; j < kOrder; ++j) m[j][j] = -1;
  const LcpResult result = all_solutions(Lcp::from_rows(m, Numbers(kOrder, 1)));
  EXPECT_EQ(result.solutions.size(), 1U << kOrder);
  EXPECT_TRUE(verified(result.certificate));
}

TEST(SolveLcp, ASemidefiniteMatrixNeedsLittleSearchForAllSolutions) {
  Random random(3);
  int unique = 0;
  for (int round = 0; round < cases(6); ++round) {
    Rows factor = random_square(random, 40, -2, 2);
    factor.resize(round % 2 == 0 ? 30 : 35);
    DenseLcp lcp = random_lcp(random, std::vector<std::size_t>(40, 1), -9, 9);
    lcp.m = product(transpose_of(factor), factor);
    const LcpResult result = all_solutions(lcp.vertical());
    EXPECT_TRUE(verified(result.certificate));
    unique += result.unique ? 1 : 0;
  }
  EXPECT_GE(unique, cases(3));
}

// Each z_j is 0 or 1, and the last row wants their sum to be half an odd number.
Lcp parity_lcp(std::size_t n) {
  Rows m(n + 2, Numbers(n + 2));
  Numbers q(n + 2, 1);
  for (std::size_t j = 0; j < n; ++j) {
    m[j][j] = -1;
    m[n][j] = 2;
    m[n + 1][j] = -2;
  }
  q[n + 1] = n | 1U;
  q[n] = -q[n + 1];
  return Lcp::from_rows(m, q);
}

TEST(SolveLcp, TheSearchShowsProgressAndStopsWithWhatItKnows) {
  EXPECT_TRUE(verified(solve_lcp(parity_lcp(9)).certificate));
  std::stop_source source;
  const auto watch = [&](const Progress& progress) {
    if (progress.step == "branches closed" && progress.done == 50) source.request_stop();
  };
  const LcpResult result =
      solve_lcp(parity_lcp(40), {.stop = source.get_token(), .on_progress = watch});
  EXPECT_EQ(result.ending, Ending::undecided);
  EXPECT_THAT(result.reason, HasSubstr("closed 50 branches"));
  EXPECT_THAT(result.reason, HasSubstr("some z ≥ 0 has w ≥ 0"));
  EXPECT_EQ(result.certificate.kinds(), std::vector<std::string>{"not-p"});
}

TEST(SolveLcp, ASmallConflictAmongManyChoicesHasASmallTree) {
  constexpr std::size_t kOrder = 60;
  Rows m(kOrder, Numbers(kOrder));
  Numbers q(kOrder, -1);
  for (std::size_t j = 0; j + 2 < kOrder; j += 2) m[j][j + 1] = m[j + 1][j] = m[j][j] = 1;
  m[kOrder - 2][kOrder - 1] = q.back() = 1;
  const LcpResult result = solve_lcp(Lcp::from_rows(m, q));
  EXPECT_EQ(result.ending, Ending::no_solution);
  EXPECT_TRUE(verified(result.certificate));
  EXPECT_LT(result.certificate.json().size(), 10'000U);
}

TEST(SolveLcp, ACertificateIsPutIntoItsTerms) {
  const Problem problem = to_problem(Lcp::from_rows({{2, -1}, {-1, 2}}, {-1, 3}));
  for (const Proof proof : {Proof::compact, Proof::bounds}) {
    const Certificate plain = solve(problem, {.proof = proof}).certificate;
    Certificate own = in_lcp_terms(plain);
    EXPECT_THAT(own.json(), HasSubstr(R"("q":["-1","3"])"));
    own.append(plain);
    EXPECT_TRUE(verified(own));
  }
  EXPECT_THROW(in_lcp_terms(solve({example_1(), Numbers(6, 1)}).certificate), Error);
}

}  // namespace
}  // namespace zform::testing
