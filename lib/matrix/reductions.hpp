// The shape of a block matrix, and changes of it that keep the P-property or pass it on.
#pragma once

#include <cstddef>
#include <functional>
#include <vector>

#include "matrix/column_store.hpp"
#include "zform/problem.hpp"
#include "zform/rational.hpp"

namespace zform::detail {

enum class SignPattern {
  z,                ///< each column is positive in its block's row, and nowhere else
  steady_diagonal,  ///< each block keeps one strict sign in its own row
  other,
};
SignPattern sign_pattern(const ColumnStore& store);

/// Some blocks, rising, in the rows of the same indices.
BlockMatrix principal_part(const BlockMatrix& a, const std::vector<std::size_t>& blocks);

/// A vector on such a part, with zeros in the other rows.
RationalVector padded(const RationalVector& y, const std::vector<std::size_t>& rows, std::size_t m);

/// The numerators of a square matrix, with one column in each block. `interrupt` may throw.
BlockMatrix square_of(const RationalMatrix& rows, const std::function<void()>& interrupt);

/// m²n, the measure of a dense floating-point attempt.
double dense_work(const BlockMatrix& a);

/// Whether the first column of each block j is a nonzero multiple of e_j.
bool has_diagonal_first_basis(const BlockMatrix& a);

bool has_two_columns_a_block(const BlockMatrix& a);

/// All columns but the first of each block. For an LCP they are the rows of M.
std::vector<std::size_t> later_columns(const BlockMatrix& a);

/// A with every column of some blocks negated.
BlockMatrix with_negated_blocks(const BlockMatrix& a, const std::vector<std::size_t>& blocks);

/// (I, M), from the columns of M.
BlockMatrix beside_identity(std::vector<SparseColumn> square);

/// (I, Mᵀ), for an A = (C, CM) whose first basis C is diagonal.
BlockMatrix transposed_square(const BlockMatrix& a);

}  // namespace zform::detail
