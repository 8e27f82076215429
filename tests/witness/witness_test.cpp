#include <gtest/gtest.h>

#include "support/cases.hpp"
#include "zform/error.hpp"
#include "zform/p_property.hpp"

namespace zform::testing {
namespace {

TEST(Witnesses, ConvertBothWays) {
  Random random(10);
  for (int round = 0; round < cases(600) && !HasFailure(); ++round) {
    const BlockMatrix a = random_case(random, round % 4);
    const std::vector<Basis> bases = all_bases(a);
    const std::vector pair{bases[below(random, bases.size())], bases[below(random, bases.size())]};
    if (brute_determinant(a, pair[0]) * brute_determinant(a, pair[1]) > 0) {
      EXPECT_THROW(witness_from_bases(a, pair), Error);
      continue;
    }
    const Witness witness = witness_from_bases(a, pair);
    expect_witness(a, witness);
    expect_witness(a, witness_from_vector(a, witness.y));
  }
  EXPECT_THROW(witness_from_bases(example_1(), {}), Error);
  EXPECT_THROW(witness_from_bases(example_1(), {{0, 0, 2}}), Error);
  EXPECT_THROW(witness_from_vector(example_1(), {{1, 1, 1}, 1}), Error);
  EXPECT_THROW(witness_from_vector(example_1(), {{1, 1}, 1}), Error);
}

}  // namespace
}  // namespace zform::testing
