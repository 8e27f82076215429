// The fast path on dense factorisations: guess the basis, lift its solution, check the signs.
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

  /// Guesses in doubles, then in MPFR, and at last pivots exactly. It always ends in the solution
  /// or a witness, both established in exact arithmetic.
  [[nodiscard]] Outcome solve(const System& system, Basis start) const;
  /// The same, for a basis that is already a good guess.
  [[nodiscard]] Outcome confirm(const System& system, Basis guess) const;

  [[nodiscard]] const ScaledMatrix<double>& doubles() const { return doubles_; }

 private:
  const Context& context_;
  ScaledMatrix<double> doubles_;
};

std::vector<Sense> senses_of(const System& system);

}  // namespace zform::detail
