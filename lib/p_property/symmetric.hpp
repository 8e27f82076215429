// The symmetric matrix H = Σ s_j·(c_j·d_jᵀ + d_j·c_jᵀ) of a matrix with the blocks (c_j, d_j), and
// the matrices R that bring it near a diagonal. For (I, M), H is MS + SMᵀ.
//
// H is definite if RHRᵀ is strictly dominant with a positive diagonal (Gershgorin's theorem). A
// rounded inverse Cholesky factor makes RHRᵀ nearly I, in short numbers.
#pragma once

#include <optional>
#include <vector>

#include "floating/dense_matrix.hpp"
#include "matrix/column_store.hpp"
#include "runtime/context.hpp"

namespace zform::detail {

using IntegerRows = std::vector<Integers>;

/// Here s weighs the integers of the columns, without their denominators.
IntegerRows symmetric_sum(const Context& context, const ColumnStore& store, const Integers& s);
/// The weights that stand for S = I.
Integers unit_weights(const ColumnStore& store);
/// H for S = I, in sparse rows.
std::vector<SparseColumn> sparse_symmetric_sum(const Context& context, const BlockMatrix& a);

/// H in doubles, with its rows and columns scaled by the powers of two that bring its diagonal
/// near 1.
DenseMatrix balanced_doubles(const IntegerRows& h);

struct DefiniteFactor {
  IntegerRows r;
  /// The least amount by which the diagonal of RHRᵀ dominates a row.
  mpz_class excess;
};

/// A lower triangular R, from the inverse Cholesky factor, that shows H to be definite.
std::optional<DefiniteFactor> rounded_factor(const Context& context, const IntegerRows& h);

/// Whether exact elimination takes about a second.
bool can_eliminate(const IntegerRows& h);

enum class ZeroRows { end, pass };

/// Fraction-free elimination on (H, I) makes the rows of an R for which RHRᵀ is diagonal. It stops
/// after the first row y with yᵀHy ≤ 0, and is then false. It may pass those with Hy = 0.
bool eliminate_exactly(const Context& context, IntegerRows h, IntegerRows& r,
                       ZeroRows zero_rows = ZeroRows::end);

}  // namespace zform::detail
