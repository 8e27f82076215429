#include <gtest/gtest.h>

#include "p_property/attempts.hpp"
#include "support/cases.hpp"
#include "support/verified.hpp"

namespace zform::testing {
namespace {

TEST(CheapSteps, NeverContradictBruteForce) {
  Random random(9);
  const Options options{.threads = 1};
  const detail::Context context(options);
  int settled = 0;
  for (int round = 0; round < cases(400); ++round) {
    const BlockMatrix a = random_case(random, round % 4);
    auto proof = detail::cheap_proof(context, a);
    const auto y = detail::cheap_refutation(context, a);
    EXPECT_FALSE(brute_p_property(a) ? y.has_value() : proof.has_value());
    settled += proof || y ? 1 : 0;
    if (proof) {
      EXPECT_TRUE(verified(detail::certify(context, {a}, std::move(*proof))));
    }
  }
  EXPECT_GT(2 * settled, cases(400));
}

}  // namespace
}  // namespace zform::testing
