// Writes an MDP for pomdp-solve's grammar, which has no fractions and the same actions everywhere.
#include <set>

#include "base/integers.hpp"
#include "io/mdp/formats.hpp"
#include "io/text/output.hpp"
#include "zform/error.hpp"

namespace zform::detail {
namespace {

using Names = std::vector<std::string>;

bool is_name(const std::string& name) {
  const auto allowed = [](char c) { return is_letter(c) || is_digit(c) || c == '-' || c == '_'; };
  return !name.empty() && is_letter(name[0]) && std::all_of(name.begin(), name.end(), allowed) &&
         name != "T" && name != "O" && name != "R" &&
         !is_any_keyword(
             name, {"discount", "values", "states", "actions", "observations", "start", "include",
                    "exclude", "uniform", "identity", "reset", "reward", "cost"});
}

// Declares the names if the grammar allows them, and otherwise their count. Returns what stands for
// each in the statements.
Names declare(Output& out, std::string_view keyword, Names names, Names& warnings) {
  out << keyword << ':';
  if (std::all_of(names.begin(), names.end(), is_name) &&
      std::set(names.begin(), names.end()).size() == names.size()) {
    for (const std::string& name : names) out << ' ' << name;
    out << '\n';
    return names;
  }
  out << ' ' << names.size() << '\n';
  bool lost = false;
  for (std::size_t i = 0; i < names.size(); ++i) {
    lost = lost || !(names[i].empty() || is_digits(names[i]));
    names[i] = std::to_string(i);
  }
  if (lost) {
    warnings.push_back(fmt::format(
        "Cassandra: this format cannot hold the names of the {}, so they are numbered from 0",
        keyword));
  }
  return names;
}

// A position that has different names in different states gets one that the grammar refuses.
Names action_names(const Mdp& mdp) {
  Names names;
  for (const State& state : mdp.states) {
    for (std::size_t k = 0; k < state.actions.size(); ++k) {
      if (k == names.size()) names.push_back(state.actions[k].name);
      if (names[k] != state.actions[k].name) names[k].assign(1, '*');
    }
  }
  return names;
}

// An error in a probability grows by 1/(1 − γ) in the values, so that many digits are added.
std::size_t digits_for(const mpq_class& discount) {
  const mpq_class gap = 1 - discount;
  return 20 + (gap == 0 ? 0 : (bit_length(gap.get_den()) - bit_length(gap.get_num())) / 3);
}

}  // namespace

Names write_cassandra(std::ostream& out, const Mdp& mdp, bool observations) {
  Names states;
  for (const State& state : mdp.states) {
    if (state.opponent)
      throw Error("Cassandra", "this format cannot hold a game; write drn or blk");
    states.push_back(state.name);
  }
  Names warnings;
  DecimalWriter decimal(digits_for(mdp.discount));
  // pomdp-solve reads a number without a point into 32 bits.
  const auto reward = [&decimal](const mpq_class& value) {
    constexpr std::size_t kSafeDigits = 9;
    std::string text = decimal(value);
    return text.size() > kSafeDigits && !contains(text, '.') ? text + ".0" : text;
  };
  Output text(out);
  text << "discount: " << decimal(mdp.discount) << '\n';
  text << "values: " << (mdp.sense == Sense::cost ? "cost" : "reward") << '\n';
  states = declare(text, "states", std::move(states), warnings);
  const Names actions = declare(text, "actions", action_names(mdp), warnings);
  if (observations && states.size() == 1) {
    // With one state and one observation, the default method of pomdp-solve never ends.
    text << "observations: 2\nO: * uniform\n";
  } else if (observations) {
    text << "observations: " << states.size() << '\n';
    for (std::size_t s = 0; s < states.size(); ++s)
      text << "O: * : " << states[s] << " : " << s << " 1\n";
  }
  bool padded = false;
  for (std::size_t s = 0; s < states.size(); ++s) {
    const std::vector<Action>& own = mdp.states[s].actions;
    padded = padded || own.size() < actions.size();
    for (std::size_t k = 0; k < actions.size(); ++k) {
      const Action& action = own[std::min(k, own.size() - 1)];
      const std::string head = fmt::format(": {} : {} : ", actions[k], states[s]);
      mpq_class sum;
      for (const auto& [target, chance] : action.transitions) {
        text << 'T' << head << states[target] << ' ' << decimal(chance) << '\n';
        sum += chance;
      }
      // A reader weights the reward by the probabilities, whose sum may be slightly off.
      if (action.reward == 0) continue;
      text << 'R' << head << (observations ? "* : * " : "* ") << reward(action.reward / sum)
           << '\n';
    }
  }
  text.flush();
  if (padded) {
    warnings.emplace_back(
        "Cassandra: every state must have the same number of actions, so some repeat their last; "
        "the values stay as they are");
  }
  if (const auto warning = decimal.warning("Cassandra")) warnings.push_back(*warning);
  return warnings;
}

}  // namespace zform::detail
