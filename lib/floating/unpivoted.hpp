// Guesses why a Z-matrix is not a K-matrix.
#pragma once

#include <cstddef>
#include <vector>

namespace zform::detail {

/// For an m × m Z-matrix with a unit diagonal, given by rows: a w ≥ 0 with Zw ≤ −margin·w, or
/// nothing. Elimination without row swaps runs on Z + margin·I until a pivot is not positive. It
/// subtracts only on the diagonal, so w is accurate entry by entry, and the margin absorbs the
/// error.
std::vector<double> guess_nonpositive_direction(std::vector<double> z, std::size_t m,
                                                double margin);

}  // namespace zform::detail
