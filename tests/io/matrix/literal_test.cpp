#include <gtest/gtest.h>

#include "support/reading.hpp"
#include "zform/io.hpp"

namespace zform::testing {
namespace {

TEST(Literal, ReadsPythonMatlabAndMaple) {
  expect_square(
      {"[[1.5, -2], [1/4, 1200],]",
       "import numpy as np\nM = np.array([[1.5, -2],  # first\n [0.25,\n 1200]], dtype=float)",
       "[[ 1.5e+00 -2.0e+00]\n [ 2.5e-01  1.2e+03]]",
       "((Fraction(3, 2), -2), (Fraction('1/4'), np.float64(1200.)))", "M = [1.5 -2; 1 / 4, 1200];",
       "% note\nM = [\n 1.5 ... % more\n -2\n .25 1200\n]",
       "M := Matrix([[3/2, -2], [1/4, 1200]]):", "sympy.Matrix(2, 2, [3/2, -2, 1/4, 1200])",
       "Matrix(2,2,{(1, 1) = 3/2,(2,1)=1/4,(1,2)=-2,(2,2)=1200},datatype = anything)",
       "<<3/2, 1/4> | <-2, 1200>>", "<<3/2 | -2>, <1/4 | 1200>>", "<3/2, -2; 1/4, 1200>",
       "{{3/2, -2}, {1/4, 1200}}"},
      Format::pasted);
  expect_refusals({{"[1 2; 3 4]'", "nothing is evaluated"},
                   {"np.array([[1, 2], [3, 4]]).T", "nothing is evaluated"},
                   {"inv([1 2; 3 4])", "\"inv\" is not evaluated"},
                   {"Matrix([[1, 2], [3, 4]], scan = columns)", "is not evaluated"},
                   {"[1 - 2; 3 - 4]", "\"-\" is not a number"},
                   {"[[1, ..., 2],\n [3, ..., 4]]", "left out"},
                   {"[[1 2]\n ...\n [3 4]]", "left out"},
                   {"[[1, 2],\n [3]]", ":2: this row has 1 entries, but the first has 2"},
                   {"[[1; 3] [2; 4]]", "list of rows"},
                   {"[[1, 2], [3, 4]", "ends where \"]\""},
                   {"Matrix(3, 3, [[1, 2], [3, 4]])", "do not fit"},
                   {"[]", "hold nothing"}},
                  "m.txt");
}

TEST(Literal, ReadsJuliaSageAndMacaulay2) {
  expect_square({"[3//2 -2; 1//4 1200]", "```julia\n[3//2 -2; 1//4 1200]\n```\n",
                 "const Ā = Rational{BigInt}[3//2 -2\n 1//4 1200]", "[1.5; 0.25;; -2; 1200]",
                 ("using SparseArrays\njulia> sparse([1, 2, 1, 2], [1, 1, 2, 2], [3//2, 1//4, -2, "
                  "1200], 2, 2)"),
                 "sparse([1.5 -2; 0.25 1200])", "sage: M = matrix(QQ, [[3/2, -2], [1/4, 1200]])",
                 "Matrix(RDF, 2, [1.5, -2, .25, 1200], sparse=True)",
                 "matrix(QQ, 2, 2, {(0, 0): 3/2, (1, 0): 1/4, (0, 1): -2, (1, 1): 1200})",
                 "[ 3/2   -2]\n[ 1/4 1200]", "i1 : M = matrix {{3/2, -2}, -- top\n {1/4, 1200}};",
                 "matrix(QQ, {{3/2, -2}, {1/4, 1200}})"},
                Format::pasted);
  expect_refusals({{"[[1//2, 1], [0, 1]]", "Python rounds it"},
                   {"[[1, 2] [3, 4]]", "columns in Julia"},
                   {"[1 2;; 3 4]", ";; must stand between columns"},
                   {"from cvxopt import matrix\nmatrix([[1, 2], [3, 4]])", "CVXOPT lists columns"},
                   {"matrix(GF(2), [[1, 2], [3, 4]])", "\"GF\" is not evaluated"},
                   {"sparse([1, 3], [1, 2], [5, 6], 2, 2)", "beyond the size"},
                   {"[1 2]\n[3]", "this row has 1 entries"}},
                  "m.txt");
}

}  // namespace
}  // namespace zform::testing
