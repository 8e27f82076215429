#include "matrix/end_components.hpp"

#include <gtest/gtest.h>

#include "support/plays.hpp"

namespace zform::testing {
namespace {

// The actions that stay in a set of states, if they connect it; otherwise none.
std::vector<std::size_t> actions_within(const detail::ColumnStore& moves, unsigned set) {
  std::vector<std::size_t> actions;
  std::vector<unsigned> reached(moves.rows());
  for (std::size_t c = 0; c < moves.columns(); ++c) {
    unsigned successors = 0;
    for (const std::size_t e : moves.entries(c)) successors |= 1U << moves.entry_rows[e];
    if ((set >> moves.block_of(c) & 1U) == 0 || (successors & ~set) != 0) continue;
    actions.push_back(c);
    reached[moves.block_of(c)] |= successors;
  }
  for (std::size_t k = 0; k < moves.rows(); ++k) {
    for (unsigned& row : reached) row |= (row >> k & 1U) != 0 ? reached[k] : 0;
  }
  for (std::size_t s = 0; s < moves.rows(); ++s) {
    if ((set >> s & 1U) != 0 && reached[s] != set) return {};
  }
  return actions;
}

TEST(EndComponents, AgreeWithEverySetOfStates) {
  Random random(1);
  for (int trial = 0; trial < cases(400); ++trial) {
    const BlockMatrix a =
        PackedMdp(random_play(random, 7, false, 0, 0, between(random, 1, 4)).mdp).transitions();
    const detail::ColumnStore& moves = detail::store_of(a);
    std::vector<bool> inside(a.columns());
    for (unsigned set = 1; set < 1U << a.rows(); ++set) {
      for (const std::size_t c : actions_within(moves, set)) inside[c] = true;
    }
    const detail::EndComponents found(detail::RowIndex(moves, [] {}),
                                      std::vector<bool>(a.columns(), true), [] {});
    ASSERT_EQ(found.inside, inside) << trial;
    for (std::size_t c = 0; c < a.columns(); ++c) {
      std::uint32_t least = UINT32_MAX;
      for (const Entry& move : a.column(c)) least = std::min(least, found.ranks[move.row]);
      const std::uint32_t own = found.ranks[moves.block_of(c)];
      EXPECT_TRUE(inside[c] ? least == own : least < own) << trial;
    }
  }
}

}  // namespace
}  // namespace zform::testing
