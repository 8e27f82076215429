#include "floating/factor.hpp"

#include <gtest/gtest.h>

#include <stop_token>

#include "support/matrices.hpp"

namespace zform::testing {
namespace {

// A permuted diagonal with further entries, so that neither dominance nor the diagonal helps.
BlockMatrix scattered(Random& random, std::size_t m, int others) {
  std::vector<SparseColumn> columns(m);
  for (std::size_t j = 0; j < m; ++j) {
    columns[j].push_back({(7 * j + 3) % m, 20});
    for (int k = 0; k < others; ++k) columns[j].push_back({random() % m, between(random, -5, 5)});
  }
  return BlockMatrix::from_columns(std::vector<std::size_t>(m, 1), columns);
}

// The last is dense, and too large for one call of LAPACK.
TEST(Factor, SolvesSparseAndDenseBases) {
  const Options options;
  const detail::Context context(options);
  Random random(3);
  for (const auto& [m, others] : {std::pair{200, 0}, {200, 1}, {500, 3}, {900, 6}, {1500, 70}}) {
    const BlockMatrix a = scattered(random, m, others);
    const detail::ScaledMatrix<double> scaled(a, {});
    ASSERT_EQ(scaled.is_sparse(), others < 70);
    std::vector<double> x(a.rows());
    for (double& entry : x) entry = between(random, -9, 9);
    std::vector<double> image(a.rows());
    for (std::size_t c = 0; c < a.rows(); ++c) scaled.subtract_dot(image[c], x, c);
    detail::factor_basis(context, scaled, Basis(a.rows()))->solve_left(image);
    for (std::size_t i = 0; i < x.size(); ++i) ASSERT_NEAR(-image[i], x[i], 1e-6) << m;
  }
}

TEST(Factor, CanBeStoppedOnceItHasBegun) {
  std::stop_source stop;
  stop.request_stop();
  const Options options{.stop = stop.get_token()};
  const detail::Context context(options);
  Random random(4);
  const BlockMatrix a = scattered(random, 400, 3);
  EXPECT_THROW(detail::factor_sparse_basis(context, {a, {}}, Basis(400)), detail::Undecided);
  constexpr std::size_t kOrder = 1500;
  std::vector<double> identity(kOrder * kOrder);
  for (std::size_t i = 0; i < kOrder; ++i) identity[i * kOrder + i] = 1;
  EXPECT_THROW(detail::factor_dense(context, identity, kOrder), detail::Undecided);
}

}  // namespace
}  // namespace zform::testing
