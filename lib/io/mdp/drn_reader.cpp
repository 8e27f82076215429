// Storm's direct encoding, DRN: a header of @ items, and then each state with its actions and their
// successors, one on a line. A step earns the reward of its state and that of its action. Comments
// that start with "// zform" carry what the format has no place for: the discount, the sense, and
// the names of states.
#include <map>
#include <utility>

#include "io/mdp/formats.hpp"
#include "io/mdp/mdp_draft.hpp"

namespace zform::detail {
namespace {

class DrnReader {
 public:
  DrnReader(Source& source, const ReadOptions& options)
      : source_(source), options_(options), text_(source.text()), draft_(source, options) {}

  Input read() && {
    read_header();
    for (std::string_view line; !(line = next_line()).empty();) {
      std::string_view rest = line;
      const std::string_view word = take_word(rest);
      if (is_keyword(word, "state")) {
        read_state(rest);
      } else if (is_keyword(word, "action")) {
        read_action(rest);
      } else {
        read_transition(line);
      }
    }
    end_action();
    if (states() != state_count_) {
      source_.fail(text_, "the file has {} states, but @nr_states is {}", states(), state_count_);
    }
    if (choice_count_.value_or(choices_) != choices_) {
      source_.fail(text_, "the file has {} actions, but @nr_choices is {}", choices_,
                   choice_count_.value_or(0));
    }
    draft_.close_deadlocks();
    if (!chosen_ && draft_.needs_rewards()) {
      if (!options_.reward_model.empty() || !names_.empty())
        chosen_ = draft_.choose_rewards(names_);
      source_.warn({}, "it holds no rewards, so all are 0");
    }
    return std::move(draft_).finish();
  }

 private:
  std::size_t states() { return draft_.mdp().states(); }
  std::string_view next_line() {
    while (true) {
      std::string_view line = take_line(text_);
      if (!line.starts_with("//")) {
        return trim(line.substr(0, std::min(line.find(" //"), line.find("\t//"))));
      }
      line.remove_prefix(2);
      if (is_keyword(take_word(line), "zform")) read_own_comment(line);
    }
  }

  void read_own_comment(std::string_view line) {
    const std::string_view word = take_word(line);
    if (is_keyword(word, "discount")) draft_.set_discount(source_.rational(trim(line)));
    if (is_keyword(word, "minimize")) draft_.mdp().sense = Sense::cost;
    if (is_keyword(word, "name") && states() > 0 && !trim(line).empty()) {
      draft_.name_state(std::string(trim(line)));
    }
  }

  // The next line, unless that is already the next item of the header.
  std::string_view next_value() {
    const std::string_view before = text_;
    const std::string_view line = next_line();
    if (!line.starts_with('@')) return line;
    text_ = before;
    return line.substr(0, 0);
  }

  void read_header() {
    bool typed = false;
    while (true) {
      std::string_view line = next_line();
      if (line.empty()) source_.fail(line, "the file ends before @model");
      const std::string_view key =
          take_while(line, [](char c) { return c != ':' && !is_space(c); });
      take_while(line, [](char c) { return c == ':' || is_space(c); });
      if (is_keyword(key, "@model")) break;
      if (line.empty()) line = next_value();
      if (is_keyword(key, "@type")) {
        read_type(line);
        typed = true;
      } else if (is_keyword(key, "@reward_models")) {
        read_reward_names(key, line);
      } else {
        read_item(key, line);
      }
    }
    if (!typed) source_.fail(text_, "@type must come before @model");
    if (state_count_ == 0) source_.fail(text_, "a positive @nr_states must come before @model");
  }

  // Storm writes a blank after each name, so a model without a name shows as a blank too many.
  void read_reward_names(std::string_view key, std::string_view list) {
    const std::string_view text = source_.text();
    const auto offset = [text](std::string_view word) {
      return static_cast<std::size_t>(word.data() - text.data());
    };
    const auto blanks_before = [&](std::string_view word) {
      return offset(word) - (text.substr(0, offset(word)).find_last_not_of(" \t") + 1);
    };
    const bool own_line = contains(text.substr(offset(key), offset(list) - offset(key)), '\n');
    for (const std::string_view name : words(list, kMostCount)) {
      const std::size_t usual = names_.empty() && own_line ? blanks_before(key) : 1;
      if (blanks_before(name) > usual) unnamed_places_.push_back(names_.size());
      source_.charge(2 * sizeof(std::string), name);
      names_.emplace_back(name);
    }
    // Blanks at the end of a line are easily added, so they are the weakest sign.
    if (!list.empty() && unnamed_places_.empty() &&
        text.substr(offset(list) + list.size()).starts_with("  ")) {
      unnamed_places_.push_back(names_.size());
    }
  }

  void read_type(std::string_view type) {
    if (!check_model_type(type, source_)) source_.fail(type, "the type {} is unknown", quote(type));
    if (starts_with_keyword(type, "po")) draft_.note_observations();
    game_ = is_any_keyword(type, {"smg", "posmg", "stpg"});
  }

  void read_item(std::string_view key, std::string_view value) {
    if (is_keyword(key, "@value_type")) {
      if (lower_case(value).ends_with("interval")) {
        source_.fail(value, "the values are intervals, and interval models are not read");
      }
      if (is_keyword(value, "parametric")) refuse_parameters(value);
    } else if (is_keyword(key, "@parameters")) {
      if (!value.empty()) refuse_parameters(value);
    } else if (is_keyword(key, "@placeholders")) {
      for (; !value.empty(); value = next_value()) {
        const std::string_view name = trim(take_until(value, ':'));
        source_.charge(100, name);
        placeholders_[name] = trim(value);
      }
    } else if (is_keyword(key, "@nr_states")) {
      state_count_ = source_.count(value, "the number of states");
    } else if (is_keyword(key, "@nr_choices")) {
      choice_count_ = source_.count(value, "the number of choices");
    } else {
      source_.fail(key, "{} is no item of the header, which ends at @model", quote(key));
    }
  }

  [[noreturn]] void refuse_parameters(std::string_view at) const {
    source_.fail(at, "the model has parameters, and parametric models are not read");
  }

  // The first list of rewards tells how many models there are, with those that have no name.
  void complete_names(std::size_t count, std::string_view at) {
    if (names_.empty()) {
      source_.charge(sizeof(std::string) * static_cast<double>(count), at);
      names_.resize(count);
    } else if (count == names_.size() + 1 && unnamed_places_.size() == 1) {
      names_.emplace(names_.begin() + static_cast<std::ptrdiff_t>(unnamed_places_[0]));
    }
  }

  [[nodiscard]] std::string_view resolve(std::string_view word) const {
    if (!word.starts_with('$')) return word;
    const auto found = placeholders_.find(word);
    if (found == placeholders_.end()) source_.fail(word, "there is no placeholder {}", quote(word));
    return found->second;
  }

  std::string_view take_enclosed(std::string_view& line, char close) const {
    const std::size_t end = line.find(close, 1);
    if (end == std::string_view::npos) source_.fail(line, "a closing {} is missing", close);
    return trim(take(line, end + 1).substr(1, end - 1));
  }

  NumberList::Code take_reward(std::string_view& line) {
    std::string_view list = take_enclosed(line, ']');
    if (list.empty() || !draft_.needs_rewards()) return NumberList::kZero;
    if (contains(list, '['))
      source_.fail(list, "a reward is an interval, and interval models are not read");
    const auto count = static_cast<std::size_t>(std::count(list.begin(), list.end(), ',')) + 1;
    if (!chosen_) complete_names(count, list);
    if (count != names_.size()) {
      source_.fail(list, "there are {} rewards here, but {} reward models", count, names_.size());
    }
    if (!chosen_) chosen_ = draft_.choose_rewards(names_, list);
    for (std::size_t i = 0; i < *chosen_; ++i) take_until(list, ',');
    return draft_.reward(source_, resolve(trim(take_until(list, ','))));
  }

  void add_label(std::string_view name, std::size_t state) {
    if (name.empty()) return;
    Labels& labels = draft_.labels();
    auto label = labels.find(name);
    if (label == labels.end()) label = labels.try_emplace(std::string(name)).first;
    source_.charge(label->second.empty() ? 150 : 16, name);
    if (label->second.empty() || label->second.back() != state) label->second.push_back(state);
  }

  void read_state(std::string_view line) {
    end_action();
    const std::size_t state = states();
    const std::string_view id = take_word(line);
    if (source_.count(id, "the state", state_count_ - 1) != state) {
      source_.fail(id, "expected state {}, but found {}", state, quote(id));
    }
    draft_.reach_state(state, id);
    bool owned = false;
    bool rewarded = false;
    skip_space(line);
    if (std::string_view rate = line;
        take(rate, 1) == "!" && (is_number(take_word(rate)) || line.starts_with("!$"))) {
      source_.fail(line, "the state has an exit rate, and continuous-time models are not read");
    }
    for (; !line.empty(); skip_space(line)) {
      if (line.starts_with('[')) {
        if (std::exchange(rewarded, true)) source_.fail(line, "the state has two lists of rewards");
        draft_.set_state_reward(take_reward(line));
      } else if (line.starts_with('<') && is_digits(trim(line.substr(1)).substr(0, 1))) {
        draft_.set_player(source_.count(take_enclosed(line, '>'), "the player"), id);
        owned = true;
      } else if (line.starts_with('{')) {
        take_enclosed(line, '}');
      } else if (line.starts_with('"')) {
        add_label(take_enclosed(line, '"'), state);
      } else {
        add_label(take_word(line),
                  state);  // A label may hold any character but a blank, as room[7] does.
      }
    }
    if (game_ && !owned) source_.fail(id, "state {} of the game has no player, such as <0>", state);
  }

  void read_action(std::string_view line) {
    end_action();
    if (states() == 0) source_.fail(line, "an action comes before the first state");
    const std::string_view name = take_word(line);
    if (name.empty() || (name.size() > 1 && name[0] == '[' && !is_letter(name[1]))) {
      source_.fail(name, "the action has no name");
    }
    draft_.add_action(is_keyword(name, "__nolabel__") ? "" : name, name);
    skip_space(line);
    if (line.starts_with('[')) draft_.add_reward(draft_.mdp().moves.columns(), take_reward(line));
    if (!line.empty()) source_.fail(line, "{} follows the action", quote(trim(line)));
    open_action_ = name;
    ++choices_;
  }

  void read_transition(std::string_view line) {
    if (open_action_.empty() || !contains(line, ':')) {
      source_.fail(line, "{} is no state, action, or successor of an action", quote(line));
    }
    const std::size_t target =
        source_.count(trim(take_until(line, ':')), "the successor", state_count_ - 1);
    draft_.add_transition(target, resolve(trim(line)));
  }

  void end_action() {
    if (!open_action_.empty()) draft_.settle_action(open_action_);
    open_action_ = {};
  }

  Source& source_;
  const ReadOptions& options_;
  std::string_view text_;
  MdpDraft draft_;

  bool game_ = false;
  std::size_t state_count_ = 0;
  std::optional<std::size_t> choice_count_;
  std::size_t choices_ = 0;
  /// The reward models, and where in their list one without a name could stand.
  std::vector<std::string> names_;
  std::vector<std::size_t> unnamed_places_;
  std::optional<std::size_t> chosen_;
  std::map<std::string_view, std::string_view> placeholders_;

  /// The name of the action whose successors are being read.
  std::string_view open_action_;
};

}  // namespace

Input read_drn(Source& source, const ReadOptions& options) {
  return DrnReader(source, options).read();
}

}  // namespace zform::detail
