#include <gmock/gmock.h>

#include "support/folder.hpp"
#include "support/reading.hpp"
#include "zform/io.hpp"

namespace zform::testing {
namespace {

TEST(Display, ReadsJuliaAndR) {
  expect_square(
      {"2×2 Matrix{Rational{Int64}}:\n 3//2  -2//1\n 1//4  1200//1",
       "julia> M = [1.5 -2; 0.25 1200]\n2×2 Array{Float32,2}:\n 1.5 -2.0\n 2.5f-1 1200.0\n",
       ("2×2 SparseMatrixCSC{Float64,Int64} with 4 stored entries:\n  [1, 1]  =  1.5\n"
        "  [2, 1]  =  0.25\n  [1, 2]  =  -2.0\n  [2, 2]  =  1200.0"),
       "> M\n     [,1] [,2]\n[1,] 1.50   -2\n[2,] 0.25 1200",
       "     [,1]\n[1,] 1.50\n[2,] 0.25\n     [,2]\n[1,]   -2\n[2,] 1200",
       "      [,1] [,2]\nrow a 1.50   -2\nb     0.25 1200",
       "        a    b\n[1,] 1.50   -2\n[2,] 0.25 1200",
       "2 x 2 sparse Matrix of class \"dgCMatrix\"\n\n[1,] 1.50   -2\n[2,] 0.25 1200"},
      Format::pasted);
  EXPECT_EQ(read_text("2×2 SparseMatrixCSC{Int64, Int64} with 2 stored entries:\n ⋅  1\n 2  ⋅")
                .problem.matrix,
            BlockMatrix::from_square({{0, 1}, {2, 0}}));
  EXPECT_THAT(read_text("1×1 Matrix{Float64}:\n 0.333333").warnings,
              ::testing::ElementsAre(::testing::HasSubstr("a display rounds")));
  const Folder folder;
  for (const std::string text : {"3-element Vector{Int64}:\n 1\n 0\n 3", "[1] 1 0\n[3] 3",
                                 "3-element SparseVector{Int64, Int64} with 2 stored entries:\n"
                                 "  [1]  =  1\n  [3]  =  3"}) {
    EXPECT_EQ(read_vector(folder.add("v", text)), (Numbers{1, 0, 3})) << text;
  }
}

TEST(Display, RefusesAPart) {
  expect_refusals(
      {{"9×9 Matrix{Int64}:\n 1 … 2\n ⋮ ⋱\n 3 … 4", "left out"},
       {"3×3 Matrix{Int64}:\n 1 2\n 3 4", "but the size is 3 × 3"},
       {"1×1 Matrix{Int64}:\n 1\n 2", "follows the last row"},
       {"1×1 Matrix{ComplexF64}:\n 1.0+2.0im", "is not a number"},
       {"     [,1] [,3]\n[1,] 1 2\n[2,] 3 4", "expected [,2]"},
       {"     [,1] [,2]\n[1,] 1 2\n[3,] 3 4", "expected [2,]"},
       {"     [,1] [,2]\na 1 2 5\nb 3 4", "row 1 has 3 entries"},
       {"     [,1]\n[1,] 1\n[2,] 3\n     [,2]\n[1,] 2", "a panel ends"},
       {"     [,1]\n[1,] 1\n [ reached getOption(\"max.print\") -- omitted 1 row ]", "left out"},
       {"     [,1] [,2]\n[1,] 1 NA\n[2,] 3 4", "\"NA\" is not a number"}},
      "m.txt");
}

}  // namespace
}  // namespace zform::testing
