#include "p_property/semidefinite.hpp"

#include <algorithm>
#include <atomic>
#include <cmath>
#include <numeric>
#include <utility>

#include "exact/solve.hpp"
#include "p_property/arguments.hpp"
#include "p_property/symmetric.hpp"

namespace zform::detail {
namespace {

Record by_congruence(IntegerRows r) {
  RationalMatrix rows;
  for (Integers& row : r) rows.push_back(primitive(std::move(row)));
  return Record{}.with("r", std::move(rows));
}

// A negative diagonal entry or 2 × 2 minor says no, and a diagonal that dominates says yes.
std::optional<Semidefiniteness> decide_sparsely(const Context& context, const BlockMatrix& a) {
  const std::vector<SparseColumn> h = sparse_symmetric_sum(context, a);
  const auto own = [&](std::size_t i) -> mpq_class { return 2 * a.at(i, 2 * i + 1); };
  bool dominant = true;
  for (std::size_t i = 0; i < h.size(); ++i) {
    context.check();
    if (sgn(own(i)) < 0) return RationalVector(unit_vector(h.size(), i), 1);
  }
  for (std::size_t i = 0; i < h.size(); ++i) {
    context.check();
    const mpq_class diagonal = own(i);
    mpq_class excess = 2 * diagonal;
    for (const auto& [k, entry] : h[i]) {
      excess -= abs(entry);
      const mpq_class other = own(k);
      if (entry * entry <= diagonal * other) continue;
      const mpq_class factor =
          sgn(diagonal) > 0 ? mpq_class(-entry / diagonal) : mpq_class(-(other + 1) / entry);
      const RationalVector pair(std::vector<mpq_class>{factor, 1});
      return primitive(padded(pair, {i, k}, h.size()).numerators());
    }
    dominant = dominant && sgn(excess) >= 0;
  }
  if (dominant) return Record{}.with("r", identity_rows(h.size()));
  return std::nullopt;
}

Integers image_of(const IntegerRows& h, const Integers& y) {
  Integers image(y.size());
  for (std::size_t i = 0; i < y.size(); ++i) {
    for (std::size_t k = 0; k < y.size() && sgn(y[i]) != 0; ++k) {
      if (sgn(h[i][k]) != 0) image[k] += h[i][k] * y[i];
    }
  }
  return image;
}

// From a y with yᵀHy < 0, or with yᵀHy = 0 and Hy ≠ 0. In the second case a small step against Hy
// serves.
RationalVector negative_direction(const IntegerRows& h, Integers y) {
  const Integers image = image_of(h, y);
  if (sgn(inner_product(y, image)) == 0) {
    std::size_t k = 0;
    while (sgn(image[k]) == 0) ++k;
    for (mpz_class& entry : y) entry *= abs(h[k][k]) + 1;
    y[k] -= sgn(image[k]);
  }
  return primitive(std::move(y));
}

// Cholesky's method with the largest pivot first. The indices that it leaves come with the most
// negative diagonal entry first.
struct PivotOrder {
  std::vector<std::size_t> definite;
  std::vector<std::size_t> rest;
};

PivotOrder pivot_order(const Context& context, const DenseMatrix& h) {
  PivotOrder order{{}, std::vector<std::size_t>(h.rows)};
  std::iota(order.rest.begin(), order.rest.end(), 0);
  std::vector<std::vector<double>> factor(h.rows);
  std::vector<double> diagonal(h.rows);
  for (std::size_t i = 0; i < h.rows; ++i) diagonal[i] = h(i, i);
  const auto by_diagonal = [&](std::size_t i) {
    return std::isfinite(diagonal[i]) ? diagonal[i] : -1;
  };
  while (!order.rest.empty()) {
    context.check();
    std::ranges::stable_sort(order.rest, {}, by_diagonal);
    const std::size_t k = order.rest.back();
    if (by_diagonal(k) < tuning::kLeastDefinitePivot) break;
    order.definite.push_back(k);
    order.rest.pop_back();
    for (const std::size_t i : order.rest) {
      const double known =
          std::transform_reduce(factor[i].begin(), factor[i].end(), factor[k].begin(), 0.0);
      const double entry = factor[i].emplace_back((h(i, k) - known) / std::sqrt(diagonal[k]));
      diagonal[i] -= entry * entry;
    }
  }
  return order;
}

Integers entries_at(const Integers& row, const std::vector<std::size_t>& indices) {
  Integers entries;
  entries.reserve(indices.size());
  for (const std::size_t k : indices) entries.push_back(row[k]);
  return entries;
}

// Nothing if the guess was wrong.
std::optional<Semidefiniteness> decide_by_guess(const Context& context, const IntegerRows& h) {
  const PivotOrder order = pivot_order(context, balanced_doubles(h));
  if (order.definite.empty()) return std::nullopt;
  IntegerRows part;
  RationalMatrix rows;
  for (const std::size_t i : order.definite) {
    rows.emplace_back(part.emplace_back(entries_at(h[i], order.definite)), 1);
  }
  const ExactSolver solver(context, rows);
  IntegerRows nulls(order.rest.size());
  std::atomic<std::size_t> first_failure = nulls.size();
  context.parallel_for(nulls.size(), [&](std::size_t k) {
    if (k > first_failure) return;
    context.report("null vectors", k, nulls.size());
    const std::size_t j = order.rest[k];
    if (const auto x = solver.solve(Side::left, entries_at(h[j], order.definite))) {
      nulls[k] = padded(*x, order.definite, h.size()).numerators();
      nulls[k][j] = -x->denominator();
      if (bit_length(image_of(h, nulls[k])) == 0) return;
    }
    for (std::size_t seen = first_failure;
         k < seen && !first_failure.compare_exchange_weak(seen, k);) {
    }
  });
  if (first_failure < nulls.size()) {
    const Integers& y = nulls[first_failure];
    if (y.empty() || sgn(inner_product(y, image_of(h, y))) > 0) return std::nullopt;
    return negative_direction(h, y);
  }
  std::optional<DefiniteFactor> factor = rounded_factor(context, part);
  if (!factor) return std::nullopt;
  // These rows keep their sizes, on which the dominance depends.
  RationalMatrix r;
  for (Integers& row : factor->r)
    r.push_back(padded({std::move(row), 1}, order.definite, h.size()));
  for (Integers& row : nulls) r.emplace_back(std::move(row), 1);
  return Record{}.with("r", std::move(r));
}

}  // namespace

Semidefiniteness decide_semidefinite(const Context& context, const BlockMatrix& a) {
  if (auto decision = decide_sparsely(context, a)) return *std::move(decision);
  if (const auto proof = prove_by_cholesky(context, a, tuning::kLong)) {
    return Record{}
        .with("l", proof->method.at<RationalMatrix>("l"))
        .with("p", proof->method.at<RationalVector>("p"));
  }
  if (a.rows() > tuning::kMostSemidefiniteRows) return {};
  const auto cells = static_cast<double>(a.rows() * a.rows());
  Context::require_memory(200 * cells, "a dense M + Mᵀ", "this question has no sparse method");
  const IntegerRows h = symmetric_sum(context, store_of(a), unit_weights(store_of(a)));
  if (auto decision = decide_by_guess(context, h)) return *std::move(decision);
  IntegerRows r;
  if (eliminate_exactly(context, h, r, ZeroRows::pass)) return by_congruence(std::move(r));
  return negative_direction(h, std::move(r.back()));
}

}  // namespace zform::detail
