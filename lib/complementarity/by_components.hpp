// The fast path, one strongly connected component at a time. A component's columns meet only its
// own rows and earlier ones. So once those are known, it is a problem of its own, whose costs are
// the reduced costs so far.
//
// A witness for one component becomes one for A: it is zero on the earlier rows, and on the later
// ones it is solved for so as to give a zero in each block.
#pragma once

#include <limits>
#include <optional>

#include "complementarity/system.hpp"
#include "runtime/context.hpp"

namespace zform::detail {

struct ComponentPlan {
  Basis start;
  /// Whether the start is so good a guess that it should be checked before any other is made.
  bool guessed = false;
  /// The search ends with nothing as soon as the solution looks to be longer than this.
  double most_bits = std::numeric_limits<double>::infinity();
  /// A small part of a long step shows no progress of its own.
  bool quiet = false;
  Climb climb = Climb::to_the_end;
};

/// Ends in the solution or a witness for the whole matrix. The system holds no block. Throws
/// Undecided if the solution will not fit in memory.
std::optional<Outcome> solve_by_components(const Context& context, const System& system,
                                           ComponentPlan plan);

/// Whether the solution looks to have more than `most_bits` bits, from the components alone.
bool looks_long(const Context& context, const BlockMatrix& a, const Basis& basis, double most_bits);

}  // namespace zform::detail
