// Guesses many rows of X̄ at once, by matrix products.
//
// Take the basis Ĉ of the last columns, and write a row v in its coordinates, t = vᵀĈ. Then t_j is
// the row's entry in the last column of block j, and it largely controls the rest of that block
// too. A sweep lowers each t_j by its block's worst violation. For many rows together that is one
// matrix product, so it runs at the speed of BLAS, and it often converges. When it does not, the
// basis that it points to is still a good start for policy iteration.
#pragma once

#include <cstddef>
#include <span>
#include <vector>

#include "floating/dense_matrix.hpp"
#include "floating/scaled_matrix.hpp"
#include "runtime/context.hpp"

namespace zform::detail {

struct SweptRow {
  Basis basis;
  /// The solution, or empty if the sweeps did not converge.
  std::vector<double> v;
};

class Sweeper {
 public:
  /// Takes the last column of each block for Ĉ. Costs an inverse and a product.
  Sweeper(const Context& context, const ScaledMatrix<double>& a, const Basis& last);

  /// For each r, solves the problem with costs[r] in which block first + r is held at its last
  /// column. `accuracy` is relative, and sweeps stop early when they could not reach it cheaply.
  [[nodiscard]] std::vector<SweptRow> solve(std::size_t first,
                                            const std::vector<std::vector<double>>& costs,
                                            double accuracy) const;

 private:
  /// The change that one sweep makes to the coordinates t of a row, given t times the tableau. It
  /// also sets `basis` to the worst column of each block.
  [[nodiscard]] std::vector<double> step_of(std::span<const double> t,
                                            std::span<const double> products,
                                            const std::vector<double>& costs, std::size_t held,
                                            Basis& basis) const;

  const Context& context_;
  const ColumnStore& store_;
  Basis last_;
  /// Ĉ⁻¹. It has no entries if Ĉ looks singular.
  DenseMatrix inverse_{0, 0};
  /// A row for each column of Ĉ⁻¹A but those of Ĉ. So column c, of block j, is row c − j.
  DenseMatrix tableau_{0, 0};
};

}  // namespace zform::detail
