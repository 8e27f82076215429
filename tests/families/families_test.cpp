#include <gtest/gtest.h>
#include <zlib.h>

#include <sstream>

#include "support/brute_force.hpp"
#include "support/matrices.hpp"
#include "support/refusal.hpp"
#include "support/solutions.hpp"
#include "zform/families.hpp"
#include "zform/models.hpp"

namespace zform::testing {
namespace {

// The checksums are those of an independent implementation in Python.
TEST(Families, RandomOnesKeepTheirBytes) {
  const std::vector<std::pair<Instance, unsigned long>> known{
      {{"mdp", 7, 3, 5}, 3506468322},       {{"hidden", 70, 3, 9}, 167260561},
      {{"skew", 9, 4, 2}, 2430530608},      {{"scaled", 11}, 640191875},
      {{"sparse", 300, 4, 77}, 2762896878}, {{"sparse", 2}, 1799031330}};
  for (const auto& [instance, checksum] : known) {
    std::ostringstream out;
    write_instance(out, instance);
    const std::string text = out.str();
    EXPECT_EQ(crc32_z(0, reinterpret_cast<const Bytef*>(text.data()), text.size()), checksum)
        << instance.family;
  }
}

TEST(Families, HaveTheirKnownAnswers) {
  EXPECT_EQ(z_of(generate_lcp({"murty", 4})), (Numbers{0, 0, 0, 1}));
  EXPECT_EQ(brute_d(generate({"murty", 4}).matrix), q("1/15"));
  EXPECT_EQ(z_of(generate_lcp({"murty-lemke", 4})), (Numbers{16, 0, 0, 0}));
  EXPECT_EQ(z_of(generate_lcp({"fathi", 4})), (Numbers{1, 0, 0, 0}));
  EXPECT_EQ(brute_d(generate({"fathi", 3}).matrix), q("1/79"));
  EXPECT_EQ(generate_lcp({"cyclic", 3}),
            Lcp::from_rows({{1, 2, 0}, {0, 1, 2}, {2, 0, 1}}, {-1, -1, -1}));
  EXPECT_EQ(z_of(generate_lcp({"cyclic", 5})), Numbers(5, q("1/3")));
  EXPECT_EQ(brute_determinant(generate({"cyclic", 4}).matrix, Basis(4, 1)), -15);
  for (const std::size_t order : {3, 4, 5, 6}) {
    EXPECT_TRUE(brute_p_property(generate({"gharbia-gilbert", order}).matrix));
  }
  EXPECT_EQ(generate_lcp({"gharbia-gilbert", 4}).columns[3],
            (SparseColumn{{0, {4, 3}}, {1, {1, 2}}, {3, 1}}));
  // The optimum of the cube is x = 5ⁿe_n, so only the last constraint has a price.
  EXPECT_EQ(brute_v(generate({"klee-minty", 4})).entries(), (Numbers{0, 0, 0, -1}));
}

TEST(Families, RefuseWhatTheyCannotMake) {
  for (const Family& family : families()) {
    const std::string name(family.name);
    EXPECT_EQ(generate({name, 5}).matrix.rows(), 5U);
    EXPECT_REFUSED(generate({name, 0}), "at least");
    EXPECT_REFUSED(generate({name, 1000000000000}), "memory");
  }
  EXPECT_REFUSED(generate({"mdp", 2, 0}), "at least one column");
  EXPECT_REFUSED(generate({"nonesuch", 2}), "choose from mdp, hidden");
  EXPECT_REFUSED(generate_lcp({"forest", 2}), "no family of LCPs");
}

}  // namespace
}  // namespace zform::testing
