#include <gtest/gtest.h>

#include "support/matrices.hpp"
#include "support/reading.hpp"
#include "support/refusal.hpp"
#include "zform/io.hpp"

namespace zform::testing {
namespace {

TEST(Number, IsTheFractionThatItSpells) {
  const Refusals values{
      {"1.00000000001", "100000000001/100000000000"},
      {"1e+3", "1000"},
      {".5", "1/2"},
      {"12.", "12"},
      {"-0", "0"},
      {"+007", "7"},
      {"1.0D+03", "1000"},
      {"2.5e-1", "1/4"},
      {"-66/140", "-33/70"},
      {"1/-2", "-1/2"},
      {"1.5/2", "3/4"},
      {"−9.8", "-49/5"},
      {"9223372036854775808", "9223372036854775808"},
      {"-999999999999999999", "-999999999999999999"},
      {"1e-19", "1/10000000000000000000"},
      {"0e-30", "0"},
      {"2.000000000000000111022302e-01", "2000000000000000111022302/10000000000000000000000000"}};
  for (const auto& [text, value] : values) {
    EXPECT_EQ(parse_number(text), q(value)) << text;
    EXPECT_EQ(read_text("blocks 1\n" + text).problem.matrix.at(0, 0), q(value)) << text;
  }
  for (const char* text :
       {".", "-", "1e", "e1", "1/", "1/2/3", "0x10", "nan", "1 2", "1,5", "--1"}) {
    EXPECT_REFUSED(parse_number(text), "is not a number") << text;
  }
  EXPECT_REFUSED(parse_number("1/0.0", "--discount"),
                 "--discount: \"1/0.0\" has the denominator zero");
}

}  // namespace
}  // namespace zform::testing
