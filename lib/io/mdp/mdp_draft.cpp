#include "io/mdp/mdp_draft.hpp"

#include <set>
#include <utility>

#include "zform/error.hpp"

namespace zform::detail {

// The charges are for an Mdp, which a caller gets unless it is lean.
void MdpDraft::expect_states(std::size_t count, std::string_view at) {
  if (count <= expected_states_) return;
  source_.charge(2 * sizeof(State) * static_cast<double>(count - expected_states_), at);
  expected_states_ = count;
}

void MdpDraft::reach_state(std::size_t state, std::string_view at) {
  expect_states(state + 1, at);
  while (mdp_.states() <= state) {
    end_state();
    mdp_.add_state();
    state_reward_ = NumberList::kZero;
  }
}

void MdpDraft::end_state() {
  if (mdp_.states() == 0 || actions() > 0) return;
  const std::size_t state = mdp_.states() - 1;
  if (!first_deadlock_) first_deadlock_ = state;
  mdp_.add_action(state_reward_);
  mdp_.action_names.push_back("self-loop");
  mdp_.moves.add_integer(state, std::int64_t{1});
  mdp_.moves.end_integer_column();
  if (options_.fix_deadlocks) source_.charge(2 * sizeof(Action) + kFractionBytes);
}

void MdpDraft::name_state(std::string name) {
  std::vector<std::string>& names = mdp_.state_names;
  while (names.size() < mdp_.states()) names.push_back(std::to_string(names.size()));
  names.back() = std::move(name);
}

void MdpDraft::set_player(std::size_t player, std::string_view at) {
  players_.resize(mdp_.states());
  if (players_.back().value_or(player) != player) {
    source_.fail(at, "state {} belongs to two players, so the game is not turn-based",
                 players_.size() - 1);
  }
  players_.back() = player;
}

void MdpDraft::add_action(std::string_view name, std::string_view at) {
  const double reward_bytes = state_reward_ == NumberList::kZero
                                  ? kFractionBytes
                                  : bytes_of(mdp_.rewards.number(state_reward_));
  source_.charge(2 * sizeof(Action) + reward_bytes + static_cast<double>(name.size()), at);
  mdp_.add_action(state_reward_);
  name.empty() ? mdp_.action_names.push_numbered() : mdp_.action_names.push_back(name);
  moves_.clear();
  long_chances_.clear();
}

NumberList::Code MdpDraft::reward(Source& source, std::string_view word) {
  if (word.empty() || word != last_reward_.first) {
    last_reward_.second = mdp_.rewards.code_of(source.rational(word));
    last_reward_.first = word;
  }
  return last_reward_.second;
}

void MdpDraft::add_reward(std::size_t action, NumberList::Code reward) {
  if (reward == NumberList::kZero) return;
  NumberList& rewards = mdp_.rewards;
  NumberList::Code& code = rewards.codes[action];
  code = code == NumberList::kZero ? reward
                                   : rewards.code_of(rewards[action] + rewards.number(reward));
  source_.charge(bytes_of(rewards[action]) - kFractionBytes);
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

void MdpDraft::add_transition(std::size_t successor, std::string_view word) {
  const auto row = static_cast<std::uint32_t>(successor);
  auto& [spelling, number] = last_chance_;
  if (word.empty() || word != spelling) {
    const std::optional<Number> read = short_number(word);
    if (!read || read->numerator < 0) {
      moves_.push_back({row, std::ssize(long_chances_), 0});
      return long_chances_.push_back(probability(word));
    }
    last_chance_ = {word, *read};
  }
  source_.charge(kFractionBytes, word);
  moves_.push_back({row, number.numerator, number.denominator});
}

SparseColumn MdpDraft::transitions() const {
  SparseColumn column;
  column.reserve(moves_.size());
  for (const auto [successor, above, below] : moves_) {
    column.push_back({successor, below == 0 ? long_chances_[static_cast<std::size_t>(above)]
                                            : source_.value({above, below})});
  }
  return column;
}

bool MdpDraft::settle(SparseColumn& distribution, std::string_view at,
                      const std::function<std::string()>& name, std::string_view advice) {
  source_.charge_column(distribution, at);
  merge_repeats(distribution);
  mpq_class sum;
  for (const Entry& entry : distribution) sum += entry.value;
  if (sum == 1) return true;
  if (!near_one(sum)) source_.fail(at, "{}: {}{}", name(), bad_sum(sum), advice);
  if (!options_.normalize && ++inexact_ == 1) {
    first_inexact_ = name();
    first_inexact_at_ = at;
  }
  if (!options_.normalize && discount() != 1) return false;
  for (Entry& entry : distribution) entry.value /= sum;
  return true;
}

bool MdpDraft::settle_action(std::string_view at, std::string_view advice) {
  const auto by_successor = [](const ShortMove& a, const ShortMove& b) {
    return a.successor < b.successor;
  };
  if (!std::is_sorted(moves_.begin(), moves_.end(), by_successor)) {
    std::stable_sort(moves_.begin(), moves_.end(), by_successor);
  }
  if (long_chances_.empty() && append_plain(mdp_.moves, moves_)) return true;
  SparseColumn column = transitions();
  settle_action(column, at, advice);
  return column.size() == moves_.size();
}

void MdpDraft::settle_action(SparseColumn& transitions, std::string_view at,
                             std::string_view advice) {
  const std::size_t action = mdp_.moves.columns();
  const auto name = [&] { return mdp_.place(action); };
  if (!settle(transitions, at, name, advice)) ++mdp_.inexact;
  for (const auto& [successor, chance] : transitions) {
    if (sgn(chance) == 0) idle_moves_.emplace(action, successor);
  }
  mdp_.moves.append(transitions);
}

void MdpDraft::close_deadlocks() {
  const auto refuse = [this](std::size_t state) {
    if (options_.fix_deadlocks) return;
    source_.fail({},
                 "state {} is a deadlock: it has no action; `fix_deadlocks` gives it a self-loop",
                 mdp_.state_name(state));
  };
  end_state();
  if (first_deadlock_) refuse(*first_deadlock_);
  if (mdp_.states() == expected_states_) return;
  refuse(mdp_.states());
  reach_state(expected_states_ - 1, {});
  end_state();
}

std::size_t MdpDraft::choose_rewards(const std::vector<std::string>& names, std::string_view at) {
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
    guessed_rewards_ = true;
    source_.warn(at, fmt::format("of the reward models ({}) the first is read; the answer does not "
                                 "depend on that",
                                 list));
    return 0;
  }
  if (wanted.empty()) {
    source_.fail(at, "there are {} reward models ({}); choose one with `reward_model`",
                 names.size(), list);
  }
  source_.fail(at, "`reward_model` {} is none of the reward models: {}", quote(wanted),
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
    source_.fail({}, "`max_players` needs a game, and this model has no players");
  }
  std::set<std::size_t> maximisers(options_.max_players.begin(), options_.max_players.end());
  for (const std::size_t player : maximisers) {
    if (std::find(players_.begin(), players_.end(), player) != players_.end()) continue;
    source_.fail({}, "`max_players` names player {}, who has no state; players count from 0",
                 player);
  }
  if (maximisers.empty()) maximisers.insert(0);
  for (std::size_t s = 0; s < players_.size(); ++s) {
    const std::optional<std::size_t> player = players_[s];
    mdp_.opponent[s] = player && !maximisers.contains(*player);
  }
}

std::optional<mpq_class> MdpDraft::discount() const {
  if (!options_.reach.empty() || !options_.until.empty()) return 1;
  return options_.discount ? canonical(*options_.discount, "`discount`") : discount_;
}

std::optional<Objective> MdpDraft::objective() const {
  const auto where = [this](const std::string& expression, const char* option) {
    return expression.empty() ? StateSet()
                              : states_where(expression, labels_, mdp_.states(), option);
  };
  if (!options_.reach.empty()) {
    return Objective{Objective::Kind::reach, where(options_.reach, "`reach`"),
                     where(options_.avoid, "`avoid`")};
  }
  if (!options_.until.empty()) {
    return Objective{Objective::Kind::until, where(options_.until, "`until`")};
  }
  if (!options_.allow_endless || mdp_.discount != 1 || endless_actions(mdp_).empty()) return {};
  if (guessed_rewards_) {
    source_.fail({},
                 "the total reward needs one of the reward models; choose it with `reward_model`");
  }
  return Objective{};
}

void MdpDraft::warn_of_sums() {
  if (inexact_ == 0) return;
  source_.warn(first_inexact_at_, inexact_sums(first_inexact_, inexact_, mdp_.discount == 1));
}

Input MdpDraft::finish() && {
  if (mdp_.states() == 0) source_.fail({}, "the model has no state");
  assign_sides();
  const std::optional<mpq_class> given = discount();
  if (!given) {
    source_.fail({},
                 "this file holds no discount; give one with `discount`, or ask for the "
                 "probability to `reach` some labels, or for the expected reward `until` them");
  }
  mdp_.discount = *given;
  if (mdp_.discount == 1) mdp_.rescale();
  if (options_.minimize) mdp_.sense = Sense::cost;
  source_.charge((bytes_of(mdp_.discount) - kFractionBytes) *
                 static_cast<double>(mdp_.moves.entry_rows.size() + mdp_.moves.columns()));
  warn_of_sums();
  if (!needs_rewards() && (!options_.reward_model.empty() || !options_.state_rewards.empty() ||
                           !options_.transition_rewards.empty())) {
    source_.warn({}, "`reach` asks for a probability, so no rewards are read");
  }

  std::optional<Objective> asked = objective();
  if (asked && asked->kind != Objective::Kind::total) mdp_.objective = asked;
  const PackedMdp model = MdpAccess::model(std::move(mdp_));
  Input input{{model.transitions()}, players_.empty() ? ModelKind::mdp : ModelKind::game};
  try {
    checked_discount(model.discount());
    if (!asked) input.problem = to_problem(model);
  } catch (const MemoryError&) {
    throw;
  } catch (const Error& error) {
    source_.fail({}, "{}", error.what());
  }
  if (!options_.lean) input.mdp = model.unpacked();
  input.model = model;
  input.objective = std::move(asked);
  if (const auto init = labels_.find("init"); init != labels_.end() && init->second.size() == 1) {
    input.initial = init->second[0];
  }
  input.labels = std::move(labels_);
  return input;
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
