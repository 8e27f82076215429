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

/// A first policy, which need not be sound. Each state takes the column that leads nearest to a
/// gain, or else to an exit, on average. A play under any other may last too long for floating
/// point.
Basis hurried_policy(const Context& context, const Game& game);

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

/// One run of strategy iteration in floating point, on the defects of some x.
struct GuessPlan {
  /// That of the defects.
  long exponent;
  long bits = kDoubleBits;
  /// Whether the policy comes from an earlier run.
  bool guessed = true;
  /// With 1 or −1, each step costs bias·2^exponent more. The correction is then rough, and the run
  /// gives up once that is beyond 2^most_exponent.
  int bias = 0;
  long most_exponent = 0;
};

/// Improves a sound policy, which stays sound even if the run breaks down.
void guess_policy(const Context& context, const Collapsed& collapsed, Defects defects,
                  const GuessPlan& plan, Basis& policy);
/// The same, and x plus the correction that goes with it. Nothing if the run breaks down.
std::optional<NumberList> guess_correction(const Context& context, const Collapsed& collapsed,
                                           const NumberList& x, Defects defects,
                                           const GuessPlan& plan, Basis& policy);

}  // namespace zform::detail
