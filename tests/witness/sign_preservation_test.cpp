#include <gtest/gtest.h>

#include "support/cases.hpp"
#include "support/verified.hpp"
#include "zform/error.hpp"
#include "zform/p_property.hpp"

namespace zform::testing {
namespace {

TEST(SignPreservation, NamesABlockOrRefutes) {
  Random random(11);
  int refuted = 0;
  for (int round = 0; round < cases(600) && !HasFailure(); ++round) {
    const BlockMatrix a = round % 2 == 0
                              ? random_matrix(random)
                              : BlockMatrix::from_square(random_square(random, 4, -4, 3));
    Numbers y = random_square(random, a.rows(), -3, 3)[0];
    y[0] += q("1/2");
    const SignResult result = sign_preservation({a}, RationalVector(y));
    EXPECT_TRUE(verified(result.certificate));
    if (result.preserved == Verdict::no) {
      ++refuted;
      EXPECT_EQ(result.witness.value().y.entries(), y);
      expect_witness(a, *result.witness);
      continue;
    }
    for (std::size_t k = 0; k < a.block_size(result.block); ++k) {
      EXPECT_EQ(sgn(brute_dot(y, a, a.block_start(result.block) + k)), result.sign);
    }
  }
  EXPECT_GT(refuted, 0);
  EXPECT_THROW(sign_preservation({example_1()}, {{0, 0, 0}, 1}), Error);
}

TEST(PositiveVector, IsFoundUnderThePProperty) {
  Random random(12);
  for (int round = 0; round < cases(300) && !HasFailure(); ++round) {
    const BlockMatrix a = random_matrix(random);
    const PositiveVectorResult result = positive_row_vector({a});
    EXPECT_TRUE(verified(result.certificate));
    if (result.found != Verdict::yes) {
      EXPECT_FALSE(brute_p_property(a));
      continue;
    }
    for (std::size_t c = 0; c < a.columns(); ++c) {
      EXPECT_EQ(result.product[c], brute_dot(result.y.entries(), a, c));
      EXPECT_GE(result.product[c], 1);
    }
  }
}

}  // namespace
}  // namespace zform::testing
