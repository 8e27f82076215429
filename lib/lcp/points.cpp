// Points of an LCP, in exact arithmetic.
#include <algorithm>
#include <utility>

#include "exact/solve.hpp"
#include "lcp/lcp.hpp"
#include "matrix/reductions.hpp"

namespace zform::detail {

bool is_lcp(const Problem& problem) {
  const BlockMatrix& a = problem.matrix;
  if (problem.costs.empty() || !has_diagonal_first_basis(a)) return false;
  for (std::size_t j = 0; j < a.rows(); ++j) {
    const std::size_t c = a.block_start(j);
    if (a.at(j, c) != 1 || sgn(problem.costs[c]) != 0 || is_reversed(problem.reversed, j))
      return false;
  }
  return true;
}

// The sums run over numerators, so that no gcd meets the long denominator of z.
RationalVector w_of(const Problem& lcp, const RationalVector& z) {
  const std::vector<std::size_t> rows = later_columns(lcp.matrix);
  const RationalVector product = z * lcp.matrix;
  const RationalVector q(lcp.costs);
  Integers w;
  w.reserve(rows.size());
  for (const std::size_t c : rows) {
    w.emplace_back(q.numerator(c) * product.denominator() + product.numerator(c) * q.denominator());
  }
  return {std::move(w), product.denominator() * q.denominator()};
}

Basis zeros_of(const Problem& lcp, const RationalVector& z, const RationalVector& w) {
  Basis basis(z.size());
  for (const auto [j, entry] : z.nonzeros()) {
    const std::size_t first_row = lcp.matrix.block_start(j) - j;
    while (sgn(w.numerator(first_row + basis[j]++)) != 0) {
    }
  }
  return basis;
}

// Only the blocks in which z_j may be positive take part.
std::optional<RationalVector> point_of(const Context& context, const Problem& lcp,
                                       const Basis& basis) {
  std::vector<std::size_t> support;
  Basis chosen;
  std::vector<mpq_class> right_side;
  for (std::size_t j = 0; j < basis.size(); ++j) {
    if (basis[j] == 0) continue;
    support.push_back(j);
    chosen.push_back(basis[j]);
    right_side.emplace_back(-lcp.costs[lcp.matrix.block_start(j) + basis[j]]);
  }
  if (support.empty()) return RationalVector(Integers(basis.size()), 1);
  const BlockMatrix part = principal_part(lcp.matrix, support);
  const auto z = ExactSolver(context, part, chosen).solve(Side::left, RationalVector(right_side));
  if (!z) return std::nullopt;
  return padded(*z, support, basis.size());
}

std::optional<Integers> farkas_along(const Problem& lcp, const RationalVector& direction) {
  // Only in a plain LCP has z an entry for each row.
  if (!has_two_columns_a_block(lcp.matrix)) return std::nullopt;
  Integers y(direction.size());
  std::vector<mpq_class> image(y.size());
  mpq_class total;
  for (const auto [i, entry] : direction.nonzeros()) {
    y[i] = abs(entry);
    total += y[i] * lcp.costs[2 * i + 1];
    for (const auto& [j, value] : lcp.matrix.column(2 * i + 1)) image[j] += y[i] * value;
  }
  if (sgn(total) >= 0 || sgn(std::ranges::max(image)) > 0) return std::nullopt;
  return primitive(std::move(y)).numerators();
}

Record solution_claim(const RationalVector& z, const RationalVector& w) {
  return claim("solution").with("z", z).with("w", w);
}

}  // namespace zform::detail
