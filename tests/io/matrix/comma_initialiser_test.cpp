#include <gmock/gmock.h>

#include "support/folder.hpp"
#include "support/reading.hpp"
#include "zform/io.hpp"

namespace zform::testing {
namespace {

TEST(CommaInitialiser, FillsByRows) {
  expect_square({"M << 1.5, -2,\n     0.25, 1200;", "M << 1.5f, -2, 1.0/4, 1200;",
                 "Eigen::Matrix2d M; // ours\nM << 1.5, // first\n -2, .25,\n 1200;",
                 "#include <Eigen/Dense>\nMatrixXd M(2,2);\nM <<\n1.5, -2, 0.25, /* big */ 1200;",
                 "Matrix<double, 2, 2, RowMajor> m;\nm<<1.5,-2,0.25,2400/2;",
                 "MatrixXd M(n, n);\nM << 1.5, -2\n, 0.25, 1200;",
                 "const auto M = (Eigen::MatrixXd(2, 2) << 1.5, -2, 0.25, 1200).finished();"},
                Format::pasted);
  expect_refusals({{"M << 1/2, 0, 0, 1;", "C++ rounds 1/2"},
                   {"Matrix3d M;\nM << 1, 2, 3, 4;", "declared as 3 × 3"},
                   {"MatrixXd M(1, 4);\nM << 1, 2, 3, 4;", "1 rows and 4 columns"},
                   {"M << 1, 2, 3,\n 4;", "lines differ"},
                   {"Matrix2d A;\nB << 1, 2, 3, 4;", "another matrix"},
                   {"M << 1, sqrt(2), 3, 4;", "\"sqrt\" is not a number"},
                   {"M << 1, 2, 3, 4;\nM *= 2;", "nothing is evaluated"},
                   {"M.transpose() << 1, 2, 3, 4;", "expected"}},
                  "m.txt");
  EXPECT_EQ(read_vector(Folder().add("q", "Vector4d q;\nq << 1, 2,\n 3, 4;")),
            (Numbers{1, 2, 3, 4}));
}

}  // namespace
}  // namespace zform::testing
