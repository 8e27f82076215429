#include "exact/modular.hpp"

#include <gtest/gtest.h>

#include "support/matrices.hpp"

namespace zform::testing {
namespace {

// The zeros force exchanges of rows, also among the steps of one pass.
TEST(Modular, AMatrixBeyondTheCacheIsInvertedOrShownDependent) {
  using namespace detail;
  constexpr std::size_t kOrder = tuning::kLeastRowsToDelay + 7;
  const Modulus modulus(previous_prime(Residue{1} << prime_bits(kOrder + 1)));
  const Options options;
  const Context context(options);
  Random random(1);
  ResidueMatrix matrix(kOrder, kOrder);
  for (std::size_t i = 0; i < kOrder; ++i) {
    for (std::size_t j = 0; j < kOrder; ++j)
      matrix(i, j) = random() % 9 == 0 ? modulus.reduce(random()) : 0;
  }
  const auto inverse = std::get<ResidueMatrix>(invert(context, matrix, modulus));
  Residues x(kOrder);
  Residues image(kOrder);
  Residues back(kOrder);
  for (Residue& entry : x) entry = modulus.reduce(random());
  matrix.multiply(x.data(), modulus, image.data());
  inverse.multiply(image.data(), modulus, back.data());
  EXPECT_EQ(back, x);

  for (std::size_t i = 0; i < kOrder; ++i)
    matrix(i, 300) = modulus.reduce(matrix(i, 3) + matrix(i, 299));
  EXPECT_EQ(std::get<Dependence>(invert(context, matrix, modulus)).rows.size(), 300U);
}

}  // namespace
}  // namespace zform::testing
