#include <gtest/gtest.h>

#include "exact/lifting.hpp"
#include "exact/modular.hpp"
#include "support/matrices.hpp"

namespace zform::testing {
namespace {

TEST(SparseLifting, SolvesUnsymmetricSystemsOfAnyEntries) {
  const Options options;
  const detail::Context context(options);
  Random random(1);
  for (int round = 0; round < cases(12); ++round) {
    const std::size_t m = 200;
    std::vector<SparseColumn> columns(m);
    detail::Integers rhs;
    for (std::size_t j = 0; j < m; ++j) {
      columns[j].push_back({(7 * j + 3) % m, mpz_class(9) << (round % 3 == 0 ? 70 : 0)});
      for (int k = round % 5; k > 0; --k)
        columns[j].push_back({random() % m, between(random, -2, 2)});
      rhs.emplace_back(mpz_class(between(random, -5, 5)) << (round % 2 == 0 ? 300 : 0));
    }
    // The first prime divides the determinant.
    for (Entry& entry : columns[0]) entry.value *= detail::previous_prime(1U << 28);
    const std::vector<std::size_t> blocks(m, 1);
    const BlockMatrix a = BlockMatrix::from_columns(blocks, columns);
    EXPECT_EQ(detail::lift_sparsely(context, a, Basis(m), false, rhs).value() * a,
              RationalVector(rhs, 1));
    const RationalVector w = detail::lift_sparsely(context, a, Basis(m), true, rhs).value();
    std::vector<mpq_class> image(m);
    for (std::size_t j = 0; j < m; ++j) {
      for (const Entry& entry : columns[j]) image[entry.row] += entry.value * w.numerators()[j];
    }
    for (std::size_t i = 0; i < m; ++i) ASSERT_EQ(image[i], rhs[i] * w.denominator());
    columns[5] = columns[9];
    EXPECT_FALSE(detail::lift_sparsely(context, BlockMatrix::from_columns(blocks, columns),
                                       Basis(m), false, rhs));
  }
}

// The dependence may show as an empty equation, an unknown that no equation has, or only in the
// part that has filled in. The first prime may also show one that is none.
TEST(SparseLifting, FindsNullVectorsOnBothSides) {
  const Options options;
  const detail::Context context(options);
  Random random(2);
  for (int round = 0; round < cases(40); ++round) {
    const std::size_t m = 160;
    std::vector<SparseColumn> columns(m);
    for (std::size_t j = 0; j < m; ++j) {
      columns[j].push_back({j, j == 0 ? detail::previous_prime(1U << 28) : 30});
      for (int k = j == 0 ? 0 : round % 5; k > 0; --k)
        columns[j].push_back({random() % m, between(random, -3, 3)});
    }
    for (int lost = 1 + round % 3; lost > 0; --lost) {
      SparseColumn sum;
      for (int k = round % 4; k > 0; --k) {
        const SparseColumn& other = columns[random() % (m / 2)];
        sum.insert(sum.end(), other.begin(), other.end());
      }
      columns[m / 2 + random() % (m / 2)] = sum;
    }
    const BlockMatrix a = BlockMatrix::from_columns(std::vector<std::size_t>(m, 1), columns);
    for (const bool transposed : {false, true}) {
      const detail::Integers null =
          detail::sparse_null_vector(context, a, Basis(m), transposed).value();
      ASSERT_NE(null, detail::Integers(m));
      std::vector<mpq_class> image(m);
      for (std::size_t j = 0; j < m; ++j) {
        for (const Entry& entry : columns[j])
          image[transposed ? entry.row : j] += entry.value * null[transposed ? j : entry.row];
      }
      ASSERT_EQ(image, std::vector<mpq_class>(m));
    }
  }
}

}  // namespace
}  // namespace zform::testing
