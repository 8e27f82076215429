#include "floating/unpivoted.hpp"

#include <cmath>

namespace zform::detail {

std::size_t eliminate_while_positive(const Context& context, DenseMatrix& matrix,
                                     double cancelled) {
  const std::size_t m = matrix.rows;
  std::vector<double> floors(m);
  for (std::size_t k = 0; k < m; ++k) floors[k] = cancelled * std::abs(matrix(k, k));
  for (std::size_t k = 0; k < m; ++k) {
    context.check();
    if (!(matrix(k, k) > floors[k])) return k;
    for (std::size_t i = k + 1; i < m; ++i) {
      const double factor = matrix(i, k) / matrix(k, k);
      if (factor == 0) continue;
      for (std::size_t j = k + 1; j < m; ++j) matrix(i, j) -= factor * matrix(k, j);
    }
  }
  return m;
}

std::vector<double> guess_nonpositive_direction(const Context& context, DenseMatrix z,
                                                double margin) {
  const std::size_t m = z.rows;
  for (std::size_t i = 0; i < m; ++i) z(i, i) += margin;
  const std::size_t k = eliminate_while_positive(context, z, 0);
  if (k == m) return {};
  std::vector<double> w(m);
  w[k] = 1;
  for (std::size_t i = k; i-- > 0;) {
    for (std::size_t j = i + 1; j <= k; ++j) w[i] -= z(i, j) * w[j];
    w[i] /= z(i, i);
    if (!std::isfinite(w[i])) return {};
  }
  return w;
}

}  // namespace zform::detail
