#include "zform/names.hpp"

#include <fmt/ranges.h>
#include <gtest/gtest.h>

#include <ranges>
#include <sstream>

#include "support/matrices.hpp"
#include "support/refusal.hpp"
#include "zform/fmt.hpp"
#include "zform/verifier.hpp"
#include "zform/zform.hpp"

namespace zform::testing {
namespace {

// A list that is too short, too long or out of order would give the last enumerator another name.
template <class Enum>
void expect_last(Enum last, std::string_view name) {
  EXPECT_EQ(fmt::format("{}", last), name);
  EXPECT_EQ(from_name<Enum>(name), last);
  EXPECT_EQ(name_of(static_cast<Enum>(static_cast<int>(last) + 1)), "invalid");
}

TEST(Names, EveryEnumerationHasThem) {
  expect_last(Verdict::undecided, "undecided");
  expect_last(Proof::bounds, "bounds");
  expect_last(Rule::lemke, "lemke");
  expect_last(Method::enumerate, "enumerate");
  expect_last(Ending::no_solution, "no-solution");
  expect_last(Argument::pivoting, "pivoting");
  expect_last(MatrixClass::s, "s");
  expect_last(Format::triplets, "triplets");
  expect_last(DecimalMark::comma, "comma");
  expect_last(ModelKind::vertical, "vertical");
  expect_last(Sense::cost, "cost");
  expect_last(LpFormat::mps, "mps");
  expect_last(Latex::fragment, "fragment");
  expect_last(Floats::binary, "binary");
  expect_last(Objective::Kind::until, "until");
  expect_last(Violation::Kind::not_tight, "not-tight");
  expect_last(Effort::Rung::exact, "exact");
  expect_last(Decimal::Rounding::up, "up");
  EXPECT_EQ(fmt::format("{:>10}", verifier::Status::over_budget), "  declined");
  EXPECT_REFUSED(from_name<Method>("fast", "method"), "method: 'fast' is none of auto|enumerate");
}

TEST(Printing, VectorsAndMatricesAreRangesThatPrint) {
  static_assert(std::ranges::random_access_range<RationalVector>);
  static_assert(std::ranges::random_access_range<ValueList>);
  const RationalVector v({2, 0, -12}, 6);
  EXPECT_EQ(std::vector(v.begin(), v.end()), v.entries());
  EXPECT_EQ(std::ranges::min(v), -2);
  EXPECT_EQ(*std::make_reverse_iterator(v.end()), -2);

  std::ostringstream text;
  text << v << RationalMatrix{v, RationalVector::sparse(3, {1}, {1}, 2)} << Rule::least_index;
  EXPECT_EQ(text.str(), "(1/3, 0, -2)((1/3, 0, -2), (0, 1/2, 0))least-index");
  EXPECT_EQ(fmt::format("{} {} {}", v, ValueList{{{0, -1}, {3}}, {1, 0}},
                        BlockMatrix::from_square({{5}})),
            "(1/3, 0, -2) (3, -inf) ((1, 5))");
}

TEST(Printing, APrecisionCannotCutANumber) {
  EXPECT_EQ(fmt::format("{:>6}", q("10/3")), "  10/3");
  EXPECT_THROW((void)fmt::format(fmt::runtime("{:.2}"), ExtendedRational{q("10/3")}),
               fmt::format_error);
}

TEST(Values, CompareAndConvertButNeverLoseAnInfinity) {
  const ValueList values{{{0, 1}, {3}}, {1, 0}};
  EXPECT_TRUE(values[0] == 3 && values[1] > values[0] && values[1] > q("7/2") && values[1] != 0);
  EXPECT_EQ(values, (ValueList{{{3}, {0, 1}}, {0, 1}}));
  EXPECT_EQ(nearest_double(std::ranges::max(values)), HUGE_VAL);
  const auto fraction = [](const mpq_class& value) { return value; };
  EXPECT_EQ(fraction(values[0]), 3);
  EXPECT_REFUSED(fraction(values[1]), "infinite");
}

TEST(Version, TheNumbersSpellTheText) {
  EXPECT_EQ(fmt::format("{}.{}.{}", ZFORM_VERSION_MAJOR, ZFORM_VERSION_MINOR, ZFORM_VERSION_PATCH),
            ZFORM_VERSION);
}

}  // namespace
}  // namespace zform::testing
