// The paths of Lemke, and of Lemke and Howson, in floating point. Nothing here is trusted.
//
// They suit a singular M, because each basis on the way is regular: no pivot is taken on a rate
// that may be zero. A covering vector of unlike entries leaves no ties while t is positive, however
// degenerate q is. At the end all ties fall together with t, which is then preferred.
#pragma once

#include <cstddef>
#include <optional>
#include <vector>

#include "floating/scaled_matrix.hpp"
#include "runtime/context.hpp"

namespace zform::detail {

struct PathPlan {
  Basis start;
  std::size_t most_pivots = 0;
  /// Chooses among the covering vectors.
  std::size_t seed = 0;
  /// For a game, from z = 0: the block that has no zero until the path ends.
  std::optional<std::size_t> label = {};
};

struct FloatPath {
  enum class End {
    solved,
    level_ray,   ///< t stays as it is on the ray, as it must if M is copositive-plus
    rising_ray,  ///< t grows
    too_long,
    lost,  ///< rounding has spoilt it
  };
  End end = End::lost;
  Basis basis;
  std::size_t pivots = 0;
  /// The j for which z_j grows on the ray.
  std::vector<std::size_t> ray_support = {};
};

/// `values` are those of the variables at the start, where the worst is near −1.
template <class T>
FloatPath follow_in_floats(const Context& context, const ScaledMatrix<T>& a, std::vector<T> values,
                           const PathPlan& plan);

/// Powers of two for the unknowns that bring the rows and columns of M to one size.
std::vector<long> balancing_shifts(const BlockMatrix& a);

}  // namespace zform::detail
