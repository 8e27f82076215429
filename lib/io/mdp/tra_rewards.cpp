// The rewards that go with a .tra file. PRISM repeats the reward of a choice on the line of each
// successor. In Storm's files, and for a Markov chain, each transition has a reward of its own.
#include <deque>
#include <filesystem>
#include <functional>
#include <map>
#include <numeric>
#include <set>

#include "io/mdp/tra.hpp"
#include "mdp/mdp.hpp"

namespace zform::detail {
namespace {

namespace fs = std::filesystem;
using Kind = Section::Kind;

// One list of rewards, in the model's file or in another.
struct Part {
  Source* source = nullptr;
  Section section;
};

struct Structure {
  std::string name;
  std::vector<Part> parts = {};
};

class RewardReader {
 public:
  RewardReader(Mdp& mdp, const Part& part, const Dialect& dialect)
      : mdp_(mdp), source_(*part.source), text_(part.section.body), dialect_(dialect) {}

  void read_states() {
    read_counts(false);
    std::vector<bool> seen(mdp_.states.size());
    for (std::string_view line; !(line = take_line(text_, "#")).empty(); ++count_) {
      const std::size_t state = take_state(line);
      if (seen[state]) source_.fail(line, "state {} has a second reward", state);
      seen[state] = true;
      const mpq_class reward = take_last_number(line);
      std::vector<Action>& actions = mdp_.states[state].actions;
      source_.charge((bytes_of(reward) - kFractionBytes) * static_cast<double>(actions.size()),
                     line);
      for (Action& action : actions) action.reward += reward;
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
    for (const auto& [place, rewards] : choices_) apply(place.first, place.second, rewards);
  }

 private:
  struct Rewards {
    std::string_view at;
    /// By the position of the successor among the transitions. A chain may list one several times.
    std::multimap<std::size_t, mpq_class> values;
  };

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
    if (states != mdp_.states.size()) {
      source_.fail(head_, "these rewards are for {} states, but the model has {}", states,
                   mdp_.states.size());
    }
    promised_ = source_.count(counts.back(), "the number of rewards", kMostBytes);
  }

  void check_count() const {
    if (dialect_.storm || count_ == promised_) return;
    source_.fail(head_, "this line promises {} rewards, but there are {}", promised_, count_);
  }

  std::size_t take_state(std::string_view& line) const {
    return source_.count(take_word(line), "the state", mdp_.states.size() - 1);
  }

  mpq_class take_last_number(std::string_view& line) {
    const std::string_view word = take_word(line);
    if (word.starts_with('['))
      source_.fail(word, "a reward is an interval, and interval models are not read");
    if (!line.empty()) source_.fail(line, "{} follows the reward", quote(trim(line)));
    return source_.rational(word);
  }

  // reward:successor …
  void read_row(std::size_t state, std::size_t choice, std::string_view line) {
    for (std::string_view entry; contains(entry = take_word(line), ':');) {
      const std::string_view value = take_until(entry, ':');
      note(state, choice, entry, source_.rational(value));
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

  void note(std::size_t state, std::size_t choice, std::string_view target, mpq_class reward) {
    const std::vector<Action>& actions = mdp_.states[state].actions;
    if (choice >= actions.size()) source_.fail(target, "state {} has no choice {}", state, choice);
    const SparseColumn& transitions = actions[choice].transitions;
    const std::size_t successor = source_.count(target, "the successor");
    const auto found =
        std::partition_point(transitions.begin(), transitions.end(),
                             [successor](const Entry& entry) { return entry.row < successor; });
    if (found == transitions.end() || found->row != successor) {
      source_.fail(target, "{} does not lead to state {}; are these the rewards of another model?",
                   action_place(mdp_, state, choice), successor);
    }
    source_.charge(200, target);
    Rewards& rewards = choices_[{state, choice}];
    rewards.at = target;
    const auto position = static_cast<std::size_t>(found - transitions.begin());
    if (rewards.values.contains(position) && !dialect_.repeats.contains({state, successor})) {
      source_.fail(target, "this transition has a second reward");
    }
    rewards.values.emplace(position, std::move(reward));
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

  void apply(std::size_t state, std::size_t choice, const Rewards& rewards) {
    Action& action = mdp_.states[state].actions[choice];
    if (dialect_.storm || dialect_.chain) {
      for (auto next = rewards.values.begin(); next != rewards.values.end();) {
        const Entry& move = action.transitions[next->first];
        const auto end = rewards.values.upper_bound(next->first);
        for (const mpq_class& chance : chances(state, move, std::distance(next, end), rewards.at)) {
          action.reward += chance * (next++)->second;
          source_.charge(bytes_of(action.reward), rewards.at);
        }
      }
      return;
    }
    const mpq_class& reward = rewards.values.begin()->second;
    const bool alike = std::all_of(rewards.values.begin(), rewards.values.end(),
                                   [&reward](const auto& other) { return other.second == reward; });
    if (!alike || (reward != 0 && rewards.values.size() != action.transitions.size())) {
      source_.fail(rewards.at,
                   "{}: in PRISM's files a choice has the same reward for every successor",
                   action_place(mdp_, state, choice));
    }
    action.reward += reward;
  }

  Mdp& mdp_;
  Source& source_;
  std::string_view text_;
  const Dialect& dialect_;
  std::string_view head_;
  std::size_t promised_ = 0;
  std::size_t count_ = 0;
  std::map<std::pair<std::size_t, std::size_t>, Rewards> choices_;
};

// Opens a file of rewards. Its section stays untitled if it has no heading.
Part open_part(std::deque<Source>& files, const fs::path& path, Kind kind) {
  Source& source = files.emplace_back(path);
  const std::vector<Section> sections = split_sections(source);
  if (sections.size() != 1 || (sections[0].kind != kind && sections[0].kind != Kind::untitled)) {
    source.fail({}, "by its headings, this is no list of {} rewards",
                kind == Kind::state_rewards ? "state" : "transition");
  }
  return {&source, {kind, sections[0].title, sections[0].body}};
}

// The sections of a structure have its name, and may stand anywhere. Structures without a name go
// by their order: the k-th state rewards belong with the k-th transition rewards.
std::vector<Structure> own_structures(Source& source, const std::vector<Section>& sections) {
  std::vector<Structure> structures;
  std::map<std::pair<std::string_view, Kind>, std::size_t> counts;
  std::map<std::pair<std::string_view, std::size_t>, std::size_t> places;
  for (const Section& section : sections) {
    if (!section.holds_rewards()) continue;
    const std::size_t k = counts[{section.title, section.kind}]++;
    const auto [place, fresh] = places.emplace(std::pair(section.title, k), structures.size());
    if (fresh) structures.push_back({std::string(section.title)});
    structures[place->second].parts.push_back({&source, section});
  }
  for (const Structure& structure : structures) {
    const Section& section = structure.parts[0].section;
    if (structure.parts.size() == 2 || counts[{section.title, Kind::state_rewards}] == 0 ||
        counts[{section.title, Kind::transition_rewards}] == 0) {
      continue;
    }
    source.fail(section.body,
                "it is unknown which lists of rewards belong together; give each structure a name "
                "of its own");
  }
  return structures;
}

std::string without_gz(const fs::path& path) {
  return (is_keyword(path.extension().string(), ".gz") ? path.stem() : path.filename()).string();
}

// What stands between the stem and the ending of a companion's name: PRISM's number, or Storm's
// dot and name.
std::optional<std::string> find_tag(std::string_view name, std::string_view stem,
                                    std::string_view ending, bool storm) {
  if (!name.starts_with(stem) || name.size() < stem.size() + ending.size()) return std::nullopt;
  name.remove_prefix(stem.size());
  const std::string_view tag = take(name, name.size() - ending.size());
  if (!is_keyword(name, ending)) return std::nullopt;
  if (!tag.empty() && !(storm ? tag.starts_with('.') : is_digits(tag))) return std::nullopt;
  return std::string(tag);
}

// The files of rewards beside a model, by the tag of their structure.
auto find_companions(const fs::path& model, bool storm) {
  const fs::path folder = model.parent_path();
  const std::string stem = fs::path(without_gz(model)).stem().string();
  std::set<fs::path> names;
  std::error_code error;
  for (fs::directory_iterator at(folder.empty() ? "." : folder, error), end; !error && at != end;
       at.increment(error)) {
    names.insert(at->path().filename());
  }
  // Ordered so that structure 10 follows structure 9. A plain file goes before its gzipped copy.
  std::map<std::pair<std::size_t, std::string>, std::map<Kind, fs::path>> found;
  for (const fs::path& name : names) {
    for (const Kind kind : {Kind::state_rewards, Kind::transition_rewards}) {
      const char* prism = kind == Kind::state_rewards ? ".srew" : ".trew";
      const char* own = kind == Kind::state_rewards ? ".state.rew" : ".trans.rew";
      std::optional<std::string> tag = find_tag(without_gz(name), stem, prism, storm);
      if (!tag && storm) tag = find_tag(without_gz(name), stem, own, storm);
      if (!tag) continue;
      // robot2.srew belongs to robot2.tra, if there is such a model.
      const std::string other = stem + *tag + ".tra";
      if (!tag->empty() && (names.contains(other) || names.contains(other + ".gz"))) continue;
      found[{storm ? 0 : tag->size(), *tag}].emplace(kind, folder / name);
    }
  }
  return found;
}

// A file that is given may have a twin of the other kind, which is then not read.
void note_unused_twin(Source& source, const fs::path& given, bool storm) {
  std::error_code ignored;
  for (const auto& [key, paths] : find_companions(source.name(), storm)) {
    if (paths.size() != 2) continue;
    const fs::path &first = paths.begin()->second, &second = paths.rbegin()->second;
    if (!fs::equivalent(given, first, ignored) && !fs::equivalent(given, second, ignored)) continue;
    const fs::path& twin = fs::equivalent(given, first, ignored) ? second : first;
    source.warn({}, fmt::format("{} is not read, since a file of rewards is given", twin.string()));
  }
}

std::vector<Structure> companions(std::deque<Source>& files, const fs::path& model, bool storm) {
  std::vector<Structure> structures;
  for (const auto& [key, paths] : find_companions(model, storm)) {
    Structure& structure = structures.emplace_back();
    if (storm && !key.second.empty()) structure.name = key.second.substr(1);
    for (const auto& [kind, path] : paths) {
      structure.parts.push_back(open_part(files, path, kind));
      if (structure.name.empty()) structure.name = structure.parts.back().section.title;
    }
    // Files that name different structures are not two parts of one.
    const std::string_view first = structure.parts.front().section.title;
    const Part last = structure.parts.back();
    if (!first.empty() && !last.section.title.empty() && first != last.section.title) {
      structure.parts.pop_back();
      structures.push_back({std::string(last.section.title), {last}});
    }
  }
  return structures;
}

}  // namespace

void add_rewards(MdpDraft& draft, Source& source, const std::vector<Section>& sections,
                 const Dialect& dialect, const ReadOptions& options) {
  draft.close_deadlocks();
  std::deque<Source> files;
  std::vector<Part> parts;
  for (const auto& [path, kind] :
       {std::pair(options.state_rewards, Kind::state_rewards),
        std::pair(options.transition_rewards, Kind::transition_rewards)}) {
    if (!path.empty()) parts.push_back(open_part(files, path, kind));
  }
  if (!parts.empty() && !options.reward_model.empty()) {
    source.fail({}, "--reward-model has nothing to choose, since the files of rewards are given");
  }
  if (!parts.empty() &&
      std::any_of(sections.begin(), sections.end(), std::mem_fn(&Section::holds_rewards))) {
    source.warn({}, "its own rewards are skipped, since files of rewards are given");
  }
  if (parts.size() == 1 && source.on_disk())
    note_unused_twin(source, files[0].name(), dialect.storm);
  if (parts.empty()) {
    std::vector<Structure> structures = own_structures(source, sections);
    if (structures.empty() && source.on_disk()) {
      structures = companions(files, source.name(), dialect.storm);
      for (const Source& file : files) source.companions().emplace_back(file.name());
    }
    if (structures.empty() && options.reward_model.empty()) {
      return source.warn({},
                         "no rewards were found, so all are 0; give them with --state-rewards "
                         "or --transition-rewards");
    }
    std::vector<std::string> names;
    names.reserve(structures.size());
    for (const Structure& structure : structures) names.push_back(structure.name);
    parts = structures[draft.choose_rewards(names)].parts;
    if (parts[0].source != &source) {
      source.warn({}, "the rewards are those of " + parts[0].source->name() +
                          (parts.size() > 1 ? " and " + parts[1].source->name() : ""));
    }
  }
  for (const Part& part : parts) {
    RewardReader reader(draft.mdp(), part, dialect);
    part.section.kind == Kind::state_rewards ? reader.read_states() : reader.read_transitions();
  }
}

}  // namespace zform::detail
