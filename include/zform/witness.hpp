// Sign preservation, and the evidence that a matrix lacks the P-property.
#pragma once

#include <gmpxx.h>

#include <cstddef>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "zform/certificate.hpp"
#include "zform/export.hpp"
#include "zform/names.hpp"
#include "zform/options.hpp"
#include "zform/problem.hpp"
#include "zform/rational.hpp"

namespace zform {

/// What settled the P-property.
enum class Argument {
  none,          ///< nothing did
  z_pattern,     ///< yes: A has the Z sign pattern as it stands, and pᵀA > 0 for some p > 0
  hidden_k,      ///< yes: A is hidden K
  negated,       ///< yes: A is hidden K once some blocks are negated
  transpose,     ///< yes: A reduces to (I, M), and (I, Mᵀ) is hidden K
  dominance,     ///< yes: A is diagonally dominant by columns after a scaling of its rows
  definite,      ///< yes: DM + MᵀD is positive definite for a diagonal D > 0
  components,    ///< yes: A is reducible, and each component has the P-property
  enumeration,   ///< yes or no: every basis was looked at, until one failed
  small_minor,   ///< no: a singular basis, or a bad one at most three exchanges from the first
  row_sum,       ///< no: the sum of all rows preserves no sign
  eigenvalue,    ///< no: C⁻¹B has a real eigenvalue that is not positive, for two bases B and C
  local_search,  ///< no: a walk over adjacent bases met a change of sign
  pivoting,      ///< no: a pivoting rule met a pivot of the wrong sign, or cycled
};
constexpr std::string_view names_of(Argument /*any*/) {
  return "none|z-pattern|hidden-k|negated|transpose|dominance|definite|components|enumeration|"
         "small-minor|row-sum|eigenvalue|local-search|pivoting";
}

/// A basis with its determinant.
struct Minor {
  Basis basis;
  mpq_class determinant;
};

/// Refutes the P-property.
struct Witness {
  /// A nonzero y for which no block of yᵀA keeps one strict sign.
  RationalVector y;
  /// One singular basis, or two whose determinants differ in sign. It is empty where m is so large
  /// that the determinants would cost far more than y did.
  std::vector<Minor> minors = {};
};

/// Completes a nonzero y that preserves no sign with the offending bases, at the cost of an exact
/// determinant for each block where yᵀA has no zero, and two more. If the time runs out, `minors`
/// stays empty. Throws Error if y is not such a vector.
ZFORM_API Witness witness_from_vector(const BlockMatrix& a, const RationalVector& y,
                                      const Options& options = {});

/// Completes one singular basis, or two with determinants of unlike sign, with a y that preserves
/// no sign, at the cost of about log₂ m exact determinants and one solve. The witness's bases are
/// adjacent or singular, so they may differ from those given. Throws Error if the bases refute
/// nothing, or a determinant does not fit in memory.
ZFORM_API Witness witness_from_bases(const BlockMatrix& a, const std::vector<Basis>& bases);

/// The determinant of M[indices, indices].
struct PrincipalMinor {
  std::vector<std::size_t> indices;
  mpq_class value;
};

/// True if A = (I, M): each block j has two columns, and the first is e_j. Costs m steps.
ZFORM_API bool stands_for_square(const BlockMatrix& a);

/// For A = (I, M), the principal minor of M that the witness shows not to be positive. Nothing if A
/// has another shape, or the witness has no bases.
ZFORM_API std::optional<PrincipalMinor> principal_minor(const BlockMatrix& a,
                                                        const Witness& witness);

struct SignResult {
  /// Yes: `block` and `sign` are set. No: `witness` is, with the given y.
  Verdict preserved = Verdict::undecided;
  /// yᵀA.
  RationalVector product;
  /// The first block on which yᵀA keeps one strict sign, and that sign: 1 or −1.
  std::size_t block = 0;
  int sign = 0;
  std::optional<Witness> witness;
  /// One claim: `sign-preserving` or `not-p`.
  Certificate certificate;
  /// Why it is undecided.
  std::string reason;
};

/// Finds the block where yᵀA keeps one strict sign, at one product a nonzero. Under the P-property
/// there is one. The result is undecided only if memory runs out. Throws Error unless y is nonzero,
/// with m entries.
ZFORM_API SignResult sign_preservation(const Problem& problem, const RationalVector& y,
                                       const Options& options = {});

}  // namespace zform
