// Guesses the basis that solves a complementarity problem. Nothing here is trusted.
//
// Policy iteration comes first: it switches every improving block at once, and ends in a few rounds
// on most hidden K matrices. On other P-matrices it can wander, so behind it stands a homotopy,
// which moves the costs in a straight line from some that suit the present basis to the true ones.
// Under the P-property each cost has one solution, so that path never turns back.
#pragma once

#include <cstddef>
#include <vector>

#include "floating/scaled_matrix.hpp"
#include "runtime/context.hpp"

namespace zform::detail {

/// What a block's reduced costs must be.
enum class Sense : signed char { nonnegative = 1, nonpositive = -1, held = 0 };

enum class GuessEnd {
  solved,
  singular,    ///< the basis looks singular
  wrong_sign,  ///< a neighbour across `block` looks to have a determinant of another sign
  gave_up,
};

template <class T>
struct Guess {
  GuessEnd end = GuessEnd::gave_up;
  Basis basis;
  std::size_t block = 0;
  std::size_t pivots = 0;
  /// The solution, in the scale of the matrix and costs given.
  std::vector<T> v = {};
  /// Whether the basis is so well conditioned that only near-ties can have been misjudged. If
  /// policy iteration gave up on such a basis, more precision would not help it.
  bool reliable = false;
};

/// Policy iteration alone suffices on a hidden K matrix, and gives up sooner on others.
enum class Persistence { policy_iteration, homotopy };

template <class T>
Guess<T> guess_basis(const Context& context, const ScaledMatrix<T>& a, const std::vector<T>& costs,
                     const std::vector<Sense>& senses, Basis start,
                     Persistence persistence = Persistence::homotopy);

}  // namespace zform::detail
