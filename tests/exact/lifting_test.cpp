#include "exact/lifting.hpp"

#include <gtest/gtest.h>

#include "exact/modular_kernels.hpp"
#include "exact/products.hpp"
#include "exact/solve.hpp"
#include "support/brute_force.hpp"
#include "support/matrices.hpp"

namespace zform::testing {
namespace {

using detail::Integers;

mpz_class random_integer(Random& random, int bits) {
  mpz_class value;
  for (int done = 0; done < bits; done += 64) value = (value << 64) + random();
  value >>= static_cast<unsigned>((64 - bits % 64) % 64);
  return random() % 2 == 0 ? value : mpz_class(-value);
}

Integers random_integers(Random& random, std::size_t count, int bits) {
  Integers values;
  while (values.size() < count) values.push_back(random_integer(random, bits));
  return values;
}

std::vector<const Integers*> pointers(const std::vector<Integers>& rows) {
  std::vector<const Integers*> result;
  result.reserve(rows.size());
  for (const Integers& row : rows) result.push_back(&row);
  return result;
}

class Lifting : public ::testing::Test {
 protected:
  void expect_solves(const std::vector<Integers>& rows, const Integers& rhs) {
    const auto x = detail::lift(context, detail::IntegerSquare(pointers(rows)), rhs);
    ASSERT_TRUE(x.has_value());
    EXPECT_EQ(x->reduced().denominator(), x->denominator());
    for (std::size_t j = 0; j < rhs.size(); ++j) {
      mpz_class sum;
      for (std::size_t i = 0; i < rhs.size(); ++i) sum += x->numerators()[i] * rows[i][j];
      ASSERT_EQ(sum, rhs[j] * x->denominator());
    }
  }

  Options options;
  detail::Context context{options};
  Random random{1};
};

TEST_F(Lifting, SolvesSystemsOfEveryLength) {
  for (const std::size_t m : {1, 2, 5, 17, 33}) {
    for (const int bits : {9, 27, 28, 56, 62, 63, 64, 200, m < 6 ? 5000 : 500}) {
      std::vector<Integers> rows;
      while (rows.size() < m) rows.push_back(random_integers(random, m, bits));
      for (const int rhs_bits : {0, 1, 70, 3000}) {
        expect_solves(rows, random_integers(random, m, rhs_bits));
      }
    }
  }
}

TEST_F(Lifting, StopsOnRequestHoweverLongTheEntries) {
  std::stop_source source;
  options.stop = source.get_token();
  source.request_stop();
  for (const int bits : {500, 50000}) {
    std::vector<Integers> rows;
    while (rows.size() < 3) rows.push_back(random_integers(random, 3, bits));
    EXPECT_THROW(detail::lift(context, detail::IntegerSquare(pointers(rows)), Integers(3, 1)),
                 detail::Undecided)
        << bits;
  }
}

TEST_F(Lifting, SurvivesEntriesThatAllPushTheCarryOneWay) {
  for (const unsigned bits : {18U, 27U, 55U, 62U, 139U}) {
    std::vector<Integers> rows(31, Integers(31, (mpz_class(1) << bits) - 1));
    for (std::size_t i = 0; i < rows.size(); ++i) rows[i][i] -= i + 1;
    expect_solves(rows, Integers(31, 1 - (mpz_class(1) << 900)));
  }
}

TEST_F(Lifting, FindsTheDenominatorsOfADiagonalMatrix) {
  std::vector<Integers> rows(120, Integers(120));
  for (std::size_t i = 0; i < rows.size(); ++i) rows[i][i] = i + 2;
  expect_solves(rows, Integers(120, 1));
}

TEST_F(Lifting, PassesOverPrimesThatDivideTheDeterminant) {
  const detail::Residue first = detail::previous_prime(1 << 28);
  EXPECT_EQ(first, 268435399U);
  expect_solves({{first, 0}, {1, detail::previous_prime(first)}}, {1, 1});
  expect_solves({{mpz_class(first) << 90, 0}, {1, 3}}, {1, 1});
}

TEST(ExactSolve, AgreesWithEliminationOnBasesSingularOrNot) {
  const Options options;
  const detail::Context context(options);
  Random random(1);
  int singular = 0;
  for (int n = 0; n < cases(1500); ++n) {
    const BlockMatrix a = random_matrix(random);
    const Basis basis = detail::first_basis(a);
    Numbers rhs;
    while (rhs.size() < a.rows()) rhs.emplace_back(mpq_class(between(random, -5, 5)) / 6);
    const auto [determinant, expected] = eliminate(transposed_basis(a, basis), rhs);
    ASSERT_EQ(detail::basis_determinant(a, basis), determinant);
    const auto v = detail::solve_left(context, a, basis, RationalVector(rhs));
    ASSERT_EQ(v.has_value(), determinant != 0);
    if (v) {
      ASSERT_EQ(v->entries(), expected);
      const auto w = detail::solve_right(context, a, basis, RationalVector(rhs));
      ASSERT_EQ(product({w.value().entries()}, transposed_basis(a, basis))[0], rhs);
      continue;
    }
    ++singular;
    const Numbers y = detail::left_null_vector(context, a, basis).entries();
    ASSERT_NE(y, Numbers(a.rows()));
    for (std::size_t j = 0; j < a.rows(); ++j) ASSERT_EQ(brute_dot(y, a, a.block_start(j)), 0);
  }
  EXPECT_GT(singular, cases(20));
}

TEST(ModularKernels, EveryKernelAgreesWithThePortableOne) {
  Random random(1);
  std::vector<detail::ResidueMatrix::Line> panel(255);
  detail::Residues x;
  std::vector<std::uint64_t> source;
  for (auto& line : panel) {
    for (detail::Residue& entry : line.entries) source.push_back(entry = random() >> 36);
    x.push_back(random() >> 36);
  }
  std::vector<std::vector<std::uint64_t>> results;
  for (const detail::ModularKernels& kernels : detail::modular_kernels()) {
    std::vector<std::uint64_t>& sums = results.emplace_back(24);
    kernels.sum_panel(x.data(), panel.data(), panel.size(), sums.data());
    kernels.add_multiple(sums.data(), source.data(), x[0], sums.size());
    EXPECT_EQ(sums, results[0]);
    EXPECT_EQ(sums[23], source[23] * x[0]);
  }
}

TEST(Products, ProductsAndSignsInWordsEqualThoseInLongIntegers) {
  const Options options;
  const detail::Context context(options);
  Random random(1);
  constexpr std::size_t kRows = 18;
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

}  // namespace
}  // namespace zform::testing
