#include "witness/negative_minor.hpp"

#include <algorithm>
#include <utility>

#include "matrix/reductions.hpp"
#include "witness/search.hpp"
#include "witness/witness.hpp"

namespace zform::detail {
namespace {

// The constant term of the minor on `basis`, as a polynomial in 1/t, is that of N. While it is
// zero, the derivative is negative, and it sums the minors of one order less.
std::optional<Basis> shrink_to_negative(const Context& context, const BlockMatrix& a,
                                        const BlockMatrix& shifted, Basis basis) {
  for (std::size_t j = 0; sgn(peeled_determinant(context, a, basis)) >= 0; j = 0) {
    for (;; ++j) {
      if (j == basis.size()) return std::nullopt;
      if (std::exchange(basis[j], 0) == 0) continue;
      if (sgn(peeled_determinant(context, shifted, basis)) <= 0) break;
      basis[j] = 1;
    }
  }
  return basis;
}

}  // namespace

BlockMatrix shifted_square(const BlockMatrix& a, const mpz_class& t) {
  const ColumnStore& store = store_of(a);
  std::vector<SparseColumn> columns(a.rows());
  for (std::size_t j = 0; j < a.rows(); ++j) {
    columns[j].push_back({j, 1});
    for (const std::size_t e : store.entries(2 * j + 1)) {
      columns[j].push_back({store.entry_rows[e], t * store.numerators[e]});
    }
  }
  return beside_identity(std::move(columns));
}

mpz_class deciding_shift(const BlockMatrix& a) {
  const ColumnStore& store = store_of(a);
  mpz_class t = 1;
  for (std::size_t j = 0; j < a.rows(); ++j) {
    mpz_class norm = 1;
    for (const std::size_t e : store.entries(2 * j + 1)) norm += abs(store.numerators[e]);
    t *= norm;
  }
  return t;
}

std::optional<RationalVector> cheap_reversal(const Context& context, const BlockMatrix& a) {
  const BlockMatrix shifted = shifted_square(a, tuning::kRoughShift);
  if (a.rows() <= tuning::kMostRowsForDenseProof) return cheap_refutation(context, shifted);
  auto found = refute_sparsely(context, shifted);
  return found ? std::optional(std::move(found->y)) : std::nullopt;
}

std::optional<PrincipalMinor> negative_minor(const Context& context, const BlockMatrix& a,
                                             const RationalVector& y) {
  std::vector<std::size_t> support;
  Integers entries;
  for (const auto [j, entry] : y.nonzeros()) {
    support.push_back(j);
    entries.push_back(entry);
  }
  if (support.size() > tuning::kMostNegativeMinorRows) return std::nullopt;
  const BlockMatrix part = principal_part(a, support);
  // With t > |y_j|, the term y_j of the shift cannot undo the reversal.
  const BlockMatrix shifted = shifted_square(part, deciding_shift(part) << bit_length(entries));
  const Witness witness = make_witness(context, shifted, {std::move(entries), 1});
  if (witness.minors.empty()) return std::nullopt;
  const auto basis = shrink_to_negative(context, part, shifted, witness.minors.back().basis);
  if (!basis) return std::nullopt;
  PrincipalMinor minor{{}, peeled_determinant(context, part, *basis)};
  for (std::size_t k = 0; k < support.size(); ++k) {
    if ((*basis)[k] == 1) minor.indices.push_back(support[k]);
  }
  return minor;
}

void prefer_negative_minor(const Context& context, const BlockMatrix& a, Witness& witness) {
  if (witness.minors.size() != 1 || !stands_for_square(a)) return;
  try {
    const auto y = cheap_reversal(context, a);
    auto minor = y ? negative_minor(context, a, *y) : std::nullopt;
    if (!minor) return;
    Basis basis = first_basis(a);
    for (const std::size_t j : minor->indices) basis[j] = 1;
    witness.minors = {{first_basis(a), 1}, {std::move(basis), std::move(minor->value)}};
  } catch (const Undecided&) {
    return;  // The zero minor stands.
  }
}

}  // namespace zform::detail
