#include <gtest/gtest.h>

#include <array>

#include "support/verified.hpp"
#include "zform/p_property.hpp"

namespace zform::testing {
namespace {

// (I, DMD) for the band M = [1 −4 6+excess −4 1] with a skew part, and D of widely varying size.
// The least eigenvalue of its symmetric part is the excess and some 4·10⁻⁹.
BlockMatrix beam(const mpq_class& excess) {
  constexpr std::size_t kOrder = 600;
  const auto scale = [](std::size_t i) {
    return mpq_class(mpq_class(mpz_class(1) << (i % 5 * 20)) / 3000);
  };
  const std::array<mpq_class, 5> band{2, -4, 6 + excess, -4, 0};
  std::vector<SparseColumn> columns;
  for (std::size_t j = 0; j < kOrder; ++j) {
    columns.push_back({{j, 1}});
    SparseColumn& column = columns.emplace_back();
    for (std::size_t i = std::max<std::size_t>(j, 2) - 2; i < std::min(kOrder, j + 3); ++i) {
      column.push_back({i, band.at(i + 2 - j) * scale(i) * scale(j)});
    }
  }
  return BlockMatrix::from_columns(std::vector<std::size_t>(kOrder, 2), columns);
}

TEST(Cholesky, ProvesASparseDefiniteMatrixAndNoOther) {
  const PResult definite = test_p_property({beam(0)});
  EXPECT_EQ(definite.argument, Argument::definite);
  EXPECT_NE(definite.certificate.json().find("\"l\":"), std::string::npos);
  EXPECT_TRUE(verified(definite.certificate));
  const PResult other = test_p_property({beam(-5)});
  EXPECT_EQ(other.p_property, Verdict::no);
  EXPECT_TRUE(verified(other.certificate));
}

}  // namespace
}  // namespace zform::testing
