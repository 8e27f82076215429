// Guesses the values of an MDP or a game, in memory linear in the nonzeros. The equations are in
// bellman.hpp. Value iteration comes first, on few states or on all, and where that is slow,
// strategy_iteration.hpp.
#pragma once

#include <climits>
#include <functional>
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

  /// Each block's best reduced cost may miss zero by `absolute`, or by `relative` times the largest
  /// of x_i·weights[i]/max weights. Rounding errors may keep it from getting that near.
  double absolute = 0;
  double relative = 0;
};

/// The integers nearest x·2^shift, found in doubles if `bits` is kDoubleBits and otherwise in MPFR.
/// Nothing if the iteration breaks down. Every column must sum to 1.
std::optional<Integers> guess_values(const Context& context, const ValueProblem& problem, long bits,
                                     long shift);

/// The same for columns with any sums, where the costs are positive and so must x be: the expected
/// times until a process stops.
std::optional<Integers> guess_times(const Context& context, const ValueProblem& problem, long bits,
                                    long shift);

/// A policy under which the process stops, and the way to make another such.
struct SoundPolicy {
  Basis& policy;
  std::function<void(Basis&)> mend;
  /// Whether the policy comes from an earlier guess.
  bool guessed = true;
  /// The iteration gives up once x passes 2 to this power.
  long most_exponent = LONG_MAX;
};

/// The same for columns whose sums may be zero, so that some bases are singular. It starts from the
/// policy, and leaves its last one there, even if it breaks down.
std::optional<Integers> guess_totals(const Context& context, const ValueProblem& problem,
                                     const SoundPolicy& sound, long bits, long shift);

/// Calls body(chunk, blocks) for runs of blocks, in parallel. The runs do not depend on the
/// threads, and `chunk` is below `tuning::kChunks`.
template <class Body>
void for_each_chunk(const Context& context, const ColumnStore& store, const Body& body) {
  const std::size_t m = store.rows();
  const std::size_t each = (m + tuning::kChunks - 1) / tuning::kChunks;
  context.check();
  context.parallel_for_if(store.entry_rows.size() > tuning::kEntriesWorthThreads,
                          (m + each - 1) / each, [&](std::size_t k) {
                            body(k, IndexRange{k * each, std::min(m, (k + 1) * each)});
                          });
}

}  // namespace zform::detail
