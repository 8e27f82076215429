#include "morris/hidden_k.hpp"

#include <algorithm>
#include <limits>
#include <utility>

#include "certificate/claim.hpp"
#include "exact/solve.hpp"
#include "floating/factor.hpp"
#include "floating/unpivoted.hpp"
#include "matrix/column_store.hpp"
#include "morris/lp_bounds.hpp"

namespace zform::detail {
namespace {

// Entries in doubles, each times 2^shifts[j] and all over one power of two.
std::vector<double> normalised(const Integers& entries, const std::vector<long>& shifts) {
  const mpz_class one = 1;
  const auto longest = static_cast<long>(bit_length(entries));
  std::vector<double> result(entries.size());
  for (std::size_t j = 0; j < entries.size(); ++j) {
    result[j] = to_double(entries[j], one, shifts[j] - longest);
  }
  return result;
}

bool looks_hidden_k(const Context& context, const RationalMatrix& x_bar, const RationalVector& u) {
  const std::size_t m = x_bar.size();
  // Scale the columns of X̄ so that the largest entry of each is near 1.
  std::vector<long> shifts(m, std::numeric_limits<long>::max());
  for (const RationalVector& row : x_bar) {
    const std::size_t longest = bit_length(row.numerators());
    for (std::size_t j = 0; j < m; ++j) {
      shifts[j] = std::min(shifts[j], static_cast<long>(longest - bit_length(row.numerators()[j])));
    }
  }
  std::vector<double> columns(m * m);
  for (std::size_t i = 0; i < m; ++i) {
    const std::vector<double> row = normalised(x_bar[i].numerators(), shifts);
    for (std::size_t j = 0; j < m; ++j) columns[j * m + i] = row[j];
  }
  const auto factor = factor_dense(context, std::move(columns), m);
  if (!factor) return false;
  std::vector<double> v = normalised(u.numerators(), shifts);
  factor->solve_left(v);
  return std::all_of(v.begin(), v.end(), [](double entry) { return entry > 0; });
}

// Whether X̄ times the integers of C times w is nonpositive.
bool is_nonpositive(const ColumnStore& store, const RationalMatrix& x_bar, const Basis& basis,
                    const Integers& w) {
  Integers b(w.size());
  for (std::size_t j = 0; j < w.size(); ++j) {
    const std::size_t c = store.block(j)[basis[j]];
    for (const std::size_t e : store.entries(c)) {
      store.numerators.add_product(b[store.entry_rows[e]], e, w[j]);
    }
  }
  return std::all_of(x_bar.begin(), x_bar.end(),
                     [&](const RationalVector& row) { return sgn(inner_product(row, b)) <= 0; });
}

}  // namespace

std::optional<RationalMatrix> try_hidden_k(const Context& context, const BlockMatrix& a) {
  std::optional<Enclosure> enclosure = approximate_lp(context, a, {1, 2});
  if (!enclosure) return std::nullopt;
  return std::move(enclosure->x);
}

std::optional<BasicVector> guess_refutation(const Context& context, const BlockMatrix& a,
                                            const RationalMatrix& x_bar, const Outcome& cover) {
  if (is_written_sparse(x_bar) || looks_hidden_k(context, x_bar, cover.vector)) return std::nullopt;
  const std::size_t m = a.rows();
  const ColumnStore& store = store_of(a);
  const std::vector<std::size_t> columns = store.columns_of(cover.basis);
  DenseMatrix z(m, m);
  context.parallel_for(m, [&](std::size_t i) {
    const mpz_class diagonal = store.dot(x_bar[i].numerators(), columns[i]);
    for (std::size_t j = 0; j < m; ++j) {
      z(i, j) = to_double(store.dot(x_bar[i].numerators(), columns[j]), diagonal);
    }
  });

  // A wide margin lets w be short.
  for (const long bits : {4, 16, 40}) {
    const std::vector<double> guess =
        guess_nonpositive_direction(context, z, std::scalbln(1.0, -bits));
    if (guess.empty()) continue;
    Integers w = to_integers(guess, std::vector<long>(m), bits + 2);
    const auto negative = [](const mpz_class& entry) { return sgn(entry) < 0; };
    if (bit_length(w) == 0 || std::any_of(w.begin(), w.end(), negative)) continue;
    if (!is_nonpositive(store, x_bar, cover.basis, w)) continue;
    for (std::size_t j = 0; j < m; ++j) w[j] *= store.denominators[columns[j]];
    return BasicVector{cover.basis, primitive(std::move(w))};
  }
  return std::nullopt;
}

// Let Z = X̄C. If Zz > 0 then z has a negative entry, or Z would be a K-matrix; if Z is singular, so
// has a null vector of the right sign. Either way the negative part of z will do: in its rows the
// positive part adds nothing positive, and in the other rows it meets no diagonal entry.
BasicVector exact_refutation(const Context& context, const BlockMatrix& a,
                             const RationalMatrix& x_bar, const Basis& cover) {
  const ExactSolver rows(context, x_bar);
  const auto positive = rows.solve(Side::right, ones(a.rows()));
  const RationalVector b = positive ? *positive : rows.null_vector(Side::right);
  Integers z =
      ExactSolver(context, a, cover).solve(Side::right, b.numerators()).value().numerators();
  if (std::any_of(z.begin(), z.end(), [](const mpz_class& entry) { return sgn(entry) < 0; })) {
    for (mpz_class& entry : z) entry = sgn(entry) < 0 ? mpz_class(-entry) : mpz_class(0);
  }
  return {cover, primitive(std::move(z))};
}

}  // namespace zform::detail
