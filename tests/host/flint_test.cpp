#include "zform/flint.hpp"

#include <gtest/gtest.h>

#include "support/matrices.hpp"
#include "support/refusal.hpp"
#include "zform/rational_lu.hpp"

namespace zform::testing {
namespace {

TEST(Flint, MatricesCrossExactly) {
  const Rows rows{{q("1/3"), mpq_class(1) << 200, 0}, {-2, q("5/7"), 1}};
  fmpq_mat_t matrix;
  fmpq_mat_init(matrix, 1, 1);
  to_fmpq_mat(matrix, to_matrix(rows));
  EXPECT_REFUSED(to_fmpq_mat(matrix, {{1, 2}, {3}}), "differ in length");
  EXPECT_EQ(from_fmpq_mat(matrix), rows);
  EXPECT_EQ(fmpq_mat_rref(matrix, matrix), RationalLu(rows).rank());
  to_fmpq_mat(matrix, {{mpq_class(2, -4)}});
  EXPECT_EQ(from_fmpq_mat(matrix), Rows{{q("-1/2")}});
  fmpq_mat_clear(matrix);
}

}  // namespace
}  // namespace zform::testing
