#include "floating/lyapunov.hpp"

#include <algorithm>
#include <cmath>
#include <utility>

#include "floating/factor.hpp"

namespace zform::detail {
namespace {

// Makes |M_ij|·s_j = |M_ji|·s_i along a spanning forest. Balancing alone would take m² sweeps to
// carry a scaling down a long path.
std::vector<double> forest_scaling(const DenseMatrix& m) {
  std::vector<double> s(m.rows);
  std::vector<bool> reached(m.rows);
  std::vector<std::size_t> queue;
  for (std::size_t root = 0, done = 0; root < m.rows; ++root) {
    if (reached[root]) continue;
    reached[root] = true;
    s[root] = 1;
    for (queue.push_back(root); done < queue.size(); ++done) {
      const std::size_t i = queue[done];
      for (std::size_t j = 0; j < m.rows; ++j) {
        if (reached[j] || !(std::abs(m(i, j) * m(j, i)) > 1e-20 * m(i, i) * m(j, j))) continue;
        reached[j] = true;
        s[j] = s[i] * std::abs(m(j, i) / m(i, j));
        queue.push_back(j);
      }
    }
  }
  return s;
}

// Minimises −weight·t − log det(NS + SNᵀ − tI) over t and the s of a fixed sum.
class Barrier {
 public:
  explicit Barrier(DenseMatrix n) : n_(std::move(n)), size_(n_.rows), x_(size_ + 1, 1) {
    double squares = 0;
    for (const double entry : n_.entries) squares += entry * entry;
    x_[size_] = -1 - 2 * std::sqrt(squares);
    weight_ = static_cast<double>(size_) / -x_[size_];
  }

  std::optional<std::vector<double>> run(const Context& context) {
    for (int step = 0; step < tuning::kMostBarrierSteps; ++step) {
      context.check();
      const auto root = inverse_root(x_);
      if (!root) break;
      if (x_[size_] > 0) return std::vector<double>(x_.begin(), x_.end() - 1);
      double decrement = 0;
      const std::vector<double> direction = newton_direction(context, *root, decrement);
      if (direction.empty()) break;
      if (decrement < 0.25) {
        // Near the central path, the best t is within about m/weight of this one.
        if (x_[size_] + 2 * static_cast<double>(size_ + 1) / weight_ < 0) break;
        weight_ *= 6;
      } else if (!descend(context, direction, objective(x_, *root))) {
        break;
      }
    }
    return std::nullopt;
  }

 private:
  [[nodiscard]] std::optional<DenseMatrix> inverse_root(const std::vector<double>& x) const {
    DenseMatrix slack = lyapunov_sum(n_, x);
    for (std::size_t i = 0; i < size_; ++i) slack(i, i) -= x[size_];
    return slack.inverse_cholesky();
  }

  [[nodiscard]] double objective(const std::vector<double>& x, const DenseMatrix& root) const {
    double value = -weight_ * x[size_];
    for (std::size_t i = 0; i < size_; ++i) value += 2 * std::log(root(i, i));
    return value;
  }

  std::vector<double> newton_direction(const Context& context, const DenseMatrix& root,
                                       double& decrement) const {
    const DenseMatrix w = root.transposed().times(context, root);
    const DenseMatrix p = w.times(context, n_);
    const DenseMatrix q = n_.transposed().times(context, p);
    // The Hessian in s and t, bordered by the constraint on the sum of s.
    DenseMatrix system(size_ + 2, size_ + 2);
    std::vector<double> gradient(size_ + 1);
    gradient[size_] = -weight_;
    for (std::size_t i = 0; i < size_; ++i) {
      gradient[i] = -2 * p(i, i);
      gradient[size_] += w(i, i);
      for (std::size_t j = 0; j < size_; ++j) {
        system(i, j) = 2 * (p(i, j) * p(j, i) + w(i, j) * q(i, j));
        system(i, size_) -= 2 * w(i, j) * p(j, i);
        system(size_, size_) += w(i, j) * w(i, j);
      }
      system(size_, i) = system(i, size_);
      system(size_ + 1, i) = system(i, size_ + 1) = 1;
    }
    const auto inverse = inverse_of(context, system);
    if (!inverse) return {};
    std::vector<double> direction(size_ + 1);
    for (std::size_t i = 0; i <= size_; ++i) {
      for (std::size_t j = 0; j <= size_; ++j) direction[i] -= (*inverse)(i, j) * gradient[j];
      decrement -= direction[i] * gradient[i];
    }
    return direction;
  }

  bool descend(const Context& context, const std::vector<double>& direction, double present) {
    constexpr int kMostHalvings = 20;
    for (int halvings = 0; halvings < kMostHalvings; ++halvings) {
      context.check();
      std::vector<double> x = x_;
      for (std::size_t i = 0; i <= size_; ++i) x[i] += std::ldexp(direction[i], -halvings);
      const auto root = inverse_root(x);
      if (!root || !(objective(x, *root) < present)) continue;
      x_ = std::move(x);
      return true;
    }
    return false;
  }

  DenseMatrix n_;
  std::size_t size_;
  /// s, and then t.
  std::vector<double> x_;
  double weight_;
};

}  // namespace

DenseMatrix lyapunov_sum(const DenseMatrix& m, const std::vector<double>& s) {
  DenseMatrix sum(m.rows, m.rows);
  for (std::size_t i = 0; i < m.rows; ++i) {
    for (std::size_t j = 0; j <= i; ++j) sum(i, j) = sum(j, i) = m(i, j) * s[j] + m(j, i) * s[i];
  }
  return sum;
}

// With the diagonal scaled to 1, that sum is Σ M_ij²·s_j/(s_i·M_ii·M_jj) and a constant. Each step
// minimises it in one s_i.
std::vector<double> balancing_scaling(const Context& context, const DenseMatrix& m) {
  std::vector<double> s = forest_scaling(m);
  bool moved = true;
  for (int sweep = 0; sweep < tuning::kMostBalancingSweeps && moved; ++sweep) {
    context.check();
    moved = false;
    for (std::size_t i = 0; i < m.rows; ++i) {
      double in_row = 0;
      double in_column = 0;
      for (std::size_t j = 0; j < m.rows; ++j) {
        if (j == i) continue;
        in_row += m(i, j) * m(i, j) / m(j, j) * (s[j] / s[i]);
        in_column += m(j, i) * m(j, i) / m(j, j) * (s[i] / s[j]);
      }
      // The floor keeps s finite where a row or a column is empty.
      const double floor = 1e-6 * m(i, i);
      const double factor = std::sqrt((in_row + floor) / (in_column + floor));
      moved = moved || std::abs(factor - 1) > 1e-3;
      s[i] *= factor;
    }
  }
  return s;
}

std::optional<std::vector<double>> barrier_scaling(const Context& context, const DenseMatrix& m,
                                                   const std::vector<double>& start) {
  DenseMatrix n(m.rows, m.rows);
  for (std::size_t i = 0; i < m.rows; ++i) {
    for (std::size_t j = 0; j < m.rows; ++j) {
      n(i, j) = m(i, j) * std::sqrt(start[j] / start[i] / (m(i, i) * m(j, j)));
    }
  }
  if (!n.finite()) return std::nullopt;
  auto s = Barrier(std::move(n)).run(context);
  for (std::size_t i = 0; s && i < m.rows; ++i) (*s)[i] *= start[i];
  return s;
}

}  // namespace zform::detail
