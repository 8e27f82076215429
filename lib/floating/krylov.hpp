// Solves with a sparse K-matrix in memory linear in its nonzeros, by van der Vorst's BiCGSTAB. Such
// a matrix has an incomplete LU with positive pivots, whatever is dropped, and that is the
// preconditioner. It is widened whenever the iteration is slow.
#pragma once

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <optional>
#include <utility>
#include <vector>

#include "base/real.hpp"
#include "floating/incomplete_lu.hpp"
#include "runtime/context.hpp"
#include "runtime/memory.hpp"

namespace zform::detail {

template <class T>
class Krylov {
 public:
  using Vector = std::vector<T>;

  /// `keep_sums` suits matrices whose rows have positive sums.
  Krylov(const Context& context, Arithmetic<T> arithmetic, bool keep_sums)
      : context_(context),
        arithmetic_(arithmetic),
        zero_(arithmetic.number(0)),
        keep_sums_(keep_sums) {}

  /// Improves x until no residual exceeds `accuracy`, or `noise` times the largest entry of x.
  /// False if that fails. The width that one system needed is kept for the next.
  bool solve(const SparseRows<T>& matrix, const Vector& rhs, Vector& x, const T& accuracy,
             const T& noise) {
    std::optional<IncompleteLu<T>> lu;
    T defect = largest_size(subtract_image(matrix, rhs, x));
    while (true) {
      const T goal = std::max(accuracy, noise * largest_size(x));
      if (!is_finite(defect) || !is_finite(goal)) return false;
      if (!(goal < defect)) return true;
      if (!lu) lu = IncompleteLu<T>::factorise(context_, matrix, width_, keep_sums_);
      if (!lu) return false;
      Vector trial = iterate(matrix, *lu, rhs, x, goal);
      const T remaining = largest_size(subtract_image(matrix, rhs, trial));
      const bool settled = remaining < std::max(goal, noise * largest_size(trial));
      const bool fast = settled || remaining < defect * arithmetic_.number(1, -10);
      const bool gains = remaining + remaining < defect;
      if (settled || remaining < defect) {
        x = std::move(trial);
        defect = remaining;
      }
      if (fast) continue;
      if (widen(x.size())) {
        lu.reset();
      } else if (!gains) {
        return false;
      }
    }
  }

 private:
  bool widen(std::size_t rows) {
    const double bytes_each = 2 * sizeof(T) + static_cast<double>(arithmetic_.bits) / 8;
    const double bytes = 4 * bytes_each * static_cast<double>(3 * width_ * rows);
    if (width_ >= std::min(rows, tuning::kWidestLu) || bytes > available_memory()) return false;
    width_ *= 3;
    return true;
  }

  static void subtract_multiple(Vector& target, const T& factor, const Vector& x) {
    for (std::size_t k = 0; k < x.size(); ++k) subtract_product(target[k], factor, x[k]);
  }

  [[nodiscard]] T dot(const Vector& x, const Vector& y) const {
    T sum = zero_;
    for (std::size_t k = 0; k < x.size(); ++k) subtract_product(sum, x[k], y[k]);
    return -sum;
  }

  // target − Mx
  [[nodiscard]] Vector subtract_image(const SparseRows<T>& matrix, Vector target,
                                      const Vector& x) const {
    context_.check();
    for (std::size_t k = 0; k < x.size(); ++k) matrix.subtract_dot(target[k], x, k);
    return target;
  }

  // BiCGSTAB on −M, which saves a negation in each product. It stops at a breakdown.
  [[nodiscard]] Vector iterate(const SparseRows<T>& matrix, const IncompleteLu<T>& lu,
                               const Vector& rhs, Vector x, const T& goal) const {
    const std::size_t steps = width_ < tuning::kWidestLu ? 20 + width_ : 400;
    const Vector zeros(x.size(), zero_);
    Vector r = subtract_image(matrix, rhs, x);
    // A shadow of scattered positive numbers is not orthogonal to a sparse residual.
    Vector shadow;
    shadow.reserve(x.size());
    for (std::uint32_t k = 1; k <= x.size(); ++k) {
      shadow.push_back(arithmetic_.number(1 + (k * k * 2654435761U >> 22), -10));
    }
    Vector direction = r;
    T rho = dot(shadow, r);
    for (std::size_t step = 0; step < steps; ++step) {
      const Vector y = lu.solve(direction);
      const Vector v = subtract_image(matrix, zeros, y);
      const T alpha = rho / dot(shadow, v);
      if (!is_finite(alpha)) break;
      subtract_multiple(x, alpha, y);
      subtract_multiple(r, alpha, v);
      if (largest_size(r) < goal) break;
      const Vector z = lu.solve(r);
      const Vector t = subtract_image(matrix, zeros, z);
      const T omega = dot(t, r) / dot(t, t);
      if (!is_finite(omega)) break;
      subtract_multiple(x, omega, z);
      subtract_multiple(r, omega, t);
      const T previous = std::exchange(rho, dot(shadow, r));
      const T beta = rho / previous * (alpha / omega);
      if (!is_finite(beta) || largest_size(r) < goal) break;
      subtract_multiple(direction, omega, v);
      for (std::size_t k = 0; k < x.size(); ++k) direction[k] = r[k] + beta * direction[k];
    }
    return x;
  }

  const Context& context_;
  Arithmetic<T> arithmetic_;
  T zero_;
  bool keep_sums_;
  std::size_t width_ = tuning::kNarrowestLu;
};

}  // namespace zform::detail
