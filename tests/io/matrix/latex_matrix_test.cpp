#include <gmock/gmock.h>

#include "support/folder.hpp"
#include "support/reading.hpp"
#include "zform/io.hpp"

namespace zform::testing {
namespace {

TEST(LatexMatrix, ReadsEnvironmentsAndFractions) {
  expect_square(
      {R"(\begin{pmatrix} \frac{3}{2} & -2 \\ \tfrac14 & 1200 \end{pmatrix})",
       R"($M_1 = \begin{bmatrix*}[r] \phantom{-}1{,}5 & \dfrac{-4}{2} \\[1ex] 1/4 & 1.2\times10^{3} \\ \end{bmatrix*}$.)",
       "% ours\n\\begin{equation}\\label{m=1}\nM = \\left( \\begin{array}{r|r}\n1.5 & -\\,2 \\\\ "
       "\\hline\n"
       "\\frac 1 4 & 1200 % big\n\\end{array} \\right),\n\\end{equation}"},
      Format::pasted);
  for (const std::string text :
       {R"(\begin{array}{cc|c} 1 & 2 & 3 \\ 4 & 5 & 6 \end{array})",
        R"(\left[ {\begin{array}{*{20}c} 1 & 2 &|& 3 \\ 4 & 5 &|& 6 \end{array} } \right])"}) {
    EXPECT_EQ(read_text(text).problem.matrix,
              BlockMatrix::from_rows({2, 1}, {{1, 2, 3}, {4, 5, 6}}));
  }
  const auto cell = [](const std::string& text) {
    return "\\begin{pmatrix}" + text + "\\end{pmatrix}";
  };
  expect_refusals({{"M = \\frac{1}{2}" + cell("1"), "stands beside the matrix"},
                   {"M = -" + cell("1"), "stands beside the matrix"},
                   {cell("1") + "^T", "stands beside the matrix"},
                   {cell("1") + cell("2"), "stands beside the matrix"},
                   {R"(\begin{vmatrix} 1 \end{vmatrix})", "a determinant"},
                   {cell("1\\frac12"), "is not a number"},
                   {cell("\\sqrt{2}"), "\\sqrt{2}\" is not a number"},
                   {cell("1{,}000"), "is not a number"},
                   {cell("1\\,000"), "is not a number"},
                   {cell("\\frac10"), "denominator zero"},
                   {cell("1 & \\\\ 2 & 3"), "a cell is empty"},
                   {cell("1 & 2 \\\\ 3"), "this row has 1 entries"}},
                  "m.tex");
}

}  // namespace
}  // namespace zform::testing
