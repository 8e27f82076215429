#include "floating/float_tableau.hpp"

#include <utility>

#include "floating/factor.hpp"

namespace zform::detail {

FloatTableau::FloatTableau(Basis basis, std::size_t columns)
    : basis_(std::move(basis)), transpose_(columns, basis_.size()) {}

std::optional<FloatTableau> FloatTableau::at(const Context& context, const ScaledMatrix<double>& a,
                                             const Basis& basis) {
  const std::size_t m = basis.size();
  FloatTableau tableau(basis, a.store.columns() - m);
  DenseMatrix basic(m, m);
  for (std::size_t j = 0; j < m; ++j) {
    for (std::size_t k = 0; k < a.store.block(j).size(); ++k) {
      double* row = k == basis[j] ? &basic(j, 0) : &tableau.transpose_(tableau.columns(), 0);
      a.scatter(a.store.block(j)[k], row);
      if (k == basis[j]) continue;
      tableau.blocks_.push_back(j);
      tableau.positions_.push_back(k);
    }
  }
  const auto inverse = inverse_of(context, basic);
  if (!inverse) return std::nullopt;
  tableau.transpose_ = tableau.transpose_.times(context, *inverse);
  return tableau;
}

DenseMatrix FloatTableau::square(const std::vector<std::size_t>& chosen) const {
  DenseMatrix result(chosen.size(), chosen.size());
  for (std::size_t i = 0; i < chosen.size(); ++i) {
    for (std::size_t j = 0; j < chosen.size(); ++j) {
      result(i, j) = entry(block(chosen[i]), chosen[j]);
    }
  }
  return result;
}

void FloatTableau::exchange(std::size_t column) {
  const std::size_t j = block(column);
  const double divisor = pivot(column);
  std::vector<double> entering(basis_.size());
  for (std::size_t i = 0; i < entering.size(); ++i) {
    entering[i] = std::exchange(transpose_(column, i), i == j ? 1 : 0);
  }
  std::vector<double> multiples(columns());
  for (std::size_t c = 0; c < columns(); ++c) multiples[c] = entry(j, c) / divisor;
  transpose_.subtract_outer(multiples, entering);
  for (std::size_t c = 0; c < columns(); ++c) transpose_(c, j) = multiples[c];
  std::swap(basis_[j], positions_[column]);
}

}  // namespace zform::detail
