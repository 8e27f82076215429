#include "p_property/enumeration/enumeration.hpp"

#include <cmath>
#include <map>

#include "p_property/enumeration/ball_walk.hpp"
#include "support/cases.hpp"
#include "support/verified.hpp"
#include "witness/witness.hpp"
#include "zform/error.hpp"
#include "zform/families.hpp"
#include "zform/tasks.hpp"

namespace zform::testing {
namespace {

using detail::BallCell;
using detail::BallKernels;
using detail::kBallLanes;

// The witness, or nothing for a matrix with the P-property.
std::optional<Witness> enumerated(const BlockMatrix& a, const BallKernels& kernels) {
  const Options options;
  const detail::Context context(options);
  detail::EnumerationPace pace;
  const auto y = detail::enumerate_bases(context, a, {.kernels = kernels}, pace);
  if (!y) return std::nullopt;
  return detail::make_witness(context, a, *y);
}

double random_double(Random& random, int most_exponent) {
  const double fraction = 1 + std::ldexp(static_cast<double>(random() >> 12), -52);
  return std::ldexp(fraction, between(random, -most_exponent, most_exponent));
}

// The cells are the pivot, the entry below it, the entry beside it, and the one that changes.
std::vector<BallCell> random_cells(Random& random, int most_exponent) {
  std::vector<BallCell> cells(4);
  for (std::size_t lane = 0; lane < kBallLanes; ++lane) {
    const bool exact = lane % 2 == 0;
    for (std::size_t e = 0; e < 4; ++e) {
      double middle = random_double(random, most_exponent);
      if (e > 0) middle *= between(random, -2, 2);
      if (e == 3 && lane % 3 == 0) {
        middle = cells[1].middle[lane] * cells[2].middle[lane] / cells[0].middle[lane];
        if (!std::isfinite(middle)) middle = 0;
      }
      cells[e].middle[lane] = middle;
      const double radius = exact ? 0 : std::ldexp(std::abs(middle), -between(random, 1, 60));
      cells[e].radius[lane] = std::max(radius, detail::kLeastRadius);
    }
  }
  return cells;
}

// The result is monotone in each operand, so its extremes lie at the corners of the box.
TEST(BallKernels, EncloseEveryCornerThroughCancellationAndUnderflow) {
  Random random(1);
  for (const BallKernels& kernels : detail::ball_kernels()) {
    int checked = 0;
    for (int round = 0; round < cases(40); ++round) {
      const std::vector<BallCell> cells = random_cells(random, round % 2 == 0 ? 4 : 1020);
      BallCell out{};
      kernels.eliminate({cells.data(), 1}, {&cells[2], 1}, 1, 1, &out);
      const detail::LaneSet unsure = kernels.unsure(cells.data(), 1);
      for (std::size_t lane = 0; lane < kBallLanes; ++lane) {
        if ((unsure >> lane & 1) != 0 || !std::isfinite(out.radius[lane])) continue;
        ++checked;
        ASSERT_GE(out.radius[lane], detail::kLeastRadius);
        for (unsigned corner = 0; corner < 16; ++corner) {
          Numbers x;
          for (unsigned e = 0; e < 4; ++e) {
            const mpq_class step = cells[e].radius[lane] * ((corner >> e & 1) != 0 ? 1 : -1);
            x.emplace_back(cells[e].middle[lane] + step);
          }
          const mpq_class error = abs(x[3] - x[1] * x[2] / x[0] - out.middle[lane]);
          ASSERT_LE(error, out.radius[lane]) << "round " << round << ", lane " << lane;
        }
      }
    }
    EXPECT_GT(checked, 30 * cases(40));
  }
}

TEST(BallKernels, TrustOnlyFinitePivotsWellAboveTheirRadius) {
  const std::vector<std::pair<double, double>> doubtful{
      {0, 1e-99},    {-0.0, 1e-99},        {-1, 0.1},    {1, 0.51}, {NAN, 1}, {-NAN, 1}, {1, NAN},
      {1, INFINITY}, {INFINITY, INFINITY}, {INFINITY, 1}};
  for (const BallKernels& kernels : detail::ball_kernels()) {
    for (std::size_t lane = 0; lane < kBallLanes; ++lane) {
      for (const auto& [middle, radius] : doubtful) {
        std::vector<BallCell> cells(2);
        for (BallCell& cell : cells) {
          cell.middle.fill(1);
          cell.radius.fill(0.5);
        }
        cells[1].middle[lane] = middle;
        cells[1].radius[lane] = radius;
        EXPECT_EQ(kernels.unsure(cells.data(), 1), 0);
        EXPECT_EQ(kernels.unsure(cells.data(), 2), detail::LaneSet{1} << lane);
      }
    }
  }
}

TEST(BallWalk, SettlesAWellConditionedTreeAlone) {
  constexpr std::size_t kOrder = 16;
  const BlockMatrix a = generate({"skew", kOrder}).matrix;
  std::vector<double> root;
  for (std::size_t e = 0; e < kOrder * kOrder; ++e) {
    root.push_back(a.at(e / kOrder, 2 * (e % kOrder) + 1).get_d());
  }
  const Options options;
  const std::vector<std::size_t> widths(kOrder, 1);
  for (const BallKernels& kernels : detail::ball_kernels()) {
    EXPECT_TRUE(detail::unsure_nodes(detail::Context(options), kernels, widths, root).empty());
  }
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

// Two nearly equal columns make a quarter of all determinants too small for doubles.
TEST(Enumeration, FallsBackWhereMostSignsAreUnsure) {
  constexpr std::size_t kOrder = 14;
  for (const std::size_t first : {std::size_t{0}, kOrder - 2}) {
    for (const int sign : {1, -1}) {
      Rows square(kOrder, Numbers(kOrder, 1));
      for (std::size_t i = 0; i < kOrder; ++i) square[i][i] = 2;
      square[first][first + 1] = square[first + 1][first] = 2 - sign * tiny(100);
      EXPECT_EQ(
          enumerated(BlockMatrix::from_square(square), detail::ball_kernels().back()).has_value(),
          sign < 0);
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
