#include "morris/scaling_lp.hpp"

#include <algorithm>
#include <utility>

#include "complementarity/by_components.hpp"
#include "complementarity/rules.hpp"
#include "exact/solve.hpp"
#include "matrix/column_store.hpp"
#include "matrix/reductions.hpp"

namespace zform::detail {

namespace {

// If the least column sum of each block is the same s > 0, the cover is e/s. So it is in an MDP.
std::optional<Outcome> constant_cover(const Context& context, const BlockMatrix& a) {
  const ColumnStore& store = store_of(a);
  const Integers e(a.rows(), 1);
  const PackedDot sum_of(store, e);
  mpz_class sum;
  mpz_class excess;
  mpq_class s;
  for (const std::size_t c : store.block(0)) {
    sum_of(sum, c);
    if (const mpq_class value = fraction(sum, store.denominators[c]); c == 0 || value < s)
      s = value;
  }
  if (sgn(s) <= 0) return std::nullopt;
  Basis basis = a.block_sizes();
  for (std::size_t j = 0; j < a.rows(); ++j) {
    if (j % 256 == 0) context.check();
    for (const std::size_t c : store.block(j)) {
      sum_of(sum, c);
      excess = -sum * s.get_den();
      store.denominators.add_product(excess, c, s.get_num());
      if (sgn(excess) > 0) return std::nullopt;
      if (sgn(excess) == 0) basis[j] = std::min(basis[j], store.block(j).position(c));
    }
    if (basis[j] == store.block(j).size()) return std::nullopt;
  }
  return Outcome{true, std::move(basis), {Integers(a.rows(), s.get_den()), s.get_num()}, {}};
}

}  // namespace

Peak block_peak(const BlockMatrix& a, const RationalVector& y, std::size_t block) {
  const ColumnStore& store = store_of(a);
  Peak peak;
  for (std::size_t k = 0; k < store.block(block).size(); ++k) {
    const std::size_t c = store.block(block)[k];
    mpq_class entry = fraction(store.dot(y, c), store.denominators[c]);
    if (k == 0 || entry > peak.value) peak = {std::move(entry), k};
  }
  return peak;
}

std::optional<Outcome> solve_cover(const Context& context, const BlockMatrix& a, double most_bits) {
  if (context.options().rule != Rule::automatic) {
    return pivot_by_rule(context, cover_system(a), stated_start(context.options(), a));
  }
  if (!store_of(a).is_sparse()) return FastPath(context, a).solve(cover_system(a), last_basis(a));
  if (auto cover = constant_cover(context, a)) return cover;
  return solve_by_components(context, cover_system(a), {last_basis(a), false, most_bits});
}

// Sparse rows are nearly triangular, since an attractor holds those of its members.
std::optional<RationalVector> solve_weights(const Context& context, const RationalMatrix& rows,
                                            const RationalVector& u, double most_bits) {
  if (!is_mostly_zero(rows)) {
    auto bits = static_cast<double>(rows.size());
    for (const RationalVector& row : rows) bits += static_cast<double>(numerator_bits(row));
    if (static_cast<double>(rows.size()) * bits > most_bits) return std::nullopt;
    return ExactSolver(context, rows).solve(Side::left, u.numerators()).value_or(RationalVector());
  }
  const BlockMatrix square = square_of(rows, context.interrupt());
  const OwnedSystem system{square, {u.numerators().begin(), u.numerators().end()}};
  auto outcome = solve_by_components(context, system, {first_basis(square), true, most_bits});
  if (!outcome) return std::nullopt;
  return outcome->solved ? std::move(outcome->vector) : RationalVector();
}

// With N the numerators of X̄ and tᵀN = u's numerators, row i of diag(x)X̄ is a multiple of t_i·N_i.
// The multiple is the one that brings the largest diagonal entry to 1.
std::optional<Scaling> scaling_from(const Context& context, const BlockMatrix& a,
                                    const RationalMatrix& x_bar, const RationalVector& u,
                                    const RationalVector& t) {
  const std::size_t m = a.rows();
  if (t.size() == 0 || !all_positive(t.numerators())) return std::nullopt;

  Scaling scaling;
  mpz_class above = 0;
  mpz_class below = 1;
  for (std::size_t i = 0; i < m; ++i) {
    context.check();
    const Peak peak = block_peak(a, x_bar[i], i);
    mpz_class entry = t.numerators()[i] * peak.value.get_num();
    if (entry * below <= above * peak.value.get_den()) continue;
    above = std::move(entry);
    below = peak.value.get_den();
    scaling.block = i;
    scaling.position = peak.position;
  }
  // The first task is the long gcd that brings d to lowest terms.
  Integers x(m);
  context.parallel_for_if(
      bit_length(above) > tuning::kScalingBitsWorthThreads, m + 1, [&](std::size_t task) {
        if (task == 0) {
          scaling.d = fraction(u.denominator() * below * t.denominator(), above);
        } else {
          x[task - 1] = t.numerators()[task - 1] * (x_bar[task - 1].denominator() * below);
        }
      });
  scaling.x = {std::move(x), std::move(above)};
  return scaling;
}

}  // namespace zform::detail
