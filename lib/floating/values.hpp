// Guesses the values of an MDP or a game, in memory linear in the nonzeros.
//
// Value iteration comes first. Every column sums to 1 here, so a constant added to the values moves
// all reduced costs alike, and only their spread has to shrink. It shrinks as fast as the process
// mixes, whatever the discount. Where that is slow, strategy iteration takes over, and evaluates
// each policy by its own components.
#pragma once

#include <optional>
#include <vector>

#include "matrix/column_store.hpp"
#include "runtime/context.hpp"

namespace zform::detail {

/// mantissa·2^exponent
struct WideDouble {
  double mantissa = 0;
  long exponent = 0;
};

/// The matrix has the store's integer at (i, c) times weights[i]/divisors[c], with the signs of a
/// Z-form. Its solution x should be of order 1 or more.
struct ValueProblem {
  const ColumnStore& store;
  const std::vector<bool>& reversed;
  const Integers& weights;
  const PackedIntegers& divisors;
  const std::vector<WideDouble>& costs;
  /// True if every column sums to 1. Otherwise the costs are positive, and so must x be.
  bool unit_sums = true;
  /// Each block's best reduced cost may miss zero by `absolute`, or by `relative` times the largest
  /// of x_i·weights[i]/max weights. Rounding errors may keep it from getting that near.
  double absolute = 0;
  double relative = 0;
};

/// The integers nearest x·2^shift, found in doubles if `bits` is 53 and otherwise in MPFR. Nothing
/// if the iteration breaks down.
std::optional<Integers> guess_values(const Context& context, const ValueProblem& problem, long bits,
                                     long shift);

/// Calls body(chunk, first, end) for runs of blocks, in parallel. The runs do not depend on the
/// threads, and `chunk` is below `kChunks`.
inline constexpr std::size_t kChunks = 64;
template <class Body>
void for_each_chunk(const Context& context, const ColumnStore& store, const Body& body) {
  constexpr std::size_t kEntriesWorthThreads = 200000;
  const std::size_t m = store.rows();
  const std::size_t length = (m + kChunks - 1) / kChunks;
  context.check();
  context.parallel_for_if(
      store.entry_rows.size() > kEntriesWorthThreads, (m + length - 1) / length,
      [&](std::size_t k) { body(k, k * length, std::min(m, (k + 1) * length)); });
}

}  // namespace zform::detail
