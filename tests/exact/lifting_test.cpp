#include <gtest/gtest.h>

#include "exact/lifting.hpp"
#include "support/integers.hpp"
#include "support/matrices.hpp"

namespace zform::testing {
namespace {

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
  for (int round = 0; round < cases(1); ++round) {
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

}  // namespace
}  // namespace zform::testing
