// A host that uses Eigen with the vector instructions of its machine, which change how Eigen
// allocates. If the library had any of Eigen's symbols, the linker would merge the two.
#include <gtest/gtest.h>

#include <Eigen/IterativeLinearSolvers>
#include <Eigen/SparseLU>
#include <limits>

#include "support/refusal.hpp"
#include "zform/eigen.hpp"
#include "zform/zform.hpp"

namespace zform::testing {
namespace {

TEST(EigenHost, SharesNoSymbolWithTheLibrary) {
  constexpr int kOrder = 50;
  Eigen::SparseMatrix<double> matrix(kOrder, kOrder);
  for (int i = 0; i < kOrder; ++i) matrix.insert(i, i) = 2;
  matrix.makeCompressed();
  const Eigen::VectorXd right = Eigen::VectorXd::Ones(kOrder);
  const Eigen::VectorXd x = Eigen::SparseLU<Eigen::SparseMatrix<double>>(matrix).solve(right);
  EXPECT_EQ(x.sum(), kOrder / 2.0);
  EXPECT_EQ(solve_lp(generate({"forest", 200})).hidden_k, Verdict::yes);
  EXPECT_EQ(solve_lp(generate({"sparse", 320})).hidden_k, Verdict::yes);
}

TEST(EigenHost, EveryKindOfMatrixConverts) {
  Eigen::Matrix2d m;
  m << 0.1, 0, -3, 2;
  const Rows rows{{{1, 10}, 0}, {-3, 2}};
  const Eigen::SparseMatrix<double, Eigen::RowMajor> sparse = m.sparseView();
  EXPECT_EQ(to_rows(m), rows);
  EXPECT_EQ(to_rows(m.cast<float>()), rows);
  EXPECT_EQ(to_rows(sparse), rows);
  EXPECT_EQ(to_rows(m.triangularView<Eigen::Lower>()), rows);
  EXPECT_EQ(to_rows(m.array()), rows);
  EXPECT_EQ(to_rows(sparse.selfadjointView<Eigen::Lower>()),
            to_rows(m.selfadjointView<Eigen::Lower>()));
  EXPECT_EQ(to_rows(m.row(1).asDiagonal()), (Rows{{-3, 0}, {0, 2}}));
  EXPECT_EQ(to_rows(sparse.transpose()), to_rows(m.transpose() * Eigen::Matrix2d::Identity()));
  EXPECT_EQ(to_rows(m, Floats::binary)[0][0], mpq_class(0.1));
  EXPECT_EQ(to_vector(Eigen::RowVector2i(4, -5)), (std::vector<mpq_class>{4, -5}));
  EXPECT_EQ(to_block_matrix(sparse), BlockMatrix::from_square(rows));
  EXPECT_EQ(to_block_matrix({1, 1}, m), BlockMatrix::from_rows({1, 1}, rows));

  const LcpResult result = solve(to_lcp(sparse, Eigen::Vector2d(-0.1, 2)));
  EXPECT_EQ(to_eigen(result.z), Eigen::Vector2d(1, 0.5));
  EXPECT_EQ(to_eigen(to_matrix(rows)), m);
  EXPECT_EQ(to_eigen_sparse(to_matrix(rows)).nonZeros(), 3);
  EXPECT_EQ(to_eigen_sparse(to_matrix(rows)).toDense(), m);
  EXPECT_EQ(to_eigen_sparse(to_block_matrix({1, 1}, m)).toDense(), m);
}

TEST(EigenHost, BadMatricesAreRefused) {
  Eigen::MatrixXd m = Eigen::MatrixXd::Zero(2, 3);
  EXPECT_REFUSED(to_block_matrix(m), "square");
  EXPECT_REFUSED(to_block_matrix({1, 1, 1}, m), "one block for each row");
  EXPECT_REFUSED(to_vector(m), "one row or one column");
  EXPECT_REFUSED(to_lcp(m.leftCols(2), m.row(0)), "q: ");
  m(1, 2) = std::numeric_limits<double>::quiet_NaN();
  EXPECT_REFUSED(to_rows(m), "row 2, column 3: it is NaN");
}

}  // namespace
}  // namespace zform::testing
