// A positive definite matrix has the P-property, and so has one that becomes definite under a
// diagonal scaling. Let the blocks be (c_j, d_j), and let H = Σ s_j·(c_j·d_jᵀ + d_j·c_jᵀ) be
// positive definite for some s > 0. Then yᵀHy = 2·Σ s_j·(yᵀc_j)(yᵀd_j) is positive for y ≠ 0, so in
// some block both factors have one sign. symmetric.hpp shows H to be definite.
#include <algorithm>
#include <cmath>
#include <numeric>
#include <utility>

#include "floating/float_tableau.hpp"
#include "floating/lyapunov.hpp"
#include "matrix/column_store.hpp"
#include "matrix/reductions.hpp"
#include "p_property/arguments.hpp"
#include "p_property/symmetric.hpp"
#include "witness/witness.hpp"

namespace zform::detail {
namespace {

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

std::optional<PProof> prove_with(const Context& context, const ColumnStore& store, Integers s,
                                 const tuning::Budget& budget) {
  const IntegerRows h = symmetric_sum(context, store, s);
  std::optional<DefiniteFactor> found = rounded_factor(context, h);
  if (!found && budget.eliminates && can_eliminate(h)) {
    // RHRᵀ is then a diagonal of positive integers.
    if (!eliminate_exactly(context, h, found.emplace(DefiniteFactor{{}, 1}).r)) return std::nullopt;
  }
  if (!found) return std::nullopt;
  RationalMatrix factor;
  mpz_class squares;
  for (std::size_t j = 0; j < s.size(); ++j) {
    s[j] *= store.denominators[2 * j] * store.denominators[2 * j + 1];
    squares += inner_product(found->r[j], found->r[j]);
    factor.emplace_back(std::move(found->r[j]), 1);
  }
  mpq_class sensitivity = fraction(2 * std::ranges::max(s) * squares, found->excess);
  return PProof{
      Argument::definite,
      p_method("definite").with("scaling", primitive(std::move(s))).with("r", std::move(factor)),
      std::move(sensitivity)};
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
