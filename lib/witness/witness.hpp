// Sign preservation (Fact S of docs/certificates.md): A has the P-property exactly when, for each y
// ≠ 0, some block of yᵀA keeps one strict sign. So a y for which none does is a witness, and
// checking it takes one product.
//
// The other kind of witness is a singular basis, or two whose determinants differ in sign. This
// file leads from each kind to the other.
#pragma once

#include <cstddef>
#include <optional>
#include <vector>

#include "certificate/claim.hpp"
#include "runtime/context.hpp"
#include "zform/problem.hpp"
#include "zform/rational.hpp"
#include "zform/witness.hpp"

namespace zform::detail {

/// The first block on which yᵀA keeps one strict sign.
std::optional<std::size_t> preserving_block(const BlockMatrix& a, const RationalVector& y);

/// Whether y is nonzero and preserves no sign. Costs one product a nonzero.
bool refutes(const BlockMatrix& a, const RationalVector& y);

/// The witness of a y that refutes, in coprime integers, with the offending bases where they are
/// cheap and the time does not run out. Throws std::logic_error if y does not refute.
Witness make_witness(const Context& context, const BlockMatrix& a, const RationalVector& y);

/// The offending bases of a y that refutes, at a determinant for each block in which yᵀA has
/// no zero, and one more.
std::vector<Minor> offending_bases(const Context& context, const BlockMatrix& a,
                                   const RationalVector& y);

/// The determinant of a basis. Columns with one nonzero cost nothing.
mpq_class peeled_determinant(const Context& context, const BlockMatrix& a, const Basis& basis);

/// A y that refutes, from a singular basis or from one whose determinant differs in sign from that
/// of a neighbour across `block`. Nothing if neither is so. Costs one solve.
std::optional<RationalVector> vector_from_exchange(const Context& context, const BlockMatrix& a,
                                                   const Basis& basis, std::size_t block);

Record not_p_claim(const Witness& witness);

}  // namespace zform::detail
