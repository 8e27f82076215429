#include "morris/scaling_lp.hpp"

#include <algorithm>
#include <utility>

#include "exact/solve.hpp"
#include "matrix/column_store.hpp"

namespace zform::detail {

Peak block_peak(const BlockMatrix& a, const Integers& y, std::size_t block) {
  const ColumnStore& store = store_of(a);
  Peak peak;
  for (std::size_t k = 0; k < store.block(block).size(); ++k) {
    const std::size_t c = store.block(block)[k];
    mpq_class entry = fraction(store.dot(y, c), store.denominators[c]);
    if (k == 0 || entry > peak.value) peak = {std::move(entry), k};
  }
  return peak;
}

// With N the numerators of X̄ and tᵀN = u's numerators, row i of diag(x)X̄ is a multiple of t_i·N_i.
// The multiple is the one that brings the largest diagonal entry to 1.
std::optional<Scaling> solve_scaling(const Context& context, const BlockMatrix& a,
                                     const RationalMatrix& x_bar, const RationalVector& u) {
  const std::size_t m = a.rows();
  const auto t = ExactSolver(context, x_bar).solve(Side::left, u.numerators());
  if (!t || !all_positive(t->numerators())) return std::nullopt;

  Scaling scaling;
  mpz_class above = 0;
  mpz_class below = 1;
  for (std::size_t i = 0; i < m; ++i) {
    const Peak peak = block_peak(a, x_bar[i].numerators(), i);
    mpz_class entry = t->numerators()[i] * peak.value.get_num();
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
          scaling.d = fraction(u.denominator() * below * t->denominator(), above);
        } else {
          x[task - 1] = t->numerators()[task - 1] * (x_bar[task - 1].denominator() * below);
        }
      });
  scaling.x = {std::move(x), std::move(above)};
  return scaling;
}

}  // namespace zform::detail
