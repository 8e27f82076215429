#include "complementarity/integer_system.hpp"

#include <utility>

#include "exact/solve.hpp"

namespace zform::detail {

IntegerSystem::IntegerSystem(const System& system)
    : matrix_(system.matrix), store_(store_of(system.matrix)) {
  std::vector<mpq_class> costs;
  costs.reserve(store_.columns());
  for (std::size_t c = 0; c < store_.columns(); ++c) {
    const mpq_class& cost = system.costs[c];
    costs.push_back(fraction(cost.get_num() * store_.denominators[c], cost.get_den()));
  }
  const RationalVector cleared(costs);
  costs_ = cleared.numerators();
  scale_ = cleared.denominator();
  for (std::size_t j = 0; j < store_.rows(); ++j) {
    const int sense = is_reversed(system.reversed, j) ? -1 : 1;
    senses_.push_back(system.held == j || store_.block(j).size() == 1 ? 0 : sense);
  }
}

Integers IntegerSystem::costs_of(const std::vector<std::size_t>& columns) const {
  Integers costs;
  costs.reserve(columns.size());
  for (const std::size_t c : columns) costs.push_back(c < costs_.size() ? costs_[c] : 0);
  return costs;
}

std::vector<Integers> IntegerSystem::dense_basis(const Basis& basis, std::size_t rows) const {
  Context::require_memory(lu_bytes(store_, store_.columns_of(basis), basis.size()),
                          "exact pivoting", "its factors are dense, whatever the matrix");
  std::vector<Integers> columns;
  for (const std::size_t c : store_.columns_of(basis)) {
    columns.push_back(store_.dense_column(c));
    columns.back().resize(rows);
  }
  return columns;
}

std::optional<RationalVector> IntegerSystem::lift(const Context& context,
                                                  const Basis& basis) const {
  std::vector<mpq_class> costs;
  for (const std::size_t c : store_.columns_of(basis))
    costs.push_back(fraction(costs_[c], store_.denominators[c]));
  return ExactSolver(context, matrix_, basis).solve(Side::left, RationalVector(costs));
}

mpz_class IntegerSystem::reduced_cost(const RationalVector& point, std::size_t column) const {
  return costs_[column] * point.denominator() - store_.dot(point.numerators(), column);
}

RationalVector IntegerSystem::solution(const RationalVector& point) const {
  Integers numerators = point.numerators();
  numerators.resize(store_.rows());
  return RationalVector(std::move(numerators), point.denominator() * scale_).reduced();
}

}  // namespace zform::detail
