// The one form in which undiscounted models are solved. It is Proposition 1 for the columns
// e_j − P, whose bases may be singular. The *leader* owns the ordinary blocks and wants low costs;
// a play that goes on for ever without a negative cost is of no use to the leader. The *follower*
// owns the reversed blocks and wants high costs. The unknowns are called x.
#pragma once

#include <gmpxx.h>

#include <cstdint>
#include <optional>
#include <span>
#include <vector>

#include "base/number_list.hpp"
#include "matrix/end_components.hpp"
#include "runtime/context.hpp"

namespace zform::detail {

enum class Player { leader, follower };

struct Game {
  BlockMatrix matrix;
  NumberList costs;
  std::vector<bool> reversed;
  /// The columns by which a play may end. Their sum is positive, and that of the others is zero.
  std::vector<bool> exits;
  /// Whether the leader may settle for a loop without cost after all, which is then worth 0.
  bool may_rest = false;

  [[nodiscard]] const ColumnStore& store() const { return store_of(matrix); }
  [[nodiscard]] std::size_t states() const { return reversed.size(); }
  [[nodiscard]] bool is_free(std::size_t c) const { return costs.codes[c] == NumberList::kZero; }
  [[nodiscard]] bool owns(Player player, std::size_t j) const {
    return reversed[j] == (player == Player::follower);
  }
  [[nodiscard]] std::vector<bool> states_of(Player player) const;
  /// The `usable` columns that remain once a player keeps to the policy.
  [[nodiscard]] std::vector<bool> keeping_to(const Basis& policy, Player player,
                                             std::vector<bool> usable) const;
  /// The `usable` columns without cost, and all the columns that are no exit.
  [[nodiscard]] std::vector<bool> free_among(std::vector<bool> usable) const;
  [[nodiscard]] std::vector<bool> staying_columns() const;
  [[nodiscard]] std::vector<bool> all_columns() const {
    return std::vector<bool>(costs.size(), true);
  }
};

/// A column's cost, less the products of some of its entries with x. It is scaled to the column's
/// integers, and not reduced, since that would take a long gcd.
class ReducedCost {
 public:
  /// Takes the entries whose rows pass the test. Their x must be finite.
  template <class Test>
  void find(const Game& game, std::size_t c, const NumberList& x, const Test& test) {
    const ColumnStore& store = game.store();
    start(game, c);
    for (const std::size_t e : store.entries(c)) {
      const std::uint32_t i = store.entry_rows[e];
      if (test(i) && x.codes[i] != NumberList::kZero) add(store.numerators, e, x[i]);
    }
    mpz_neg(above.get_mpz_t(), above.get_mpz_t());
  }
  void find(const Game& game, std::size_t c, const NumberList& x) {
    find(game, c, x, [](std::size_t /*row*/) { return true; });
  }
  /// Sets `result` to this over one of some positive integers, in lowest terms.
  void divide(mpq_class& result, const PackedIntegers& divisors, std::size_t i) const;

  mpz_class above;
  mpz_class below;

 private:
  void start(const Game& game, std::size_t c);
  void add(const PackedIntegers& factors, std::size_t e, const mpq_class& value);

  mpz_class common_;
  mpz_class factor_;
};

/// The entry of a column in the row of its own block. Only a loop on the spot has none.
std::size_t own_entry(const ColumnStore& store, std::size_t j, std::size_t c);

/// A game on some states of another, of which several may share a block.
struct Part {
  static constexpr std::uint32_t kOutside = UINT32_MAX;

  Game game;
  /// The column of the other game that each of these stands for.
  std::vector<std::size_t> columns;

  /// A column of each block that the other game's policy has, as far as there is one.
  [[nodiscard]] Basis inherit(const Game& whole, const Basis& policy) const;
  /// Enters this game's choices in the other game's policy.
  void hand_back(const Game& whole, const Basis& own, Basis& policy) const;
};

/// `places` gives each state its block, or kOutside, and `states` lists those inside by block. What
/// lies outside has a known x, which goes into the costs. A column that stays in its block is left
/// out, or becomes an exit where it is free and the game allows a rest.
Part make_part(const Context& context, const Game& game, std::span<const std::uint32_t> states,
               const std::vector<std::uint32_t>& places, const std::vector<bool>& usable,
               const NumberList& x);

/// The part with a block for each rank that some of the `kept` states share, in the order of their
/// first states. It sets `places`.
Part merge_ranks(const Context& context, const Game& game, const std::vector<std::uint32_t>& ranks,
                 const std::vector<bool>& kept, const std::vector<bool>& usable,
                 const NumberList& x, std::vector<std::uint32_t>& places);

}  // namespace zform::detail
