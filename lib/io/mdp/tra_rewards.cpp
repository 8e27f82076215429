// One list of the rewards that go with a .tra file.
#include <map>
#include <numeric>
#include <span>

#include "io/mdp/tra.hpp"

namespace zform::detail {
namespace {

class RewardReader {
 public:
  RewardReader(MdpDraft& draft, Source& source, const Section& section, const Dialect& dialect)
      : draft_(draft), mdp_(draft.mdp()), source_(source), text_(section.body), dialect_(dialect) {}

  void read_states() {
    read_counts(false);
    std::vector<bool> seen(mdp_.states());
    for (std::string_view line; !(line = take_line(text_, "#")).empty(); ++count_) {
      const std::size_t state = take_state(line);
      if (seen[state]) source_.fail(line, "state {} has a second reward", state);
      seen[state] = true;
      const NumberList::Code reward = take_last_number(line);
      for (const std::size_t action : mdp_.moves.block(state)) draft_.add_reward(action, reward);
    }
    check_count();
  }

  void read_transitions() {
    read_counts(!dialect_.chain);
    std::map<std::size_t, std::size_t> rows_seen;
    for (std::string_view line; !(line = take_line(text_, "#")).empty();) {
      const std::size_t state = take_state(line);
      std::string_view ahead = line;
      if (line.empty() || contains(take_word(ahead), ':')) {
        read_row(state, rows_seen[state]++, line);
        continue;
      }
      const std::size_t choice = dialect_.chain ? 0 : source_.count(take_word(line), "the choice");
      const std::string_view target = take_word(line);
      note(state, position_of(state, choice, target), target, take_last_number(line));
    }
    check_count();
    const auto by_move = [](const Note& a, const Note& b) {
      return std::pair(a.action, a.successor) < std::pair(b.action, b.successor);
    };
    if (!std::is_sorted(notes_.begin(), notes_.end(), by_move)) {
      std::stable_sort(notes_.begin(), notes_.end(), by_move);
    }
    for (Notes rest = notes_; !rest.empty();) apply(take_alike(rest, &Note::action));
  }

 private:
  /// The reward of one transition. A chain may list a successor several times.
  struct Note {
    std::size_t action;
    std::size_t successor;
    NumberList::Code reward;
    std::string_view at;
  };
  using Notes = std::span<const Note>;

  // Removes the first notes, as far as they agree in one member, and returns them.
  static Notes take_alike(Notes& notes, std::size_t Note::*member) {
    std::size_t count = 1;
    while (count < notes.size() && notes[count].*member == notes[0].*member) ++count;
    return std::exchange(notes, notes.subspan(count)).first(count);
  }

  void read_counts(bool with_choices) {
    std::string_view rest = text_;
    head_ = take_line(rest, "#");
    if (dialect_.storm) {
      if (!head_.empty() && is_letter(head_[0])) text_ = rest;
      return;
    }
    text_ = rest;
    const std::vector<std::string_view> counts = words(head_, 4);
    if (counts.size() != (with_choices ? 3 : 2)) {
      source_.fail(head_, "expected the numbers of states, {}and rewards, but found {}",
                   with_choices ? "choices " : "", quote(head_));
    }
    const std::size_t states = source_.count(counts[0], "the number of states");
    if (states != mdp_.states()) {
      source_.fail(head_, "these rewards are for {} states, but the model has {}", states,
                   mdp_.states());
    }
    promised_ = source_.count(counts.back(), "the number of rewards", kMostBytes);
  }

  void check_count() const {
    if (dialect_.storm || count_ == promised_) return;
    source_.fail(head_, "this line promises {} rewards, but there are {}", promised_, count_);
  }

  std::size_t take_state(std::string_view& line) const {
    return source_.count(take_word(line), "the state", mdp_.states() - 1);
  }

  NumberList::Code take_last_number(std::string_view& line) {
    const std::string_view word = take_word(line);
    if (word.starts_with('['))
      source_.fail(word, "a reward is an interval, and interval models are not read");
    if (!line.empty()) source_.fail(line, "{} follows the reward", quote(trim(line)));
    return draft_.reward(source_, word);
  }

  // reward:successor …
  void read_row(std::size_t state, std::size_t choice, std::string_view line) {
    for (std::string_view entry; contains(entry = take_word(line), ':');) {
      const std::string_view value = take_until(entry, ':');
      note(state, choice, entry, draft_.reward(source_, value));
    }
  }

  // Where the numbers of the choices have gaps, Storm takes the number of a reward for a position,
  // and the author may have meant the choice of that number.
  [[nodiscard]] std::size_t position_of(std::size_t state, std::size_t number,
                                        std::string_view at) const {
    const auto found = dialect_.choice_numbers.find(state);
    if (found == dialect_.choice_numbers.end()) return number;
    const std::vector<std::size_t>& numbers = found->second;
    source_.charge(static_cast<double>(numbers.size()), at);
    const auto matches = std::count(numbers.begin(), numbers.end(), number);
    if (matches == 0 || (matches == 1 && number < numbers.size() && numbers[number] == number))
      return number;
    if (matches == 1 && number >= numbers.size()) {
      return static_cast<std::size_t>(std::find(numbers.begin(), numbers.end(), number) -
                                      numbers.begin());
    }
    source_.fail(at,
                 "choice {} of state {} could be the one of that number or the one in that "
                 "position; number the choices 0, 1, 2 …",
                 number, state);
  }

  void note(std::size_t state, std::size_t choice, std::string_view target,
            NumberList::Code reward) {
    const IndexRange actions = mdp_.moves.block(state);
    if (choice >= actions.size()) source_.fail(target, "state {} has no choice {}", state, choice);
    const std::size_t action = actions[choice];
    const std::size_t successor = source_.count(target, "the successor");
    const IndexRange entries = mdp_.moves.entries(action);
    const std::uint32_t* rows = mdp_.moves.entry_rows.data();
    if (!std::binary_search(rows + entries.first, rows + entries.stop, successor) &&
        !draft_.idle_moves().contains({action, successor})) {
      source_.fail(target, "{} does not lead to state {}; are these the rewards of another model?",
                   mdp_.place(action), successor);
    }
    source_.charge(2 * sizeof(Note), target);
    notes_.push_back({action, successor, reward, target});
    ++count_;
  }

  // The probability that goes with each of the `count` rewards of a move. If a chain lists the move
  // several times, PRISM writes the rewards in the same order, but leaves out zeros and the
  // actions.
  [[nodiscard]] std::vector<mpq_class> chances(std::size_t state, const Entry& move,
                                               std::ptrdiff_t count, std::string_view at) const {
    const auto found = dialect_.repeats.find({state, move.row});
    if (found == dialect_.repeats.end()) return {move.value};
    std::vector<mpq_class> parts = found->second;
    if (std::ssize(parts) != count) {
      source_.fail(at,
                   "state {} leads to {} on {} lines, but has {} rewards for it, so it is unknown "
                   "which line earns what; export the model without actions",
                   state, move.row, parts.size(), count);
    }
    // --normalize may have rescaled their sum.
    const mpq_class sum = std::accumulate(parts.begin(), parts.end(), mpq_class());
    for (mpq_class& part : parts) {
      if (sum != 0) part *= move.value / sum;
    }
    return parts;
  }

  // The rewards of one action.
  void apply(Notes notes) {
    const std::size_t action = notes[0].action;
    for (std::size_t k = 1; k < notes.size(); ++k) {
      if (notes[k].successor == notes[k - 1].successor &&
          !dialect_.repeats.contains({mdp_.moves.block_of(action), notes[k].successor})) {
        source_.fail(notes[k].at, "this transition has a second reward");
      }
    }
    if (dialect_.storm || dialect_.chain) {
      return draft_.add_reward(action, mdp_.rewards.code_of(expected_reward(notes)));
    }
    const NumberList::Code reward = notes[0].reward;
    const bool alike = std::all_of(notes.begin(), notes.end(),
                                   [reward](const Note& note) { return note.reward == reward; });
    const auto& idle = draft_.idle_moves();
    const auto unlisted =
        std::distance(idle.lower_bound({action, 0}), idle.lower_bound({action + 1, 0}));
    const std::size_t successors =
        mdp_.moves.entries(action).size() + static_cast<std::size_t>(unlisted);
    if (!alike || (reward != NumberList::kZero && notes.size() != successors)) {
      source_.fail(notes.back().at,
                   "{}: in PRISM's files a choice has the same reward for every successor",
                   mdp_.place(action));
    }
    draft_.add_reward(action, reward);
  }

  mpq_class expected_reward(Notes notes) {
    const ColumnStore& moves = mdp_.moves;
    const std::size_t action = notes[0].action;
    mpq_class sum;
    while (!notes.empty()) {
      const Notes same = take_alike(notes, &Note::successor);
      const Entry move{same[0].successor, fraction(moves.integer_at(same[0].successor, action),
                                                   moves.denominators[action])};
      const auto parts = chances(moves.block_of(action), move, std::ssize(same), same[0].at);
      for (std::size_t k = 0; k < same.size(); ++k) {
        sum += parts[k] * mdp_.rewards.number(same[k].reward);
        source_.charge(bytes_of(sum), same[k].at);
      }
    }
    return sum;
  }

  MdpDraft& draft_;
  MdpStore& mdp_;
  Source& source_;
  std::string_view text_;
  const Dialect& dialect_;
  std::string_view head_;
  std::size_t promised_ = 0;
  std::size_t count_ = 0;
  std::vector<Note> notes_;
};

}  // namespace

void read_rewards(MdpDraft& draft, Source& source, const Section& section, const Dialect& dialect) {
  RewardReader reader(draft, source, section, dialect);
  section.kind == Section::Kind::state_rewards ? reader.read_states() : reader.read_transitions();
}

}  // namespace zform::detail
