// An MDP while it is read, and the rules that hold for it in every format.
#pragma once

#include <gmpxx.h>

#include <cstddef>
#include <functional>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "io/text/source.hpp"
#include "zform/io.hpp"

namespace zform::detail {

class MdpDraft {
 public:
  MdpDraft(Source& source, const ReadOptions& options) : source_(source), options_(options) {}

  Mdp& mdp() { return mdp_; }

  /// Adds states, named by their indices, until there are `count`.
  void grow(std::size_t count, std::string_view at);
  /// Appends an action. Without a name, it is named by its position from 0.
  Action& add_action(std::size_t state, std::string_view name, std::string_view at);
  /// Makes the model a game.
  void set_player(std::size_t state, std::size_t player, std::string_view at);

  /// The value of a word that is a probability. Intervals and parameters are refused by name.
  mpq_class probability(std::string_view word);
  /// Appends a successor with such a probability to the last action of a state.
  void add_transition(std::size_t state, std::size_t successor, std::string_view word);
  /// Sorts a distribution, adds up its repeats, checks its sum, and rescales it if that is asked.
  void settle(SparseColumn& distribution, std::string_view at,
              const std::function<std::string()>& name, std::string_view advice = {});
  /// The same for the last action of a state.
  void settle_action(std::size_t state, std::string_view at, std::string_view advice = {});

  /// Gives each state without an action a self-loop, or fails and names the flag for that.
  void close_deadlocks();
  /// The position of the reward model to use, among those with these names.
  [[nodiscard]] std::size_t choose_rewards(const std::vector<std::string>& names,
                                           std::string_view at = {}) const;
  /// Says that the model is a POMDP, and that its observations are dropped.
  void note_observations();

  /// Applies the options that are left. `discount` is the file's own.
  Input finish(const std::optional<mpq_class>& discount) &&;

 private:
  void assign_sides();

  Source& source_;
  const ReadOptions& options_;
  Mdp mdp_;
  std::vector<std::optional<std::size_t>> players_;
  std::size_t inexact_ = 0;
  /// The next lists are taken to be as long as the last.
  std::size_t likely_actions_ = 0;
  std::size_t likely_successors_ = 0;
  std::string first_inexact_;
  std::string_view first_inexact_at_;
};

/// Fails if a word of a file's header names a kind of model that is no MDP or turn-based game.
/// Otherwise tells whether the word is known.
bool check_model_type(std::string_view type, const Source& source);

}  // namespace zform::detail
