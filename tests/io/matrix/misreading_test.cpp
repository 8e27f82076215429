// Texts that resemble another matrix than the one that they stand for.
#include "support/reading.hpp"

namespace zform::testing {
namespace {

TEST(Misreading, NoRowOrColumnOfATableIsLost) {
  expect_refusals({{"1\t2\n#N/A\t7\n3\t4", "is not a number"},
                   {"1 2 #DIV/0!\n3 4 #REF!", "is not a number"},
                   {",a,b,All\na,1,2,3\nb,3,4,7\nAll,4,6,10", "looks like a sum"},
                   {",X11,X21\n21,1,2\n11,3,4", "different orders"},
                   {",A b,C\nc,1,2\na.b,3,4", "different orders"},
                   {",a,b,c\na,-,-,-\nb,-,4,5\nc,-,1,2", "holds no number"},
                   {",a,b,c\na,,,\nb,,4,5\nc,,1,2", "holds no number"},
                   {",a,b,c\na,1,2,\nb,3,4,\nc,,,", "holds no number"},
                   {"1,2\n3,4\nNA,NA", "holds no number"},
                   {"a,b\nNA,NA\n1,2\n3,4", "holds no number"},
                   {"NA,1,2\nNA,3,4", "holds no number"},
                   {"A B\nSector 1 5 -1\nSector 2 -3 6\nSector 3 1 1", "3 rows"}},
                  "t.txt");
  expect_square({"A B\nSector 1 1.5 -2\nSector 2 0.25 1200", ",EU,NA\nEU,1.5,-2\nNA,0.25,1200"},
                Format::table);
}

TEST(Misreading, AProgramsOwnRulesHold) {
  expect_refusals({{"MatrixXd A(3, n);\nA << 1, 2, 3, 4;", "declared as 3 × n"},
                   {"MatrixXd A(1, n);\nA << 1, 2, 3, 4;", "4 columns"},
                   {"Matrix<double, Eigen::Dynamic, 4> A(n, 4);\nA << 1, 2, 3, 4;", "4 columns"},
                   {"VectorXd q(n);\nq << 1, 2, 3, 4;", "4 rows"},
                   {"Matrix2i A;\nA << 1.5, 2, 3, 4;", "integers"},
                   {"A << 010, 2, 3, 4;", "octal"},
                   {"np.array([[5.5, -1], [-3, 6]], dtype=int)", "would change the entries"},
                   {"np.array([[4, -2], [-8, 6]]) % 3", "nothing is evaluated"},
                   {"  a\na 1\nb 2\n  b\na 3\nc 4", "expected the row"}},
                  "t.txt");
  expect_square({"MatrixXd A(2, n);\nA << 1.5, -2, 0.25,\n 1200;",
                 "Eigen::MatrixXd A = Eigen::MatrixXd::Zero(2, 2);\nA << 1.5, -2, 0.25, 1200;",
                 ">>> M\narray([[1.5, -2], [0.25, 1200]])",
                 "In [3]: M\nOut[3]:\narray([[1.5, -2],\n [0.25, 1200]])",
                 "     a\na 1.50\nb 0.25\n     b\na   -2\nb 1200"},
                Format::pasted);
  EXPECT_EQ(read_text("2 x 2 sparse Matrix of class \"dgCMatrix\"\n  a b\na 1 .\nb 3 4").problem,
            read_text("1 0\n3 4").problem);
}

TEST(Misreading, WhatWouldChangeTheMatrixIsNotPassedOver) {
  EXPECT_EQ(read_text(R"(M^T = \begin{pmatrix} 1 & 2 \\ 3 & 4 \end{pmatrix})").warnings.size(), 1);
  EXPECT_EQ(read_text(R"(M_1 = \begin{pmatrix} 1 & 2 \\ 3 & 4 \end{pmatrix})").warnings.size(), 0);
  EXPECT_REFUSED(read_text("%%MatrixMarket matrix coordinate real symmetric\n2 2 2\n1 1 5\n2 1 -1",
                           {.format = Format::triplets}),
                 "names its own format");
}

}  // namespace
}  // namespace zform::testing
