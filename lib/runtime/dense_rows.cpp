// Dense copies of matrices that may be sparse. GMP aborts if it gets no memory, so each asks first.
#include "matrix/column_store.hpp"
#include "zform/memory.hpp"
#include "zform/problem.hpp"
#include "zform/rational.hpp"

namespace zform {

void require_dense(std::size_t rows, std::size_t columns) {
  // An mpq_class, and the limb of its denominator on the heap.
  constexpr double kBytesAZero = 64;
  require_memory(kBytesAZero * static_cast<double>(rows) * static_cast<double>(columns),
                 "a dense matrix");
}

Rows to_rows(const BlockMatrix& a) {
  require_dense(a.rows(), a.columns());
  return detail::store_of(a).dense_rows(a.rows());
}

Rows to_rows(const RationalMatrix& matrix) {
  require_dense(matrix.size(), matrix.empty() ? 0 : matrix.front().size());
  Rows rows;
  rows.reserve(matrix.size());
  for (const RationalVector& row : matrix) rows.push_back(row.entries());
  return rows;
}

}  // namespace zform
