// n-step vectors: the b with C⁻¹b > 0 for every basis C. They exist exactly when A is hidden K, and
// then form the open simplicial cone {X̄⁻¹q : q > 0}. Also the zeros of the Z-form Ā.
//
// For the n-step vectors of an LCP's M, which `solve_n_step` takes, ask about
// `BlockMatrix::from_square(M)`. The matrix of `to_problem(lcp)` would give those of Mᵀ.
#pragma once

#include <cstddef>
#include <optional>
#include <string>
#include <vector>

#include "zform/certificate.hpp"
#include "zform/export.hpp"
#include "zform/options.hpp"
#include "zform/problem.hpp"
#include "zform/rational.hpp"

namespace zform {

struct NStepResult {
  /// Yes: A is hidden K, and `generators` and `member` are set.
  Verdict found = Verdict::undecided;
  /// `generators[i]` is column i of X̄⁻¹. The n-step vectors are their combinations with positive
  /// weights; the generators themselves lie on the boundary.
  RationalMatrix generators;
  /// An n-step vector of small integers, found by rounding. It need not be the smallest.
  RationalVector member;
  /// Why it is undecided.
  std::string reason;
  /// Yes: `z-form`, `hidden-k` and `n-step`. No: the refutation that `solve_lp` gives.
  Certificate certificate;

  /// Whether `member` is set.
  explicit operator bool() const { return found == Verdict::yes; }
};

/// The cone of n-step vectors. It costs an exact `solve_lp` and one exact inverse, whose entries
/// can be m times as long as those of X̄. Throws Error if the options do not fit.
ZFORM_API NStepResult n_step_vectors(const Problem& problem, const Options& options = {});

struct MembershipResult {
  Verdict is_n_step = Verdict::undecided;
  Verdict hidden_k = Verdict::undecided;
  /// For a hidden K matrix, X̄b: the weights of the generators in b. Members have all positive.
  RationalVector weights;
  /// For a hidden K matrix and a b that is no member: entry `block` of C⁻¹b is not positive, where
  /// C is `basis`.
  std::optional<Basis> basis;
  std::size_t block = 0;
  /// Why it is undecided.
  std::string reason;
  /// Yes: `z-form`, `hidden-k` and `n-step`. No: `z-form`, `hidden-k` and `not-n-step`, or the
  /// proof that A is not hidden K.
  Certificate certificate;
};

/// Is b an n-step vector? It costs an exact `solve_lp`. Throws Error unless b has m entries.
ZFORM_API MembershipResult test_n_step(const Problem& problem, const RationalVector& b,
                                       const Options& options = {});

struct ZeroPattern {
  /// `zeros[i]` lists the columns, among all n and rising, where row i of the matrix is zero.
  std::vector<std::vector<std::size_t>> zeros;
  /// A basis that is a diagonal matrix, if there is one.
  std::optional<Basis> diagonal_basis;
};

/// The zeros of Ā = `multiply(x_bar, a)`, in m·n steps. Throws Error unless it has A's shape, and
/// MemoryError if the lists will not fit.
ZFORM_API ZeroPattern zero_pattern(const RationalMatrix& z_form, const BlockMatrix& a);

}  // namespace zform
