#include "support/games.hpp"
#include "support/refusal.hpp"

namespace zform::testing {
namespace {

TEST(PackedMdp, HoldsTheModelInLowestTerms) {
  const mpq_class tiny = ten_to_minus(30);
  const Action unsorted{mpq_class(4, 6), {{1, mpq_class(2, 8)}, {0, {1, 2}}, {1, {1, 4}}}, "go"};
  const Action unreduced{0, {{0, mpq_class(2, 4)}, {1, mpq_class(2, 4)}}};
  const Action longer{-tiny, {{0, tiny}, {1, 1 - tiny}}};
  Mdp mdp{{{{unsorted, unreduced}, "here"}, {{longer}, "", true}}, {1, 2}, Sense::cost};
  const PackedMdp packed(mdp);
  const SparseColumn halves{{0, {1, 2}}, {1, {1, 2}}};
  mdp.states[0].actions = {{mpq_class(2, 3), halves, "go"}, {0, halves}};
  EXPECT_EQ(packed.unpacked(), mdp);
  EXPECT_EQ(packed.transitions(),
            BlockMatrix::from_columns({2, 1}, {halves, halves, longer.transitions}));
  EXPECT_EQ(packed.action_name(0, 0), "go");
  EXPECT_TRUE(packed.is_opponent(1));
  EXPECT_REFUSED(packed.state_name(2), "index 2 is not below");
  EXPECT_REFUSED(packed.action_name(1, 1), "index 1 is not below");
}

}  // namespace
}  // namespace zform::testing
