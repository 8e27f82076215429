// An MDP while it is read, and the rules that hold for it in every format. States come in order,
// each with its actions, and go straight into compressed columns.
#pragma once

#include <gmpxx.h>

#include <cstddef>
#include <functional>
#include <optional>
#include <set>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

#include "io/text/source.hpp"
#include "mdp/mdp.hpp"
#include "zform/io.hpp"

namespace zform::detail {

class MdpDraft {
 public:
  MdpDraft(Source& source, const ReadOptions& options) : source_(source), options_(options) {}

  MdpStore& mdp() { return mdp_; }
  Labels& labels() { return labels_; }
  [[nodiscard]] bool needs_rewards() const { return options_.reach.empty(); }
  /// The actions of the last state so far.
  [[nodiscard]] std::size_t actions() const { return mdp_.moves.block(mdp_.states() - 1).size(); }

  /// Charges for so many states in all, before they come.
  void expect_states(std::size_t count, std::string_view at);
  /// Makes this the last state, after which there is none yet. Any that it passes are deadlocks.
  void reach_state(std::size_t state, std::string_view at);
  void name_state(std::string name);
  /// Makes the model a game.
  void set_player(std::size_t player, std::string_view at);
  /// A reward for each step from the last state.
  void set_state_reward(NumberList::Code reward) { state_reward_ = reward; }
  /// The file's own discount.
  void set_discount(const std::optional<mpq_class>& discount) { discount_ = discount; }

  /// Starts an action of the last state. Without a name, it is named by its position from 0.
  void add_action(std::string_view name, std::string_view at);
  /// Appends a successor with the probability that a word spells.
  void add_transition(std::size_t successor, std::string_view word);
  /// The successors of the open action as they were given.
  [[nodiscard]] SparseColumn transitions() const;
  /// Ends that action, by `settle`. False if it named a successor twice.
  bool settle_action(std::string_view at, std::string_view advice = {});
  /// The same for an action whose successors are given at once.
  void settle_action(SparseColumn& transitions, std::string_view at, std::string_view advice = {});
  /// The successors that an action names with the probability 0, which its column lacks.
  [[nodiscard]] const auto& idle_moves() const { return idle_moves_; }

  /// The code in `mdp().rewards` of a word of this or another file.
  NumberList::Code reward(Source& source, std::string_view word);
  void add_reward(std::size_t action, NumberList::Code reward);

  /// The value of a word that is a probability. Intervals and parameters are refused by name.
  mpq_class probability(std::string_view word);
  /// Sorts a distribution, adds up its repeats, checks its sum, and rescales it if that is due.
  /// False if the sum is not 1 in the end.
  bool settle(SparseColumn& distribution, std::string_view at,
              const std::function<std::string()>& name, std::string_view advice = {});

  /// Ends the last of the expected states. Fails if one had no action, unless the options allow it
  /// a self-loop.
  void close_deadlocks();
  /// The position of the reward model to use, among those with these names.
  std::size_t choose_rewards(const std::vector<std::string>& names, std::string_view at = {});
  /// Says that the model is a POMDP, and that its observations are dropped.
  void note_observations();

  /// Applies the options that are left.
  Input finish() &&;

 private:
  void end_state();
  void assign_sides();
  [[nodiscard]] std::optional<mpq_class> discount() const;
  [[nodiscard]] std::optional<Objective> objective() const;
  void warn_of_sums();

  Source& source_;
  const ReadOptions& options_;
  MdpStore mdp_;
  Labels labels_;
  std::optional<mpq_class> discount_;
  std::vector<std::optional<std::uint32_t>> players_;
  std::size_t expected_states_ = 0;
  std::optional<std::size_t> first_deadlock_;
  NumberList::Code state_reward_ = NumberList::kZero;
  bool guessed_rewards_ = false;

  /// The open action. A probability that is too long for words has its place among `long_chances_`
  /// above, and 0 below.
  std::vector<ShortMove> moves_;
  std::vector<mpq_class> long_chances_;
  std::set<std::pair<std::size_t, std::size_t>> idle_moves_;
  /// Files repeat their numbers, so the last of each kind is kept.
  std::pair<std::string_view, Number> last_chance_;
  std::pair<std::string, NumberList::Code> last_reward_;

  std::size_t inexact_ = 0;
  std::string first_inexact_;
  std::string_view first_inexact_at_;
};

/// Fails if a word of a file's header names a kind of model that is no MDP or turn-based game.
/// Otherwise tells whether the word is known.
bool check_model_type(std::string_view type, const Source& source);

}  // namespace zform::detail
