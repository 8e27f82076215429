// Guesses many rows of X̄ at once, by matrix products.
//
// In the coordinates of one basis Ĉ, the entry V_ij of a row alone controls its entry in Ĉ's column
// of block j, and largely controls the rest of that block. So lowering V_ij by the block's worst
// violation, for all i and j at once, often converges, at the speed of BLAS. When it does not, the
// basis that it points to is still a good start for policy iteration.
#pragma once

#include <cstddef>
#include <vector>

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
  const Context& context_;
  const ColumnStore& store_;
  Basis last_;
  /// Ĉ⁻¹ by rows, or empty if Ĉ looks singular.
  std::vector<double> inverse_;
  /// Ĉ⁻¹A by columns, without those of Ĉ.
  std::vector<double> tableau_;
};

}  // namespace zform::detail
