#include <gtest/gtest.h>

#include "exact/products.hpp"
#include "support/brute_force.hpp"
#include "support/integers.hpp"
#include "support/matrices.hpp"

namespace zform::testing {
namespace {

TEST(Products, ProductsAndSignsInWordsEqualThoseInLongIntegers) {
  const Options options;
  const detail::Context context(options);
  Random random(1);
  constexpr std::size_t kRows = 18;
  for (int round = 0; round < cases(1); ++round) {
    for (const int entry_bits : {3, 62, 80}) {
      Rows entries;
      while (entries.size() < kRows) {
        const Integers row = random_integers(random, kRows, entry_bits);
        entries.emplace_back(row.begin(), row.end());
      }
      entries[1] = entries[0];
      const BlockMatrix a = BlockMatrix::from_rows(std::vector<std::size_t>(kRows, 1), entries);
      std::vector<Integers> rows;
      for (const int bits : {1, 62, 63, 64, 130, 499, 3, 4, 900}) {
        rows.push_back(random_integers(random, kRows, bits));
      }
      rows[6][0] = mpz_class(1) << 300;  // cancels, so that the leading bits say nothing
      rows[6][1] = -rows[6][0];
      std::vector<Integers> products(rows.size());
      detail::for_each_product(context, pointers(rows), a, [&](std::size_t i, const Integers& row) {
        products[i] = row;
        return true;
      });
      for (std::size_t i = 0; i < rows.size(); ++i) {
        const detail::SignFilter filter(rows[i], detail::store_of(a));
        for (std::size_t c = 0; c < kRows; ++c) {
          const mpq_class expected = brute_dot({rows[i].begin(), rows[i].end()}, a, c);
          ASSERT_EQ(products[i][c], expected);
          ASSERT_EQ(filter.sign(c), sgn(expected));
        }
      }
    }
  }
}

}  // namespace
}  // namespace zform::testing
