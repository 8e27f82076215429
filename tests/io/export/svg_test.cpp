#include <gtest/gtest.h>

#include <sstream>

#include "support/matrices.hpp"
#include "support/refusal.hpp"
#include "support/text.hpp"
#include "zform/publish.hpp"

namespace zform::testing {
namespace {

TEST(Svg, FillsTheCellsOfEachSign) {
  const BlockMatrix a = example_1();
  const RationalMatrix x_bar = z_form({a}).x_bar;
  const std::string text = text_of([&](std::ostream& out) { write_svg(out, a, x_bar); });
  // A run of cells is "M column row h length v1 H column z". The second panel is the Z-form.
  std::string picture(18, '0');
  for (const auto& [name, sign] :
       {std::pair("class=\"positive\"", '+'), std::pair("class=\"negative\"", '-')}) {
    const std::size_t start = text.find(" d=\"", text.rfind(name)) + 4;
    std::istringstream path(text.substr(start, text.find('"', start) - start));
    char letter = 0;
    for (std::size_t column = 0, row = 0, length = 0;
         path >> letter >> column >> row >> letter >> length;) {
      picture.replace(6 * row + column, length, length, sign);
      path.ignore(100, 'z');
    }
  }
  EXPECT_EQ(picture,
            "++0--0"
            "-0++-0"
            "0--0++");
  std::ostringstream out;
  EXPECT_REFUSED(write_svg(out, a, {x_bar[0]}), "3 rows of 3 entries");
}

}  // namespace
}  // namespace zform::testing
