// The sufficient conditions for and against the P-property. Each guesses in floating point and
// checks exactly, skips a matrix that is too large for it, and throws Undecided if time runs out.
#pragma once

#include <optional>

#include "certificate/claim.hpp"
#include "matrix/column_store.hpp"
#include "matrix/reductions.hpp"
#include "runtime/context.hpp"
#include "witness/search.hpp"
#include "zform/lp.hpp"

namespace zform::detail {

struct PProof {
  Argument argument = Argument::none;
  /// The key `method`, and that method's keys.
  Record method;
  /// For Argument::definite: the κ of docs/certificates.md, or more. If the matrix is that of an
  /// LCP, its solution moves by at most κ times as much as q does.
  mpq_class sensitivity = 0;
};

/// Starts the record of a method, as in p_method("dominance").with("scaling", s).
inline Record p_method(std::string method) {
  return Record{}.with("method", std::move(method));
}

/// The proof within a result that says yes.
PProof proof_from_lp(const LpResult& lp);
/// A `hidden-k` claim where A itself is hidden K, and otherwise a `p-property` claim.
Record to_claim(PProof proof);

/// The Z sign pattern with pᵀA > 0, or else scaled diagonal dominance. At sparse cost.
std::optional<PProof> prove_dominant(const Context& context, const BlockMatrix& a,
                                     const tuning::Budget& budget);
/// The positive vector of such a proof.
inline const RationalVector& dominant_scaling(const PProof& proof) {
  return proof.method.at<RationalVector>(proof.argument == Argument::z_pattern ? "p" : "scaling");
}
/// Positive definiteness after a diagonal scaling.
std::optional<PProof> prove_definite(const Context& context, const BlockMatrix& a,
                                     const tuning::Budget& budget);
/// Positive definiteness without a scaling, for a large sparse matrix.
std::optional<PProof> prove_by_cholesky(const Context& context, const BlockMatrix& a,
                                        const tuning::Budget& budget);
/// Hidden K: A itself, A with some blocks negated, or the transpose. These three take some tens of
/// m²n operations, whatever the size.
std::optional<PProof> prove_hidden_k(const Context& context, const BlockMatrix& a);
std::optional<PProof> prove_negated(const Context& context, const BlockMatrix& a);
std::optional<PProof> prove_transpose(const Context& context, const BlockMatrix& a);

/// Exact elimination on a symmetric M, which is a P-matrix only if it is positive definite.
std::optional<PRefutation> refute_definite(const Context& context, const BlockMatrix& a);

}  // namespace zform::detail
