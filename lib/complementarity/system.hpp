// The one problem that all pivoting solves, and the two ways in which it ends.
#pragma once

#include <gmpxx.h>

#include <cstddef>
#include <optional>
#include <vector>

#include "matrix/column_store.hpp"
#include "zform/effort.hpp"
#include "zform/problem.hpp"
#include "zform/rational.hpp"

namespace zform::detail {

/// Proposition 1, perhaps with one block held at its starting column. Row i of X̄ is the case where
/// block i is held at its last column, which alone has a cost, of 1. The scaling step is the case
/// where every cost is 1 and every block is reversed.
struct System {
  const BlockMatrix& matrix;
  /// One for each column.
  const std::vector<mpq_class>& costs;
  /// One for each block, or none.
  const std::vector<bool>& reversed;
  /// The other columns of this block never enter, and their reduced costs may have any sign.
  std::optional<std::size_t> held = {};

  [[nodiscard]] bool is_reversed(std::size_t block) const {
    return detail::is_reversed(reversed, block);
  }
};

struct Outcome {
  /// True: `vector` is the solution v, with zero reduced costs on `basis`.
  /// False: it is a nonzero y for which no block of yᵀA keeps one strict sign.
  bool solved = false;
  Basis basis;
  RationalVector vector;
  Effort effort;
};

}  // namespace zform::detail
