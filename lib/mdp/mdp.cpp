// An MDP as a block matrix. With costs c, the least values obey v_j ≤ c + γ·pᵀv for each action of
// state j, with equality for one: that is Proposition 1 for the columns e_j − γp.
#include "mdp/mdp.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <utility>

#include "base/integers.hpp"
#include "base/large_list.hpp"
#include "base/short_fraction.hpp"
#include "matrix/column_store.hpp"
#include "p_property/arguments.hpp"
#include "zform/error.hpp"

namespace zform {
namespace detail {
namespace {

std::string label(const std::string& name, std::size_t position) {
  return name.empty() ? std::to_string(position + 1) : name;
}

mpq_class checked_discount(const Mdp& mdp) {
  if (mdp.states.empty()) throw Error("MDP", "it has no state");
  mpq_class discount = canonical(mdp.discount, "discount");
  if (discount < 0 || discount > 1) throw Error("discount", "it must lie between 0 and 1");
  return discount;
}

// The checked actions of one state.
std::vector<Action> checked_actions(const Mdp& mdp, std::size_t s) {
  const State& state = mdp.states[s];
  if (state.actions.empty()) throw Error("state " + label(state.name, s), "it has no action");
  std::vector<Action> actions;
  actions.reserve(state.actions.size());
  for (const Action& action : state.actions) {
    const std::string place = action_place(mdp, s, actions.size());
    SparseColumn transitions;
    transitions.reserve(action.transitions.size() + 1);
    for (const Entry& entry : action.transitions)
      transitions.push_back({entry.row, canonical(entry.value, place)});
    mpq_class sum;
    for (const Entry& entry : transitions) {
      if (entry.row >= mdp.states.size()) {
        throw Error(place, fmt::format("successor index {} is not below the number of states, {}",
                                       entry.row, mdp.states.size()));
      }
      if (sgn(entry.value) < 0) throw Error(place, "a probability is negative");
      sum += entry.value;
    }
    merge_repeats(transitions);
    drop_zeros(transitions);
    if (!near_one(sum)) throw Error(place, bad_sum(sum));
    actions.push_back({canonical(action.reward, place), std::move(transitions), action.name});
  }
  return actions;
}

bool is_terminal(const std::vector<Action>& actions, std::size_t s) {
  return std::all_of(actions.begin(), actions.end(), [s](const Action& action) {
    return action.reward == 0 && action.transitions.size() == 1 && action.transitions[0].row == s;
  });
}

// For each action, whether it can be played for ever. A state is sure to end once each of its
// actions may lead to a state that is; the other states all have an action that stays among them.
std::vector<std::vector<bool>> endless_actions(const Mdp& mdp) {
  const std::size_t m = mdp.states.size();
  std::vector<std::vector<std::pair<std::size_t, std::size_t>>> sources(m);
  std::vector<std::vector<bool>> endless(m);
  std::vector<std::size_t> left(m);
  std::vector<std::size_t> ending;
  for (std::size_t s = 0; s < m; ++s) {
    const std::vector<Action>& actions = mdp.states[s].actions;
    if (is_terminal(actions, s)) {
      ending.push_back(s);
      continue;
    }
    left[s] = actions.size();
    endless[s].assign(actions.size(), true);
    for (std::size_t k = 0; k < actions.size(); ++k) {
      for (const Entry& entry : actions[k].transitions) sources[entry.row].emplace_back(s, k);
    }
  }
  while (!ending.empty()) {
    const std::size_t target = ending.back();
    ending.pop_back();
    for (const auto& [s, k] : sources[target]) {
      if (!endless[s][k]) continue;
      endless[s][k] = false;
      if (--left[s] == 0) ending.push_back(s);
    }
  }
  return endless;
}

void require_every_policy_ends(const Mdp& mdp) {
  constexpr std::size_t kShown = 8;
  const std::vector<std::vector<bool>> endless = endless_actions(mdp);
  std::string policy;
  std::size_t count = 0;
  for (std::size_t s = 0; s < endless.size(); ++s) {
    const auto found = std::find(endless[s].begin(), endless[s].end(), true);
    if (found == endless[s].end() || ++count > kShown) continue;
    policy += count > 1 ? "; " : "";
    policy += action_place(mdp, s, static_cast<std::size_t>(found - endless[s].begin()));
  }
  if (count == 0) return;
  if (count > kShown) policy += fmt::format("; and so on in {} more", count - kShown);
  throw Error("discount",
              fmt::format("it is 1, so every policy must reach absorbing states without reward, "
                          "but this one never does: {}. Give a discount below 1",
                          policy));
}

// Whether probabilities that sum to a little over 1 undo the discount, or at discount 1 add mass.
bool outweighs(const SparseColumn& transitions, const mpq_class& discount) {
  mpq_class sum;
  for (const Entry& entry : transitions) sum += entry.value;
  return sum > 1 && discount * sum >= 1;
}

// A solution holds the values only if every policy's rewards converge, so that each basis is a
// K-matrix. Other states may well make up for the excess at `place`.
void require_convergence(const BlockMatrix& a, const std::string& place) {
  const Options options;
  const std::optional<PProof> proof =
      or_memory_error("model", [&] { return prove_dominant(Context(options), a, tuning::kLong); });
  if (proof && proof->argument == Argument::z_pattern) return;
  throw Error(place,
              "the probabilities sum to more than 1, so that with this discount the values may be "
              "infinite; --normalize rescales them");
}

// Builds the columns e_s − γp in words, for a state whose actions are all plain.
class PlainColumns {
 public:
  explicit PlainColumns(const mpq_class& discount)
      : discount_(discount < 1 && sgn(discount) > 0 ? ShortFraction::of(discount) : std::nullopt) {}

  // False, and nothing is appended, if the state needs the general way.
  bool append(const Mdp& mdp, std::size_t s, ColumnStore& builder) {
    const std::vector<Action>& actions = mdp.states[s].actions;
    if (!discount_ || actions.empty()) return false;
    denominators_.clear();
    for (const Action& action : actions) {
      denominators_.push_back(plain_denominator(action.transitions));
      if (denominators_.back() == 0 || action.transitions.back().row >= mdp.states.size() ||
          sgn(action.reward.get_den()) == 0) {
        return false;
      }
    }
    for (std::size_t k = 0; k < actions.size(); ++k) {
      append(actions[k].transitions, s, denominators_[k], *discount_, builder);
    }
    return true;
  }

 private:
  void append(const SparseColumn& transitions, std::size_t s, std::int64_t common,
              ShortFraction discount, ColumnStore& builder) {
    const std::int64_t whole = discount.below * common;
    entries_.clear();
    for (const auto& [row, probability] : transitions) {
      const std::int64_t share =
          ShortFraction::of(probability).value_or(ShortFraction()).over(common);
      entries_.push_back({static_cast<std::uint32_t>(row), -discount.above * share});
    }
    auto own = std::partition_point(entries_.begin(), entries_.end(),
                                    [s](const WordEntry& entry) { return entry.row < s; });
    if (own == entries_.end() || own->row != s) {
      own = entries_.insert(own, {static_cast<std::uint32_t>(s), 0});
    }
    own->value += whole;
    builder.append_words(entries_, whole);
  }

  std::optional<ShortFraction> discount_;
  std::vector<std::int64_t> denominators_;
  std::vector<WordEntry> entries_;
};

}  // namespace

std::string action_place(const Mdp& mdp, std::size_t state, std::size_t action) {
  const State& from = mdp.states[state];
  return "state " + label(from.name, state) + ", action " +
         label(from.actions[action].name, action);
}

std::int64_t plain_denominator(const SparseColumn& transitions) {
  std::optional<ShortFraction> sum;
  for (std::size_t k = 0; k < transitions.size(); ++k) {
    const auto term = ShortFraction::of(transitions[k].value);
    if (!term || term->above == 0 || (k > 0 && transitions[k - 1].row >= transitions[k].row))
      return 0;
    sum = sum ? sum->plus(*term) : term;
    if (!sum) return 0;
  }
  return sum && sum->above == sum->below ? sum->below : 0;
}

bool near_one(const mpq_class& sum) {
  return sum == 1 || abs(sum - 1) * 100000 <= 1;
}

std::string bad_sum(const mpq_class& sum) {
  const DefaultArithmetic arithmetic;
  return fmt::format("the probabilities sum to {:.9g}, which is not within 1e-5 of 1",
                     to_double(sum.get_num(), sum.get_den()));
}

Mdp checked(const Mdp& mdp) {
  Mdp result{{}, checked_discount(mdp), mdp.sense};
  for (std::size_t s = 0; s < mdp.states.size(); ++s) {
    result.states.push_back({checked_actions(mdp, s), mdp.states[s].name, mdp.states[s].opponent});
  }
  return result;
}

}  // namespace detail

Problem to_problem(const Mdp& mdp) {
  const mpq_class discount = detail::checked_discount(mdp);
  if (discount == 1) detail::require_every_policy_ends(detail::checked(mdp));
  const mpq_class factor = -discount;
  detail::ColumnStore builder;
  std::vector<std::size_t> blocks;
  std::vector<mpq_class> costs;
  std::vector<bool> reversed;
  const bool at_risk = detail::near_one(discount);
  std::string excess;
  std::size_t columns = 0;
  std::size_t entries = 0;
  for (const State& state : mdp.states) {
    columns += state.actions.size();
    for (const Action& action : state.actions) entries += action.transitions.size() + 1;
  }
  builder.reserve(columns, entries);
  detail::reserve_large(costs, columns);
  detail::PlainColumns plain(discount);
  for (std::size_t s = 0; s < mdp.states.size(); ++s) {
    std::vector<Action> actions;
    if (!plain.append(mdp, s, builder)) actions = detail::checked_actions(mdp, s);
    const bool terminal = discount == 1 && detail::is_terminal(actions, s);
    for (std::size_t k = 0; k < actions.size(); ++k) {
      SparseColumn& column = actions[k].transitions;
      if (terminal) column.clear();
      if (at_risk && excess.empty() && detail::outweighs(column, discount))
        excess = detail::action_place(mdp, s, k);
      for (Entry& entry : column) entry.value *= factor;
      const auto own = std::partition_point(column.begin(), column.end(),
                                            [s](const Entry& entry) { return entry.row < s; });
      column.insert(own, Entry{s, 1});
      builder.append(std::move(column));
    }
    for (const Action& action : mdp.states[s].actions) {
      mpq_class& cost = costs.emplace_back();
      if (sgn(action.reward) == 0) continue;
      cost = detail::fraction(action.reward.get_num(), action.reward.get_den());
      if (mdp.sense == Sense::reward) cost = -cost;
    }
    blocks.push_back(mdp.states[s].actions.size());
    reversed.push_back(mdp.states[s].opponent);
  }
  if (std::find(reversed.begin(), reversed.end(), true) == reversed.end()) reversed.clear();
  Problem problem{std::move(builder).finish(blocks), std::move(costs), std::move(reversed)};
  if (!excess.empty()) detail::require_convergence(problem.matrix, excess);
  return problem;
}

RationalVector state_values(const Mdp& mdp, const RationalVector& v) {
  if (v.size() != mdp.states.size()) {
    throw Error("v", fmt::format("it has {} entries, but the model has {} states", v.size(),
                                 mdp.states.size()));
  }
  if (mdp.sense == Sense::cost) return v;
  return {v.numerators(), -v.denominator()};
}

}  // namespace zform
