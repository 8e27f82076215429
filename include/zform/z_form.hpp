// The complementary Z-form of Theorem 1.
#pragma once

#include <cstddef>
#include <optional>
#include <string>
#include <vector>

#include "zform/certificate.hpp"
#include "zform/effort.hpp"
#include "zform/export.hpp"
#include "zform/options.hpp"
#include "zform/problem.hpp"
#include "zform/rational.hpp"
#include "zform/witness.hpp"

namespace zform {

struct ZFormResult {
  /// Yes: `x_bar` is set. No: `witness` is. A Z-form does not prove the P-property, and is known to
  /// be unique only beside a proof of it.
  Verdict found = Verdict::undecided;
  /// X̄, scaled so that row i of X̄A has 1 in the last column of block i. Its rows are sparse where
  /// they are mostly zero.
  RationalMatrix x_bar;
  /// For each row i, a basis on which row i of X̄A is e_i. Empty in a lean result.
  std::vector<Basis> bases;
  std::vector<Effort> efforts;
  std::optional<Witness> witness;
  /// Why it is undecided.
  std::string reason;
  /// One claim: `z-form` or `not-p`.
  Certificate certificate;

  /// Whether `x_bar` is set.
  explicit operator bool() const { return found == Verdict::yes; }
  /// The Z-form Ā = X̄A, at the cost of `multiply`. Throws NoAnswer unless X̄ was found.
  [[nodiscard]] ZFORM_API RationalMatrix a_bar(const Options& options = {}) const;
};

/// Finds X̄, or a witness against the P-property. It solves m complementarity problems, in parallel.
/// With b-bit entries each takes a few m³ floating-point and about m³b word operations; a matrix
/// that is not hidden K can need many more pivots. On sparse input each row is solved on its own
/// support, so that the cost follows the nonzeros of X̄. Throws Error if the options do not fit.
ZFORM_API ZFormResult z_form(const Problem& problem, const Options& options = {});

/// The product XA, which for X̄ is the Z-form Ā. Costs what the nonzeros of X meet in A.
/// Of the options it heeds only `threads`. Throws Error unless each row of X has m entries.
ZFORM_API RationalMatrix multiply(const RationalMatrix& x, const BlockMatrix& a,
                                  const Options& options = {});

}  // namespace zform
