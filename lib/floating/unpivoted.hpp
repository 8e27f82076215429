// Gaussian elimination without row swaps. Pivot k is the ratio of two leading principal minors, so
// the first pivot that is not positive shows the first such minor: evidence that the matrix is no
// P-matrix or, for a Z-matrix, no K-matrix.
#pragma once

#include <cstddef>
#include <vector>

#include "floating/dense_matrix.hpp"

namespace zform::detail {

/// Eliminates in place, and counts the pivots before the first that is at most `cancelled` times
/// the size that its entry had at the start.
std::size_t eliminate_while_positive(const Context& context, DenseMatrix& matrix, double cancelled);

/// For a Z-matrix with a unit diagonal: a w ≥ 0 with Zw ≤ −margin·w, or nothing. It comes from the
/// first bad pivot of Z + margin·I. Only the diagonal meets a subtraction, so w is accurate entry
/// by entry, and the margin absorbs the error.
std::vector<double> guess_nonpositive_direction(const Context& context, DenseMatrix z,
                                                double margin);

}  // namespace zform::detail
