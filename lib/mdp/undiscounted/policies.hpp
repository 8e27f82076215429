// Policies of a Game, as far as the graph and floating point can find them.
//
// A policy is *sound* if the play ends under it, and if no reply to the leader's half can go on for
// ever without a negative cost. Its basis is then a K-matrix. Strict improvement, first of the
// follower and then of the leader, keeps the leader's half sound and ends at the values.
#pragma once

#include <optional>

#include "floating/values.hpp"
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

/// The reduced costs of some x, each over its column's own entry: roughly, but with the true signs.
struct Defects {
  Defects(const Context& context, const Game& game, const NumberList& x);

  /// The best column of a block, which is that of the policy unless another is better.
  [[nodiscard]] std::size_t best(const Game& game, std::size_t j, const Basis& policy) const;
  /// The best columns and the policy's miss zero by less than 2 to this power. Nothing if all are
  /// zero, so that x is a solution and the policy attains it.
  [[nodiscard]] std::optional<long> exponent(const Game& game, const Basis& policy) const;

  std::vector<WideDouble> costs;
};

/// Improves a policy by strategy iteration in floating point of so many bits, and returns x plus
/// the correction that goes with it. Nothing if that breaks down. The policy is sound either way.
/// With a `bias` of 1 or −1, each step costs bias·2^exponent more, and the solution is rough.
std::optional<NumberList> guess_correction(const Context& context, const Collapsed& collapsed,
                                           const NumberList& x, Defects defects, long exponent,
                                           int bias, long bits, Basis& policy);
/// The same for the policy alone. False if it breaks down.
bool guess_policy(const Context& context, const Collapsed& collapsed, Defects defects,
                  long exponent, long bits, Basis& policy);

}  // namespace zform::detail
