// Solves with a sparse matrix in memory linear in its nonzeros, by van der Vorst's BiCGSTAB. A
// K-matrix has an incomplete LU with positive pivots, whatever is dropped, and that is its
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
class BiCgStab {
 public:
  using Vector = std::vector<T>;

  BiCgStab(const Context& context, Arithmetic<T> arithmetic, const SparseRows<T>& matrix)
      : context_(context), arithmetic_(arithmetic), zero_(arithmetic.number(0)), matrix_(matrix) {}

  /// target − Mx
  [[nodiscard]] Vector subtract_image(Vector target, const Vector& x) const {
    context_.check();
    for (std::size_t k = 0; k < x.size(); ++k) matrix_.subtract_dot(target[k], x, k);
    return target;
  }

  /// Goes on from x until no residual exceeds `goal`, the steps are used up, or it breaks down. It
  /// runs on −M, which saves a negation in each product.
  template <class Precondition>
  [[nodiscard]] Vector improve(const Precondition& precondition, const Vector& rhs, Vector x,
                               const T& goal, std::size_t steps) const {
    const Vector origin(x.size(), zero_);
    Vector r = subtract_image(rhs, x);
    // A shadow of scattered positive numbers is not orthogonal to a sparse residual.
    Vector shadow;
    shadow.reserve(x.size());
    for (std::uint32_t k = 1; k <= x.size(); ++k) {
      shadow.push_back(arithmetic_.number(1 + (k * k * 2654435761U >> 22), -10));
    }
    Vector direction = r;
    T rho = dot(shadow, r);
    for (std::size_t step = 0; step < steps; ++step) {
      const Vector y = precondition(direction);
      const Vector v = subtract_image(origin, y);
      const T alpha = rho / dot(shadow, v);
      if (!is_finite(alpha)) break;
      subtract_multiple(x, alpha, y);
      subtract_multiple(r, alpha, v);
      if (largest_size(r) < goal) break;
      const Vector z = precondition(r);
      const Vector t = subtract_image(origin, z);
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

 private:
  static void subtract_multiple(Vector& target, const T& factor, const Vector& x) {
    for (std::size_t k = 0; k < x.size(); ++k) subtract_product(target[k], factor, x[k]);
  }

  [[nodiscard]] T dot(const Vector& x, const Vector& y) const {
    T sum = zero_;
    for (std::size_t k = 0; k < x.size(); ++k) subtract_product(sum, x[k], y[k]);
    return -sum;
  }

  const Context& context_;
  Arithmetic<T> arithmetic_;
  T zero_;
  const SparseRows<T>& matrix_;
};

/// For K-matrices.
template <class T>
class Krylov {
 public:
  using Vector = std::vector<T>;

  /// `keep_sums` suits matrices whose rows have positive sums.
  Krylov(const Context& context, Arithmetic<T> arithmetic, bool keep_sums)
      : context_(context), arithmetic_(arithmetic), keep_sums_(keep_sums) {}

  /// Improves x until no residual exceeds `accuracy`, or `noise` times the largest entry of x.
  /// False if that fails. The width that one system needed is kept for the next.
  bool solve(const SparseRows<T>& matrix, const Vector& rhs, Vector& x, const T& accuracy,
             const T& noise) {
    std::optional<IncompleteLu<T>> lu;
    const BiCgStab<T> method(context_, arithmetic_, matrix);
    T defect = largest_size(method.subtract_image(rhs, x));
    while (true) {
      const T goal = std::max(accuracy, noise * largest_size(x));
      if (!is_finite(defect) || !is_finite(goal)) return false;
      if (!(goal < defect)) return true;
      if (!lu) lu = IncompleteLu<T>::factorise(context_, matrix, width_, keep_sums_);
      if (!lu) return false;
      const auto precondition = [&lu](const Vector& y) { return lu->solve(y); };
      const std::size_t steps = width_ < tuning::kWidestLu ? 20 + width_ : 400;
      Vector trial = method.improve(precondition, rhs, x, goal, steps);
      const T remaining = largest_size(method.subtract_image(rhs, trial));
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
    if (width_ >= std::min(rows, tuning::kWidestLu) || !memory_allows(bytes)) return false;
    width_ *= 3;
    return true;
  }

  const Context& context_;
  Arithmetic<T> arithmetic_;
  bool keep_sums_;
  std::size_t width_ = tuning::kNarrowestLu;
};

}  // namespace zform::detail
