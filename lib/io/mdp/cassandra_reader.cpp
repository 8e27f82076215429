// Cassandra's format for MDPs and POMDPs, which pomdp-solve reads. After a preamble, statements
// fill tables of transitions T, observations O and rewards R. A later one overrides an earlier one,
// so the model is built only at the end. Action a in state s then earns what it can expect over the
// successors t and the observations o: Σ_t T(a,s,t) · Σ_o O(a,t,o) · R(a,s,t,o).
#include <set>

#include "io/mdp/cassandra_tables.hpp"
#include "io/mdp/formats.hpp"
#include "io/mdp/mdp_draft.hpp"

namespace zform::detail {
namespace {

// A colon is a token, and so is any other run of characters between blanks and colons.
std::string_view take_token(std::string_view& text) {
  for (skip_space(text); text.starts_with('#'); skip_space(text)) take_until(text, '\n');
  if (text.starts_with(':')) return take(text, 1);
  return take_while(text, [](char c) { return !is_space(c) && c != ':' && c != '#'; });
}

// The states, the actions or the observations.
struct Things {
  std::string_view noun;
  std::uint32_t count = 0;
  std::vector<std::string_view> names = {};
  std::map<std::string_view, std::uint32_t> index = {};

  [[nodiscard]] std::string name(std::size_t i) const {
    return names.empty() ? std::to_string(i) : std::string(names[i]);
  }
};

class CassandraReader {
 public:
  CassandraReader(Source& source, const ReadOptions& options)
      : source_(source), text_(source.text()), draft_(source, options) {}

  Input read() && {
    read_preamble();
    draft_.expect_states(states_.count, {});
    draft_.set_discount(discount_);
    ProbabilityTable moves(actions_.count, states_.count, states_.count, source_);
    ProbabilityTable sights(observed() ? actions_.count : 0, states_.count, observations_.count,
                            source_);
    for (std::string_view word; !(word = take_token(text_)).empty();) {
      if (is_keyword(word, "start")) {
        read_start();
      } else if (!accept(":") || !is_any_keyword(word, {"t", "o", "r"})) {
        source_.fail(word, "expected T:, O: or R:, but found {}{}", quote(word),
                     is_number(word) ? "; the statement before has too many numbers" : "");
      } else if (is_keyword(word, "t")) {
        read_probabilities(moves, states_, word);
      } else if (is_keyword(word, "r")) {
        read_rewards();
      } else if (observed()) {
        read_probabilities(sights, observations_, word);
      } else {
        source_.fail(word, "there is an O statement, but no observations are declared");
      }
    }
    settle_sights(sights);
    for (std::uint32_t s = 0; s < states_.count; ++s) build_state(moves, s);
    draft_.close_deadlocks();
    if (source_.guessed_encoding())
      source_.warn({}, "it is not UTF-8; names are read as Windows-1252");
    return std::move(draft_).finish();
  }

 private:
  [[nodiscard]] bool observed() const { return observations_.count > 0; }

  [[nodiscard]] std::string_view peek() const {
    std::string_view rest = text_;
    return take_token(rest);
  }

  bool accept(std::string_view keyword) {
    return is_keyword(peek(), keyword) && !take_token(text_).empty();
  }

  // The tokens up to the next statement.
  std::vector<std::string_view> take_list() {
    std::vector<std::string_view> list;
    while (true) {
      std::string_view rest = text_;
      const std::string_view word = take_token(rest);
      const std::string_view next = take_token(rest);
      if (word.empty() || next == ":") return list;
      if (is_keyword(word, "start") && is_any_keyword(next, {"include", "exclude"})) return list;
      source_.charge(100, word);
      list.push_back(take_token(text_));
    }
  }

  void read_preamble() {
    std::set<std::string> seen;
    while (is_any_keyword(peek(), {"discount", "values", "states", "actions", "observations"})) {
      const std::string_view word = take_token(text_);
      if (!seen.insert(lower_case(word)).second) source_.fail(word, "{} is given twice", word);
      if (!accept(":")) source_.fail(word, "a colon must follow {}", word);
      if (is_keyword(word, "discount")) {
        discount_ = source_.rational(take_token(text_));
        if (*discount_ < 0 || *discount_ > 1)
          source_.fail(word, "the discount must lie between 0 and 1");
      } else if (is_keyword(word, "values")) {
        read_sense();
      } else {
        declare(is_keyword(word, "states")    ? states_
                : is_keyword(word, "actions") ? actions_
                                              : observations_,
                word);
      }
    }
    for (const char* item : {"states", "actions", "values"}) {
      if (seen.contains(item)) continue;
      source_.fail(peek(), "a line \"{}:\" must come before {}", item,
                   peek().empty() ? "the end" : quote(peek()));
    }
  }

  void read_sense() {
    const std::string_view word = take_token(text_);
    if (is_any_keyword(word, {"cost", "costs"})) {
      draft_.mdp().sense = Sense::cost;
    } else if (!is_any_keyword(word, {"reward", "rewards"})) {
      source_.fail(word, "the values must be reward or cost, but are {}", quote(word));
    }
  }

  void declare(Things& things, std::string_view at) {
    const std::vector<std::string_view> list = take_list();
    if (list.size() == 1 && is_number(list[0])) {
      things.count = static_cast<std::uint32_t>(
          source_.count(list[0], fmt::format("the number of {}s", things.noun)));
    } else {
      for (const std::string_view name : list) {
        if (is_number(name) || name == "*") source_.fail(name, "{} cannot be a name", quote(name));
        if (!things.index.emplace(name, things.count++).second) {
          source_.fail(name, "two {}s are named {}", things.noun, quote(name));
        }
      }
      things.names = list;
    }
    if (things.count == 0) source_.fail(at, "there must be at least one {}", things.noun);
  }

  std::uint32_t find(const Things& things, std::string_view word) {
    if (word == "*") return kAll;
    if (word.empty()) source_.fail(word, "the file ends within a statement");
    if (is_digits(word)) {
      return static_cast<std::uint32_t>(source_.count(word, things.noun, things.count - 1));
    }
    const auto found = things.index.find(word);
    if (found == things.index.end())
      source_.fail(word, "there is no {} {}", things.noun, quote(word));
    return found->second;
  }

  std::uint32_t take_index(const Things& things) { return find(things, take_token(text_)); }

  // A sign may stand apart.
  Number take_number() {
    std::string_view word = take_token(text_);
    const bool negative = word == "-";
    if (negative || word == "+") word = take_token(text_);
    if (!is_number(word) && peek() == ":") {
      source_.fail(word, "the statement before {} has too few numbers", quote(word));
    }
    return negative ? source_.negated(source_.number(word)) : source_.number(word);
  }

  Number take_probability() {
    const std::string_view at = peek();
    const Number value = take_number();
    if (value.denominator == 0 ? source_.long_value(value) < 0 : value.numerator < 0) {
      source_.fail(at, "a probability is negative");
    }
    return value;
  }

  std::vector<Cell> take_row(std::uint32_t width) {
    std::vector<Cell> cells;
    for (std::uint32_t i = 0; i < width; ++i) {
      const Number value = take_probability();
      if (!value.is_zero()) cells.push_back({i, value});
    }
    return cells;
  }

  // The start matters only to `reset`.
  void read_start() {
    const bool exclude = accept("exclude");
    const bool plain = !exclude && !accept("include");
    if (!accept(":")) source_.fail(text_, "a colon must follow start");
    start_.clear();
    if (plain && accept("uniform")) return;
    const std::string_view before = text_;
    const std::vector<std::string_view> list = take_list();
    if (plain && list.size() == states_.count && is_number(list[0]) &&
        (list.size() > 1 || list[0] != "0")) {
      text_ = before;
      start_ = take_row(states_.count);
    } else {
      source_.charge(sizeof(Cell) * static_cast<double>(states_.count), before);
      std::vector<bool> chosen(states_.count, exclude);
      for (const std::string_view word : list) {
        const std::uint32_t state = find(states_, word);
        if (state == kAll) source_.fail(word, "the start must name its states");
        chosen[state] = !exclude;
      }
      const Number share{1, std::count(chosen.begin(), chosen.end(), true)};
      for (std::uint32_t s = 0; s < states_.count; ++s) {
        if (chosen[s]) start_.push_back({s, share});
      }
    }
    if (start_.empty()) source_.fail(before, "the start has no state");
  }

  void read_probabilities(ProbabilityTable& table, const Things& outcomes, std::string_view at) {
    const bool moves = &outcomes == &states_;
    const Number uniform{1, outcomes.count};
    const std::uint32_t action = take_index(actions_);
    const bool one_row = accept(":");
    const std::uint32_t state = one_row ? take_index(states_) : kAll;
    if (one_row && accept(":")) {
      const std::uint32_t outcome = take_index(outcomes);
      accept(":");  // Some programs put one before the number.
      table.set(action, state, {outcome, take_probability()}, at);
    } else if (accept("uniform")) {
      table.set_row(action, state, uniform, {}, at);
    } else if (moves && one_row && accept("reset")) {
      table.set_row(action, state, start_.empty() ? uniform : Number{}, start_, at);
    } else if (one_row) {
      table.set_row(action, state, {}, take_row(outcomes.count), at);
    } else {
      const bool identity = outcomes.count == states_.count && accept("identity");
      for (std::uint32_t s = 0; s < states_.count; ++s) {
        const std::string_view row_at = identity ? at : peek();
        table.set_row(action, s, {},
                      identity ? std::vector<Cell>{{s, {1, 1}}} : take_row(outcomes.count), row_at);
      }
    }
  }

  // After the third colon of a reward in an MDP comes a wildcard, or at once the number.
  void skip_observation() {
    if (accept("*")) {
      accept(":");
      return;
    }
    const std::string_view before = text_;
    const std::string_view word = peek();
    const bool named = !is_number(word) && word != "-" && word != "+";
    if (!named) take_number();
    if (named || is_number(peek()) || peek() == ":") {
      source_.fail(word, "a reward names an observation, but none are declared");
    }
    text_ = before;
  }

  // The numbers run over the one or two positions that the statement leaves open.
  void read_rewards() {
    const std::array<const Things*, 4> kinds{&actions_, &states_, &states_, &observations_};
    const std::size_t positions = observed() ? 4 : 3;
    RewardTable::Key key{take_index(actions_), kAll, kAll, kAll};
    std::size_t given = 1;
    for (; given < positions && accept(":"); ++given) key[given] = take_index(*kinds[given]);
    if (given == positions && accept(":") && !observed()) skip_observation();
    if (given + 2 < positions) source_.fail(text_, "a reward of a POMDP must name a state");
    const std::uint32_t outer = given + 2 == positions ? kinds[given]->count : 1;
    const std::uint32_t inner = given < positions ? kinds[positions - 1]->count : 1;
    for (std::uint32_t i = 0; i < outer; ++i) {
      for (std::uint32_t k = 0; k < inner; ++k) {
        if (given + 2 == positions) key[given] = i;
        if (given < positions) key[positions - 1] = k;
        source_.charge(80, text_);
        rewards_.set(key, take_number());
      }
    }
  }

  // If no reward depends on the observation, only the sum of a row counts.
  void settle_sights(ProbabilityTable& table) {
    if (!observed()) return;
    bool revealed = true;
    for (std::size_t a = 0; a < actions_.count; ++a) {
      for (std::size_t t = 0; t < states_.count; ++t) {
        SparseColumn row = table.take_row(a, t);
        draft_.settle(row, table.place(a, t), [&] {
          return fmt::format("observations of action {} in state {}", actions_.name(a),
                             states_.name(t));
        });
        revealed = revealed && row.size() == 1 && row[0].row == t;
        for (; !rewards_.depends_on_observation() && row.size() > 1; row.pop_back()) {
          row.front().value += row.back().value;
        }
        sights_.push_back(std::move(row));
      }
    }
    if (!revealed && states_.count > 1) draft_.note_observations();
  }

  void build_state(ProbabilityTable& moves, std::uint32_t s) {
    draft_.reach_state(s, {});
    draft_.name_state(states_.name(s));
    std::vector<SparseColumn> rows;
    for (std::size_t a = 0; a < actions_.count; ++a) rows.push_back(moves.take_row(a, s));
    if (std::all_of(rows.begin(), rows.end(), [](const auto& row) { return row.empty(); })) return;
    for (std::uint32_t a = 0; a < actions_.count; ++a) {
      draft_.add_action(actions_.name(a), {});
      draft_.settle_action(rows[a], moves.place(a, s));
      NumberList& rewards = draft_.mdp().rewards;
      rewards.set(rewards.size() - 1, expected_reward(a, s, rows[a]));
    }
  }

  mpq_class expected_reward(std::uint32_t a, std::uint32_t s, const SparseColumn& transitions) {
    const SparseColumn sure{{0, 1}};
    mpq_class sum;
    for (const auto& [t, chance] : transitions) {
      for (const auto& [o, seen] :
           observed() ? sights_[std::size_t{a} * states_.count + t] : sure) {
        const Number reward =
            rewards_.at({a, s, static_cast<std::uint32_t>(t), static_cast<std::uint32_t>(o)});
        if (!reward.is_zero()) sum += chance * seen * source_.value(reward);
        source_.charge(bytes_of(sum) - kFractionBytes + 16);
      }
    }
    return sum;
  }

  Source& source_;
  std::string_view text_;
  MdpDraft draft_;
  std::optional<mpq_class> discount_;
  Things states_{"state"};
  Things actions_{"action"};
  Things observations_{"observation"};
  /// Empty means uniform.
  std::vector<Cell> start_;
  RewardTable rewards_;
  /// The distribution of observations, by action and then successor.
  std::vector<SparseColumn> sights_;
};

}  // namespace

Input read_cassandra(Source& source, const ReadOptions& options) {
  return CassandraReader(source, options).read();
}

}  // namespace zform::detail
