#include "morris/lp_bounds.hpp"

#include <algorithm>
#include <atomic>
#include <bit>
#include <utility>

#include "exact/products.hpp"
#include "matrix/column_store.hpp"

namespace zform::detail {
namespace {

// log₂ of a positive ratio, to within 1.
long log_ratio(const mpz_class& above, const mpz_class& below) {
  return length(above) - length(below);
}
long log_of(const mpq_class& value) {
  return log_ratio(value.get_num(), value.get_den());
}

// above / below · 2^shift, rounded down.
mpz_class shifted_quotient(const mpz_class& above, const mpz_class& below, long shift) {
  const auto places = static_cast<mp_bitcnt_t>(std::abs(shift));
  const mpz_class top = shift > 0 ? mpz_class(above << places) : above;
  mpz_class quotient = shift > 0 ? below : mpz_class(below << places);
  mpz_fdiv_q(quotient.get_mpz_t(), top.get_mpz_t(), quotient.get_mpz_t());
  return quotient;
}

// A decimal within a relative 2^−bits of a positive value, on the side of `direction`.
mpq_class short_decimal(const mpq_class& value, long bits, int direction) {
  const mpz_class unit = power(10, std::max(0L, bits + 1 - log_of(value)) * 31 / 100 + 1);
  const mpz_class above = -direction * value.get_num() * unit;
  return fraction(-direction * shifted_quotient(above, value.get_den(), 0), unit);
}

// The rows v_i·X̄_i − δ_i·u over one power of two, or nothing if the signs are hopeless.
//
// Entries near zero become about δ_i times uᵀA, which is at most U. With κ_i the largest entry of
// row i and δ_i = δκ_i, the bounds then differ by a relative m·δ·κ·U or so, and that fixes δ.
std::optional<RationalMatrix> round_rows(const Context& context, const BlockMatrix& a,
                                         const NearOptimum& near, const mpq_class& tolerance) {
  const std::size_t m = a.rows();
  const ColumnStore& store = store_of(a);
  // In bits: U, and the most by which rounding X can move an entry, relative to that of uᵀA.
  long cover = 0;
  long leverage = 0;
  for (std::size_t c = 0; c < a.columns(); ++c) {
    const mpz_class sum = store.dot(near.u.numerators(), c);
    if (sgn(sum) <= 0) return std::nullopt;

    const long size = log_ratio(sum, near.u.denominator());
    const IndexRange terms = store.entries(c);
    cover = std::max(cover, size + 2 - static_cast<long>(store.denominators.bits(c)));
    leverage = std::max(
        leverage,
        static_cast<long>(store.most_bits(terms) + std::bit_width(terms.size())) - size + 1);
  }
  std::vector<long> peaks(m);
  for (std::size_t i = 0; i < m; ++i) {
    const mpq_class peak = block_peak(a, near.x_bar[i], i).value;
    if (sgn(peak) <= 0 || sgn(near.v.numerators()[i]) <= 0) return std::nullopt;
    peaks[i] = log_ratio(peak.get_num() * near.v.numerators()[i],
                         peak.get_den() * near.v.denominator() * near.x_bar[i].denominator());
  }
  const auto [least, largest] = std::minmax_element(peaks.begin(), peaks.end());
  const long delta =
      log_of(tolerance) - static_cast<long>(std::bit_width(m)) - *largest - cover - 6;
  const long places = std::max(0L, leverage + 3 - delta - *least);

  RationalMatrix x(m);
  context.parallel_for(m, [&](std::size_t i) {
    const RationalVector& row = near.x_bar[i];
    const auto guard = std::max(bit_length(row.numerators()), bit_length(near.u.numerators())) + 2;
    const long shift = places + static_cast<long>(guard);
    const mpz_class factor =
        shifted_quotient(near.v.numerators()[i], near.v.denominator() * row.denominator(), shift);
    const mpz_class margin = shifted_quotient(1, near.u.denominator(), shift + delta + peaks[i]);
    Integers entries(m);
    mpz_class sum;
    for (std::size_t j = 0; j < m; ++j) {
      sum = factor * row.numerators()[j];
      mpz_submul(sum.get_mpz_t(), margin.get_mpz_t(), near.u.numerators()[j].get_mpz_t());
      mpz_tdiv_q_2exp(entries[j].get_mpz_t(), sum.get_mpz_t(), guard);
    }
    x[i] = {std::move(entries), mpz_class(1) << static_cast<mp_bitcnt_t>(places)};
  });
  return x;
}

// Of one row of K: the largest entry of its own block, and of the other blocks' least entries in
// size the largest. Both are times the denominator of X.
struct RowExtremes {
  mpq_class peak;
  mpq_class gap;
};

std::optional<RowExtremes> extremes(const ColumnStore& store, std::size_t i,
                                    const RationalVector& dots) {
  struct Dot {
    std::size_t column = 0;
    const mpz_class* value = nullptr;
  };
  const auto keep = [&](Dot& kept, Dot dot, bool larger) {
    if (kept.value == nullptr) return void(kept = dot);
    const int order = store.denominators.word(dot.column) == store.denominators.word(kept.column)
                          ? cmp(*dot.value, *kept.value)
                          : cmp(*dot.value * store.denominators[kept.column],
                                *kept.value * store.denominators[dot.column]);
    if (larger ? order > 0 : order < 0) kept = dot;
  };
  Dot peak;
  Dot widest;
  // Of the present block: its largest entry so far, and its nonzeros.
  Dot top;
  std::size_t count = 0;
  std::size_t j = 0;
  for (const auto [c, value] : dots.nonzeros()) {
    if (c >= store.block(j).stop) {
      j = c < store.block(j + 1).stop ? j + 1 : store.block_of(c);
      top = {};
      count = 0;
    }
    if ((sgn(value) > 0) != (i == j)) return std::nullopt;
    keep(top, {c, &value}, true);
    if (++count < store.block(j).size()) continue;
    keep(i == j ? peak : widest, top, false);
  }
  if (peak.value == nullptr) return std::nullopt;
  const auto entry = [&](Dot dot) { return fraction(*dot.value, store.denominators[dot.column]); };
  return RowExtremes{entry(peak), widest.value == nullptr ? mpq_class() : -entry(widest)};
}

}  // namespace

std::optional<Enclosure> check_enclosure(const Context& context, const BlockMatrix& a,
                                         const RationalMatrix& rows, const Integers& weights,
                                         const mpq_class& tolerance) {
  const std::size_t m = a.rows();
  const RationalVector negated_sum(sum_of_rows(weights, rows, context.interrupt()), -1);
  std::vector<mpq_class> least_sums(m);
  context.parallel_for(
      m, [&](std::size_t j) { least_sums[j] = -block_peak(a, negated_sum, j).value; });
  const auto [low, high] = std::minmax_element(least_sums.begin(), least_sums.end());
  if (sgn(*low) <= 0 || *high - *low > tolerance * *low) return std::nullopt;

  const long bits = 6 - log_of(tolerance);
  std::vector<mpq_class> peaks(m);
  std::vector<mpq_class> slacks(m);
  std::atomic<bool> signs_hold = true;
  for_each_product(context, rows, a, [&](std::size_t i, const RationalVector& dots) {
    const std::optional<RowExtremes> row = extremes(store_of(a), i, dots);
    if (!row) return signs_hold = false;
    peaks[i] = row->peak * weights[i];
    if (sgn(row->gap) > 0) slacks[i] = short_decimal(row->gap / row->peak, bits, 1);
    return true;
  });
  if (!signs_hold) return std::nullopt;

  const mpq_class peak = *std::max_element(peaks.begin(), peaks.end());
  mpq_class slack;
  for (const mpq_class& term : slacks) slack += term;
  const mpq_class lower = short_decimal(*low / peak, bits, -1);
  const mpq_class upper = short_decimal(*high * (1 / peak + slack / *low), bits, 1);
  if (upper - lower > tolerance * lower) return std::nullopt;
  Integers factors(m);
  for (std::size_t i = 0; i < m; ++i)
    factors[i] = weights[i] * rows[i].denominator() * peak.get_den();
  return Enclosure{{}, {std::move(factors), peak.get_num()}, lower, upper};
}

std::optional<Enclosure> enclose(const Context& context, const BlockMatrix& a,
                                 const NearOptimum& near, const mpq_class& tolerance) {
  std::optional<RationalMatrix> x = round_rows(context, a, near, tolerance);
  if (!x) return std::nullopt;
  auto enclosure = check_enclosure(context, a, *x, Integers(a.rows(), 1), tolerance);
  if (enclosure) enclosure->x = std::move(*x);
  return enclosure;
}

Enclosure round_optimum(const Context& context, const BlockMatrix& a, const RationalMatrix& x_bar,
                        const Scaling& scaling, const RationalVector& u) {
  Integers numerators = scaling.x.numerators();
  for (mpz_class& entry : numerators) entry *= scaling.d.get_den();
  const RationalVector v(std::move(numerators), scaling.x.denominator() * scaling.d.get_num());
  return enclose(context, a, {x_bar, v, u}, context.options().tolerance).value();
}

}  // namespace zform::detail
