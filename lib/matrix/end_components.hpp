// An end component of an MDP is a set of states, with actions that never leave it and under which
// each state can reach all others. A play that never ends stays in one, with probability 1. Here a
// state is a block, an action is a column, and its successors are the other rows of its nonzeros.
#pragma once

#include <cstdint>
#include <functional>
#include <vector>

#include "matrix/attractor.hpp"

namespace zform::detail {

/// The maximal end components that the `usable` columns form. It takes a pass over the nonzeros for
/// each level at which large ones nest, which is one or two as a rule.
struct EndComponents {
  EndComponents(const RowIndex& index, std::vector<bool> usable,
                const std::function<void()>& interrupt);

  [[nodiscard]] bool empty() const;

  /// The columns that belong to an end component.
  std::vector<bool> inside;
  /// The states of one component share a rank, and any other state has its own. A usable column
  /// that is not inside has a successor of lower rank, which proves that it is in no component.
  std::vector<std::uint32_t> ranks;
};

}  // namespace zform::detail
