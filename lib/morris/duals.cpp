// The duals of Propositions 5 and 7. One vector b, which X̄ maps to a multiple of the unit vector of
// the tight row, gives them all: w = C⁻¹b and y_i = B_i⁻¹b, scaled so that w sums to 1.
#include <numeric>
#include <utility>

#include "exact/lifting.hpp"
#include "exact/solve.hpp"
#include "matrix/column_store.hpp"
#include "morris/scaling_lp.hpp"

namespace zform::detail {
namespace {

// In each block, the first column where yᵀA equals `level`, or else the last.
Basis first_tight(const ColumnStore& store, const RationalVector& y, int level) {
  Basis basis(store.rows());
  for (std::size_t j = 0; j < basis.size(); ++j) {
    for (; basis[j] + 1 < store.block(j).size(); ++basis[j]) {
      const std::size_t c = store.block(j)[basis[j]];
      if (store.dot(y.numerators(), c) == level * store.denominators[c] * y.denominator()) break;
    }
  }
  return basis;
}

}  // namespace

Duals solve_duals(const Context& context, const BlockMatrix& a, const RationalMatrix& x_bar,
                  const RationalVector& u, const Scaling& scaling) {
  const std::size_t m = a.rows();
  Integers unit(m);
  unit[scaling.block] = 1;
  const RationalVector image =
      lift(context, IntegerSquare(numerators_of(x_bar)).transposed(), unit).value();
  const RightSide b(image.numerators());

  Duals duals{{}, std::vector<BasicVector>(m), {}};
  context.parallel_for(m + 1, [&](std::size_t i) {
    auto& [basis, values] = i < m ? duals.y[i] : duals.w;
    basis = i < m ? first_tight(store_of(a), x_bar[i], 0) : first_tight(store_of(a), u, 1);
    if (i == scaling.block) basis[i] = scaling.position;
    values = solve_right(context, a, basis, b).value();
  });

  const RationalVector w = duals.w.values;
  const mpz_class total = std::accumulate(w.numerators().begin(), w.numerators().end(), 0_mpz);
  duals.w.values = {w.numerators(), total};
  context.parallel_for(m, [&](std::size_t i) {
    RationalVector& y = duals.y[i].values;
    const mpq_class factor = fraction(w.denominator(), y.denominator());
    Integers numerators(m);
    for (std::size_t j = 0; j < m; ++j) numerators[j] = y.numerators()[j] * factor.get_num();
    y = {std::move(numerators), factor.get_den() * total};
  });

  unit[scaling.block] = scaling.d.get_num();
  duals.scaling_y = {Basis(m), {std::move(unit), scaling.d.get_den()}};
  duals.scaling_y.basis[scaling.block] = scaling.position;
  return duals;
}

}  // namespace zform::detail
