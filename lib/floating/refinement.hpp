// Iterative refinement for complementarity problems. If v is near the solution for the costs c,
// then what it lacks is the solution for the costs c − vᵀA. Those are computed exactly and
// magnified, so each round in floating point adds nearly a full precision's worth of bits.
#pragma once

#include <gmpxx.h>

#include <optional>
#include <utility>
#include <vector>

#include "floating/guess.hpp"
#include "floating/scaled_matrix.hpp"
#include "runtime/context.hpp"
#include "zform/rational.hpp"

namespace zform::detail {

template <class T>
struct Residual {
  /// c − vᵀA in the matrix's scale, times 2^shift. The largest defect is near 1.
  std::vector<T> costs;
  long shift = 0;
};

/// A defect is a reduced cost of the wrong sign, or one in the basis that is not zero. `products`
/// may give v's numerators times the integers of A, if the caller has them.
template <class T>
Residual<T> residual_costs(const ScaledMatrix<T>& a, const std::vector<mpq_class>& costs,
                           const RationalVector& v, const std::vector<Sense>& senses,
                           const Basis& basis, const Integers* products = nullptr);

/// An approximate solution, which can be improved.
struct Approximation {
  explicit Approximation(Basis start) : basis(std::move(start)), v(Integers(basis.size()), 1) {}

  /// Adds correction·2^−shift, given in the matrix's scale.
  template <class T>
  void add(const ScaledMatrix<T>& a, const std::vector<T>& correction, long shift);

  /// One round, in doubles or, once those have stopped converging, in double-doubles and then
  /// in ever longer MPFR numbers.
  /// False if policy iteration fails, as it may unless the matrix is hidden K.
  bool improve(const Context& context, const FloatCopies& a, const std::vector<mpq_class>& costs,
               const std::vector<Sense>& senses, const Integers* products = nullptr);

  /// Whether doubles have stopped converging.
  [[nodiscard]] bool is_stalled() const { return precision_ != 0; }

  Basis basis;
  /// Over a power of two.
  RationalVector v;
  /// How many leading bits of v the last correction left alone.
  long settled_bits = 0;

 private:
  template <class T>
  bool improve_in(const Context& context, const ScaledMatrix<T>& a,
                  const std::vector<mpq_class>& costs, const std::vector<Sense>& senses,
                  const Integers* products);

  static constexpr long kDoubleDoubles = 2 * kDoubleBits;
  void raise_precision() { precision_ = std::max(kDoubleDoubles, 2 * precision_); }

  /// The exponent of the largest correction.
  std::optional<long> size_;
  /// 0 means doubles.
  long precision_ = 0;
};

}  // namespace zform::detail
