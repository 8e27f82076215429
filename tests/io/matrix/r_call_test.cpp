#include <gmock/gmock.h>

#include "support/folder.hpp"
#include "support/reading.hpp"
#include "zform/io.hpp"

namespace zform::testing {
namespace {

TEST(RCall, FillsByColumnsUnlessTold) {
  expect_square(
      {"M <- matrix(c(1.5, 1/4, -2, 1200L), nrow = 2)", "matrix(c(1.5, .25, -2, 1200), 2, 2)",
       "> m = matrix(ncol=2, data=c(1.5, -2, # top\n 0.25, 1200), byrow=T)",
       "matrix(c(1.5, -2, .25, 1200), 2, 2, TRUE);",
       "matrix(c(1.5, .25, -2, 1200), 2, byrow = FALSE, dimnames = list(c(\"a)\", \"b\"), NULL))",
       "rbind(c(1.5, -2), c(0.25, 1200))", "cbind(a = c(1.5, 0.25), b = c(-2, 1200))",
       "structure(c(1.5, 0.25, -2, 1200), dim = c(2L, 2L))",
       "array(c(1.5, 0.25, -2, 1200), c(2, 2))"},
      Format::pasted);
  expect_refusals({{"matrix(c(1, 2), 2, 2)", "none is repeated"},
                   {"matrix(c(1, 2, 3), 2)", "do not fit"},
                   {"matrix(c(1, 2, 3, 4))", "4 rows and 1 columns"},
                   {"t(matrix(c(1, 2, 3, 4), 2))", "is not"},
                   {"matrix(c(1, 2, 3, 4), 2) / 2", "nothing is evaluated"},
                   {"matrix(c(1:4), 2)", "\"1:4\" is not a number"},
                   {"matrix(c(1, 2, 3, 4), 2, by = TRUE)", "\"by\" is not evaluated"},
                   {"rbind(c(1, 2), c(3))", "differs in length"}},
                  "m.txt");
  EXPECT_EQ(read_vector(Folder().add("q", "q <- c(-1, 2)")), (Numbers{-1, 2}));
}

}  // namespace
}  // namespace zform::testing
