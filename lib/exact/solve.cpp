#include "exact/solve.hpp"

#include <utility>

#include "exact/bareiss.hpp"
#include "exact/flint_matrix.hpp"
#include "exact/lifting.hpp"
#include "matrix/column_store.hpp"
#include "matrix/reductions.hpp"

namespace zform::detail {

IntegerSquare ExactSolver::integers(bool transposed) const {
  const auto m = static_cast<double>(size());
  Context::require_memory(48 * m * m, "a dense basis", "this question has no sparse method");
  if (a_ != nullptr) return {*a_, *basis_, transposed};
  return IntegerSquare(numerators_of(*rows_), transposed);
}

// A basis is its integers times the inverse of the diagonal matrix of its denominators.
Integers ExactSolver::times_denominators(Integers entries) const {
  if (a_ == nullptr) return entries;
  const ColumnStore& store = store_of(*a_);
  for (std::size_t j = 0; j < entries.size(); ++j) {
    const std::size_t c = store.block(j)[(*basis_)[j]];
    if (store.denominators.word(c) != 1) entries[j] *= store.denominators[c];
  }
  return entries;
}

std::optional<RationalVector> ExactSolver::solve_integers(Side side, const RightSide& rhs) const {
  const bool right = side == Side::right;
  if (a_ != nullptr && (!right || bit_length(rhs.entries()) <= tuning::kMostSparseRightSideBits)) {
    if (auto x = lift_if_sparse(context_, *a_, *basis_, right, rhs.entries())) return x;
  }
  return lift(context_, integers(right), rhs);
}

std::optional<RationalVector> ExactSolver::solve(Side side, const RightSide& rhs) const {
  if (side == Side::left) return solve_integers(side, times_denominators(rhs.entries()));
  const auto x = solve_integers(side, rhs);
  if (!x) return std::nullopt;
  return RationalVector(times_denominators(x->numerators()), x->denominator());
}

std::optional<RationalVector> ExactSolver::solve(Side side, const RationalVector& rhs) const {
  auto x = solve(side, RightSide(rhs.numerators()));
  if (!x || rhs.denominator() == 1) return x;
  RationalVector scaled(x->numerators(), x->denominator() * rhs.denominator());
  return side == Side::left ? scaled.reduced() : scaled;
}

std::optional<RationalVector> ExactSolver::inverse_row(std::size_t i) const {
  return solve(Side::left, unit_vector(size(), i));
}

std::optional<RationalMatrix> ExactSolver::inverse() const {
  auto top = inverse_row(0);
  if (!top) return std::nullopt;
  RationalMatrix rows(size());
  rows[0] = std::move(*top);
  context_.parallel_for_if(size() > tuning::kRowsWorthThreads, size() - 1,
                           [&](std::size_t i) { rows[i + 1] = inverse_row(i + 1).value(); });
  return rows;
}

RationalVector ExactSolver::null_vector(Side side) const {
  Integers y = right_null_vector(context_, integers(side == Side::left)).value();
  return {side == Side::left ? std::move(y) : times_denominators(std::move(y)), 1};
}

mpz_class ExactSolver::integer_determinant() const {
  FlintMatrix transpose(size(), size());
  FlintMatrix value(1, 1);
  transpose.assign_transpose(integers(false));
  fmpz_mat_det(value.at(0), transpose.get());
  return value.read(0);
}

mpq_class ExactSolver::determinant() const {
  mpz_class denominator = 1;
  for (const mpz_class& factor : times_denominators(Integers(size(), 1))) denominator *= factor;
  return fraction(integer_determinant(), denominator);
}

bool inverse_is_affordable(const BlockMatrix& a) {
  const auto bits = static_cast<double>(a.rows() * (store_of(a).numerators.most_bits() + 3));
  return a.rows() <= tuning::kMostRowsToInvert && elimination_is_affordable(dense_work(a), bits);
}

}  // namespace zform::detail
