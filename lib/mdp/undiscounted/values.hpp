// The x of the open states of a Game: exactly, or between bounds.
#pragma once

#include "mdp/undiscounted/question.hpp"

namespace zform::detail {

/// Fills in x and the policy. False if x would be longer than `most_bits`; it is then unchanged,
/// but the policy is that of the last guess where one was made.
bool find_exact_values(const Context& context, const Question& question, Settled& settled,
                       double most_bits);

struct ValueBounds {
  /// The follower's half of the policy keeps x at least at the one, and the leader's at most at the
  /// other.
  NumberList lower;
  NumberList upper;
};

/// Fills in the policy. Throws Undecided if the game is too ill-conditioned for its size.
ValueBounds enclose_values(const Context& context, const Question& question, Settled& settled);

}  // namespace zform::detail
