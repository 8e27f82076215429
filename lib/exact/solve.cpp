#include "exact/solve.hpp"

#include <utility>

#include "exact/flint_calls.hpp"
#include "exact/lifting.hpp"
#include "exact/sparse_lifting.hpp"
#include "matrix/column_store.hpp"

namespace zform::detail {
namespace {

// B is its integers times the inverse of this diagonal.
Integers times_denominators(const BlockMatrix& a, const Basis& basis, Integers entries) {
  const ColumnStore& store = store_of(a);
  for (std::size_t j = 0; j < entries.size(); ++j) {
    const std::size_t c = store.block(j)[basis[j]];
    if (store.denominators.word(c) != 1) entries[j] *= store.denominators[c];
  }
  return entries;
}

IntegerSquare dense_basis(const BlockMatrix& a, const Basis& basis) {
  const auto m = static_cast<double>(a.rows());
  Context::require_memory(48 * m * m, "a dense basis", "this question has no sparse method");
  return {a, basis};
}

}  // namespace

std::optional<RationalVector> solve_left(const Context& context, const BlockMatrix& a,
                                         const Basis& basis, const RationalVector& rhs) {
  const Integers cleared = times_denominators(a, basis, rhs.numerators());
  auto v = lift_if_sparse(context, a, basis, cleared);
  if (!v) v = lift(context, dense_basis(a, basis), cleared);
  if (!v || rhs.denominator() == 1) return v;
  return RationalVector(v->numerators(), v->denominator() * rhs.denominator()).reduced();
}

std::optional<RationalVector> solve_right(const Context& context, const BlockMatrix& a,
                                          const Basis& basis, const RationalVector& rhs) {
  const auto w = solve_right(context, a, basis, RightSide(rhs.numerators()));
  if (!w) return std::nullopt;
  return RationalVector(w->numerators(), w->denominator() * rhs.denominator());
}

std::optional<RationalVector> solve_right(const Context& context, const BlockMatrix& a,
                                          const Basis& basis, const RightSide& rhs) {
  const auto w = lift(context, dense_basis(a, basis).transposed(), rhs);
  if (!w) return std::nullopt;
  return RationalVector(times_denominators(a, basis, w->numerators()), w->denominator());
}

RationalVector left_null_vector(const Context& context, const BlockMatrix& a, const Basis& basis) {
  return {right_null_vector(context, dense_basis(a, basis).transposed()).value(), 1};
}

mpq_class basis_determinant(const BlockMatrix& a, const Basis& basis) {
  mpz_class denominator = 1;
  for (const mpz_class& factor : times_denominators(a, basis, Integers(a.rows(), 1))) {
    denominator *= factor;
  }
  return fraction(determinant(dense_basis(a, basis)), denominator);
}

}  // namespace zform::detail
