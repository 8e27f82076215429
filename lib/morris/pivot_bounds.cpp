// By Proposition 3 a problem on a hidden K matrix is an MDP with the discount 1 − d, so the bounds
// of Ye and of Hansen, Miltersen and Zwick apply to it. Each falls as d rises. So d is rounded
// down, and every other step in the direction that raises the bound.
#include "zform/pivot_bounds.hpp"

#include <algorithm>

#include "base/arithmetic_state.hpp"
#include "base/real.hpp"
#include "zform/error.hpp"

namespace zform {
namespace {

using detail::Real;

mpz_class ceiling_of_multiple(Real value, const mpz_class& factor) {
  mpfr_mul_z(value.get(), value.get(), factor.get_mpz_t(), MPFR_RNDU);
  mpz_class result;
  mpfr_get_z(result.get_mpz_t(), value.get(), MPFR_RNDU);
  return result;
}

}  // namespace

PivotBounds pivot_bounds(const BlockMatrix& a, const mpq_class& d) {
  const detail::DefaultArithmetic arithmetic;
  const mpq_class exact = detail::canonical(d, "d");
  if (sgn(exact) <= 0 || exact > 1) throw Error("d", "the bounds need 0 < d ≤ 1");
  const mpz_class states = a.rows() + 1;
  const mpz_class actions = a.columns() + 1;
  const std::size_t smallness =
      detail::bit_length(exact.get_den()) - detail::bit_length(exact.get_num());
  Real low(0, static_cast<mpfr_prec_t>(192 + std::min<std::size_t>(smallness, 4096)));
  mpfr_set_q(low.get(), exact.get_mpq_t(), MPFR_RNDD);

  // ln(m²/d)
  Real logarithm = low;
  mpfr_set_z(logarithm.get(), mpz_class(states * states).get_mpz_t(), MPFR_RNDU);
  mpfr_div(logarithm.get(), logarithm.get(), low.get(), MPFR_RNDU);
  mpfr_log(logarithm.get(), logarithm.get(), MPFR_RNDU);

  // Ye: m(n − m)/d · ln(m²/d)
  Real ye = low;
  mpfr_div(ye.get(), logarithm.get(), low.get(), MPFR_RNDU);

  // Hansen, Miltersen and Zwick: (n + 1)(1 + ln(m²/d)/ln(1/γ)). At γ = 0 the quotient is 0.
  Real rounds = -low;
  mpfr_log1p(rounds.get(), rounds.get(), MPFR_RNDZ);
  mpfr_div(rounds.get(), logarithm.get(), (-rounds).get(), MPFR_RNDU);
  mpfr_add_ui(rounds.get(), rounds.get(), 1, MPFR_RNDU);

  mpfr_free_cache2(MPFR_FREE_LOCAL_CACHE);
  return {ceiling_of_multiple(ye, states * (actions - states)),
          ceiling_of_multiple(rounds, actions + 1)};
}

}  // namespace zform
