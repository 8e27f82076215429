// Storm's direct encoding: a header of @ items, then each state with its actions and their
// successors. A step earns the rewards of its state and of its action.
#include <algorithm>
#include <memory>
#include <utility>

#include "files.hpp"

namespace zform::verifier {
namespace {

// Each may cost a pass over the model.
constexpr size_t kMostRewardModels = 100;

struct DrnReader {
  Numbers number;
  ModelFile file;
  /// The items of the header, and the last of them until @model.
  std::map<std::string, std::string_view> header = {};
  std::string item = {};
  /// The text between the brackets of each state, and of each action that has them.
  Tokens state_rewards = {};
  std::vector<std::pair<size_t, std::string_view>> action_rewards = {};
  std::optional<std::string_view> open_action = {};
  Terms successors = {};

  void read_header(std::string_view line) {
    if (line.starts_with('@')) {
      item = lowered(line.substr(0, line.find_first_of(": \t")));
      line = trim(line.substr(item.size()));
      if (line.starts_with(':')) line = trim(line.substr(1));
      const Tokens known = {"@type",      "@value_type", "@parameters", "@reward_models",
                            "@nr_states", "@nr_choices", "@model"};
      WELL_FORMED(std::ranges::count(known, item) > 0 && !header.contains(item), excerpt(item),
                  " is unknown or repeated");
    }
    WELL_FORMED(!item.empty() && header[item].empty() &&
                    (line.empty() || (item != "@parameters" && item != "@model")),
                excerpt(line), " has no place in the header");
    header[item] = line;
  }

  static std::string_view take_enclosed(std::string_view& line, char close) {
    const size_t end = line.find(close, 1);
    WELL_FORMED(end != line.npos, "a closing mark is missing in ", excerpt(line));
    const std::string_view inside = trim(line.substr(1, end - 1));
    line = trim(line.substr(end + 1));
    return inside;
  }

  void read_state(std::string_view line) {
    const size_t s = index_below(take_word(line));
    WELL_FORMED(s == file.moves.m(), "state ", s, " is out of turn");
    file.reach_state(s);
    while (!line.empty()) {
      if (line.starts_with('[')) {
        WELL_FORMED(state_rewards.size() == s, "the state has two lists of rewards");
        state_rewards.push_back(take_enclosed(line, ']'));
      } else if (line.starts_with('<')) {
        const size_t player = index_below(take_enclosed(line, '>'));
        WELL_FORMED(file.players.emplace(s, player).second, "the state has two players");
      } else if (line.starts_with('{')) {
        take_enclosed(line, '}');
      } else {
        file.labels[line.starts_with('"') ? take_enclosed(line, '"') : take_word(line)].push_back(
            s);
      }
    }
    state_rewards.resize(s + 1);
  }

  void end_action() {
    if (open_action) file.add_action(*open_action, std::exchange(successors, {}));
    open_action.reset();
  }

  void read_action(std::string_view line) {
    const std::string_view name = take_word(line);
    WELL_FORMED(file.moves.m() > 0 && !name.empty() && !name.starts_with('['),
                "an action needs a state and a name");
    open_action = lowered(name) == "__nolabel__" ? "" : name;
    if (line.starts_with('['))
      action_rewards.emplace_back(file.moves.n(), take_enclosed(line, ']'));
    WELL_FORMED(line.empty(), excerpt(line), " follows the action");
  }

  void read_line(std::string_view line) {
    if (line.starts_with("//")) return;
    line = trim(line.substr(0, std::min(line.find(" //"), line.find("\t//"))));
    if (item != "@model") return read_header(line);
    std::string_view rest = line;
    const std::string_view word = take_word(rest);
    if (word == "state" || word == "action") {
      end_action();
      return word == "state" ? read_state(rest) : read_action(rest);
    }
    const size_t colon = line.find(':');
    WELL_FORMED(open_action && colon != line.npos, excerpt(line),
                " is no state, action or successor");
    successors.emplace_back(index_below(trim(line.substr(0, colon))),
                            number(trim(line.substr(colon + 1))));
  }

  // Each list has an entry for each reward model. Storm gives some models no name.
  void offer_rewards(std::string_view text) {
    Tokens names = split_words(header["@reward_models"]);
    size_t count = 0;
    const auto note = [&count](std::string_view list) {
      const auto entries = static_cast<size_t>(std::ranges::count(list, ',')) + 1;
      WELL_FORMED(list.empty() || count == 0 || count == entries,
                  "the lists of rewards differ in length");
      WELL_FORMED(entries <= kMostRewardModels, "there are over ", kMostRewardModels,
                  " reward models");
      if (!list.empty()) count = entries;
    };
    for (const std::string_view list : state_rewards) note(list);
    for (const auto& [action, list] : action_rewards) note(list);
    const auto lists = std::make_shared<std::pair<Tokens, decltype(action_rewards)>>(
        std::move(state_rewards), std::move(action_rewards));
    for (size_t k = 0; k < count; ++k) {
      const auto read = [lists, k, text](const ModelFile& model) {
        Numbers parse(text);
        const auto entry = [&](std::string_view list) {
          if (list.empty()) return mpq_class();
          for (size_t before = 0; before < k; ++before) list.remove_prefix(list.find(',') + 1);
          return parse(trim(list.substr(0, list.find(','))));
        };
        Rewards rewards;
        rewards.outright.reserve(model.moves.n());
        for (size_t s = 0; s < model.states; ++s) {
          rewards.outright.resize(model.moves.start[s + 1], entry(lists->first[s]));
        }
        for (const auto& [action, list] : lists->second) rewards.outright[action] += entry(list);
        return rewards;
      };
      file.reward_models.push_back(
          {names.size() == count ? excerpt(names[k], 200) : words(k + 1), read});
    }
  }
};

}  // namespace

ModelFile read_drn(std::string_view text, size_t states) {
  DrnReader reader{Numbers(text), {states}};
  for_each_line(text, [&](std::string_view line) { reader.read_line(line); });
  reader.end_action();
  ModelFile& file = reader.file;
  const std::string type = lowered(reader.header["@type"]);
  const Tokens known = {"dtmc", "mdp", "smg", "stpg", "pomdp", "posmg"};
  WELL_FORMED(std::ranges::count(known, type) > 0, "the type \"", excerpt(type), "\" is not read");
  file.has_observations = type.starts_with("po");
  const size_t count = file.moves.m();
  WELL_FORMED(index_below(reader.header["@nr_states"]) == count, "@nr_states is not ", count);
  WELL_FORMED(file.players.size() == count || (file.players.empty() && !type.ends_with('g')),
              "a state of the game has no player");
  file.close(count);
  WELL_FORMED(!reader.header.contains("@nr_choices") ||
                  index_below(reader.header["@nr_choices"]) == file.moves.n() - file.deadlocks,
              "@nr_choices is not the number of actions");
  reader.offer_rewards(text);
  return std::move(file);
}

}  // namespace zform::verifier
