// Products of two matrices, at a cost that follows their nonzeros.
#pragma once

#include "algebra.hpp"

namespace zform::verifier {

/// Calls take(i, row) with the nonzeros of x_i times each column, from several threads. Only the
/// numerators of the columns count, and `row` has the denominator of x_i. Both have `length`
/// places.
void for_each_product(const Rows& x, const std::vector<Column>& columns, size_t length,
                      unsigned threads, const std::function<void(size_t, Column)>& take);
/// All those rows.
Rows products(const Rows& x, const std::vector<Column>& columns, size_t length, unsigned threads);

/// The numerators of columns with `length` places, row by row.
Rows numerators_by_row(const std::vector<Column>& columns, size_t length);

/// XA, for a square X.
Matrix times(const Rows& x, const Matrix& a, unsigned threads);

}  // namespace zform::verifier
