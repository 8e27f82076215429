#include "floating/refinement.hpp"

#include <climits>

namespace zform::detail {
namespace {

// An exact solution counts as settled to this many bits.
constexpr long kAllBits = LONG_MAX / 4;

}  // namespace

template <class T>
Residual<T> residual_costs(const ScaledMatrix<T>& a, const std::vector<mpq_class>& costs,
                           const RationalVector& v, const std::vector<Sense>& senses,
                           const Basis& basis, const Integers* products) {
  // Reduced cost c, times the column's denominator, is above[c] / (that of c_c · that of v).
  const ColumnStore& store = a.store;
  const bool zero = bit_length(v.numerators()) == 0;
  Integers above(store.columns());
  const auto exponent = [&](std::size_t c) {
    return length(above[c]) - length(costs[c].get_den()) - length(v.denominator()) +
           a.column_shifts[c];
  };
  std::optional<long> largest;
  for (std::size_t j = 0; j < store.rows(); ++j) {
    for (const std::size_t c : store.block(j)) {
      if (!zero) above[c] = products != nullptr ? -(*products)[c] : -store.dot(v.numerators(), c);
      if (sgn(costs[c]) != 0) {
        above[c] *= costs[c].get_den();
        above[c] += costs[c].get_num() * store.denominators[c] * v.denominator();
      }
      const bool basic = c == store.block(j)[basis[j]];
      if (basic ? sgn(above[c]) != 0 : sgn(above[c]) * static_cast<int>(senses[j]) < 0) {
        largest = std::max(largest.value_or(LONG_MIN), exponent(c));
      }
    }
  }
  // A column with this much slack will not enter, and more could overflow.
  const long most = 10 * a.arithmetic.bits;
  Residual<T> residual{{}, -largest.value_or(0)};
  residual.costs.reserve(store.columns());
  for (std::size_t c = 0; c < store.columns(); ++c) {
    if (sgn(above[c]) == 0 || exponent(c) + residual.shift > most) {
      residual.costs.push_back(a.arithmetic.number(sgn(above[c]), most));
    } else if (costs[c].get_den() == 1) {
      residual.costs.push_back(
          a.arithmetic.ratio(above[c], v.denominator(), residual.shift + a.column_shifts[c]));
    } else {
      residual.costs.push_back(a.arithmetic.ratio(above[c], costs[c].get_den() * v.denominator(),
                                                  residual.shift + a.column_shifts[c]));
    }
  }
  return residual;
}

template <class T>
void Approximation::add(const ScaledMatrix<T>& a, const std::vector<T>& correction, long shift) {
  std::optional<long> top;
  for (const T& entry : correction) {
    if (sign_of(entry) != 0) top = std::max(top.value_or(LONG_MIN), exponent_of(entry) - shift);
  }
  if (!top) {
    settled_bits = kAllBits;
    return;
  }
  if (size_ && *size_ - *top < settled_bits + tuning::kLeastGain) raise_precision();
  size_ = std::max(size_.value_or(*top), *top);
  settled_bits = *size_ - *top;

  const long lowest_row = *std::min_element(a.row_shifts.begin(), a.row_shifts.end());
  const long old_places = length(v.denominator()) - 1;
  const long places = std::max(old_places, a.arithmetic.bits + 4 - *top - lowest_row);
  Integers numerators(correction.size());
  for (std::size_t i = 0; i < correction.size(); ++i) {
    numerators[i] = to_integer(correction[i], places + a.row_shifts[i] - shift);
    if (sgn(v.numerators()[i]) == 0) continue;
    numerators[i] += v.numerators()[i] << static_cast<mp_bitcnt_t>(places - old_places);
  }
  v = {std::move(numerators), mpz_class(1) << static_cast<mp_bitcnt_t>(places)};
}

template <class T>
bool Approximation::improve_in(const Context& context, const ScaledMatrix<T>& a,
                               const std::vector<mpq_class>& costs,
                               const std::vector<Sense>& senses, const Integers* products) {
  const Residual<T> residual = residual_costs(a, costs, v, senses, basis, products);
  Guess<T> guess =
      guess_basis(context, a, residual.costs, senses, basis, Persistence::policy_iteration);
  if (guess.end != GuessEnd::solved) {
    if (!guess.reliable) raise_precision();
    return false;
  }
  basis = std::move(guess.basis);
  add(a, guess.v, residual.shift);
  return true;
}

bool Approximation::improve(const Context& context, const FloatCopies& a,
                            const std::vector<mpq_class>& costs, const std::vector<Sense>& senses,
                            const Integers* products) {
  if (settled_bits == kAllBits) return true;

  if (precision_ == 0) {
    const bool improved = improve_in(context, a.doubles, costs, senses, products);
    // Where rounding may have led policy iteration astray, the next precision is cheap to try.
    if (improved || precision_ == 0 || a.doubles.is_sparse()) return improved;
  }
  return precision_ == kDoubleDoubles
             ? improve_in(context, a.double_doubles(), costs, senses, products)
             : improve_in(context, a.reals(precision_), costs, senses, products);
}

template Residual<double> residual_costs(const ScaledMatrix<double>&, const std::vector<mpq_class>&,
                                         const RationalVector&, const std::vector<Sense>&,
                                         const Basis&, const Integers*);
template Residual<DoubleDouble> residual_costs(const ScaledMatrix<DoubleDouble>&,
                                               const std::vector<mpq_class>&, const RationalVector&,
                                               const std::vector<Sense>&, const Basis&,
                                               const Integers*);

template Residual<Real> residual_costs(const ScaledMatrix<Real>&, const std::vector<mpq_class>&,
                                       const RationalVector&, const std::vector<Sense>&,
                                       const Basis&, const Integers*);
template void Approximation::add(const ScaledMatrix<double>&, const std::vector<double>&, long);

}  // namespace zform::detail
