// A Game without the end components that are mere ties, and its sound policies.
//
// A policy is *sound* if the play ends under it, and if no reply to the leader's half can go on for
// ever without a negative cost. Its basis is then a K-matrix. Strict improvement, first of the
// follower and then of the leader, keeps the leader's half sound and ends at the values.
#pragma once

#include <optional>

#include "mdp/undiscounted/game.hpp"

namespace zform::detail {

/// A game in which each end component without cost, where only the leader chooses, is one block.
/// All its states have one value. Left as they are, they would be ties without end. The game must
/// have no loop on the spot, and must outlive this.
class Collapsed {
 public:
  Collapsed(const Context& context, const Game& whole);

  [[nodiscard]] const Game& game() const { return part_ ? part_->game : whole_; }
  /// Changes a policy of `game()` where it is not sound.
  void mend(Basis& policy) const;

  /// From the whole game to this one, and back. In a component, all states head for the one whose
  /// column was chosen.
  [[nodiscard]] Basis contract(const Basis& policy) const;
  [[nodiscard]] NumberList contract(NumberList x) const;
  [[nodiscard]] Basis expand(const Basis& policy) const;
  [[nodiscard]] NumberList expand(NumberList x) const;

 private:
  void lead_on(Basis& policy, Player player) const;

  const Context& context_;
  const Game& whole_;
  std::optional<Part> part_;
  std::vector<std::uint32_t> places_;
  /// The columns of the whole game within the merged components.
  std::vector<bool> inside_;
  /// That of `game()`, if it has an end component, and so a policy that is not sound.
  std::optional<RowIndex> index_;
};

}  // namespace zform::detail
