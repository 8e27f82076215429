#include "floating/unpivoted.hpp"

#include <cmath>

namespace zform::detail {

std::vector<double> guess_nonpositive_direction(std::vector<double> z, std::size_t m,
                                                double margin) {
  for (std::size_t i = 0; i < m; ++i) z[i * m + i] += margin;
  std::size_t k = 0;
  for (; k < m && z[k * m + k] > 0; ++k) {
    for (std::size_t i = k + 1; i < m; ++i) {
      const double factor = z[i * m + k] / z[k * m + k];
      if (factor == 0) continue;
      for (std::size_t j = k + 1; j < m; ++j) z[i * m + j] -= factor * z[k * m + j];
    }
  }
  if (k == m) return {};
  std::vector<double> w(m);
  w[k] = 1;
  for (std::size_t i = k; i-- > 0;) {
    for (std::size_t j = i + 1; j <= k; ++j) w[i] -= z[i * m + j] * w[j];
    w[i] /= z[i * m + i];
    if (!std::isfinite(w[i])) return {};
  }
  return w;
}

}  // namespace zform::detail
