// LP(A), by the paper's two steps. Proposition 5 says that an optimal X is X̄ with its rows scaled.
// So the first step finds X̄ (z_form.hpp), and the second the m factors (scaling_lp.hpp), in place
// of a linear program in m² unknowns. Under bounds both steps stay approximate (lp_bounds.hpp).
//
// These functions take a caller's context, for the questions that build on LP(A), and may throw
// Undecided.
#pragma once

#include <vector>

#include "certificate/claim.hpp"
#include "runtime/context.hpp"
#include "zform/lp.hpp"

namespace zform::detail {

/// About how long X̄ and the scaling each are: m² determinants' worth of bits.
double exact_lp_bits(const BlockMatrix& a);

/// How long X̄ and the scaling may each be, by measurement, for Proof::automatic to stay exact.
double most_exact_bits(const BlockMatrix& a);

/// The level that a proof option stands for on this matrix: never Proof::automatic. On sparse input
/// an automatic Proof::bounds may still turn out exact.
Proof proof_level(const BlockMatrix& a, Proof asked);

/// What a caller needs of X. The less it needs, the more of X̄ can be spared.
enum class Need { x_bar_if_exact, any_x, d_alone };
/// What the result of `solve_lp` needs, under the options of the context.
Need least_need(const Context& context, const BlockMatrix& a);

/// `solve_lp` without the certificate. A caller that has the result of `z_form_rows` passes it.
LpResult lp_steps(const Context& context, const BlockMatrix& a, Proof asked,
                  const ZFormResult* form = nullptr, Need need = Need::x_bar_if_exact);

Record to_record(const BasicVector& vector);

/// The claims of such a result. They begin with its `z-form`, where it has one.
std::vector<Record> lp_claims(const LpResult& result);

}  // namespace zform::detail
