#include "p_property/symmetric.hpp"

#include <algorithm>
#include <bit>
#include <cmath>
#include <span>
#include <utility>

#include "exact/bareiss.hpp"
#include "exact/products.hpp"

namespace zform::detail {
namespace {

std::vector<long> half_lengths(const IntegerRows& h) {
  std::vector<long> halves(h.size());
  for (std::size_t i = 0; i < h.size(); ++i) halves[i] = length(h[i][i]) / 2;
  return halves;
}

std::vector<const Integers*> pointers_to(const IntegerRows& rows) {
  std::vector<const Integers*> pointers;
  pointers.reserve(rows.size());
  for (const Integers& row : rows) pointers.push_back(&row);
  return pointers;
}

// Nothing unless it is positive.
std::optional<mpz_class> least_excess(const Context& context, const IntegerRows& r,
                                      const IntegerRows& h) {
  const std::size_t m = h.size();
  ColumnStore builder;
  for (const Integers& row : r) {
    context.check();
    SparseColumn column;
    for (std::size_t i = 0; i < m; ++i) {
      if (sgn(row[i]) != 0) column.push_back({i, row[i]});
    }
    builder.append(std::move(column));
  }
  const BlockMatrix transpose = std::move(builder).finish_square();
  IntegerRows rh(m, Integers(m));
  for_each_product(context, pointers_to(h), transpose, [&](std::size_t i, const Integers& row) {
    for (std::size_t j = 0; j < m; ++j) rh[j][i] = row[j];
    return true;
  });
  Integers excesses(m);
  for_each_product(context, pointers_to(rh), transpose, [&](std::size_t i, const Integers& row) {
    excesses[i] = 2 * row[i];
    for (const mpz_class& entry : row) excesses[i] -= abs(entry);
    return sgn(excesses[i]) > 0;
  });
  return all_positive(excesses) ? std::optional(std::ranges::min(excesses)) : std::nullopt;
}

}  // namespace

IntegerRows symmetric_sum(const Context& context, const ColumnStore& store, const Integers& s) {
  const std::size_t m = store.rows();
  IntegerRows h(m, Integers(m));
  for (std::size_t j = 0; j < m; ++j) {
    context.check();
    for (const std::size_t e : store.entries(2 * j)) {
      const mpz_class factor = s[j] * store.numerators[e];
      for (const std::size_t f : store.entries(2 * j + 1)) {
        store.numerators.add_product(h[store.entry_rows[e]][store.entry_rows[f]], f, factor);
      }
    }
  }
  for (std::size_t i = 0; i < m; ++i) {
    context.check();
    for (std::size_t j = 0; j <= i; ++j) h[j][i] = h[i][j] += h[j][i];
  }
  return h;
}

Integers unit_weights(const ColumnStore& store) {
  Integers s(store.rows());
  mpz_class common = 1;
  for (std::size_t j = 0; j < s.size(); ++j) {
    s[j] = store.denominators[2 * j] * store.denominators[2 * j + 1];
    common = lcm(common, s[j]);
  }
  for (mpz_class& weight : s) weight = exact_quotient(common, weight);
  return s;
}

std::vector<SparseColumn> sparse_symmetric_sum(const Context& context, const BlockMatrix& a) {
  std::vector<SparseColumn> h(a.rows());
  for (std::size_t j = 0; j < a.rows(); ++j) {
    context.check();
    const SparseColumn second = a.column(2 * j + 1);
    for (const auto& [i, left] : a.column(2 * j)) {
      for (const auto& [k, right] : second) {
        h[i].push_back({k, left * right});
        h[k].push_back({i, left * right});
      }
    }
  }
  for (SparseColumn& row : h) {
    context.check();
    merge_repeats(row);
  }
  return h;
}

DenseMatrix balanced_doubles(const IntegerRows& h) {
  const std::vector<long> halves = half_lengths(h);
  const mpz_class one = 1;
  DenseMatrix scaled(h.size(), h.size());
  for (std::size_t i = 0; i < h.size(); ++i) {
    for (std::size_t j = 0; j < h.size(); ++j) {
      if (sgn(h[i][j]) != 0) scaled(i, j) = to_double(h[i][j], one, -halves[i] - halves[j]);
    }
  }
  return scaled;
}

// In few bits, if those will do.
std::optional<DefiniteFactor> rounded_factor(const Context& context, const IntegerRows& h) {
  const std::size_t m = h.size();
  const std::vector<long> halves = half_lengths(h);
  const DenseMatrix scaled = balanced_doubles(h);
  context.check();
  const auto factor = scaled.inverse_cholesky();
  if (!factor) return std::nullopt;
  const long largest = *std::max_element(halves.begin(), halves.end());
  for (const long bits : {static_cast<long>(std::bit_width(m)) + 7, 48L}) {
    IntegerRows r(m, Integers(m));
    for (std::size_t i = 0; i < m; ++i) {
      context.check();
      for (std::size_t j = 0; j <= i; ++j) {
        r[i][j] = to_integer((*factor)(i, j), bits)
                  << static_cast<mp_bitcnt_t>(largest - halves[j]);
      }
    }
    if (auto excess = least_excess(context, r, h))
      return DefiniteFactor{std::move(r), *std::move(excess)};
  }
  return std::nullopt;
}

bool can_eliminate(const IntegerRows& h) {
  double bits = 0;
  for (const Integers& row : h) bits += static_cast<double>(bit_length(row));
  return elimination_is_affordable(std::pow(static_cast<double>(h.size()), 3), bits);
}

bool eliminate_exactly(const Context& context, IntegerRows h, IntegerRows& r, ZeroRows zero_rows) {
  const std::size_t m = h.size();
  r.assign(m, Integers(m));
  mpz_class divisor = 1;
  BareissStep cross;
  for (std::size_t k = 0; k < m; ++k) {
    context.check();
    r[k][k] = divisor;
    const auto is_zero = [](const mpz_class& entry) { return sgn(entry) == 0; };
    if (zero_rows == ZeroRows::pass && std::ranges::all_of(std::span(h[k]).subspan(k), is_zero))
      continue;
    if (sgn(h[k][k]) <= 0) {
      r.resize(k + 1);
      return false;
    }
    for (std::size_t i = k + 1; i < m; ++i) {
      context.check();
      for (std::size_t j = 0; j <= k; ++j)
        cross(r[i][j], h[k][k], r[i][j], h[k][i], r[k][j], divisor);
      for (std::size_t j = i; j < m; ++j)
        cross(h[i][j], h[k][k], h[i][j], h[k][i], h[k][j], divisor);
    }
    divisor = h[k][k];
  }
  return true;
}

}  // namespace zform::detail
