// The storage behind PackedMdp, and what its questions share with the readers of MDP files.
#pragma once

#include <gmpxx.h>

#include <cstddef>
#include <cstdint>
#include <memory>
#include <optional>
#include <string>
#include <string_view>
#include <unordered_map>
#include <vector>

#include "base/number_list.hpp"
#include "matrix/column_store.hpp"
#include "zform/models.hpp"

namespace zform::detail {

/// For a message: the name of a state or an action, or else its position from 1.
std::string name_or_position(const std::string& name, std::size_t position);

/// The names of a model's actions, of which there are few.
class ActionNames {
 public:
  void push_back(std::string_view name);
  /// Adds an action whose name is its position from 0.
  void push_numbered() { codes_.push_back(kNumbered); }
  [[nodiscard]] std::string of(std::size_t action, std::size_t position) const {
    return codes_[action] == kNumbered ? std::to_string(position) : names_[codes_[action]];
  }

 private:
  static constexpr std::uint32_t kNumbered = UINT32_MAX;

  std::vector<std::uint32_t> codes_;
  std::vector<std::string> names_;
  std::unordered_map<std::string, std::uint32_t> known_;
};

/// An action is known by its index among all columns of `moves`.
struct MdpStore {
  /// Block j is state j, and its columns are the probabilities of its actions.
  ColumnStore moves;
  NumberList rewards;
  std::vector<bool> opponent;
  mpq_class discount;
  Sense sense = Sense::reward;
  std::optional<Objective> objective;
  /// A state beyond this list is named by its index.
  std::vector<std::string> state_names;
  ActionNames action_names;
  /// The actions whose probabilities miss the sum 1.
  std::size_t inexact = 0;

  [[nodiscard]] std::size_t states() const { return moves.rows(); }
  /// Starts a state, and an action of the last state. The action's column follows.
  void add_state();
  void add_action(NumberList::Code reward);
  /// Divides the probabilities of each action by their sum.
  void rescale();

  [[nodiscard]] std::string state_name(std::size_t state) const;
  /// "state left, action 2": by name where there is one, else by position from 1.
  [[nodiscard]] std::string place(std::size_t action) const;
  /// Whether all actions of a state stay there, without reward.
  [[nodiscard]] bool is_terminal(std::size_t state) const;
};

struct MdpAccess {
  static PackedMdp model(MdpStore store) {
    return PackedMdp(std::make_shared<const MdpStore>(std::move(store)));
  }
  static const MdpStore& store(const PackedMdp& mdp) { return *mdp.store_; }
};

inline const MdpStore& store_of(const PackedMdp& mdp) {
  return MdpAccess::store(mdp);
}

/// A successor whose probability is in words: not negative, over a positive denominator.
struct ShortMove {
  std::uint32_t successor;
  std::int64_t above;
  std::int64_t below;
};

/// Appends a distribution that is as plain as can be: positive numbers, by rising successor, that
/// sum to 1 over a short denominator. Otherwise it returns false, and appends nothing. With
/// `inexact`, a sum that is only near 1 is allowed, and counted there.
bool append_plain(ColumnStore& moves, const std::vector<ShortMove>& distribution,
                  std::size_t* inexact = nullptr);

/// Whether probabilities with this sum may be used as written: it is within 1e-5 of 1.
bool near_one(const mpq_class& sum);

/// Says that probabilities have this sum, and so are no distribution.
std::string bad_sum(const mpq_class& sum);
/// The warning that so many sums are only near 1, with the place of the first.
std::string inexact_sums(const std::string& first, std::size_t count, bool rescaled);

/// Throws Error unless it lies between 0 and 1.
mpq_class checked_discount(const mpq_class& discount);

/// The columns e_j − discount·P. A state that is marked in `ends` has the columns e_j.
BlockMatrix bellman_matrix(const ColumnStore& moves, const mpq_class& discount,
                           const std::vector<bool>& ends = {});

/// An action of each state from which some policy never reaches a terminal state.
std::vector<std::size_t> endless_actions(const MdpStore& mdp);

}  // namespace zform::detail
