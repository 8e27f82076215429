// Decides the P-property by its definition, looking at every basis. The bases form the tree of
// ball_walk.hpp, whose top is computed exactly. Below it ball arithmetic takes over, and hands back
// each node that it cannot settle; that node is then computed exactly, and its children are rounded
// afresh.
#pragma once

#include <gmpxx.h>

#include <cstddef>
#include <limits>
#include <optional>

#include "p_property/enumeration/ball_kernels.hpp"
#include "runtime/context.hpp"
#include "zform/problem.hpp"
#include "zform/rational.hpp"

namespace zform::detail {

/// A rough time on the question's threads, if floating point settles nearly every sign.
double enumeration_seconds(const Context& context, const mpz_class& bases);

inline bool enumeration_is_quick(const Context& context, const mpz_class& bases) {
  return enumeration_seconds(context, bases) <= tuning::kQuickSeconds;
}

struct EnumerationPlan {
  /// It ends as undecided once its pace shows that it would take longer.
  double most_seconds = std::numeric_limits<double>::infinity();
  const BallKernels& kernels = ball_kernels().back();
};

/// How far an enumeration came. It is kept up to date, for the case that Undecided ends it.
struct EnumerationPace {
  std::size_t finished = 0;
  std::size_t subtrees = 0;
  /// The time for the rest at the pace so far, or 0 if that is not known.
  double seconds_left = 0;
};

/// Nothing if A has the P-property, and otherwise a y that preserves no sign.
std::optional<RationalVector> enumerate_bases(const Context& context, const BlockMatrix& a,
                                              const EnumerationPlan& plan, EnumerationPace& pace);

}  // namespace zform::detail
