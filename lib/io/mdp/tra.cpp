// The transitions of PRISM's and Storm's explicit files. PRISM's start with a line of counts, and
// Storm's with the model's type. Each further line holds a state, a choice, a successor and its
// probability, or else a whole choice. The lines are sorted, so a choice ends where the next
// starts. Only a chain of PRISM's may come in any order.
#include "io/mdp/tra.hpp"

#include "io/mdp/formats.hpp"
#include "runtime/memory.hpp"

namespace zform::detail {
namespace {

constexpr std::size_t kShortestLine = 6;
constexpr double kBytesALine = 32;

// The action of a concurrent game has a part for each player: [a][b], [a]<1> or [a,b].
bool is_joint_action(std::string_view name) {
  if (!name.starts_with('[') && !name.starts_with('<')) return false;
  return name.find_first_of("[<,", 1) != std::string_view::npos;
}

class TraReader {
 public:
  TraReader(Source& source, MdpDraft& draft, const Section& section)
      : source_(source),
        draft_(draft),
        type_(section.kind == Section::Kind::transitions ? section.title : ""),
        text_(section.body) {}

  Dialect read() && {
    if (!type_.empty() && !check_model_type(type_, source_)) {
      source_.fail(type_, "the type {} is unknown", quote(type_));
    }
    const std::string_view head = take_line(text_, "#");
    read_counts(head);
    if (dialect_.chain && !dialect_.storm) {
      for (const auto& [state, line] : lines_by_state()) read_line(line);
    } else {
      for (std::string_view line; !(line = take_line(text_, "#")).empty();) read_line(line);
    }
    end_choice();
    if (dialect_.storm && choices_ == 0) source_.fail(head, "the model has no state");
    if (dialect_.storm) return std::move(dialect_);
    if (transitions_ != promised_transitions_) {
      source_.fail(head, "this line promises {} transitions, but there are {}",
                   promised_transitions_, transitions_);
    }
    if (!dialect_.chain && choices_ != promised_choices_) {
      source_.fail(head, "this line promises {} choices, but there are {}", promised_choices_,
                   choices_);
    }
    return std::move(dialect_);
  }

 private:
  std::vector<std::pair<std::size_t, std::string_view>> lines_by_state() {
    std::vector<std::pair<std::size_t, std::string_view>> lines;
    for (std::string_view line; !(line = take_line(text_, "#")).empty();) {
      std::string_view rest = line;
      std::string_view first = take_word(rest);
      if (first == "-") continue;
      source_.charge(48, line);
      lines.emplace_back(source_.count(take_until(first, ':'), "the state", last_state_), line);
    }
    const auto by_state = [](const auto& a, const auto& b) { return a.first < b.first; };
    if (!std::is_sorted(lines.begin(), lines.end(), by_state)) {
      std::stable_sort(lines.begin(), lines.end(), by_state);
    }
    return lines;
  }

  void read_line(std::string_view line) {
    const std::string_view first = take_word(line);
    if (first == "-") return;  // It names an initial state.
    read_source_state(first);
    std::string_view ahead = line;
    contains(take_word(ahead), ':') ? read_row(line) : read_transition(line);
  }

  void read_counts(std::string_view line) {
    if (check_model_type(line, source_)) {
      if (!is_any_keyword(line, {"dtmc", "mdp"}))
        source_.fail(line, "the type must be dtmc or mdp");
      dialect_ = {true, is_keyword(line, "dtmc")};
      type_ = line;
      return;
    }
    const std::vector<std::string_view> counts = words(line, 5);
    if (counts.size() < 2 || counts.size() > 4) {
      source_.fail(line, "expected PRISM's counts, or Storm's dtmc or mdp, but found {}",
                   quote(line));
    }
    dialect_.chain = counts.size() == 2;
    observed_ = counts.size() == 4;
    if (!type_.empty() && dialect_.chain != is_keyword(type_, "dtmc")) {
      source_.fail(line, "these counts do not fit the type {}", type_);
    }
    std::string_view first = counts[0];
    const std::size_t states = source_.count(take_until(first, ':'), "the number of states");
    if (states == 0) source_.fail(line, "the model has no state");
    if (contains(counts[0], ':')) players_ = source_.count(first, "the number of players");
    if (!dialect_.chain) promised_choices_ = source_.count(counts[1], "the number of choices");
    promised_transitions_ =
        source_.count(counts[dialect_.chain ? 1 : 2], "the number of transitions", kMostBytes);
    last_state_ = states - 1;
    draft_.expect_states(states, line);
    // No file reserves more than its length could fill.
    const std::size_t lines = std::min(promised_transitions_, text_.size() / kShortestLine);
    if (memory_allows(kBytesALine * static_cast<double>(lines))) {
      draft_.mdp().moves.reserve(std::min(std::max(promised_choices_, states), lines), lines);
    }
    if (observed_) draft_.note_observations();
  }

  std::size_t read_state(std::string_view word, std::string_view what) {
    const std::size_t state = source_.count(word, what, last_state_);
    draft_.expect_states(state + 1, word);
    return state;
  }

  void read_source_state(std::string_view word) {
    const bool owned = contains(word, ':');
    if (players_ > 0 && !owned) {
      source_.fail(word,
                   "the states of this game have no owners, and concurrent games are not read");
    }
    if (players_ == 0 && owned)
      source_.fail(word, "a player is named, but the counts declare none");
    const std::size_t state = read_state(take_until(word, ':'), "the state");
    if (state < state_) {
      source_.fail(word, "state {} follows state {}, but the lines must be sorted", state, state_);
    }
    if (state > state_) end_choice();
    state_ = state;
    draft_.reach_state(state, word);
    if (owned) draft_.set_player(source_.count(word, "the player", players_ - 1), word);
  }

  void start_choice(std::string_view name, std::string_view at) {
    if (is_joint_action(name)) {
      source_.fail(name, "{} is a joint action, and concurrent games are not read", quote(name));
    }
    end_choice();
    draft_.add_action(name, at);
    choice_at_ = at;
    ++choices_;
  }

  void end_choice() {
    if (!choice_at_) return;
    const std::string_view at = *choice_at_;
    choice_at_.reset();
    if (!dialect_.chain || dialect_.storm) {
      if (!draft_.settle_action(at)) source_.fail(at, "this choice names a successor twice");
      return;
    }
    const char* rates = "; if they are rates, the model is continuous-time, and is not read";
    if (!draft_.settle_action(at, type_.empty() ? rates : "")) note_repeats(at);
  }

  // A chain lists a successor once for each action that leads to it.
  void note_repeats(std::string_view at) {
    const SparseColumn transitions = draft_.transitions();
    for (std::size_t k = 1; k < transitions.size(); ++k) {
      if (transitions[k].row != transitions[k - 1].row) continue;
      source_.charge(3 * kFractionBytes, at);
      std::vector<mpq_class>& parts = dialect_.repeats[{state_, transitions[k].row}];
      if (parts.empty()) parts.push_back(transitions[k - 1].value);
      parts.push_back(transitions[k].value);
    }
  }

  // Storm starts a choice wherever the number changes, whatever the number is.
  void follow_storm_choice(std::size_t number, std::string_view name, std::string_view at) {
    const std::size_t known = draft_.actions();
    if (known > 0 && number == storm_choice_) return;
    storm_choice_ = number;
    const std::string own = std::to_string(number);
    start_choice(name.empty() ? own : name, at);
    if (number == known && !dialect_.choice_numbers.contains(state_)) return;
    source_.charge(100, at);
    std::vector<std::size_t>& numbers = dialect_.choice_numbers[state_];
    while (numbers.size() < known) numbers.push_back(numbers.size());
    numbers.push_back(number);
  }

  void add_transition(std::string_view target, std::string_view value) {
    const std::size_t successor = read_state(target, "the successor");
    draft_.add_transition(successor, value);
    ++transitions_;
  }

  // [choice] successor probability [observation] [action]
  void read_transition(std::string_view line) {
    const std::string_view at = line;
    const std::size_t choice = dialect_.chain ? 0 : source_.count(take_word(line), "the choice");
    const std::string_view target = take_word(line);
    const std::string_view value = take_word(line);
    if (value.empty()) {
      source_.fail(at, "the probability is missing; transition systems without any are not read");
    }
    if (observed_) take_word(line);
    const std::string_view name = take_word(line);
    if (dialect_.chain && !dialect_.storm && is_number(name)) {
      source_.fail(name, "the line has four numbers, but the counts are those of a Markov chain");
    }
    const std::size_t known = draft_.actions();
    if (dialect_.storm && !dialect_.chain) {
      follow_storm_choice(choice, name, at);
    } else if (choice == known) {
      start_choice(dialect_.chain ? "" : name, at);
    } else if (choice + 1 != known) {
      source_.fail(at, "state {} has choice {} out of turn; they must count up from 0", state_,
                   choice);
    }
    add_transition(target, value);
  }

  // probability:successor … [action]
  void read_row(std::string_view line) {
    std::vector<std::string_view> entries = words(line, kMostCount);
    std::string_view name;
    if (!contains(entries.back(), ':')) {
      name = entries.back();
      entries.pop_back();
    }
    if (dialect_.chain && draft_.actions() > 0) source_.fail(line, "state {} has two rows", state_);
    start_choice(name, line);
    for (std::string_view entry : entries) {
      const std::string_view value = take_until(entry, ':');
      add_transition(entry, value);
    }
  }

  Source& source_;
  MdpDraft& draft_;
  std::string_view type_;
  std::string_view text_;
  Dialect dialect_;
  bool observed_ = false;
  std::size_t players_ = 0;
  std::size_t last_state_ = kMostCount - 1;
  std::size_t promised_choices_ = 0;
  std::size_t promised_transitions_ = 0;
  std::size_t choices_ = 0;
  std::size_t transitions_ = 0;
  /// The state of the last line.
  std::size_t state_ = 0;
  /// Where the open choice starts.
  std::optional<std::string_view> choice_at_;
  std::size_t storm_choice_ = 0;
};

// The text between the first `open` and the last `close`.
std::string_view between(std::string_view line, char open, char close) {
  take_until(line, open);
  return line.substr(0, line.rfind(close));
}

// The next line that starts with #, which is empty at the end.
std::string_view take_comment_line(std::string_view& text) {
  while (true) {
    const std::string_view before = take(text, text.find('#'));
    const std::size_t last = before.find_last_not_of(" \t");
    const std::string_view line = take_line(text);
    if (line.empty() || last == std::string_view::npos || before[last] == '\n') return line;
  }
}

}  // namespace

std::vector<Section> split_sections(Source& source) {
  using Kind = Section::Kind;
  std::string_view text = source.text();
  std::vector<Section> sections{{Kind::untitled, {}, text}};
  std::string_view structure;
  for (std::string_view line; !(line = take_comment_line(text)).empty();) {
    const std::string_view heading = trim(line.substr(1));
    Section next{Kind::other, {}, text};
    if (starts_with_keyword(heading, "reward structure")) {
      structure = between(heading, '"', '"');
      // The name may also stand just below the heading.
      Section& open = sections.back();
      std::string_view above =
          open.body.substr(0, static_cast<std::size_t>(line.data() - open.body.data()));
      const bool may_hold_rewards = open.holds_rewards() || open.kind == Kind::untitled;
      if (may_hold_rewards && take_line(above, "#").empty()) open.title = structure;
      continue;
    }
    if (starts_with_keyword(heading, "transitions (")) {
      next = {Kind::transitions, between(heading, '(', ')'), text};
    } else if (is_keyword(heading, "state rewards")) {
      next = {Kind::state_rewards, structure, text};
    } else if (is_keyword(heading, "transition rewards")) {
      next = {Kind::transition_rewards, structure, text};
    } else if (is_keyword(heading, "labels")) {
      next.kind = Kind::labels;
    } else if (!is_any_keyword(heading, {"states", "observations"})) {
      continue;
    }
    std::string_view& body = sections.back().body;
    body = body.substr(0, static_cast<std::size_t>(line.data() - body.data()));
    source.charge(2 * sizeof(Section), line);
    sections.push_back(next);
  }
  std::string_view top = sections[0].body;
  if (sections.size() > 1 && take_line(top, "#").empty()) sections.erase(sections.begin());
  return sections;
}

Input read_tra(Source& source, const ReadOptions& options) {
  const std::vector<Section> sections = split_sections(source);
  const auto holds_transitions = [](const Section& section) {
    return section.kind == Section::Kind::transitions || section.kind == Section::Kind::untitled;
  };
  if (std::count_if(sections.begin(), sections.end(), holds_transitions) != 1) {
    source.fail({}, "it must hold one list of transitions, as a .tra file does");
  }
  MdpDraft draft(source, options);
  const Dialect dialect =
      TraReader(source, draft, *std::find_if(sections.begin(), sections.end(), holds_transitions))
          .read();
  draft.close_deadlocks();
  if (draft.needs_rewards()) add_rewards(draft, source, sections, dialect, options);
  add_labels(draft, source, sections, options);
  return std::move(draft).finish();
}

}  // namespace zform::detail
