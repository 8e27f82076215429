// The explicit files of PRISM and Storm. PRISM's start with a line of counts, and Storm's .tra with
// the model's type. Each further line has a state, a choice unless it is a chain's, and a
// successor.
#include <algorithm>
#include <utility>

#include "files.hpp"

namespace zform::verifier {
namespace {

struct Dialect {
  bool storm = false, chain = false;
};

// Calls read(words) for each line that holds more than a comment.
void for_each_row(std::string_view text, const std::function<void(const Tokens&)>& read) {
  for_each_line(text, [&](std::string_view line) {
    if (!line.starts_with('#')) read(split_words(line.substr(0, line.find('#'))));
  });
}

// What stands between two marks in the first comment that starts with this heading.
std::string_view heading_of(std::string_view text, std::string_view heading, char open,
                            char close) {
  const size_t at = text.find(heading);
  if (at == text.npos) return {};
  std::string_view line = text.substr(at, text.find('\n', at) - at);
  line.remove_prefix(std::min(line.find(open), line.size() - 1) + 1);
  return line.substr(0, line.rfind(close));
}

struct TraReader {
  Numbers number;
  ModelFile file;
  Dialect dialect = {};
  Tokens counts = {};
  size_t players = 0, last_state = 0, transitions = 0;
  std::string_view name = {};
  Terms successors = {};

  void read_counts(const Tokens& row) {
    counts = row;
    const std::string type = lowered(row[0]);
    dialect.storm = row.size() == 1 && (type == "dtmc" || type == "mdp");
    dialect.chain = row.size() == 2 || type == "dtmc";
    WELL_FORMED(dialect.storm || row.size() == 2 || row.size() == 3,
                "expected two or three counts, dtmc or mdp");
    const size_t colon = row[0].find(':');
    if (colon != row[0].npos) players = index_below(row[0].substr(colon + 1));
    counts[0] = row[0].substr(0, colon);
  }

  void end_choice() {
    if (!successors.empty()) file.add_action(name, std::exchange(successors, {}));
  }

  void read_transition(const Tokens& row) {
    const size_t fields = dialect.chain ? 3 : 4, colon = row[0].find(':');
    const bool named = row.size() == fields + 1 && (!dialect.chain || row[3][0] >= 'A');
    WELL_FORMED(row.size() == fields || (named && row.back().find_first_of("[<") != 0), "expected ",
                fields, " numbers, and perhaps the name of one action");
    WELL_FORMED((colon != row[0].npos) == (players > 0),
                "the state and the counts disagree on players");
    const size_t s = index_below(row[0].substr(0, colon));
    const size_t choice = dialect.chain ? 0 : index_below(row[1]);
    if (s + 1 != file.moves.m() || choice != file.moves.size(s)) {
      end_choice();
      file.reach_state(s);
      WELL_FORMED(choice == file.moves.size(s), "the choice is out of turn");
      name = named && !dialect.chain ? row.back() : "";
    }
    if (players > 0) {
      const size_t player = index_below(row[0].substr(colon + 1), players);
      WELL_FORMED(file.players.try_emplace(file.players.end(), s, player)->second == player,
                  "the state has two players");
    }
    successors.emplace_back(index_below(row[fields - 2]), number(row[fields - 1]));
    last_state = std::max({last_state, s, successors.back().first});
    ++transitions;
  }

  void finish() {
    end_choice();
    WELL_FORMED(!counts.empty(), "it is empty");
    file.close(dialect.storm ? last_state + 1 : index_below(counts[0]));
    WELL_FORMED(dialect.storm ||
                    (index_below(counts.back()) == transitions &&
                     (dialect.chain || index_below(counts[1]) == file.moves.n() - file.deadlocks)),
                "the counts are not those of the lines");
  }
};

// Calls read(words) for each reward of a list, whose lines have so many fields.
void for_each_reward(const File& list, const ModelFile& model, bool storm, size_t fields,
                     const std::function<void(const Tokens&)>& read) {
  std::optional<size_t> promised;
  size_t count = 0;
  const auto read_row = [&](const Tokens& row) {
    if (!storm && !promised) {
      WELL_FORMED(
          row.size() == std::max<size_t>(2, fields - 1) && index_below(row[0]) == model.states,
          "these are not the counts of this model");
      promised = index_below(row.back());
      return;
    }
    WELL_FORMED(row.size() == fields, "expected ", fields, " numbers");
    read(row);
    ++count;
  };
  within([&] { for_each_row(list.text, read_row); }, excerpt(list.name, 200));
  WELL_FORMED(storm || promised == count, excerpt(list.name, 200), ": its count is not ", count);
}

void add_state_rewards(const File& list, const ModelFile& model, Dialect dialect,
                       Rewards& rewards) {
  Numbers number(list.text);
  std::vector<bool> seen(model.states);
  for_each_reward(list, model, dialect.storm, 2, [&](const Tokens& row) {
    const size_t s = index_below(row[0], model.states);
    WELL_FORMED(!seen[s], "the state has a second reward");
    seen[s] = true;
    const mpq_class reward = number(row[1]);
    for (size_t c = model.moves.start[s]; c < model.moves.start[s + 1]; ++c)
      rewards.outright[c] += reward;
  });
}

void add_transition_rewards(const File& list, const ModelFile& model, Dialect dialect,
                            Rewards& rewards) {
  Numbers number(list.text);
  const Matrix& moves = model.moves;
  Indices offsets = {0};
  for (const Column& column : moves.columns)
    offsets.push_back(offsets.back() + column.entries.size());
  std::vector<bool> seen(offsets.back());
  rewards.weighted.resize(moves.n());
  for_each_reward(list, model, dialect.storm, dialect.chain ? 3 : 4, [&](const Tokens& row) {
    const size_t s = index_below(row[0], model.states), t = index_below(row[row.size() - 2]);
    const size_t c = moves.start[s] + (dialect.chain ? 0 : index_below(row[1], moves.size(s)));
    const Column& column = moves.columns[c];
    const auto move = std::ranges::lower_bound(column.entries, t, {}, &Column::Entry::row);
    WELL_FORMED(move != column.entries.end() && move->row == t, "the model has no such transition");
    const size_t place = offsets[c] + static_cast<size_t>(move - column.entries.begin());
    WELL_FORMED(!seen[place], "the transition has a second reward");
    seen[place] = true;
    rewards.weighted[c] += fraction(move->num, column.den) * number(row.back());
  });
  if (dialect.storm || dialect.chain) return;
  // PRISM repeats the reward of a choice for each successor, so its weights must add up to 1.
  for (size_t c = 0; c < moves.n(); ++c) {
    if (rewards.weighted[c] != 0)
      rewards.outright[c] += rewards.weighted[c] / moves.columns[c].sum();
  }
  rewards.weighted.clear();
}

// PRISM numbers the labels on a first line. Storm declares them between #DECLARATION and #END.
void read_labels(std::string_view text, ModelFile& file) {
  std::map<std::string_view, Indices*> declared;
  const auto declare = [&](std::string_view key, std::string_view name) {
    WELL_FORMED(!file.labels.contains(name) && !declared.contains(key), excerpt(name),
                " is declared twice");
    declared[key] = &file.labels[name];
  };
  enum { start, declaring, storm, prism } stage = start;
  for_each_line(text, [&](std::string_view line) {
    if (stage == start && line == "#DECLARATION") {
      stage = declaring;
    } else if (stage == declaring) {
      if (line == "#END") stage = storm;
      for (const auto name : stage == storm ? Tokens() : split_words(line)) declare(name, name);
    } else if (stage == start && !line.starts_with('#')) {
      stage = prism;
      for (const std::string_view word : split_words(line)) {
        const size_t mark = word.find("=\"");
        WELL_FORMED(mark != word.npos && word.find('"', mark + 2) == word.size() - 1, excerpt(word),
                    " declares no label");
        declare(word.substr(0, mark), word.substr(mark + 2, word.size() - mark - 3));
      }
    } else if (stage != start) {
      std::string_view first = take_word(line);
      if (stage == prism && first.ends_with(':')) first.remove_suffix(1);
      const size_t s = index_below(first, file.states);
      for (const std::string_view key : split_words(line)) {
        WELL_FORMED(declared.contains(key), "no label ", excerpt(key), " is declared");
        declared.at(key)->push_back(s);
      }
    }
  });
}

ModelFile::RewardModel offer(const RewardFiles& files, Dialect dialect) {
  std::string name, title;
  for (const std::optional<File>* half : {&files.states, &files.transitions}) {
    if (!*half) continue;
    const std::string own = excerpt(heading_of((*half)->text, "# Reward structure", '"', '"'), 200);
    if (title.empty()) title = own;
    name += (name.empty() ? "" : " and ") + excerpt((*half)->name, 200);
    if (!own.empty() && own != title) title += " plus " + own;
  }
  return {title.empty() ? name : words(title, " (", name, ")"),
          [&files, dialect](const ModelFile& model) {
            Rewards rewards{std::vector<mpq_class>(model.moves.n()), {}};
            if (files.states) add_state_rewards(*files.states, model, dialect, rewards);
            if (files.transitions)
              add_transition_rewards(*files.transitions, model, dialect, rewards);
            return rewards;
          }};
}

}  // namespace

ModelFile read_tra(const Options& options, size_t states) {
  const std::string_view text = options.problem.value();
  const std::string type = lowered(heading_of(text, "# Transitions (", '(', ')'));
  const Tokens known = {"", "dtmc", "mdp", "smg", "stpg"};
  WELL_FORMED(std::ranges::count(known, type) > 0, "the type \"", excerpt(type), "\" is not read");
  // Lines out of order would first show as probabilities that are missing.
  std::optional<size_t> last;
  for_each_line(text, [&last](std::string_view line) {
    if (line.starts_with('#')) return;
    const size_t state = last ? index_below(line.substr(0, line.find_first_of(": \t"))) : 0;
    WELL_FORMED(state >= last.value_or(0), "state ", state, " is out of order");
    last = state;
  });
  TraReader reader{Numbers(text), {states}};
  for_each_row(text, [&](const Tokens& row) {
    reader.counts.empty() ? reader.read_counts(row) : reader.read_transition(row);
  });
  reader.finish();
  ModelFile& file = reader.file;
  if (const auto& labels = options.labels) {
    within([&] { read_labels(labels->text, file); }, excerpt(labels->name, 200));
  }
  for (const RewardFiles& files : options.rewards)
    file.reward_models.push_back(offer(files, reader.dialect));
  return std::move(file);
}

}  // namespace zform::verifier
