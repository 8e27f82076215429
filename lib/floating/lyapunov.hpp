// Guesses a diagonal S > 0 for which MS + SMᵀ is positive definite, so that M, which has a positive
// diagonal, is a P-matrix (p_property/definite.cpp). The sum is linear in S, so those S form a
// convex cone. A quick balancing often lands in it, and otherwise a barrier method looks for it.
#pragma once

#include <optional>
#include <vector>

#include "floating/dense_matrix.hpp"
#include "runtime/context.hpp"

namespace zform::detail {

/// MS + SMᵀ.
DenseMatrix lyapunov_sum(const DenseMatrix& m, const std::vector<double>& s);

/// The S that makes the entries of MS + SMᵀ least beside its diagonal, in the sum of squares. It
/// undoes any scaling of the rows and columns of a symmetric or a diagonal plus skew matrix.
std::vector<double> balancing_scaling(const Context& context, const DenseMatrix& m);

/// Raises the least eigenvalue of MS + SMᵀ by a barrier method, until it is positive or cannot
/// become so. The problem is convex, so this finds an S whenever one exists with room to spare.
/// It takes some tens of steps of about 10m³ operations.
std::optional<std::vector<double>> barrier_scaling(const Context& context, const DenseMatrix& m,
                                                   const std::vector<double>& start);

}  // namespace zform::detail
