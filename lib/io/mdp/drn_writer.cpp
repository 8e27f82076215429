// Writes an MDP or game as a DRN file, exactly.
#include "io/mdp/formats.hpp"
#include "io/text/output.hpp"
#include "zform/error.hpp"

namespace zform::detail {
namespace {

// A name as one word, which can be taken for no list of rewards and no comment.
std::string as_word(std::string name, bool& changed) {
  for (std::size_t i = 0; i < name.size(); ++i) {
    const auto c = static_cast<unsigned char>(name[i]);
    if (c > ' ' && c != 0x7F && !(i == 0 && (c == '[' || c == '/'))) continue;
    name[i] = '_';
    changed = true;
  }
  return name;
}

// What follows each state's rewards. A label that could be taken for anything else is quoted.
std::vector<std::string> label_lists(const Labels& labels, std::size_t states) {
  std::vector<std::string> lists(states);
  for (const auto& [name, bearers] : labels) {
    const auto is_barred = [](char c) { return is_ascii(c) && c < ' '; };
    const bool bare = !name.empty() && is_letter(name[0]) && !contains(name, ' ');
    if (std::any_of(name.begin(), name.end(), is_barred) ||
        (!bare && (name.empty() || contains(name, '"') || name.find(" //") != std::string::npos))) {
      throw Error("labels", quote(name) + " cannot be written in DRN");
    }
    for (const std::size_t s : bearers) {
      if (s >= states) throw Error("labels", quote(name) + " is on a state that does not exist");
      lists[s] += bare ? " " + name : " \"" + name + '"';
    }
  }
  return lists;
}

}  // namespace

std::vector<std::string> write_drn(std::ostream& out, const Mdp& mdp, const Labels& labels) {
  const std::vector<std::string> lists = label_lists(labels, mdp.states.size());
  bool game = false;
  std::size_t choices = 0;
  for (const State& state : mdp.states) {
    game = game || state.opponent;
    choices += state.actions.size();
  }
  const bool costs = mdp.sense == Sense::cost;
  Output text(out);
  text << "// zform discount " << mdp.discount << (costs ? "\n// zform minimize\n" : "\n");
  text << "@type: " << (game ? "SMG" : "MDP") << "\n@parameters\n\n@reward_models\n";
  text << (costs ? "cost" : "reward") << "\n@nr_states\n" << mdp.states.size();
  text << "\n@nr_choices\n" << choices << "\n@model\n";
  bool changed = false;
  for (std::size_t s = 0; s < mdp.states.size(); ++s) {
    const State& state = mdp.states[s];
    text << "state " << s;
    if (game) text << (state.opponent ? " <1>" : " <0>");
    text << " [0]" << lists[s] << '\n';
    if (!state.name.empty() && state.name != std::to_string(s)) {
      text << "// zform name " << as_word(state.name, changed) << '\n';
    }
    for (std::size_t k = 0; k < state.actions.size(); ++k) {
      const Action& action = state.actions[k];
      text << "\taction "
           << (action.name.empty() ? std::to_string(k) : as_word(action.name, changed));
      text << " [" << action.reward << "]\n";
      for (const auto& [target, chance] : action.transitions) {
        text << "\t\t" << target << " : " << chance << '\n';
      }
    }
  }
  text.flush();
  std::vector<std::string> warnings;
  if (changed)
    warnings.emplace_back("DRN: a name is one word here, so some have gained underscores");
  if (game) warnings.emplace_back("DRN: players are marked <0> and <1>, which Storm does not read");
  return warnings;
}

}  // namespace zform::detail
