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

namespace {

// Row i ≠ h asks only that its multipliers be zero on block i. So those of one row serve for every
// other whose block they miss.
template <class ForRow>
void share_duals(const Context& context, std::size_t h, const ForRow& for_row, Duals& duals) {
  duals.y.push_back(for_row(h));
  const std::size_t m = duals.y[0].basis.size();
  duals.uses.assign(m, 0);
  for (std::size_t i = 0; i < m; ++i) {
    context.check();
    std::size_t& k = duals.uses[i];
    while (i != h && k < duals.y.size() && sgn(duals.y[k].values.numerator(i)) != 0) ++k;
    if (k == duals.y.size()) duals.y.push_back(for_row(i));
  }
}

}  // namespace

Duals solve_duals(const Context& context, const BlockMatrix& a, const RationalMatrix& x_bar,
                  const RationalVector& u, const Scaling& scaling) {
  const std::size_t m = a.rows();
  const bool shared = is_lean(context, a) && is_written_sparse(x_bar);
  const auto d_bytes = static_cast<double>(numerator_bits(scaling.x)) / 8;
  Context::require_memory(2.5 * static_cast<double>(shared ? m : m * m) * (16 + d_bytes),
                          "an explicit dual",
                          "`proof = compact` and `proof = bounds` need far less");
  Integers unit = unit_vector(m, scaling.block);
  const RationalVector image = ExactSolver(context, x_bar).solve(Side::right, unit).value();
  const RightSide b(image.numerators());

  const auto on_basis = [&](Basis basis) {
    RationalVector values = ExactSolver(context, a, basis).solve(Side::right, b).value();
    return BasicVector{std::move(basis), std::move(values)};
  };
  const auto for_row = [&](std::size_t i) {
    Basis basis = first_tight(store_of(a), x_bar[i], 0);
    if (i == scaling.block) basis[i] = scaling.position;
    return on_basis(std::move(basis));
  };
  Duals duals;
  if (shared) {
    share_duals(context, scaling.block, for_row, duals);
    duals.w = on_basis(first_tight(store_of(a), u, 1));
  } else {
    duals.y.resize(m);
    context.parallel_for(m + 1, [&](std::size_t i) {
      (i < m ? duals.y[i] : duals.w) =
          i < m ? for_row(i) : on_basis(first_tight(store_of(a), u, 1));
    });
  }

  const RationalVector w = duals.w.values;
  const mpz_class total = std::accumulate(w.numerators().begin(), w.numerators().end(), 0_mpz);
  duals.w.values = {w.numerators(), total};
  context.parallel_for(duals.y.size(), [&](std::size_t i) {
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
