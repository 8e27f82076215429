#include "floating/sweeps.hpp"

#include <algorithm>
#include <limits>
#include <utility>

#include "floating/factor.hpp"

namespace zform::detail {
namespace {

// Anderson's acceleration of depth one. The error of a sweep lies mostly along one slow direction,
// which the last two steps reveal.
class Accelerator {
 public:
  explicit Accelerator(std::size_t m) : last_step_(m), last_image_(m) {}

  // Replaces t by t + step, or by a better mix of that and the previous such sum.
  void advance(std::span<double> t, const std::vector<double>& step) {
    double along = 0;
    double squares = 0;
    for (std::size_t j = 0; j < step.size(); ++j) {
      const double difference = step[j] - last_step_[j];
      along += step[j] * difference;
      squares += difference * difference;
    }
    const double weight = ++sweeps_ > 2 && squares > 0 ? along / squares : 0;
    for (std::size_t j = 0; j < step.size(); ++j) {
      const double image = t[j] + step[j];
      t[j] = image - weight * (image - std::exchange(last_image_[j], image));
    }
    last_step_ = step;
  }

 private:
  std::vector<double> last_step_;
  std::vector<double> last_image_;
  int sweeps_ = 0;
};

// The size of a step, relative to the point that it leads to.
double relative_change(std::span<const double> t, const std::vector<double>& step) {
  double moved = 0;
  double size = std::numeric_limits<double>::min();
  for (std::size_t j = 0; j < step.size(); ++j) {
    moved += std::abs(step[j]);
    size += std::abs(t[j] + step[j]);
  }
  return std::isfinite(size) ? moved / size : 1;
}

}  // namespace

Sweeper::Sweeper(const Context& context, const ScaledMatrix<double>& a, const Basis& last)
    : context_(context), store_(a.store), last_(last) {
  const std::size_t m = store_.rows();
  const std::size_t others = store_.columns() - m;
  inverse_.entries = invert_basis(context, a, last);
  if (inverse_.entries.empty()) return;
  inverse_.rows = inverse_.columns = m;
  Context::require_memory(16 * static_cast<double>(m * others), "a dense tableau",
                          "this question has no sparse method");
  DenseMatrix columns(context, others, m);
  for (std::size_t j = 0; j < m; ++j) {
    for (const std::size_t c : store_.block(j)) {
      if (c != store_.block(j).last()) a.scatter(c, &columns(c - j, 0));
    }
  }
  tableau_ = columns.times_transposed(context, inverse_);
}

std::vector<double> Sweeper::step_of(std::span<const double> t, std::span<const double> products,
                                     const std::vector<double>& costs, std::size_t held,
                                     Basis& basis) const {
  std::vector<double> step(t.size());
  for (std::size_t j = 0; j < t.size(); ++j) {
    if (j == held) continue;
    const IndexRange block = store_.block(j);
    std::size_t worst = block.last();
    double most = t[j] - costs[worst];
    for (const std::size_t c : IndexRange{block.first, block.last()}) {
      const double violation = products[c - j] - costs[c];
      if (violation <= most) continue;
      most = violation;
      worst = c;
    }
    basis[j] = block.position(worst);
    step[j] = -most;
  }
  return step;
}

std::vector<SweptRow> Sweeper::solve(std::size_t first,
                                     const std::vector<std::vector<double>>& costs,
                                     double accuracy) const {
  const std::size_t m = store_.rows();
  const std::size_t count = costs.size();
  std::vector<SweptRow> rows(count, {last_, {}});
  if (inverse_.entries.empty()) return rows;

  DenseMatrix t(count, m);
  for (std::size_t r = 0; r < count; ++r)
    t(r, first + r) = costs[r][store_.block(first + r).last()];
  std::vector<Accelerator> accelerators(count, Accelerator(m));
  std::vector<double> changes(count);
  double least_change = std::numeric_limits<double>::infinity();
  // A factorisation for each row costs as much as this many sweeps, and several may be needed.
  const std::size_t most_sweeps = 20 + 2 * m * m / store_.columns();
  for (std::size_t sweep = 0, stalled = 0;
       sweep < most_sweeps && stalled < tuning::kMostStalledSweeps; ++sweep) {
    context_.check();
    DenseMatrix products = t.times_transposed(context_, tableau_);
    for (std::size_t r = 0; r < count; ++r) {
      const auto step = step_of(t.row(r), products.row(r), costs[r], first + r, rows[r].basis);
      changes[r] = relative_change(t.row(r), step);
      accelerators[r].advance(t.row(r), step);
    }
    const double largest = *std::max_element(changes.begin(), changes.end());
    if (largest <= accuracy) break;
    stalled = largest < least_change ? 0 : stalled + 1;
    least_change = std::min(least_change, largest);
  }

  DenseMatrix v = t.times(context_, inverse_);
  for (std::size_t r = 0; r < count; ++r) {
    if (changes[r] <= tuning::kSweepNoise * accuracy)
      rows[r].v.assign(v.row(r).begin(), v.row(r).end());
  }
  return rows;
}

}  // namespace zform::detail
