// The classes of square matrices next to the P-matrices, which decide what can be said of an LCP.
#pragma once

#include <optional>
#include <string>
#include <string_view>

#include "zform/certificate.hpp"
#include "zform/export.hpp"
#include "zform/names.hpp"
#include "zform/options.hpp"
#include "zform/problem.hpp"
#include "zform/rational.hpp"
#include "zform/witness.hpp"

namespace zform {

enum class MatrixClass {
  m,             ///< nonsingular M-matrices: P-matrices with no positive entry off the diagonal
  semidefinite,  ///< xᵀMx ≥ 0 for all x
  p0,            ///< no principal minor is negative
  s,             ///< Mx > 0 for some x > 0, so that each LCP is feasible
};
constexpr std::string_view names_of(MatrixClass /*any*/) {
  return "m|semidefinite|p0|s";
}

struct ClassResult {
  Verdict in_class = Verdict::undecided;
  /// The argument, as a phrase that can follow "because". It calls the vector x after a yes, and y
  /// after a no.
  std::string argument;
  std::optional<RationalVector> vector;
  /// For a matrix that is not P₀, if it is of a small order.
  std::optional<PrincipalMinor> negative_minor;
  /// Why it is undecided.
  std::string reason;
  /// It ends in `in-class` or `not-in-class`.
  Certificate certificate;
};

/// Decides a class for the M of A = (I, M). The first, the second and the last take polynomial
/// time. P₀ is co-NP-complete, and has the limits of `test_p_property`. Throws Error unless
/// `stands_for_square` holds.
ZFORM_API ClassResult test_class(const Problem& problem, MatrixClass matrix_class,
                                 const Options& options = {});

}  // namespace zform
