// An MDP without its end components. The claim says what is left out and what is merged, and the
// problem is built here. If no end component is left, the model's values are its solution. That
// needs no check here: only then can a later claim show the P-property.
#include <algorithm>

#include "claims.hpp"

namespace zform::verifier {
namespace {

struct Reduction {
  const Model& model;
  const ValueBounds& values;
  std::vector<bool> known, dropped;
  /// The state that stands for each state's block.
  Indices first;

  [[nodiscard]] bool stays_in_block(size_t s, size_t action) const {
    return std::ranges::all_of(model.moves.columns[action].entries, [&](const Column::Entry& move) {
      return !known[move.row] && first[move.row] == first[s];
    });
  }

  void require_fit(size_t s) const {
    const Value &lower = values.lower[s], &upper = values.upper[s];
    if (!known[s]) {
      REQUIRE(!model.stops(s) && lower.infinity == 0 && upper.infinity == 0, "state ", s + 1,
              " stops the play or may be infinite, so it must be known");
      return;
    }
    const bool sure = model.objective == Model::Objective::reach && lower.finite == 1;
    REQUIRE(lower == upper && (lower.finite == 0 || sure), "the value of state ", s + 1,
            " is not known to be 0, infinite or a probability 1");
  }

  // Free moves within a block lead from each of its states to the first, and from there to each.
  void require_end_components(const Indices& toward, const Indices& away) const {
    const Matrix& moves = model.moves;
    std::vector<bool> leads_back(moves.m()), is_reached(moves.m());
    for (size_t s = 0; s < moves.m(); ++s) {
      for (size_t c = moves.start[s]; c < moves.start[s + 1] && !known[s]; ++c) {
        if (model.rewards[c].finite != 0 || !stays_in_block(s, c)) continue;
        REQUIRE(model.endless != 0 || values.lower[s].finite > 0 || values.upper[s].finite < 0,
                "to idle in state ", s + 1, " may be optimal");
        for (const auto& [t, num] : moves.columns[c].entries) {
          if (toward[t] < toward[s]) leads_back[s] = true;
          if (away[s] < away[t]) is_reached[t] = true;
        }
      }
    }
    for (size_t s = 0; s < moves.m(); ++s) {
      REQUIRE(first[s] == s || (leads_back[s] && is_reached[s]), "state ", s + 1,
              " is not shown to share an end component without reward with state ", first[s] + 1);
    }
  }

  [[nodiscard]] bool keeps(size_t s, size_t action) const {
    for (const auto& [t, num] : model.moves.columns[action].entries) {
      if (values.lower[t].infinity != 0) return false;
    }
    const ValueList& best = model.sense > 0 ? values.upper : values.lower;
    const ValueList& worst = model.sense > 0 ? values.lower : values.upper;
    REQUIRE(!dropped[action] || model.sense * model.surplus(action, best, worst[s].finite) < 0,
            "action (", model.moves.name(action), ") is dropped, but may be optimal");
    return !dropped[action] && !stays_in_block(s, action);
  }

  [[nodiscard]] Problem build() const {
    const Matrix& moves = model.moves;
    Indices block(moves.m());
    std::vector<Indices> actions;
    for (size_t s = 0; s < moves.m(); ++s) {
      if (known[s] || first[s] != s) continue;
      block[s] = actions.size();
      actions.emplace_back();
    }
    if (actions.empty()) return {{{0, 1}, {make_column({{0, 1}})}}, {0}, {false}};
    for (size_t s = 0; s < moves.m(); ++s) {
      for (size_t c = moves.start[s]; c < moves.start[s + 1] && !known[s]; ++c) {
        if (keeps(s, c)) actions[block[first[s]]].push_back(c);
      }
    }
    Problem problem{{}, {}, std::vector<bool>(actions.size())};
    for (size_t j = 0; j < actions.size(); ++j) {
      for (const size_t c : actions[j]) {
        Terms terms = {{j, 1}};
        mpq_class reward = model.rewards[c].finite;
        for (const auto& [t, chance] : terms_of(moves.columns[c])) {
          if (known[t]) reward += chance * values.lower[t].finite;
          if (!known[t]) terms.emplace_back(block[first[t]], -chance);
        }
        problem.a.columns.push_back(make_column(collect(std::move(terms))));
        problem.costs.emplace_back(-model.sense * reward);
      }
      problem.a.start.push_back(problem.a.n());
    }
    return problem;
  }
};

}  // namespace

Statement check_reduction(const Json& claim, Replay& replay) {
  claim.require_keys({"kind", "known", "dropped", "first", "toward", "away"});
  REQUIRE(replay.values, "it needs an earlier claim about the values of a model");
  REQUIRE(replay.problem.a.m() == 0, "there is an earlier reduction");
  const Model& model = replay.model.value();
  const size_t states = model.moves.m();
  REQUIRE(model.opponent == std::vector<bool>(states), "the model is a game");
  Reduction reduction{model,
                      replay.values.value(),
                      read_block_set(claim["known"], states),
                      read_block_set(claim["dropped"], model.moves.n()),
                      {}};
  for (const Json& s : claim["first"].list(states)) reduction.first.push_back(s.index(states));
  for (size_t s = 0; s < states; ++s) {
    reduction.require_fit(s);  // before any value is taken for finite
  }
  reduction.require_end_components(read_ranks(claim["toward"], states),
                                   read_ranks(claim["away"], states));
  replay.problem = reduction.build();
  return {words("A is ", replay.problem.a.m(), " × ", replay.problem.a.n(),
                ": the model with some end components without reward merged, and without some "
                "states of known value and actions that are not optimal. If A has the P-property, "
                "its solution holds the model's values")};
}

}  // namespace zform::verifier
