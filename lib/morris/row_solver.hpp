// One exact row of X̄, at a cost that follows its nonzeros.
//
// Let S be closed under attraction (matrix/attractor.hpp). Each block outside S has a column that
// is zero in the rows of S. So a row that is solved on S alone, and is zero elsewhere, has its zero
// in those blocks too. If it is also nowhere positive on them, it is the row of X̄. Under the Z sign
// pattern that holds for the attractor of i. Otherwise S grows by the blocks where it fails. On a
// dense matrix, S is all.
#pragma once

#include <mutex>
#include <optional>

#include "complementarity/fast_path.hpp"
#include "exact/lifting.hpp"
#include "exact/products.hpp"
#include "floating/sweeps.hpp"
#include "morris/row_tasks.hpp"
#include "runtime/pool.hpp"

namespace zform::detail {

/// Any number of threads may share it.
class RowSolver {
 public:
  /// On sparse input it gives up a row that looks to have more than `most_bits`.
  RowSolver(const Context& context, const BlockMatrix& a, double most_bits = kAnyLength);

  [[nodiscard]] FoundRow solve(std::size_t i) const;

  /// A row with a 1 wherever row i is sure not to be zero, at the cost of the graph alone.
  [[nodiscard]] FoundRow outline(std::size_t i) const;

  /// A row that was solved on all of A. It has a zero in every other block, so it is a witness
  /// unless it is positive on its own.
  [[nodiscard]] FoundRow judge(std::size_t i, Outcome outcome) const;

 private:
  struct Space {
    explicit Space(const RowIndex& index) : support(index), times_a(index) {}
    Attractor support;
    SparseMultiplier times_a;
  };

  [[nodiscard]] FoundRow solve_on_support(std::size_t i, Space& space) const;
  [[nodiscard]] FoundRow solve_on_part(std::size_t i, std::vector<std::size_t> blocks) const;
  [[nodiscard]] const FastPath& whole() const;
  void sweep();

  const Context& context_;
  const BlockMatrix& a_;
  const ColumnStore& store_;
  double most_bits_;
  /// For sparse input.
  bool z_signs_ = false;
  std::optional<RowIndex> index_;
  std::optional<Pool<Space>> spaces_;
  /// For dense input, where guesses for many rows are made at once.
  std::vector<SweptRow> guesses_;
  mutable std::mutex making_whole_;
  mutable std::optional<FastPath> whole_;
};

/// Whether guessing many rows at once is likely to beat a factorisation for each.
bool sweeps_pay(const ColumnStore& store);

/// Hadamard's bound on the length of any determinant, to a few bits a column.
double determinant_bits(const ColumnStore& store);

}  // namespace zform::detail
