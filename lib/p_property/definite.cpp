// A positive definite matrix has the P-property, and so has one that becomes definite under a
// diagonal scaling. Let the blocks be (c_j, d_j), and let H = Σ s_j·(c_j·d_jᵀ + d_j·c_jᵀ) be
// positive definite for some s > 0. Then yᵀHy = 2·Σ s_j·(yᵀc_j)(yᵀd_j) is positive for y ≠ 0, so in
// some block both factors have one sign. For (I, M), H is MS + SMᵀ.
//
// H is shown definite by an R for which RHRᵀ is strictly dominant with a positive diagonal
// (Gershgorin's theorem). A rounded inverse Cholesky factor makes RHRᵀ nearly I, in short numbers.
#include <algorithm>
#include <atomic>
#include <bit>
#include <cmath>
#include <numeric>
#include <utility>

#include "exact/bareiss.hpp"
#include "exact/products.hpp"
#include "floating/float_tableau.hpp"
#include "floating/lyapunov.hpp"
#include "matrix/column_store.hpp"
#include "matrix/reductions.hpp"
#include "p_property/arguments.hpp"
#include "witness/witness.hpp"

namespace zform::detail {
namespace {

using IntegerRows = std::vector<Integers>;

// Here s weighs the integers of the columns, without their denominators.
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

// The weights that stand for S = I.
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

// The weights that stand for a guess in the scale of the tableau, if it looks definite.
std::optional<Integers> rounded_weights(const ScaledMatrix<double>& a, const DenseMatrix& m,
                                        const std::vector<double>& guess) {
  if (!lyapunov_sum(m, guess).inverse_cholesky()) return std::nullopt;
  std::vector<long> shifts(m.rows);
  for (std::size_t j = 0; j < m.rows; ++j) {
    if (!(guess[j] > 0) || !std::isfinite(guess[j])) return std::nullopt;
    shifts[j] = a.column_shifts[2 * j] + a.column_shifts[2 * j + 1];
  }
  return to_integers(guess, shifts, tuning::kWeightBits);
}

std::vector<const Integers*> pointers_to(const IntegerRows& rows) {
  std::vector<const Integers*> pointers;
  pointers.reserve(rows.size());
  for (const Integers& row : rows) pointers.push_back(&row);
  return pointers;
}

bool shows_definite(const Context& context, const IntegerRows& r, const IntegerRows& h) {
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
  std::atomic<bool> dominant = true;
  for_each_product(context, pointers_to(rh), transpose, [&](std::size_t i, const Integers& row) {
    mpz_class sizes;
    for (const mpz_class& entry : row) sizes += abs(entry);
    if (2 * row[i] <= sizes) dominant = false;
    return dominant.load();
  });
  return dominant;
}

// R from the inverse Cholesky factor, in few bits if those will do.
std::optional<IntegerRows> rounded_factor(const Context& context, const IntegerRows& h) {
  const std::size_t m = h.size();
  std::vector<long> halves(m);
  for (std::size_t i = 0; i < m; ++i) halves[i] = static_cast<long>(bit_length(h[i][i]) / 2);
  const mpz_class one = 1;
  DenseMatrix scaled(m, m);
  for (std::size_t i = 0; i < m; ++i) {
    for (std::size_t j = 0; j < m; ++j) {
      if (sgn(h[i][j]) != 0) scaled(i, j) = to_double(h[i][j], one, -halves[i] - halves[j]);
    }
  }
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
    if (shows_definite(context, r, h)) return r;
  }
  return std::nullopt;
}

bool can_eliminate(const IntegerRows& h) {
  double bits = 0;
  for (const Integers& row : h) bits += static_cast<double>(bit_length(row));
  return elimination_is_affordable(std::pow(static_cast<double>(h.size()), 3), bits);
}

// Fraction-free elimination on (H, I) makes the rows of an R for which RHRᵀ is diagonal. It stops
// after the first row y with yᵀHy ≤ 0, and is then false.
bool eliminate_exactly(const Context& context, IntegerRows h, IntegerRows& r) {
  const std::size_t m = h.size();
  r.assign(m, Integers(m));
  mpz_class divisor = 1;
  BareissStep cross;
  for (std::size_t k = 0; k < m; ++k) {
    context.check();
    r[k][k] = divisor;
    if (sgn(h[k][k]) <= 0) {
      r.resize(k + 1);
      return false;
    }
    for (std::size_t i = k + 1; i < m; ++i) {
      for (std::size_t j = 0; j <= k; ++j)
        cross(r[i][j], h[k][k], r[i][j], h[k][i], r[k][j], divisor);
      for (std::size_t j = i; j < m; ++j)
        cross(h[i][j], h[k][k], h[i][j], h[k][i], h[k][j], divisor);
    }
    divisor = h[k][k];
  }
  return true;
}

std::optional<PProof> prove_with(const Context& context, const ColumnStore& store, Integers s,
                                 const tuning::Budget& budget) {
  const IntegerRows h = symmetric_sum(context, store, s);
  auto r = rounded_factor(context, h);
  if (!r && budget.eliminates && can_eliminate(h)) {
    if (!eliminate_exactly(context, h, r.emplace())) return std::nullopt;
  }
  if (!r) return std::nullopt;
  RationalMatrix factor;
  for (std::size_t j = 0; j < s.size(); ++j) {
    s[j] *= store.denominators[2 * j] * store.denominators[2 * j + 1];
    factor.emplace_back(std::move((*r)[j]), 1);
  }
  return PProof{
      Argument::definite,
      p_method("definite").with("scaling", primitive(std::move(s))).with("r", std::move(factor))};
}

bool is_affordable(const BlockMatrix& a, const tuning::Budget& budget) {
  if (!has_two_columns_a_block(a) || a.rows() > budget.definite_rows) return false;
  std::size_t products = 0;
  for (std::size_t c = 0; c < a.columns(); c += 2) {
    products += store_of(a).entries(c).size() * store_of(a).entries(c + 1).size();
  }
  return products <= budget.definite_products;
}

}  // namespace

std::optional<PProof> prove_definite(const Context& context, const BlockMatrix& a,
                                     const tuning::Budget& budget) {
  if (!is_affordable(a, budget)) return std::nullopt;
  const ColumnStore& store = store_of(a);
  if (auto proof = prove_with(context, store, unit_weights(store), budget)) return proof;

  const ScaledMatrix<double> scaled(a, {});
  const auto tableau = FloatTableau::at(context, scaled, first_basis(a));
  if (!tableau) return std::nullopt;
  std::vector<std::size_t> all(a.rows());
  std::iota(all.begin(), all.end(), 0);
  const DenseMatrix m = tableau->square(all);
  const std::vector<double> balanced = balancing_scaling(context, m);
  auto s = rounded_weights(scaled, m, balanced);
  if (!s && a.rows() <= budget.barrier_rows) {
    if (const auto best = barrier_scaling(context, m, balanced)) {
      s = rounded_weights(scaled, m, *best);
    }
  }
  if (!s) return std::nullopt;
  return prove_with(context, store, std::move(*s), budget);
}

std::optional<PRefutation> refute_definite(const Context& context, const BlockMatrix& a) {
  if (!is_affordable(a, tuning::kBrief)) return std::nullopt;
  IntegerRows h = symmetric_sum(context, store_of(a), unit_weights(store_of(a)));
  IntegerRows r;
  if (!can_eliminate(h) || eliminate_exactly(context, std::move(h), r)) {
    return std::nullopt;
  }
  RationalVector y(std::move(r.back()), 1);
  if (!refutes(a, y)) return std::nullopt;
  return PRefutation{Argument::eigenvalue, std::move(y)};
}

}  // namespace zform::detail
