// Walks the tree of all bases below one tableau in ball arithmetic.
//
// A node is a tableau with a row for each block that is still open. Its pivots are the entries of
// its first block in its first row. Its children keep that block's basic column, which only deletes
// the row and the block, or bring in one of the others, which takes a Schur complement. All
// determinants have one sign exactly when every pivot of every node is positive.
#pragma once

#include <cstddef>
#include <span>
#include <vector>

#include "p_property/enumeration/ball_kernels.hpp"
#include "runtime/context.hpp"

namespace zform::detail {

/// The way down to a node: at each level, 0 for the basic column or k for the k-th other.
using TreePath = std::vector<std::size_t>;

/// The nodes at which a pivot could not be shown positive: sorted, and none below another. Every
/// pivot outside their subtrees is positive, as is every pivot above them.
///
/// Level ℓ has `widths[ℓ]` ≥ 1 columns. `root` holds the tableau by rows, each entry with an error
/// of at most 2⁻⁵¹ times its size, or an underflow.
std::vector<TreePath> unsure_nodes(const Context& context, const BallKernels& kernels,
                                   std::span<const std::size_t> widths,
                                   const std::vector<double>& root);

}  // namespace zform::detail
