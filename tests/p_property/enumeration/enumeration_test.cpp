#include <gtest/gtest.h>

#include <atomic>
#include <bit>
#include <map>

#include "p_property/enumeration/enumeration.hpp"
#include "support/cases.hpp"
#include "witness/witness.hpp"
#include "zform/error.hpp"
#include "zform/tasks.hpp"

namespace zform::testing {
namespace {

using detail::BallKernels;

// The witness, or nothing for a matrix with the P-property.
std::optional<Witness> enumerated(const BlockMatrix& a, const BallKernels& kernels) {
  const Options options;
  const detail::Context context(options);
  detail::EnumerationPace pace;
  const auto y = detail::enumerate_bases(context, a, {.kernels = kernels}, pace);
  if (!y) return std::nullopt;
  return detail::make_witness(context, a, *y);
}

TEST(Enumeration, VisitsEveryBasis) {
  const std::vector<std::size_t> sizes{3, 2, 1, 2, 5, 2, 2};
  for (const Basis& weak : all_bases(with_weak_basis(sizes, Basis(sizes.size()), 0))) {
    const auto witness = enumerated(with_weak_basis(sizes, weak, 0), detail::ball_kernels().back());
    ASSERT_TRUE(witness);
    EXPECT_EQ(witness->minors.at(0).basis, weak);
  }
}

TEST(Enumeration, TellsTheSignOfOneTinyDeterminant) {
  Random random(2);
  for (int round = 0; round < cases(300) && !HasFailure(); ++round) {
    SCOPED_TRACE(round);
    std::vector<std::size_t> sizes;
    Basis weak;
    for (std::size_t bases = 1; bases < 1U << (6 + round % 13); bases *= sizes.back()) {
      sizes.push_back(round % 2 == 0 ? 2 : 1 + below(random, round % 7 == 0 ? 30 : 4));
      weak.push_back(below(random, sizes.back()));
    }
    const int sign = between(random, -1, 1);
    BlockMatrix a =
        with_weak_basis(sizes, weak, sign * tiny(static_cast<unsigned>(between(random, 20, 90))));
    if (round % 5 == 0) a = disguised(random, a);
    const auto& all = detail::ball_kernels();
    const auto witness = enumerated(a, all[below(random, all.size())]);
    ASSERT_EQ(witness.has_value(), sign <= 0);
    if (witness) expect_witness(a, *witness);
  }
}

// Entries far beyond the range of a double, on matrices near the edge of the class.
TEST(Enumeration, AgreesWithBruteForceUnderWildScaling) {
  Random random(3);
  int yes = 0;
  for (int round = 0; round < cases(120) && !HasFailure(); ++round) {
    Rows square = random_square(random, 7, -3, 3);
    for (std::size_t i = 0; i < square.size(); ++i) square[i][i] = between(random, 4, 7);
    const bool truth = brute_p_property(BlockMatrix::from_square(square));
    yes += truth ? 1 : 0;
    for (std::size_t i = 0; i < square.size() && round % 2 == 0; ++i) {
      const mpq_class factor = tiny(static_cast<unsigned>(between(random, 0, 1500)));
      for (std::size_t j = 0; j < square.size(); ++j)
        (i % 2 == 0 ? square[i][j] : square[j][i]) *= factor;
    }
    for (const BallKernels& kernels : detail::ball_kernels()) {
      EXPECT_EQ(enumerated(BlockMatrix::from_square(square), kernels).has_value(), !truth) << round;
    }
  }
  EXPECT_GT(yes, 0);
  EXPECT_LT(yes, cases(120));
}

std::atomic<int> unsure_lanes = 0;

// The fastest kernels, which count each lane that they hand back.
BallKernels counting_kernels() {
  BallKernels kernels = detail::ball_kernels().back();
  kernels.unsure = [](const detail::BallCell* cells, std::size_t count) {
    const detail::LaneSet lanes = detail::ball_kernels().back().unsure(cells, count);
    unsure_lanes += std::popcount(lanes);
    return lanes;
  };
  return kernels;
}

// In J + gap·I each principal minor is gap times smaller than the one before, so that doubles see
// no sign beyond the diagonal.
TEST(Enumeration, FallsBackWhereMostSignsAreUnsure) {
  constexpr std::size_t kOrder = 14;
  const auto expect = [](const Rows& square, bool p_matrix, bool falls_back) {
    const BlockMatrix a = BlockMatrix::from_square(square);
    unsure_lanes = 0;
    const auto witness = enumerated(a, counting_kernels());
    EXPECT_EQ(witness.has_value(), !p_matrix);
    if (witness) expect_witness(a, *witness);
    EXPECT_EQ(unsure_lanes > 0, falls_back) << unsure_lanes;
  };
  const auto ones_with = [](const mpq_class& gap) {
    Rows square(kOrder, Numbers(kOrder, 1));
    for (std::size_t i = 0; i < kOrder; ++i) square[i][i] += gap;
    return square;
  };
  expect(ones_with(1), true, false);
  expect(ones_with(tiny(100)), true, true);

  // Two nearly equal columns make a quarter of all determinants too small for doubles.
  for (const std::size_t first : {std::size_t{0}, kOrder - 2}) {
    for (const int sign : {1, -1}) {
      SCOPED_TRACE(::testing::Message() << "column " << first << ", sign " << sign);
      Rows square = ones_with(1);
      square[first][first + 1] = square[first + 1][first] = 2 - sign * tiny(100);
      expect(square, sign > 0, true);
    }
  }
}

TEST(Enumeration, TakesSubtreesFromAnotherProcess) {
  constexpr std::size_t kOrder = 20;
  for (const int sign : {1, -1}) {
    const Problem problem{
        with_weak_basis(std::vector<std::size_t>(kOrder, 2), Basis(kOrder, 1), sign * tiny(60))};
    std::map<std::size_t, std::string> results;
    Options options{.method = Method::enumerate};
    options.distribute = [&](TaskBatch& batch) {
      while (const auto task = batch.next()) {
        batch.compute(*task);
        results[*task] = batch.result(*task);
      }
    };
    const PResult first = test_p_property(problem, options);
    ASSERT_EQ(first.p_property, verdict_of(sign > 0));
    ASSERT_GT(results.size(), 1);

    options.distribute = [&](TaskBatch& batch) {
      for (const auto& [task, text] : results) batch.accept(task, text);
      EXPECT_TRUE(batch.complete());
    };
    EXPECT_EQ(test_p_property(problem, options).certificate.json(), first.certificate.json());
    for (const char* damaged : {"", "fails 7", "fails 0 x", "fails 0 0"}) {
      options.distribute = [&](TaskBatch& batch) { batch.accept(0, damaged); };
      EXPECT_THROW(test_p_property(problem, options), Error) << damaged;
    }
  }
}

}  // namespace
}  // namespace zform::testing
