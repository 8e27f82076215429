// LP(A) under a caller's context, for the questions that build on it. All may throw Undecided.
#pragma once

#include <optional>
#include <vector>

#include "certificate/claim.hpp"
#include "runtime/context.hpp"
#include "zform/lp.hpp"

namespace zform::detail {

/// About how long X̄ and the scaling each are: m² determinants' worth of bits.
double exact_lp_bits(const BlockMatrix& a);

/// The level that a proof option stands for on this matrix: never Proof::automatic.
Proof proof_level(const BlockMatrix& a, Proof asked);

/// `solve_lp` without the certificate. A caller that has the result of `z_form_rows` passes it.
LpResult lp_steps(const Context& context, const BlockMatrix& a, Proof level,
                  const ZFormResult* form = nullptr);

/// The claims of such a result. They begin with its `z-form`, where it has one.
std::vector<Record> lp_claims(const LpResult& result);

/// An X in short numbers for which XA has the signs of a Z-form and positive column sums, checked
/// exactly: with p = e it makes a `hidden-k` claim. It costs about what `--proof bounds` does, and
/// gives up as soon as floating point suggests that A is not hidden K.
std::optional<RationalMatrix> try_hidden_k(const Context& context, const BlockMatrix& a);

}  // namespace zform::detail
