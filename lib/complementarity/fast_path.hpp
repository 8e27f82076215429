// The fast path: guess the basis in floating point, solve for its v exactly, and check the signs of
// the reduced costs. Proposition 1 asks for nothing more, so the way to the basis needs no trust,
// and a good guess costs one exact solve in place of a path of exact pivots. A guess that fails is
// made again in more precision, and at last by exact pivoting.
#pragma once

#include <vector>

#include "complementarity/system.hpp"
#include "floating/guess.hpp"
#include "floating/scaled_matrix.hpp"
#include "runtime/context.hpp"

namespace zform::detail {

/// Holds the floating-point copy of one matrix, for any number of systems on it and of threads.
class FastPath {
 public:
  FastPath(const Context& context, const BlockMatrix& matrix);

  /// Guesses in doubles, double-doubles and MPFR, and at last pivots exactly. It always ends in the
  /// solution or a witness, both established in exact arithmetic. A start that is `guessed` already
  /// is checked first.
  [[nodiscard]] Outcome solve(const System& system, Basis start, bool guessed = false,
                              Climb climb = Climb::to_the_end) const;

  [[nodiscard]] const ScaledMatrix<double>& doubles() const { return copies_.doubles; }

 private:
  const Context& context_;
  FloatCopies copies_;
};

std::vector<Sense> senses_of(const System& system);

/// Whether the reduced costs of v have the right signs outside the basis.
bool signs_hold(const System& system, const RationalVector& v, const Basis& basis);

}  // namespace zform::detail
