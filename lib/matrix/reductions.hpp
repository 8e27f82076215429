// Exact changes of a block matrix that keep the P-property or pass it on.
#pragma once

#include <cstddef>
#include <optional>
#include <string>
#include <vector>

#include "runtime/context.hpp"
#include "zform/problem.hpp"
#include "zform/rational.hpp"

namespace zform::detail {

/// Some blocks, rising, in the rows of the same indices.
BlockMatrix principal_part(const BlockMatrix& a, const std::vector<std::size_t>& blocks);

/// A vector on such a part, with zeros in the other rows.
RationalVector padded(const RationalVector& y, const std::vector<std::size_t>& rows, std::size_t m);

/// m²n, the measure of a dense floating-point attempt.
double dense_work(const BlockMatrix& a);

/// Whether the first column of each block j is a nonzero multiple of e_j.
bool has_diagonal_first_basis(const BlockMatrix& a);

bool has_two_columns_a_block(const BlockMatrix& a);

/// Row i of B⁻¹, or nothing if B is singular.
std::optional<RationalVector> inverse_row(const Context& context, const BlockMatrix& a,
                                          const Basis& basis, std::size_t i);

/// The inverse of the first basis, or nothing if that is singular. Costs m solves.
std::optional<RationalMatrix> first_inverse(const Context& context, const BlockMatrix& a);

/// Whether C⁻¹A for the first basis C takes no more than seconds, here and in the verifier.
bool inverse_is_affordable(const BlockMatrix& a);

/// XA.
BlockMatrix premultiplied(const Context& context, const RationalMatrix& x, const BlockMatrix& a);

/// A with every column of some blocks negated.
BlockMatrix with_negated_blocks(const BlockMatrix& a, const std::vector<std::size_t>& blocks);

/// (I, Mᵀ), for an A = (C, CM) whose first basis C is diagonal.
BlockMatrix transposed_square(const BlockMatrix& a);

}  // namespace zform::detail
