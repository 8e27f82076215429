// The P-property test under a caller's context.
#pragma once

#include "runtime/context.hpp"
#include "zform/p_property.hpp"

namespace zform::detail {

enum class Reach {
  brief,         ///< only what takes a moment
  all,           ///< everything, and the enumeration if it is affordable or asked for
  not_hidden_k,  ///< the same, for a matrix that is known not to be hidden K
};

/// `test_p_property`, with its certificate. It does not throw Undecided.
PResult p_steps(const Context& context, const Problem& problem, Reach reach);

/// The result that a witness stands for.
PResult refuted_by(const Context& context, const Problem& problem, Argument argument,
                   Witness witness);

}  // namespace zform::detail
