#include "mdp/cover.hpp"

#include <algorithm>
#include <bit>
#include <utility>

#include "complementarity/by_components.hpp"
#include "exact/products.hpp"
#include "floating/values.hpp"

namespace zform::detail {
namespace {

std::optional<Cover> check_cover(const Context& context, const ColumnStore& store, Integers p) {
  if (!all_positive(p)) return std::nullopt;
  const PackedDot dot(store, p);
  PackedIntegers sums;
  sums.reserve(store.columns());
  mpz_class sum;
  for (std::size_t c = 0; c < store.columns(); ++c) {
    if (c % 4096 == 4095) context.check();
    dot(sum, c);
    if (sgn(sum) <= 0) return std::nullopt;
    sums.push_back(sum);
  }
  return Cover{std::move(p), std::move(sums)};
}

std::optional<Cover> cover_from_times(const Context& context, const ColumnStore& store, long bits) {
  const PackedIntegers diagonal = own_entries(store);
  const std::vector<bool> reversed(store.rows(), true);
  const Integers weights(store.rows(), 1);
  const std::vector<WideDouble> costs(store.columns(), {1, 0});
  const ValueProblem times{store, reversed, weights, diagonal, costs, 0.25};
  std::optional<Integers> p = guess_times(context, times, bits, 2 + amplification(store, diagonal));
  return p ? check_cover(context, store, std::move(*p)) : std::nullopt;
}

}  // namespace

std::optional<Cover> guess_cover(const Context& context, const BlockMatrix& a) {
  if (auto cover = check_cover(context, store_of(a), Integers(a.rows(), 1))) return cover;
  return cover_from_times(context, store_of(a), kDoubleBits);
}

std::optional<Cover> find_cover(const Context& context, const BlockMatrix& a) {
  if (auto cover = guess_cover(context, a)) return cover;
  const auto bits = static_cast<long>(256 + 2 * store_of(a).numerators.most_bits());
  if (auto cover = cover_from_times(context, store_of(a), bits)) return cover;
  const Outcome exact = solve_by_components(context, cover_system(a), {first_basis(a)}).value();
  return exact.solved ? check_cover(context, store_of(a), exact.vector.numerators()) : std::nullopt;
}

PackedIntegers own_entries(const ColumnStore& store) {
  PackedIntegers diagonal;
  for (std::size_t j = 0; j < store.rows(); ++j) {
    for (const std::size_t e : store.block_entries(j)) {
      if (store.entry_rows[e] != j) continue;
      store.numerators.is_short(e) ? diagonal.push_back(store.numerators.word(e))
                                   : diagonal.push_back(store.numerators.long_value(e));
    }
  }
  return diagonal;
}

long norm_bits(const ColumnStore& store, std::size_t c) {
  const IndexRange column = store.entries(c);
  return static_cast<long>(store.most_bits(column) + std::bit_width(column.size()));
}

long amplification(const ColumnStore& store, const PackedIntegers& divisors) {
  long bits = 0;
  for (std::size_t c = 0; c < store.columns(); ++c) {
    bits = std::max(bits, norm_bits(store, c) - static_cast<long>(divisors.bits(c)) + 1);
  }
  return bits;
}

}  // namespace zform::detail
