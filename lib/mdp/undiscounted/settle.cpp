// What the graph decides. Each case comes down to one question: where can the leader reach some
// goals with probability 1? The states that cannot reach them at all are lost. So are those from
// which the follower can get there by chance. That takes columns from the leader, and it starts
// again.
#include <utility>

#include "matrix/closed_sets.hpp"
#include "mdp/undiscounted/question.hpp"

namespace zform::detail {
namespace {

struct Goals {
  /// These have no usable column.
  std::vector<std::size_t> states = {};
  /// One of these is to be played again and again.
  std::vector<bool> columns = {};
};

struct Split {
  /// 0 where the leader wins, 1 where no goal can be reached at all, and beyond that for the rest.
  std::vector<std::uint32_t> levels;
  /// The winner's choices.
  Basis policy;
};

class Analysis {
 public:
  Analysis(const Context& context, const Question& question, std::vector<bool> usable)
      : context_(context),
        question_(question),
        game_(question.game),
        store_(game_.store()),
        leaders_(game_.states_of(Player::leader)),
        result_{NumberList(game_.states(), NumberList::kUnknown), Basis(game_.states()),
                std::move(usable), std::vector<std::uint32_t>(game_.states()),
                std::vector<bool>(game_.states())} {
    for (std::size_t j = 0; j < game_.states(); ++j) {
      for (const std::size_t c : store_.block(j)) {
        if (result_.usable[c]) result_.policy[j] = store_.block(j).position(c);
      }
    }
  }

  Settled run() && {
    if (question_.form != Form::gain) {
      arrive();
    } else if (question_.objective.kind == Objective::Kind::reach) {
      reach();
    } else {
      gain_for_ever();
    }
    for (std::size_t j = 0; j < game_.states(); ++j) {
      const NumberList::Code code = result_.x.codes[j];
      if (code != NumberList::kUnknown) strike(result_.usable, j);
      if (code == NumberList::kInfinite) question_.index.strike_row(j, result_.usable);
    }
    return std::move(result_);
  }

 private:
  void strike(std::vector<bool>& usable, std::size_t j) const {
    for (const std::size_t c : store_.block(j)) usable[c] = false;
  }

  void choose(Basis& policy, std::size_t j, std::size_t c) const {
    policy[j] = store_.block(j).position(c);
  }

  // The columns that neither belong nor lead to a member.
  [[nodiscard]] std::vector<bool> clear_of(const Attractor& set, std::vector<bool> usable) const {
    for (const std::size_t j : set.members()) {
      strike(usable, j);
      question_.index.strike_row(j, usable);
    }
    return usable;
  }

  // Puts some states on one new level, and each that a player can lead there on a level of its own.
  void stack(Attractor& set, const std::vector<std::size_t>& states, Player player,
             std::vector<std::uint32_t>& levels, Basis& policy) const {
    std::uint32_t level = set.members().empty() ? 1 : levels[set.members().back()] + 1;
    for (const std::size_t j : states) {
      set.admit(j);
      levels[j] = level;
    }
    const std::size_t before = set.members().size();
    set.close_by_distance();
    for (const std::size_t j : std::span(set.members()).subspan(before)) {
      levels[j] = ++level;
      if (game_.owns(player, j)) choose(policy, j, set.way_in(j));
    }
  }

  // Looks for traps next to the members from `known` on, which spares a round for each.
  void lose_small_traps(const Goals& goals, const std::vector<bool>& usable, std::size_t known,
                        Attractor& lost, Split& split) const {
    std::vector<bool> is_goal(game_.states());
    for (const std::size_t j : goals.states) is_goal[j] = true;
    const auto is_safe = [&](std::size_t c) { return usable[c] && !lost.meets(c); };
    const auto is_barren = [&](std::size_t j) {
      for (const std::size_t c : store_.block(j)) {
        if (!goals.columns.empty() && goals.columns[c] && is_safe(c)) return false;
      }
      return !is_goal[j];
    };
    ClosedSets closed(store_);
    closed.grant(game_.states());
    for (std::size_t k = known; k < lost.members().size(); ++k) {
      if (k % 64 == 0) context_.check();
      for (const std::size_t place : question_.index.row(lost.members()[k])) {
        const std::size_t c = question_.index.columns[place];
        const std::size_t j = question_.index.blocks[c];
        if (!usable[c] || lost.holds(j)) continue;
        const auto trap = closed.around(j, is_safe, is_barren);
        if (!trap.empty()) stack(lost, trap, Player::follower, split.levels, split.policy);
      }
    }
  }

  [[nodiscard]] Split almost_surely(const Goals& goals, std::vector<bool> usable) const {
    // A loop on the spot is no way on. Left in, it would cost a round for each state that has one.
    for (std::size_t c = 0; c < usable.size(); ++c) {
      if (store_.entries(c).size() == 0 && leaders_[question_.index.blocks[c]] &&
          (goals.columns.empty() || !goals.columns[c])) {
        usable[c] = false;
      }
    }
    Split split{std::vector<std::uint32_t>(game_.states()), result_.policy};
    Attractor lost(question_.index, &usable, &game_.reversed);
    while (true) {
      context_.check();
      const std::vector<bool> safe = clear_of(lost, usable);
      Attractor hopeful(question_.index, &safe, &leaders_);
      for (const std::size_t j : goals.states) hopeful.admit(j);
      for (std::size_t c = 0; c < goals.columns.size(); ++c) {
        if (goals.columns[c]) hopeful.meet(c);
      }
      hopeful.close_by_distance();
      for (const std::size_t j : std::span(hopeful.members()).subspan(goals.states.size())) {
        if (leaders_[j]) choose(split.policy, j, hopeful.way_in(j));
      }
      std::vector<std::size_t> trap;
      for (std::size_t j = 0; j < game_.states(); ++j) {
        if (hopeful.holds(j) || lost.holds(j)) continue;
        trap.push_back(j);
        if (!leaders_[j] && safe[hopeful.way_out(j)]) choose(split.policy, j, hopeful.way_out(j));
      }
      if (trap.empty()) return split;
      const std::size_t known = lost.members().size();
      stack(lost, trap, Player::follower, split.levels, split.policy);
      lose_small_traps(goals, usable, known, lost, split);
    }
  }

  [[nodiscard]] Goals targets() const {
    Goals goals;
    for (std::size_t j = 0; j < game_.states(); ++j) {
      if (question_.target[j]) goals.states.push_back(j);
    }
    return goals;
  }

  void reach() {
    Split split = almost_surely(targets(), result_.usable);
    const NumberList::Code sure = result_.x.code_of(-1);
    for (std::size_t j = 0; j < game_.states(); ++j) {
      if (split.levels[j] <= 1)
        result_.x.codes[j] = split.levels[j] == 0 ? sure : NumberList::kZero;
    }
    result_.policy = std::move(split.policy);
  }

  void arrive() {
    Goals goals = targets();
    for (const std::size_t j : goals.states) result_.x.codes[j] = NumberList::kZero;
    std::vector<bool> usable = result_.usable;
    if (question_.form == Form::rest) {
      goals.states = resting_states();
      for (const std::size_t j : goals.states) {
        strike(usable, j);
        if (store_of(question_.model).is_terminal(j)) result_.x.codes[j] = NumberList::kZero;
      }
    }
    Split split = almost_surely(goals, std::move(usable));
    for (std::size_t j = 0; j < game_.states(); ++j) {
      if (split.levels[j] > 0) result_.x.codes[j] = NumberList::kInfinite;
    }
    result_.levels = std::move(split.levels);
    result_.policy = std::move(split.policy);
  }

  [[nodiscard]] std::vector<std::size_t> resting_states() const {
    const EndComponents components(question_.index, game_.free_among(result_.usable),
                                   context_.interrupt());
    std::vector<std::size_t> states;
    for (std::size_t c = 0; c < components.inside.size(); ++c) {
      const std::size_t j = question_.index.blocks[c];
      if (components.inside[c] && (states.empty() || states.back() != j)) states.push_back(j);
    }
    return states;
  }

  // The total is infinite where the leader has a chance of gaining again and again. If there is
  // such a state, there is one with the chance 1. So those are taken off, round by round.
  void gain_for_ever() {
    Goals goals{{}, std::vector<bool>(store_.columns())};
    for (std::size_t c = 0; c < store_.columns(); ++c) goals.columns[c] = !game_.is_free(c);
    Attractor boundless(question_.index, &result_.usable, &leaders_);
    for (bool first = true;; first = false) {
      const Split split = almost_surely(goals, clear_of(boundless, result_.usable));
      std::vector<std::size_t> won;
      for (std::size_t j = 0; j < game_.states(); ++j) {
        if (split.levels[j] == 0) won.push_back(j);
        if (first && split.levels[j] == 1) result_.x.codes[j] = NumberList::kZero;
        if (first || split.levels[j] == 0) result_.policy[j] = split.policy[j];
      }
      if (won.empty()) break;
      stack(boundless, won, Player::leader, result_.levels, result_.policy);
    }
    for (const std::size_t j : boundless.members()) result_.x.codes[j] = NumberList::kInfinite;
  }

  const Context& context_;
  const Question& question_;
  const Game& game_;
  const ColumnStore& store_;
  std::vector<bool> leaders_;
  Settled result_;
};

}  // namespace

Settled settle(const Context& context, const Question& question, std::vector<bool> usable) {
  return Analysis(context, question, std::move(usable)).run();
}

}  // namespace zform::detail
