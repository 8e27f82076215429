// Approximates the optimum of LP(A) by the same two steps as the exact method: the rows of X̄, the
// cover u, and the v with vᵀX̄ = uᵀ. Each round of iterative refinement adds some 40 bits to all
// three, until the enclosure of lp_bounds.hpp passes its check. Nothing here is trusted.
#include <algorithm>
#include <atomic>
#include <climits>
#include <utility>

#include "certificate/claim.hpp"
#include "complementarity/fast_path.hpp"
#include "exact/products.hpp"
#include "floating/refinement.hpp"
#include "floating/sweeps.hpp"
#include "floating/values.hpp"
#include "matrix/reductions.hpp"
#include "morris/lp_bounds.hpp"
#include "morris/z_form.hpp"

namespace zform::detail {
namespace {

using tuning::kBitsARound;
using tuning::kSweptRows;

// Refines the solution of one system until `bits` of it stand.
bool settle(const Context& context, const System& system, Approximation& solution, long bits) {
  const FloatCopies copies(system.matrix);
  const std::vector<Sense> senses = senses_of(system);
  int failures = 0;
  for (long round = 0; solution.settled_bits < bits; ++round) {
    if (!solution.improve(context, copies, system.costs, senses)) ++failures;
    if (failures > (solution.is_stalled() ? 1 : 0) || round > 6 + bits / 8) return false;
  }
  return true;
}

long wanted_bits(const mpq_class& tolerance) {
  return length(tolerance.get_den() / tolerance.get_num());
}

bool is_near_cover(const Context& context, const BlockMatrix& a, const RationalVector& u,
                   const mpq_class& tolerance) {
  std::atomic<bool> near = true;
  const RationalVector negated(u.numerators(), -1);
  context.parallel_for(a.rows(), [&](std::size_t j) {
    const mpq_class least = -block_peak(a, negated, j).value / u.denominator();
    if (16 * abs(least - 1) > tolerance) near = false;
  });
  return near;
}

// With the Z sign pattern and positive column sums, the cover is the value of a discounted MDP. On
// a well connected one, value iteration finds that far sooner than solving for each policy.
std::optional<RationalVector> iterate_to_cover(const Context& context, const BlockMatrix& a,
                                               const mpq_class& tolerance) {
  const ColumnStore& store = store_of(a);
  if (sign_pattern(store) != SignPattern::z) return std::nullopt;
  const Integers e(a.rows(), 1);
  const PackedDot sum_of(store, e);
  PackedIntegers sums;
  std::vector<WideDouble> costs;
  long least = LONG_MAX;
  mpz_class sum;
  for (std::size_t c = 0; c < store.columns(); ++c) {
    if (c % 4096 == 0) context.check();
    sum_of(sum, c);
    if (sgn(sum) <= 0) return std::nullopt;
    sums.push_back(sum);
    const long exponent = static_cast<long>(store.denominators.bits(c)) - length(sum);
    costs.push_back({to_double(store.denominators[c], sum, -exponent), exponent});
    least = std::min(least, exponent);
  }
  for (WideDouble& cost : costs) cost.exponent -= least;
  const std::vector<bool> reversed(a.rows(), true);
  const ValueProblem problem{store, reversed, e, sums, costs, tolerance.get_d() / 128};
  auto x = guess_values(context, problem, kDoubleBits, kDoubleBits + std::max(0L, least));
  if (!x) return std::nullopt;
  return RationalVector(std::move(*x), power(2, kDoubleBits + std::max(0L, -least)));
}

// The v with vᵀX̄ = uᵀ.
std::optional<RationalVector> combine(const Context& context, const RationalMatrix& x_bar,
                                      const RationalVector& u, long bits) {
  const BlockMatrix square = square_of(x_bar, context.interrupt());
  const std::vector<mpq_class> costs = u.entries();
  Approximation t(first_basis(square));
  if (!settle(context, {square, costs, {}}, t, bits)) return std::nullopt;
  Integers v = t.v.numerators();
  for (std::size_t i = 0; i < v.size(); ++i) v[i] *= x_bar[i].denominator();
  return RationalVector(std::move(v), t.v.denominator());
}

class RowRefiner {
 public:
  RowRefiner(const Context& context, const BlockMatrix& a) : context_(context), a_(a), copies_(a) {
    rows_.reserve(a.rows());
    while (rows_.size() < a.rows()) {
      context.check();
      rows_.emplace_back(last_basis(a));
    }
    if (sweeps_pay(store_of(a))) sweeper_.emplace(context, copies_.doubles, last_basis(a));
  }

  // One round on every row. False if policy iteration fails on one.
  bool improve() {
    const std::size_t m = a_.rows();
    std::atomic<std::size_t> done = 0;
    context_.parallel_for((m + kSweptRows - 1) / kSweptRows, [&](std::size_t batch) {
      const std::size_t first = batch * kSweptRows;
      const std::size_t count = std::min(kSweptRows, m - first);
      if (!failed_) improve_batch(first, count);
      context_.report("approximate rows of X̄", done += count, m);
    });
    started_ = true;
    return !failed_;
  }

  [[nodiscard]] RationalMatrix x_bar() const {
    RationalMatrix rows;
    for (const Approximation& row : rows_) {
      context_.check();
      rows.push_back(row.v);
    }
    return rows;
  }

 private:
  void improve_batch(std::size_t first, std::size_t count) {
    std::vector<Integers> products(count);
    if (started_) {
      std::vector<const Integers*> numerators;
      for (std::size_t r = 0; r < count; ++r) {
        numerators.push_back(&rows_[first + r].v.numerators());
      }
      for_each_product(context_, numerators, a_, [&](std::size_t r, const Integers& product) {
        products[r] = product;
        return true;
      });
    }
    const std::vector<bool> swept = sweep(first, products);
    for (std::size_t r = 0; r < count && !failed_; ++r) {
      if (swept[r]) continue;
      const std::size_t i = first + r;
      // Neighbouring states tend to be reached by much the same policy.
      if (!started_ && !sweeper_ && r > 0) {
        const std::size_t held = rows_[i].basis[i];
        rows_[i].basis = rows_[i - 1].basis;
        rows_[i].basis[i] = held;
      }
      const OwnedSystem row = row_system(a_, i);
      if (!rows_[i].improve(context_, copies_, row.costs, senses_of(row),
                            started_ ? &products[r] : nullptr)) {
        failed_ = true;
      }
    }
  }

  // Which of the rows the sweeps have improved.
  std::vector<bool> sweep(std::size_t first, const std::vector<Integers>& products) {
    std::vector<bool> swept(products.size());
    if (!sweeper_) return swept;
    std::vector<std::vector<double>> costs;
    std::vector<long> shifts;
    for (std::size_t r = 0; r < products.size(); ++r) {
      context_.check();
      const OwnedSystem row = row_system(a_, first + r);
      const Approximation& now = rows_[first + r];
      Residual<double> residual = residual_costs(copies_.doubles, row.costs, now.v, senses_of(row),
                                                 now.basis, &products[r]);
      costs.push_back(std::move(residual.costs));
      shifts.push_back(residual.shift);
    }
    std::vector<SweptRow> results = sweeper_->solve(first, costs, tuning::kRefinementAccuracy);
    for (std::size_t r = 0; r < products.size(); ++r) {
      Approximation& row = rows_[first + r];
      if (row.is_stalled()) continue;
      if (!started_ || !results[r].v.empty()) row.basis = std::move(results[r].basis);
      swept[r] = !results[r].v.empty();
      if (swept[r]) row.add(copies_.doubles, results[r].v, shifts[r]);
    }
    return swept;
  }

  const Context& context_;
  const BlockMatrix& a_;
  FloatCopies copies_;
  std::optional<Sweeper> sweeper_;
  std::vector<Approximation> rows_;
  bool started_ = false;
  std::atomic<bool> failed_ = false;
};

}  // namespace

std::optional<RationalVector> approximate_cover(const Context& context, const BlockMatrix& a,
                                                const mpq_class& tolerance) {
  if (auto u = iterate_to_cover(context, a, tolerance);
      u && is_near_cover(context, a, *u, tolerance))
    return u;
  const OwnedSystem cover = cover_system(a);
  Approximation u(last_basis(a));
  for (long bits = 1; bits < wanted_bits(tolerance) + 16 * kBitsARound; bits = u.settled_bits + 1) {
    if (!settle(context, cover, u, bits)) return std::nullopt;
    if (is_near_cover(context, a, u.v, tolerance)) return std::move(u.v);
  }
  return std::nullopt;
}

std::optional<Enclosure> weigh_rows(const Context& context, const BlockMatrix& a,
                                    const RationalMatrix& rows, const RationalVector& u,
                                    const mpq_class& tolerance) {
  // The numerators of the rows differ widely in length, which says nothing about their weight.
  const std::size_t m = a.rows();
  std::vector<long> shifts(m);
  for (std::size_t i = 0; i < m; ++i) shifts[i] = -static_cast<long>(numerator_bits(rows[i]));
  const BlockMatrix square = square_of(rows, context.interrupt());
  const FloatCopies copies(square, std::move(shifts));
  const std::vector<mpq_class> costs = u.entries();
  const std::vector<Sense> senses(m, Sense::nonnegative);
  Approximation t(first_basis(square));
  for (long round = 0; round < 4 + wanted_bits(tolerance) / kBitsARound; ++round) {
    context.report("scaling", static_cast<std::size_t>(round), 0);
    if (!t.improve(context, copies, costs, senses)) continue;
    const Integers& weights = t.v.numerators();
    if (!all_positive(weights)) continue;
    std::optional<Enclosure> enclosure = check_enclosure(context, a, rows, weights, tolerance);
    if (!enclosure) continue;
    enclosure->x = rows;
    if (is_written_sparse(rows)) return enclosure;
    // With the weights multiplied in, version 1 of the certificates serves.
    for (std::size_t i = 0; i < m; ++i) {
      enclosure->x[i] = scaled(rows[i], weights[i] * rows[i].denominator());
    }
    const mpq_class scale = enclosure->scaling[0] / (weights[0] * rows[0].denominator());
    enclosure->scaling = scaled(ones(m), scale);
    return enclosure;
  }
  return std::nullopt;
}

std::optional<Enclosure> approximate_lp(const Context& context, const BlockMatrix& a,
                                        const mpq_class& tolerance) {
  const auto m = static_cast<double>(a.rows());
  Context::require_memory(kDenseBytesACell * m * m, "the dense matrix X",
                          "ptest and solve can stay sparse");
  const long wanted = wanted_bits(tolerance);
  const OwnedSystem cover = cover_system(a);
  Approximation u(last_basis(a));
  if (!settle(context, cover, u, wanted)) return std::nullopt;
  RowRefiner rows(context, a);
  // A v that is not positive may be the fault of a tiny d, but seldom for more than a round or two.
  int doubts = 0;
  for (long bits = kBitsARound; bits < wanted + 16 * kBitsARound; bits += kBitsARound) {
    if (!rows.improve()) return std::nullopt;
    if (bits + kBitsARound / 2 < wanted) continue;
    const RationalMatrix x_bar = rows.x_bar();
    if (!settle(context, cover, u, bits - kBitsARound / 2)) return std::nullopt;
    const std::optional<RationalVector> v = combine(context, x_bar, u.v, bits - kBitsARound / 2);
    if (!v || !all_positive(v->numerators())) {
      if (++doubts > 1) return std::nullopt;
    } else if (auto enclosure = enclose(context, a, {x_bar, *v, u.v}, tolerance)) {
      return enclosure;
    }
  }
  return std::nullopt;
}

}  // namespace zform::detail
