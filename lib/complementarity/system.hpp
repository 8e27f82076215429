// The one problem that all pivoting solves, and the two ways in which it ends: with a solution, or
// with a witness against the P-property. Under that property the paper's Proposition 1 gives it
// exactly one solution.
#pragma once

#include <gmpxx.h>

#include <cstddef>
#include <exception>
#include <optional>
#include <vector>

#include "matrix/column_store.hpp"
#include "zform/effort.hpp"
#include "zform/problem.hpp"
#include "zform/rational.hpp"

namespace zform::detail {

/// Proposition 1, perhaps with one block held at its starting column.
struct System {
  const BlockMatrix& matrix;
  /// One for each column.
  const std::vector<mpq_class>& costs;
  /// One for each block, or none.
  const std::vector<bool>& reversed;
  /// The other columns of this block never enter, and their reduced costs may have any sign.
  std::optional<std::size_t> held = {};
};

/// A system that keeps its own costs.
struct OwnedSystem {
  const BlockMatrix& matrix;
  std::vector<mpq_class> costs;
  std::vector<bool> reversed = {};
  std::optional<std::size_t> held = {};

  operator System() const { return {matrix, costs, reversed, held}; }
};

/// Its solution is row i of X̄: block i is held at its last column, which alone has a cost, of 1.
inline OwnedSystem row_system(const BlockMatrix& a, std::size_t i) {
  OwnedSystem system{a, std::vector<mpq_class>(a.columns()), {}, i};
  system.costs[store_of(a).block(i).last()] = 1;
  return system;
}

/// Its solution is the cover: the u with uᵀA ≥ e, and with equality somewhere in each block.
inline OwnedSystem cover_system(const BlockMatrix& a) {
  return {a, std::vector<mpq_class>(a.columns(), 1), std::vector<bool>(a.rows(), true)};
}

/// A caller that has other methods may stop after the guess in doubles. If that settles nothing,
/// GuessFailed is thrown.
enum class Climb { to_the_end, doubles_only };
struct GuessFailed : std::exception {};

struct Outcome {
  /// True: `vector` is the solution v, with zero reduced costs on `basis`.
  /// False: it is a nonzero y for which no block of yᵀA keeps one strict sign.
  bool solved = false;
  Basis basis;
  RationalVector vector;
  Effort effort;
};

}  // namespace zform::detail
