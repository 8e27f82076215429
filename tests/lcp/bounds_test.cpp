#include <gtest/gtest.h>

#include "support/cases.hpp"
#include "support/lcps.hpp"
#include "support/verified.hpp"
#include "zform/lcp.hpp"

namespace zform::testing {
namespace {

void expect_within(const RationalVector& values, const Enclosure& bounds) {
  for (std::size_t j = 0; j < values.size(); ++j) {
    EXPECT_LE(bounds.lower[j], values[j]);
    EXPECT_LE(values[j], bounds.upper[j]);
  }
}

template <class Model>
Argument expect_enclosed(const Model& lcp, const mpq_class& tolerance) {
  const LcpResult exact = solve_lcp(lcp, {.proof = Proof::compact});
  const LcpResult bounds = solve_lcp(lcp, {.proof = Proof::bounds, .tolerance = tolerance});
  EXPECT_TRUE(verified(exact.certificate));
  EXPECT_TRUE(verified(bounds.certificate)) << bounds.reason;
  EXPECT_EQ(bounds.ending, Ending::enclosed);
  if (bounds.ending != Ending::enclosed) return Argument::none;
  EXPECT_TRUE(bounds.unique);
  expect_within(exact.z, bounds.z_bounds);
  expect_within(exact.w, bounds.w_bounds);
  const mpq_class widest = tolerance * std::ranges::max(exact.z.entries());
  for (std::size_t j = 0; j < exact.z.size(); ++j) {
    EXPECT_LE(bounds.z_bounds.upper[j] - bounds.z_bounds.lower[j], widest);
  }
  return bounds.argument;
}

TEST(LcpBounds, EncloseTheSolutionForAnHMatrix) {
  Random random(1);
  for (int round = 0; round < cases(150); ++round) {
    SCOPED_TRACE(round);
    const std::size_t size = 1 + round % 2;
    DenseLcp lcp =
        random_lcp(random, std::vector<std::size_t>(1 + below(random, 5), size), -3, round % 3);
    for (std::size_t i = 0; i < lcp.m.size(); ++i) {
      mpq_class sum = tiny(static_cast<unsigned>(below(random, 12)));
      for (const mpq_class& entry : lcp.m[i]) sum += abs(entry);
      lcp.m[i][i / size] = sum;
      lcp.m[i][0] *= 1000;
      lcp.q[i] /= 7;
    }
    expect_enclosed(lcp.vertical(), tiny(round % 5 == 0 ? 150 : 20));
  }
}

TEST(LcpBounds, EncloseTheSolutionForADefiniteMatrix) {
  Random random(2);
  int definite = 0;
  for (int round = 0; round < cases(100); ++round) {
    SCOPED_TRACE(round);
    DenseLcp lcp = random_lcp(random, std::vector<std::size_t>(3 + below(random, 4), 1), -3, 3);
    lcp.m = product(lcp.m, transpose_of(lcp.m));
    for (std::size_t i = 0; i < lcp.m.size(); ++i)
      lcp.m[i][i] += tiny(round % 10 == 0 ? 70 : 2) / 3;
    lcp.m[0][1] += 5;
    lcp.m[1][0] -= 5;
    definite +=
        expect_enclosed(lcp.vertical(), tiny(round % 3 == 0 ? 150 : 20)) == Argument::definite ? 1
                                                                                               : 0;
  }
  EXPECT_GT(definite, cases(50));
}

// A beam on a stiff bed: definite, but no H-matrix.
TEST(LcpBounds, ALargeDefiniteMatrixStaysSparse) {
  constexpr std::size_t kOrder = 600;
  Lcp lcp{std::vector<SparseColumn>(kOrder), {}};
  for (std::size_t j = 0; j < kOrder; ++j) {
    lcp.q.emplace_back(static_cast<long>(j % 50) - 20);
    lcp.columns[j].push_back({j, 7});
    for (std::size_t step = 1; step <= 2 && j + step < kOrder; ++step) {
      lcp.columns[j].push_back({j + step, step == 1 ? -4 : 1});
      lcp.columns[j + step].push_back({j, step == 1 ? -4 : 1});
    }
  }
  EXPECT_EQ(expect_enclosed(lcp, tiny(30)), Argument::definite);
  EXPECT_LT(solve_lcp(lcp, {.proof = Proof::bounds}).certificate.json().size(), 500 * kOrder);
}

}  // namespace
}  // namespace zform::testing
