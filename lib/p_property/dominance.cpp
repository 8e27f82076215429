// Diagonal dominance implies the P-property. Let s > 0 and s_j·|A_jjk| > Σ_{i≠j} s_i·|A_ijk| for
// every column, with one sign of A_jjk in each block. For y ≠ 0 take the j with the largest
// |y_j|/s_j. There the term y_j·A_jjk outweighs the rest, so block j of yᵀA keeps one sign. On a Z
// sign pattern the condition reads sᵀA > 0, which is Theorem 2 with X = I.
#include <cstdlib>
#include <utility>

#include "floating/dominant_scaling.hpp"
#include "matrix/column_store.hpp"
#include "p_property/arguments.hpp"

namespace zform::detail {
namespace {

bool dominates(const ColumnStore& store, const Integers& s) {
  mpz_class sum;
  mpz_class negative_sum;
  for (std::size_t j = 0; j < store.rows(); ++j) {
    if (sgn(s[j]) <= 0) return false;
    for (const std::size_t c : store.block(j)) {
      sum = 0;
      negative_sum = 0;
      for (const std::size_t e : store.entries(c)) {
        const std::size_t i = store.entry_rows[e];
        const bool as_in_k = (i == j) == (store.numerators.sign(e) > 0);
        store.numerators.add_product(as_in_k ? sum : negative_sum, e, s[i]);
      }
      if (sum <= negative_sum) return false;
    }
  }
  return true;
}

// The same for s = e, in words where they serve: every discounted MDP ends here.
bool dominates_unscaled(const ColumnStore& store) {
  if (!store.numerators.all_short()) return dominates(store, Integers(store.rows(), 1));
  for (std::size_t j = 0; j < store.rows(); ++j) {
    for (const std::size_t c : store.block(j)) {
      __int128_t sum = 0;
      for (const std::size_t e : store.entries(c)) {
        const std::int64_t size = std::abs(store.numerators.word(e));
        sum += store.entry_rows[e] == j ? size : -size;
      }
      if (sum <= 0) return false;
    }
  }
  return true;
}

}  // namespace

std::optional<PProof> prove_dominant(const Context& context, const BlockMatrix& a,
                                     const tuning::Budget& budget) {
  const SignPattern pattern = sign_pattern(store_of(a));
  if (pattern == SignPattern::other) return std::nullopt;
  std::optional<Integers> s;
  if (dominates_unscaled(store_of(a))) {
    s.emplace(a.rows(), 1);
  } else {
    s = guess_dominant_scaling(context, a, budget.dominance_work);
    if (!s || !dominates(store_of(a), *s)) return std::nullopt;
  }
  RationalVector scaling(std::move(*s), 1);
  if (pattern == SignPattern::z) {
    return PProof{Argument::z_pattern, p_method("hidden-k").with("p", std::move(scaling))};
  }
  return PProof{Argument::dominance, p_method("dominance").with("scaling", std::move(scaling))};
}

}  // namespace zform::detail
