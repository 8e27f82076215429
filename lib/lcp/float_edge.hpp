// An edge of the polyhedron z ≥ 0, w = q + t·p + Mz ≥ 0, t ≥ 0, in floating point. The *variables*
// are the columns of A, and after them t. The *unknowns* are z, and after them t.
//
// A vertex has m + 1 variables at 0, and an edge releases one of them. Two classes find the edges,
// each with:
//   rebuild(zeros)      goes to the vertex with these variables at 0; false if they look dependent
//   release(variable)   turns the edge to where this variable rises; false if rounding has spoilt
//   the inverse block(variable)     moves along it to the vertex at which this variable is 0
#pragma once

#include <cstddef>
#include <vector>

#include "floating/scaled_matrix.hpp"

namespace zform::detail {

template <class T>
struct FloatEdge {
  explicit FloatEdge(const ScaledMatrix<T>& matrix)
      : a(matrix),
        t(a.store.columns()),
        zero(a.arithmetic.number(0)),
        cover(t, zero),
        rates(t + 1, zero) {}

  /// Sets the rates from how fast each unknown falls.
  void turn(const std::vector<T>& falls) {
    rates[t] = -falls.back();
    for (std::size_t c = 0; c < t; ++c) {
      rates[c] = cover[c] * rates[t];
      a.subtract_dot(rates[c], falls, c);
    }
    largest_rate = largest_size(rates);
  }

  /// Calls visit(unknown, factor) for each term of a variable.
  template <class Visit>
  void for_each_term(std::size_t variable, const Visit& visit) const {
    if (variable == t) return visit(a.store.rows(), a.arithmetic.number(1));
    for (const std::size_t e : a.store.entries(variable)) visit(a.store.entry_rows[e], a.values[e]);
    if (sign_of(cover[variable]) != 0) visit(a.store.rows(), cover[variable]);
  }

  /// The largest rate, without this many hundredths of its bits.
  [[nodiscard]] T below_largest(long hundredths) const {
    return largest_rate * a.arithmetic.number(1, -hundredths * a.arithmetic.bits / 100);
  }
  /// A rate of this size may well be zero.
  [[nodiscard]] T noise() const { return below_largest(60); }

  const ScaledMatrix<T>& a;
  /// The index of t among the variables.
  std::size_t t;
  T zero;
  /// p, with an entry for each column.
  std::vector<T> cover;
  /// How fast each variable changes.
  std::vector<T> rates;
  T largest_rate = zero;
};

}  // namespace zform::detail
