#include <gmock/gmock.h>

#include "support/matrices.hpp"
#include "support/verified.hpp"
#include "zform/z_form.hpp"

namespace zform::testing {
namespace {

using ::testing::ElementsAre;

TEST(Paper, Example2) {
  const ZFormResult form = z_form({example_1()});
  EXPECT_EQ(entries(form.x_bar), (Rows{{q("1/3"), q("1/9"), q("1/9")},
                                       {q("3/19"), q("7/19"), q("5/38")},
                                       {q("4/33"), q("1/11"), q("10/33")}}));
  EXPECT_EQ(entries(multiply(form.x_bar, example_1())),
            (Rows{{1, 1, 0, q("-5/9"), q("-1/3"), 0},
                  {q("-9/38"), 0, q("45/38"), 1, q("-3/19"), 0},
                  {0, q("-7/33"), q("-2/33"), 0, q("29/33"), 1}}));
  EXPECT_THAT(form.certificate.kinds(), ElementsAre("z-form"));
  EXPECT_TRUE(verified(form.certificate));
}

}  // namespace
}  // namespace zform::testing
