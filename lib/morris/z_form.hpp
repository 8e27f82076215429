// Theorem 1, the complementary Z-form. If A has the P-property, there is an X̄ for which X̄A is
// positive in the diagonal blocks, and elsewhere is at most 0 with a zero in each block. It is
// unique up to a scaling of its rows.
//
// Row i has to be ≤ 0, with a zero, in each block but its own. With its entry in the last column of
// block i fixed at 1, that is the problem of Proposition 1. So X̄ is m such problems, which are
// solved independently. A row that then fails to be positive on its own block keeps a strict sign
// nowhere, and so is a witness against the P-property.
#pragma once

#include <optional>

#include "certificate/claim.hpp"
#include "matrix/column_store.hpp"
#include "runtime/context.hpp"
#include "zform/z_form.hpp"

namespace zform::detail {

/// `z_form` without the certificate and the bases: yes or no, or it throws Undecided.
ZFormResult z_form_rows(const Context& context, const BlockMatrix& a);

/// The same, but nothing if the rows that are met show X̄ to have more than `most_bits`.
std::optional<ZFormResult> short_z_form(const Context& context, const BlockMatrix& a,
                                        double most_bits);

/// Options::lean, or a matrix so large that it goes without saying.
bool is_lean(const Context& context, const BlockMatrix& a);

/// Sets the `bases` of a Z-form, unless the result is to be lean.
void add_bases(const Context& context, const BlockMatrix& a, ZFormResult& form);

/// The `z-form` or the `not-p` claim of such a result.
Record z_form_claim(const ZFormResult& form);

/// In each block, the first column where yᵀA equals `level`, or else the last.
Basis first_tight(const ColumnStore& store, const RationalVector& y, int level);

}  // namespace zform::detail
