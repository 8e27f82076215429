// Guesses for a Game: a first policy from the graph, and better ones and values in floating point.
#pragma once

#include <optional>

#include "floating/values.hpp"
#include "mdp/undiscounted/collapsed.hpp"

namespace zform::detail {

/// A first policy, which need not be sound. Each state takes the column that leads nearest to a
/// gain, or else to an exit, on average. A play under any other may last too long for floating
/// point.
Basis hurried_policy(const Context& context, const Game& game);

/// The reduced costs of some x, each over its column's own entry: roughly, but with the true signs.
struct Defects {
  Defects(const Context& context, const Game& game, const NumberList& x);

  /// The best column of a block, which is that of the policy unless another is better.
  [[nodiscard]] std::size_t best(const Game& game, std::size_t j, const Basis& policy) const;
  /// The best columns and the policy's miss zero by less than 2 to this power. Nothing if all are
  /// zero, so that x is a solution and the policy attains it.
  [[nodiscard]] std::optional<long> exponent(const Game& game, const Basis& policy) const;

  std::vector<WideDouble> costs;
};

/// One run of strategy iteration in floating point, on the defects of some x.
struct GuessPlan {
  /// That of the defects.
  long exponent;
  long bits = kDoubleBits;
  /// Whether the policy comes from an earlier run.
  bool guessed = true;
  /// With 1 or −1, each step costs bias·2^exponent more. The correction is then rough, and the run
  /// gives up once that is beyond 2^most_exponent.
  int bias = 0;
  long most_exponent = 0;
};

/// Improves a sound policy, which stays sound even if the run breaks down.
void guess_policy(const Context& context, const Collapsed& collapsed, Defects defects,
                  const GuessPlan& plan, Basis& policy);
/// The same, and x plus the correction that goes with it. Nothing if the run breaks down.
std::optional<NumberList> guess_correction(const Context& context, const Collapsed& collapsed,
                                           const NumberList& x, Defects defects,
                                           const GuessPlan& plan, Basis& policy);

}  // namespace zform::detail
