#include "floating/sweeps.hpp"

#include <cblas.h>

#include <limits>
#include <utility>

#include "floating/factor.hpp"

namespace zform::detail {
namespace {

// out (rows × columns) = left (rows × inner) times right, all by rows; `right` may be transposed.
void multiply(const double* left, const double* right, CBLAS_TRANSPOSE transposed, std::size_t rows,
              std::size_t inner, std::size_t columns, double* out) {
  if (columns == 0) return;
  const auto k = static_cast<int>(inner);
  const auto n = static_cast<int>(columns);
  cblas_dgemm(CblasRowMajor, CblasNoTrans, transposed, static_cast<int>(rows), n, k, 1, left, k,
              right, transposed == CblasTrans ? k : n, 0, out, n);
}

// Anderson's acceleration of depth one. The error of a sweep lies mostly along one slow direction,
// which the last two steps reveal.
class Accelerator {
 public:
  explicit Accelerator(std::size_t m) : last_step_(m), last_image_(m) {}

  // Replaces v by v + step, or by a better mix of that and the previous such sum.
  void advance(double* v, const std::vector<double>& step) {
    double along = 0;
    double length = 0;
    for (std::size_t j = 0; j < step.size(); ++j) {
      const double difference = step[j] - last_step_[j];
      along += step[j] * difference;
      length += difference * difference;
    }
    const double weight = ++sweeps_ > 2 && length > 0 ? along / length : 0;
    for (std::size_t j = 0; j < step.size(); ++j) {
      const double image = v[j] + step[j];
      v[j] = image - weight * (image - std::exchange(last_image_[j], image));
    }
    last_step_ = step;
  }

 private:
  std::vector<double> last_step_;
  std::vector<double> last_image_;
  int sweeps_ = 0;
};

}  // namespace

Sweeper::Sweeper(const Context& context, const ScaledMatrix<double>& a, const Basis& last)
    : context_(context), store_(a.store), last_(last), inverse_(invert_basis(context, a, last)) {
  if (inverse_.empty()) return;
  const std::size_t m = store_.rows();
  const std::size_t others = store_.columns() - m;
  Context::require_memory(16 * static_cast<double>(m * others), "a dense tableau",
                          "this question has no sparse method");
  std::vector<double> columns(others * m);
  for (std::size_t j = 0; j < m; ++j) {
    for (std::size_t c = store_.block_starts[j]; c + 1 < store_.block_starts[j + 1]; ++c) {
      a.scatter(c, &columns[(c - j) * m]);
    }
  }
  tableau_.resize(others * m);
  if (others > 0)
    multiply(columns.data(), inverse_.data(), CblasTrans, others, m, m, tableau_.data());
}

std::vector<SweptRow> Sweeper::solve(std::size_t first,
                                     const std::vector<std::vector<double>>& costs,
                                     double accuracy) const {
  const std::size_t m = store_.rows();
  const std::size_t others = store_.columns() - m;
  const std::size_t count = costs.size();
  std::vector<SweptRow> rows(count, {last_, {}});
  if (inverse_.empty()) return rows;

  std::vector<double> v(count * m);
  for (std::size_t r = 0; r < count; ++r) {
    v[r * m + first + r] = costs[r][store_.block(first + r).last()];
  }
  // A factorisation for each row costs as much as this many sweeps, and several may be needed.
  const std::size_t most_sweeps = 20 + 2 * m * m / (others + m);
  std::vector<double> products(count * others);
  std::vector<double> change(count);
  std::vector<Accelerator> accelerators(count, Accelerator(m));
  std::vector<double> step(m);
  double least_change = std::numeric_limits<double>::infinity();
  for (std::size_t sweep = 0, stalled = 0; sweep < most_sweeps && stalled < 8; ++sweep) {
    context_.check();
    multiply(v.data(), tableau_.data(), CblasTrans, count, m, others, products.data());
    for (std::size_t r = 0; r < count; ++r) {
      double moved = 0;
      double size = std::numeric_limits<double>::min();
      for (std::size_t j = 0; j < m; ++j) {
        const double entry = v[r * m + j];
        step[j] = 0;
        if (j != first + r) {
          const std::size_t start = store_.block_starts[j];
          double worst = entry - costs[r][start + last_[j]];
          rows[r].basis[j] = last_[j];
          for (std::size_t k = 0; k < last_[j]; ++k) {
            const double violation = products[r * others + start + k - j] - costs[r][start + k];
            if (violation <= worst) continue;
            worst = violation;
            rows[r].basis[j] = k;
          }
          step[j] = -worst;
          moved += std::abs(worst);
        }
        size += std::abs(entry + step[j]);
      }
      accelerators[r].advance(&v[r * m], step);
      change[r] = std::isfinite(size) ? moved / size : 1;
    }
    const double largest = *std::max_element(change.begin(), change.end());
    if (largest <= accuracy) break;
    stalled = largest < least_change ? 0 : stalled + 1;
    least_change = std::min(least_change, largest);
  }

  // Sweeps that stall this near their goal have met rounding, and a factorisation would do no
  // better.
  constexpr double kNoise = 1000;
  std::vector<double> solutions(count * m);
  multiply(v.data(), inverse_.data(), CblasNoTrans, count, m, m, solutions.data());
  for (std::size_t r = 0; r < count; ++r) {
    if (change[r] <= kNoise * accuracy) rows[r].v.assign(&solutions[r * m], &solutions[r * m] + m);
  }
  return rows;
}

}  // namespace zform::detail
