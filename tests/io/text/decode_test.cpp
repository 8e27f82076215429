#include <gtest/gtest.h>

#include "support/reading.hpp"
#include "zform/io.hpp"

namespace zform::testing {
namespace {

std::string encoded(std::u32string_view text, std::size_t width, bool big_endian) {
  std::string bytes;
  for (const char32_t c : text) {
    for (std::size_t i = 0; i < width; ++i) {
      bytes += static_cast<char>(c >> (8 * (big_endian ? width - 1 - i : i)));
    }
  }
  return bytes;
}

TEST(Encoding, MakesNoDifference) {
  const std::u32string text = U"é,a,b\r\na,1.5,\u22122\r\nb,\u00A00.25,1200\r\n";
  for (const std::size_t width : {2, 4}) {
    for (const bool big : {false, true}) {
      expect_square({encoded(text, width, big), encoded(U"\uFEFF" + text, width, big)},
                    Format::table);
    }
  }
  expect_square({"\xEF\xBB\xBF"
                 "1.5,-2\n0.25,1200\x1A",
                 "caf\xE9,1.5,\x96"
                 "2\nth\xE9,0.25,1200"},
                Format::table);
  expect_refusals({{std::string("1 2\n3\0 4", 8), ":2: it holds the control character U+0000"},
                   {encoded(U"\uFEFF1 2", 2, false) + "3", "cut short"},
                   {"PK\x03\x04", "zip"}},
                  "m");
}

}  // namespace
}  // namespace zform::testing
