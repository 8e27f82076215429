#include "lcp/float_lemke.hpp"

#include <climits>
#include <type_traits>
#include <utility>

#include "lcp/dense_vertex.hpp"
#include "lcp/sparse_vertex.hpp"
#include "matrix/reductions.hpp"

namespace zform::detail {
namespace {

template <class T, class Vertex>
class FloatLemke {
 public:
  FloatLemke(const Context& context, const ScaledMatrix<T>& a, std::vector<T> values,
             const PathPlan& plan)
      : context_(context),
        a_(a),
        plan_(plan),
        slack_(a.arithmetic.number(1, 14 - a.arithmetic.bits)),
        edge_(a),
        vertex_(context, edge_),
        values_(std::move(values)),
        is_zero_(edge_.t + 1),
        path_{.basis = plan.start} {
    values_.push_back(edge_.zero);
    for (const std::size_t c : a.store.columns_of(plan.start)) is_zero_[c] = true;
    is_zero_[edge_.t] = true;
  }

  FloatPath run() && {
    path_.end = follow();
    return std::move(path_);
  }

 private:
  using End = FloatPath::End;

  End follow() {
    plan_.label ? perturb() : cover();
    if (!rebuild()) return End::lost;
    std::size_t released = plan_.label ? a_.store.block(*plan_.label).first : edge_.t;
    for (; path_.pivots < plan_.most_pivots; ++path_.pivots) {
      if (path_.pivots % 64 == 63) context_.report("pivots in floating point", path_.pivots, 0);
      if (!release(released)) return End::lost;
      const bool raising = path_.pivots < (plan_.label ? 2 : 1);
      const std::optional<std::size_t> blocker = raising ? last_to_rise() : first_to_fall();
      if (!blocker) return raising ? End::solved : end_on_ray();
      move(released, *blocker, raising);
      if (*blocker == edge_.t) return End::solved;
      const std::size_t j = a_.store.block_of(*blocker);
      released =
          a_.store.block(j)[std::exchange(path_.basis[j], a_.store.block(j).position(*blocker))];
      if (j == plan_.label) return End::solved;
    }
    return End::too_long;
  }

  [[nodiscard]] T jittered(std::size_t c, long shift = 0) const {
    return a_.arithmetic.number(jitter(c + plan_.seed * edge_.t), shift);
  }

  // The covering vectors of later tries have entries of unlike sizes.
  [[nodiscard]] long spread(std::size_t c) const {
    constexpr double kBits = 6;
    return plan_.seed == 0 ? 0 : static_cast<long>(kBits * (jitter(c * plan_.seed) - 1));
  }

  // Each variable outside the start is to rise with t. A z_j does so by a change of the unknowns,
  // which the rows of M must make up for.
  void cover() {
    std::vector<T> rises;
    rises.reserve(a_.store.rows());
    for (std::size_t j = 0; j < a_.store.rows(); ++j) {
      rises.push_back(path_.basis[j] == 0 ? edge_.zero : jittered(a_.store.block(j).first));
    }
    std::vector<T>& p = edge_.cover;
    for (std::size_t j = 0; j < a_.store.rows(); ++j) {
      for (const std::size_t c : a_.store.block(j)) {
        if (c == a_.store.block(j).first) continue;
        if (!is_zero_[c]) p[c] = jittered(c, -spread(c));
        a_.subtract_dot(p[c], rises, c);
      }
    }
  }

  // A game has no covering vector to break its ties.
  void perturb() {
    for (std::size_t c = 0; c < edge_.t; ++c) {
      subtract_product(values_[c], T(values_[c]), jittered(c, -a_.arithmetic.bits / 2));
    }
  }

  bool rebuild() {
    std::vector<std::size_t> zeros;
    for (std::size_t c = 0; c <= edge_.t; ++c) {
      if (is_zero_[c]) zeros.push_back(c);
    }
    rebuilt_at_ = path_.pivots;
    return vertex_.rebuild(zeros);
  }

  bool release(std::size_t variable) {
    if (!vertex_.release(variable) && path_.pivots >= rebuilt_at_ + tuning::kLeastPivotsAnInverse) {
      if (!rebuild()) return false;
      vertex_.release(variable);
    }
    return is_finite(edge_.noise());
  }

  [[nodiscard]] std::optional<std::size_t> last_to_rise() const {
    const std::vector<T>& rates = edge_.rates;
    std::optional<std::size_t> last;
    for (std::size_t c = 0; c < edge_.t; ++c) {
      if (is_zero_[c] || sign_of(values_[c]) >= 0 || sign_of(rates[c]) <= 0) continue;
      if (!last || values_[c] * rates[*last] < values_[*last] * rates[c]) last = c;
    }
    return last;
  }

  // Harris's test: among those that reach 0 before any is below it by more than rounding, the
  // steepest.
  [[nodiscard]] std::optional<std::size_t> first_to_fall() const {
    const std::vector<T>& rates = edge_.rates;
    const T noise = edge_.noise();
    std::vector<std::size_t> falling;
    std::optional<T> reach;
    for (std::size_t c = 0; c <= edge_.t; ++c) {
      if (is_zero_[c] || !(noise < -rates[c])) continue;
      falling.push_back(c);
      T step = (values_[c] + slack_) / -rates[c];
      if (!reach || step < *reach) reach = std::move(step);
    }
    std::optional<std::size_t> first;
    for (const std::size_t c : falling) {
      if (*reach < values_[c] / -rates[c]) continue;
      if (!first || c == edge_.t || rates[c] < rates[*first]) first = c;
    }
    return first;
  }

  void move(std::size_t released, std::size_t blocker, bool raising) {
    const std::vector<T>& rates = edge_.rates;
    const T back = values_[blocker] / rates[blocker];
    is_zero_[released] = false;
    is_zero_[blocker] = true;
    for (std::size_t c = 0; c <= edge_.t; ++c) {
      subtract_product(values_[c], back, rates[c]);
      if (is_zero_[c] || (!raising && sign_of(values_[c]) < 0)) values_[c] = edge_.zero;
    }
    vertex_.block(blocker);
  }

  End end_on_ray() {
    const std::vector<T>& rates = edge_.rates;
    const T noise = edge_.noise();
    for (std::size_t j = 0; j < a_.store.rows(); ++j) {
      if (noise < rates[a_.store.block(j).first]) path_.ray_support.push_back(j);
    }
    return noise < rates[edge_.t] ? End::rising_ray : End::level_ray;
  }

  const Context& context_;
  const ScaledMatrix<T>& a_;
  const PathPlan& plan_;
  /// By how much rounding may leave a variable negative.
  T slack_;
  FloatEdge<T> edge_;
  Vertex vertex_;
  std::vector<T> values_;
  std::vector<bool> is_zero_;
  std::size_t rebuilt_at_ = 0;
  FloatPath path_;
};

}  // namespace

template <class T>
FloatPath follow_in_floats(const Context& context, const ScaledMatrix<T>& a, std::vector<T> values,
                           const PathPlan& plan) {
  if constexpr (std::is_same_v<T, double>) {
    if (a.is_sparse() && a.store.rows() > tuning::kMostRowsForDenseVertex) {
      return FloatLemke<T, SparseVertex>(context, a, std::move(values), plan).run();
    }
  }
  return FloatLemke<T, DenseVertex<T>>(context, a, std::move(values), plan).run();
}

template FloatPath follow_in_floats(const Context&, const ScaledMatrix<double>&,
                                    std::vector<double>, const PathPlan&);
template FloatPath follow_in_floats(const Context&, const ScaledMatrix<DoubleDouble>&,
                                    std::vector<DoubleDouble>, const PathPlan&);
template FloatPath follow_in_floats(const Context&, const ScaledMatrix<Real>&, std::vector<Real>,
                                    const PathPlan&);

// Ruiz's method on exponents: each row and each column of M is divided by the root of its largest
// entry.
std::vector<long> balancing_shifts(const BlockMatrix& a) {
  const ColumnStore& store = store_of(a);
  const std::vector<std::size_t> rows = later_columns(a);
  std::vector<long> shifts(a.rows());
  std::vector<long> row_shifts(a.columns());
  for (const std::size_t c : rows) row_shifts[c] = -static_cast<long>(store.denominators.bits(c));
  bool changed = true;
  for (int pass = 0; pass < tuning::kMostBalancingPasses && changed; ++pass) {
    changed = false;
    const auto halve = [&](long& shift, long largest) {
      if (largest == LONG_MIN) return;
      shift -= largest / 2;
      changed = changed || std::abs(largest) > 3;
    };
    std::vector<long> largest(a.rows(), LONG_MIN);
    for (const std::size_t c : rows) {
      long own = LONG_MIN;
      for (const std::size_t e : store.entries(c)) {
        const std::size_t j = store.entry_rows[e];
        const long size = static_cast<long>(store.numerators.bits(e)) + row_shifts[c] + shifts[j];
        own = std::max(own, size);
        largest[j] = std::max(largest[j], size);
      }
      halve(row_shifts[c], own);
    }
    for (std::size_t j = 0; j < a.rows(); ++j) halve(shifts[j], largest[j]);
  }
  return shifts;
}

}  // namespace zform::detail
