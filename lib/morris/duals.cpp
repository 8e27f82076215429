// The duals of Propositions 5 and 7. By complementary slackness each multiplier lives on one basis
// of tight columns: y_i on the basis B_i where row i of X̄A is zero, and w on the basis C of the
// cover. The dual constraints say that A maps all of them to the same vector b. X̄b can be nonzero
// only in a row whose diagonal bound is tight, and that fixes b. So w = C⁻¹b and y_i = B_i⁻¹b,
// scaled so that w sums to 1.
#include <numeric>
#include <utility>

#include "exact/solve.hpp"
#include "matrix/column_store.hpp"
#include "morris/scaling_lp.hpp"
#include "morris/z_form.hpp"

namespace zform::detail {

Duals solve_duals(const Context& context, const BlockMatrix& a, const RationalMatrix& x_bar,
                  const RationalVector& u, const Scaling& scaling) {
  const std::size_t m = a.rows();
  Integers unit = unit_vector(m, scaling.block);
  const RationalVector image = ExactSolver(context, x_bar).solve(Side::right, unit).value();
  const RightSide b(image.numerators());

  Duals duals{{}, std::vector<BasicVector>(m), {}};
  context.parallel_for(m + 1, [&](std::size_t i) {
    auto& [basis, values] = i < m ? duals.y[i] : duals.w;
    basis = i < m ? first_tight(store_of(a), x_bar[i], 0) : first_tight(store_of(a), u, 1);
    if (i == scaling.block) basis[i] = scaling.position;
    values = ExactSolver(context, a, basis).solve(Side::right, b).value();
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
