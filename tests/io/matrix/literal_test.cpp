#include <gtest/gtest.h>

#include "support/reading.hpp"
#include "zform/io.hpp"

namespace zform::testing {
namespace {

TEST(Pasted, ReadsThreeLanguages) {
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

}  // namespace
}  // namespace zform::testing
