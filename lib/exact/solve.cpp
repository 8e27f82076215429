#include "exact/solve.hpp"

#include <bit>
#include <cmath>
#include <numeric>
#include <utility>

#include "exact/bareiss.hpp"
#include "exact/flint_matrix.hpp"
#include "exact/lifting.hpp"
#include "matrix/column_store.hpp"
#include "matrix/reductions.hpp"

namespace zform::detail {

ExactSolver::ExactSolver(const Context& context, const RationalMatrix& rows)
    : context_(context), rows_(&rows) {
  if (!is_mostly_zero(rows)) return;
  a_ = &square_.emplace(square_of(rows, context.interrupt()));
  whole_ = first_basis(*a_);
  basis_ = &whole_;
}

bool ExactSolver::is_sparse() const {
  return a_ != nullptr && is_sparse_basis(*a_, *basis_);
}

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
  const bool dense_is_quicker = right && size() <= tuning::kMostRowsToMakeDense &&
                                bit_length(rhs.entries()) > tuning::kMostSparseRightSideBits;
  if (is_sparse() && !dense_is_quicker)
    return lift_sparsely(context_, *a_, *basis_, right, rhs.entries(), most_bits_);
  if (most_bits_ != kAnyLength) {
    std::size_t bits = bit_length(rhs.entries());
    for (const std::size_t c : store_of(*a_).columns_of(*basis_)) {
      bits += store_of(*a_).most_bits(store_of(*a_).entries(c));
    }
    if (static_cast<double>(size() * bits) > most_bits_) throw TooLong();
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

std::optional<RationalVector> ExactSolver::find_null_vector(Side side) const {
  std::optional<Integers> y = is_sparse()
                                  ? sparse_null_vector(context_, *a_, *basis_, side == Side::right)
                                  : right_null_vector(context_, integers(side == Side::left));
  if (!y) return std::nullopt;
  return RationalVector(side == Side::left ? *std::move(y) : times_denominators(*std::move(y)), 1);
}

// FLINT's own method cannot be interrupted, so a long determinant is put together from its residues
// until their product passes Hadamard's bound.
mpz_class ExactSolver::integer_determinant() const {
  const IntegerSquare square = integers(false);
  const std::vector<std::size_t> row_bits = square.row_bits();
  const std::size_t bits = std::accumulate(row_bits.begin(), row_bits.end(),
                                           size() * (std::bit_width(size()) + 1) / 2 + 2);
  FlintMatrix transpose(size(), size());
  FlintMatrix value(1, 1);
  transpose.assign_transpose(square);
  const double words = static_cast<double>(bits) / 64;
  if (std::pow(static_cast<double>(size()), 3) * words *
          std::sqrt(1 + words / static_cast<double>(size())) <
      tuning::kMostUncheckedWork) {
    fmpz_mat_det(value.at(0), transpose.get());
    return value.read(0);
  }
  mpz_class result = 0;
  mpz_class product = 1;
  for (ulong prime = ulong{1} << 59U; bit_length(product) <= bits; product *= prime) {
    context_.check();
    prime = n_nextprime(prime, 1);
    const ulong missing = n_submod(transpose.determinant_modulo(prime),
                                   mpz_fdiv_ui(result.get_mpz_t(), prime), prime);
    result += product *
              n_mulmod2(missing, n_invmod(mpz_fdiv_ui(product.get_mpz_t(), prime), prime), prime);
  }
  return 2 * result > product ? mpz_class(result - product) : result;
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
