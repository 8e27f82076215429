#include "lcp/sparse_guesses.hpp"

#include <algorithm>
#include <cmath>
#include <numeric>
#include <utility>

#include "floating/factor.hpp"

namespace zform::detail {
namespace {

using Doubles = std::vector<double>;

// The entry of each column in the row of its own block.
Doubles own_values(const ScaledMatrix<double>& a) {
  Doubles own(a.store.columns());
  for (std::size_t j = 0; j < a.store.rows(); ++j) {
    for (const std::size_t c : a.store.block(j)) {
      for (const std::size_t e : a.store.entries(c)) {
        if (a.store.entry_rows[e] == j) own[c] = a.values[e];
      }
    }
  }
  return own;
}

// It keeps z > 0 and w > 0, and takes Newton steps towards w = q + Mz and z_j·w_j = μ, for a
// falling μ.
class InteriorPoint {
 public:
  InteriorPoint(const Context& context, const ScaledMatrix<double>& a, const Doubles& costs)
      : context_(context),
        a_(a),
        costs_(costs),
        m_(a.store.rows()),
        own_(own_values(a)),
        z_(m_, 1),
        w_(m_, 1) {}

  Basis run() && {
    Basis basis(m_);
    for (int step = 0; step < tuning::kMostInteriorSteps; ++step) {
      context_.report("interior-point steps", static_cast<std::size_t>(step), 0);
      const Doubles z = z_;
      const Doubles w = w_;
      if (!advance()) break;
      // Of z_j and w_j, the one that ends at 0 falls faster.
      Basis next(m_);
      for (std::size_t j = 0; j < m_; ++j) next[j] = z_[j] * w[j] > w_[j] * z[j] ? 1 : 0;
      const bool settled = next == basis && gap({}, 0) < tuning::kBasisAccuracy;
      basis = std::move(next);
      if (settled || gap({}, 0) < tuning::kBasisAccuracy * tuning::kBasisAccuracy) break;
    }
    return basis;
  }

 private:
  struct Step {
    Doubles z;
    Doubles w;
  };

  // M + diag(w/z), with each row over its diagonal entry.
  [[nodiscard]] SparseRows<double> newton_matrix() const {
    SparseRows<double> rows;
    for (std::size_t j = 0; j < m_; ++j) {
      for (const std::size_t e : a_.store.entries(2 * j + 1)) {
        const std::uint32_t k = a_.store.entry_rows[e];
        rows.terms.push_back({k, k == j ? 1 : a_.values[e] / diagonal(j)});
      }
      rows.end_row();
    }
    return rows;
  }
  [[nodiscard]] double diagonal(std::size_t j) const { return own_[2 * j + 1] + w_[j] / z_[j]; }

  // The step after which z_j·w_j would be `products`, but for its terms of the second order.
  [[nodiscard]] Step newton_step(const Factor<double>& factor, const Doubles& products) const {
    Step step{Doubles(m_), Doubles(m_)};
    for (std::size_t j = 0; j < m_; ++j) {
      step.z[j] = products[j] / z_[j] - costs_[2 * j + 1];
      a_.subtract_dot(step.z[j], z_, 2 * j + 1);
      step.z[j] /= diagonal(j);
    }
    factor.solve_left(step.z);
    for (std::size_t j = 0; j < m_; ++j)
      step.w[j] = (products[j] - w_[j] * step.z[j]) / z_[j] - w_[j];
    return step;
  }

  // The share of a step that keeps z and w positive.
  [[nodiscard]] double reach(const Step& step) const {
    double steepest = 0;
    for (std::size_t j = 0; j < m_; ++j)
      steepest = std::max({steepest, -step.z[j] / z_[j], -step.w[j] / w_[j]});
    return 1 / std::max(1.0, 1.005 * steepest);
  }

  // The mean of z_j·w_j after that share of a step.
  [[nodiscard]] double gap(const Step& step, double share) const {
    double sum = 0;
    for (std::size_t j = 0; j < m_; ++j) {
      sum += share == 0 ? z_[j] * w_[j] : (z_[j] + share * step.z[j]) * (w_[j] + share * step.w[j]);
    }
    return sum / static_cast<double>(m_);
  }

  bool advance() {
    const auto factor = factor_sparse(context_, newton_matrix());
    if (!factor) return false;
    Doubles products(m_);
    const Step bold = newton_step(*factor, products);
    const double now = gap({}, 0);
    const double aim = now * std::pow(gap(bold, reach(bold)) / now, 3);
    for (std::size_t j = 0; j < m_; ++j) products[j] = aim - bold.z[j] * bold.w[j];
    const Step step = newton_step(*factor, products);
    const double share = reach(step);
    if (!std::isfinite(gap(step, share))) return false;
    subtract_multiple(z_.data(), -share, step.z.data(), m_);
    subtract_multiple(w_.data(), -share, step.w.data(), m_);
    return true;
  }

  const Context& context_;
  const ScaledMatrix<double>& a_;
  const Doubles& costs_;
  std::size_t m_;
  Doubles own_;
  Doubles z_;
  Doubles w_;
};

}  // namespace

// Each block in turn takes the v_j at which its least variable is 0.
Basis guess_by_sweeps(const Context& context, const ScaledMatrix<double>& a, const Doubles& costs) {
  const Doubles own = own_values(a);
  Basis basis(a.store.rows());
  Doubles v(basis.size());
  for (int sweep = 0; sweep < tuning::kMostProjectedSweeps; ++sweep) {
    context.check();
    double largest_move = 0;
    for (std::size_t j = 0; j < basis.size(); ++j) {
      double move = INFINITY;
      for (const std::size_t c : a.store.block(j)) {
        double value = costs[c];
        a.subtract_dot(value, v, c);
        if (!(value / own[c] < move)) continue;
        move = value / own[c];
        basis[j] = a.store.block(j).position(c);
      }
      v[j] += move;
      largest_move = std::max(largest_move, std::abs(move));
    }
    if (!(largest_move > tuning::kBasisAccuracy * largest_size(v))) break;
  }
  return basis;
}

Basis guess_by_interior_points(const Context& context, const ScaledMatrix<double>& a,
                               const Doubles& costs) {
  return InteriorPoint(context, a, costs).run();
}

}  // namespace zform::detail
