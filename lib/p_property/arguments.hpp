// The sufficient conditions for and against the P-property. Each guesses in floating point and
// checks exactly, skips a matrix that is too large for it, and throws Undecided if time runs out.
#pragma once

#include <optional>

#include "certificate/claim.hpp"
#include "runtime/context.hpp"
#include "zform/lp.hpp"
#include "zform/p_property.hpp"

namespace zform::detail {

/// What one attempt may cost: a fraction of a second, or some seconds.
enum class Patience { brief, long_run };

struct PProof {
  Argument argument = Argument::none;
  /// The key `method`, and that method's keys.
  Record method;
};

/// Starts the record of a method, as in p_method("dominance").with("scaling", s).
Record p_method(std::string method);
/// The proof within a result that says yes.
PProof proof_from_lp(const LpResult& lp);
/// A `hidden-k` claim where A itself is hidden K, and otherwise a `p-property` claim.
Record to_claim(PProof proof);

struct PRefutation {
  Argument argument = Argument::none;
  /// It is nonzero and preserves no sign.
  RationalVector y;
};

/// Whether to try definiteness before hidden K. The latter says more, but on such a matrix it takes
/// far longer to fail.
bool is_sizeable_square(const BlockMatrix& a);

/// The Z sign pattern with pᵀA > 0, or else scaled diagonal dominance. At sparse cost.
std::optional<PProof> prove_dominant(const Context& context, const BlockMatrix& a,
                                     Patience patience);
/// Positive definiteness after a diagonal scaling.
std::optional<PProof> prove_definite(const Context& context, const BlockMatrix& a,
                                     Patience patience);
/// Hidden K: A itself, A with some blocks negated, or the transpose. These three take some tens of
/// m²n operations, whatever the size.
std::optional<PProof> prove_hidden_k(const Context& context, const BlockMatrix& a);
std::optional<PProof> prove_negated(const Context& context, const BlockMatrix& a);
std::optional<PProof> prove_transpose(const Context& context, const BlockMatrix& a);

/// A row of A or the sum of all that preserves no sign, or a bad 2 × 2 minor of (I, M). At sparse
/// cost.
std::optional<PRefutation> refute_sparsely(const Context& context, const BlockMatrix& a);
/// Small minors, eigenvalues and a local search.
std::optional<PRefutation> refute_by_search(const Context& context, const BlockMatrix& a,
                                            Patience patience);
/// Exact elimination on a symmetric M, which is a P-matrix only if it is positive definite.
std::optional<PRefutation> refute_definite(const Context& context, const BlockMatrix& a);

}  // namespace zform::detail
