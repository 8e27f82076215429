#include "io/mdp/mdp_draft.hpp"

#include <set>
#include <utility>

#include "base/large_list.hpp"
#include "matrix/column_store.hpp"
#include "mdp/mdp.hpp"
#include "zform/error.hpp"

namespace zform::detail {

// A longer list must show itself first, so that no file reserves what it does not fill.
constexpr std::size_t kMostForeseen = 4;

void MdpDraft::grow(std::size_t count, std::string_view at) {
  std::vector<State>& states = mdp_.states;
  if (count <= states.size()) return;
  source_.charge(2 * sizeof(State) * static_cast<double>(count - states.size()), at);
  while (states.size() < count) states.push_back({{}, std::to_string(states.size())});
}

Action& MdpDraft::add_action(std::size_t state, std::string_view name, std::string_view at) {
  source_.charge(2 * sizeof(Action) + kFractionBytes + static_cast<double>(name.size()), at);
  std::vector<Action>& actions = mdp_.states[state].actions;
  Action& action = append_in_place(actions, std::min(likely_actions_, kMostForeseen));
  likely_actions_ = actions.size();
  action.name = name;
  if (name.empty()) action.name = std::to_string(actions.size() - 1);
  return action;
}

void MdpDraft::set_player(std::size_t state, std::size_t player, std::string_view at) {
  if (players_.size() <= state) players_.resize(state + 1);
  if (players_[state].value_or(player) != player) {
    source_.fail(at, "state {} belongs to two players, so the game is not turn-based", state);
  }
  players_[state] = player;
}

mpq_class MdpDraft::probability(std::string_view word) {
  if (word.starts_with('[')) {
    source_.fail(word, "{} is an interval, and interval models are not read", quote(word));
  }
  if (!is_number(word) && std::any_of(word.begin(), word.end(), is_letter)) {
    source_.fail(word, "{} is not a number, and parametric models are not read", quote(word));
  }
  mpq_class value = source_.rational(word);
  if (value < 0) source_.fail(word, "the probability {} is negative", quote(word));
  return value;
}

void MdpDraft::add_transition(std::size_t state, std::size_t successor, std::string_view word) {
  SparseColumn& transitions = mdp_.states[state].actions.back().transitions;
  Entry& entry = append_in_place(transitions, std::min(likely_successors_, kMostForeseen));
  likely_successors_ = transitions.size();
  entry.row = successor;
  const std::optional<Number> number = short_number(word);
  if (number && number->numerator >= 0) {
    source_.charge(kFractionBytes, word);
    mpq_set_si(entry.value.get_mpq_t(), number->numerator, number->denominator);
  } else {
    entry.value = probability(word);
  }
}

void MdpDraft::settle(SparseColumn& distribution, std::string_view at,
                      const std::function<std::string()>& name, std::string_view advice) {
  if (plain_denominator(distribution) != 0) return;
  source_.charge_column(distribution, at);
  merge_repeats(distribution);
  mpq_class sum;
  for (const Entry& entry : distribution) sum += entry.value;
  if (sum == 1) return;
  if (!near_one(sum)) source_.fail(at, "{}: {}{}", name(), bad_sum(sum), advice);
  if (options_.normalize) {
    for (Entry& entry : distribution) entry.value /= sum;
  } else if (++inexact_ == 1) {
    first_inexact_ = name();
    first_inexact_at_ = at;
  }
}

void MdpDraft::settle_action(std::size_t state, std::string_view at, std::string_view advice) {
  std::vector<Action>& actions = mdp_.states[state].actions;
  settle(
      actions.back().transitions, at, [&] { return action_place(mdp_, state, actions.size() - 1); },
      advice);
}

void MdpDraft::close_deadlocks() {
  for (std::size_t s = 0; s < mdp_.states.size(); ++s) {
    if (!mdp_.states[s].actions.empty()) continue;
    if (!options_.fix_deadlocks) {
      source_.fail({},
                   "state {} is a deadlock: it has no action; --fix-deadlocks gives it a self-loop",
                   mdp_.states[s].name);
    }
    add_action(s, "self-loop", {}).transitions = {{s, 1}};
  }
}

std::size_t MdpDraft::choose_rewards(const std::vector<std::string>& names,
                                     std::string_view at) const {
  const std::string& wanted = options_.reward_model;
  if (wanted.empty() && names.size() == 1) return 0;
  const auto named = std::find(names.begin(), names.end(), wanted);
  if (!wanted.empty() && named != names.end())
    return static_cast<std::size_t>(named - names.begin());
  std::string list;
  for (std::size_t i = 0; i < names.size(); ++i) {
    if (wanted == std::to_string(i + 1)) return i;
    if (i >= 20) continue;
    list += fmt::format("{}{}", i == 0 ? "" : ", ", i + 1);
    if (!names[i].empty()) list += " " + quote(names[i]);
  }
  if (wanted.empty() && options_.any_rewards && !names.empty()) {
    source_.warn(at, fmt::format("of the reward models ({}) the first is read; the answer does not "
                                 "depend on that",
                                 list));
    return 0;
  }
  if (wanted.empty()) {
    source_.fail(at, "there are {} reward models ({}); choose one with --reward-model",
                 names.size(), list);
  }
  source_.fail(at, "--reward-model {} is none of the reward models: {}", quote(wanted),
               list.empty() ? "there are none" : list);
}

void MdpDraft::note_observations() {
  source_.warn({},
               "this model is partially observable; it is read as the fully observable one "
               "beneath, whose values are not its own");
}

void MdpDraft::assign_sides() {
  if (players_.empty()) {
    if (options_.max_players.empty()) return;
    source_.fail({}, "--max-players needs a game, and this model has no players");
  }
  std::set<std::size_t> maximisers(options_.max_players.begin(), options_.max_players.end());
  for (const std::size_t player : maximisers) {
    if (std::find(players_.begin(), players_.end(), player) != players_.end()) continue;
    source_.fail({}, "--max-players names player {}, who has no state; players count from 0",
                 player);
  }
  if (maximisers.empty()) maximisers.insert(0);
  for (std::size_t s = 0; s < players_.size(); ++s) {
    const std::optional<std::size_t> player = players_[s];
    mdp_.states[s].opponent = player && !maximisers.contains(*player);
  }
}

Input MdpDraft::finish(const std::optional<mpq_class>& discount) && {
  if (mdp_.states.empty()) source_.fail({}, "the model has no state");
  assign_sides();
  if (options_.discount) {
    mdp_.discount = canonical(*options_.discount, "--discount");
  } else if (discount) {
    mdp_.discount = *discount;
  } else {
    source_.fail({}, "this file holds no discount; give one with --discount");
  }
  if (options_.minimize) mdp_.sense = Sense::cost;
  const double entry_bytes = bytes_of(mdp_.discount) - kFractionBytes;
  for (State& state : mdp_.states) {
    for (Action& action : state.actions) {
      drop_zeros(action.transitions);
      source_.charge(entry_bytes * static_cast<double>(action.transitions.size() + 1));
    }
  }
  if (inexact_ > 0) {
    source_.warn(
        first_inexact_at_,
        fmt::format("{}: the probabilities sum to nearly but not exactly 1{}; they are "
                    "used as written, and --normalize rescales them",
                    first_inexact_,
                    inexact_ > 1 ? fmt::format(", as in {} more rows", inexact_ - 1) : ""));
  }
  try {
    Problem problem = to_problem(mdp_);
    return {std::move(problem),
            players_.empty() ? ModelKind::mdp : ModelKind::game,
            {},
            {},
            std::move(mdp_)};
  } catch (const MemoryError&) {
    throw;
  } catch (const Error& error) {
    source_.fail({}, "{}", error.what());
  }
}

bool check_model_type(std::string_view type, const Source& source) {
  const auto refuse = [&](std::initializer_list<std::string_view> types, std::string_view kind) {
    if (!is_any_keyword(type, types)) return;
    source.fail(type, "the type is {}, and {} are not read", type, kind);
  };
  refuse({"ctmc", "ctmdp", "ma", "markov automaton"}, "continuous-time models");
  refuse({"idtmc", "imdp", "ipomdp", "ismg", "udtmc", "umdp", "upomdp"}, "interval models");
  refuse({"csg", "icsg"}, "concurrent games");
  refuse({"lts"}, "transition systems without probabilities");
  return is_any_keyword(type, {"dtmc", "mdp", "pomdp", "smg", "posmg", "stpg"});
}

}  // namespace zform::detail
