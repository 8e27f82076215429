// Theorem 1, the complementary Z-form. If A has the P-property, there is an X̄ for which X̄A is
// positive in the diagonal blocks, and elsewhere is at most 0 with a zero in each block. It is
// unique up to a scaling of its rows.
//
// Row i has to be ≤ 0, with a zero, in each block but its own. With its entry in the last column of
// block i fixed at 1, that is the problem of Proposition 1. So X̄ is m such problems, which are
// solved independently. A row that then fails to be positive on its own block keeps a strict sign
// nowhere, and so is a witness against the P-property.
#pragma once

#include "certificate/claim.hpp"
#include "floating/scaled_matrix.hpp"
#include "runtime/context.hpp"
#include "zform/z_form.hpp"

namespace zform::detail {

/// `z_form` without the certificate: yes or no, or it throws Undecided.
ZFormResult z_form_rows(const Context& context, const BlockMatrix& a);

/// The `z-form` or the `not-p` claim of such a result.
Record z_form_claim(const ZFormResult& form);

/// In each block, the first column where yᵀA equals `level`, or else the last.
Basis first_tight(const ColumnStore& store, const RationalVector& y, int level);

/// Whether guessing many rows at once is likely to beat a factorisation for each.
bool sweeps_pay(const ScaledMatrix<double>& a);

}  // namespace zform::detail
