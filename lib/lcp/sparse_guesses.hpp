// Guesses of the basis that solves a large sparse LCP with the P-property. Policy iteration may
// cycle on it, or move the border of z's support by one step a round. These two cannot, and leave
// it little to mend.
#pragma once

#include "floating/scaled_matrix.hpp"
#include "runtime/context.hpp"

namespace zform::detail {

/// Projected Gauss–Seidel sweeps, which converge if M is an H-matrix with a positive diagonal.
Basis guess_by_sweeps(const Context& context, const ScaledMatrix<double>& a,
                      const std::vector<double>& costs);

/// Mehrotra's interior-point method, for a square M that is definite after a scaling.
Basis guess_by_interior_points(const Context& context, const ScaledMatrix<double>& a,
                               const std::vector<double>& costs);

}  // namespace zform::detail
