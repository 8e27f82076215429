// The values of an undiscounted model. Each bound is a promise of one player: with its half of the
// policy it gets at least that much against any reply. Bellman's inequalities show this for plays
// that stop. A play that does not stop stays in an end component; the ranks show where those can
// be, and there staying must do the player no harm.
#include "claims.hpp"

namespace zform::verifier {
namespace {

struct Promise {
  const Model& model;
  /// 1 for the maximiser and a lower bound, −1 for the minimiser and an upper bound. Times this
  /// sign, more is better.
  int aim;
  const ValueList& bound;
  Indices ranks, waits;

  [[nodiscard]] int infinity(size_t s) const { return aim * bound[s].infinity; }

  void check_action(size_t s, size_t action) const {
    bool may_turn_infinite = false;
    for (const auto& [t, num] : model.moves.columns[action].entries) {
      REQUIRE(infinity(t) >= 0, "it may lead to state ", t + 1, ", where nothing is promised");
      may_turn_infinite = may_turn_infinite || infinity(t) > 0;
    }
    if (infinity(s) == 0) {
      if (may_turn_infinite) return;
      const int surplus = aim * model.surplus(action, bound, bound[s].finite);
      REQUIRE(surplus >= 0, "its reward and its successors do not reach the state's bound");
      // Played for ever, a surplus adds up to an infinite sum.
      if (aim * model.endless > 0 || (model.endless == 0 && surplus > 0)) return;
    }
    require_descent_or_harmless_stay(s, action);
  }

  void require_descent_or_harmless_stay(size_t s, size_t action) const {
    bool stays = true, waits_less = false;
    for (const auto& [t, num] : model.moves.columns[action].entries) {
      const bool alike = infinity(t) == infinity(s);
      if (alike && ranks[t] < ranks[s]) return;
      stays = stays && alike && ranks[t] == ranks[s];
      waits_less = waits_less || waits[t] < waits[s];
    }
    REQUIRE(stays, "it may leave its rank, but not for a lower one");
    REQUIRE(aim * model.endless >= 0, "it may idle for ever, and so never arrive");
    if (model.endless != 0) return;
    const int reward = aim * sgn(model.rewards[action].finite);
    if (infinity(s) == 0) {
      REQUIRE(aim * sgn(bound[s].finite) <= 0, "it may idle for ever, which is worth 0");
    } else {
      REQUIRE(reward > 0 || (reward == 0 && waits_less), "it need not lead to another reward");
    }
  }
};

void require_promise(const Json& claim, int aim, const ValueList& bound, const Replay& replay) {
  const Model& model = replay.model.value();
  const Matrix& moves = model.moves;
  const char* side = aim > 0 ? "below" : "above";
  const Json lists = claim[side];
  lists.require_keys({"ranks", "waits"});
  const Indices policy = read_basis(claim["policy"], moves);
  const Promise promise{model, aim, bound, read_ranks(lists.find("ranks"), moves.m()),
                        read_ranks(lists.find("waits"), moves.m())};
  parallel_for(replay.threads, moves.m(), [&](size_t s) {
    if (model.stops(s)) {
      REQUIRE(bound[s] == Value{model.payoff(s)}, "the play stops in state ", s + 1,
              ", so its value is ", mpq_class(model.payoff(s)));
      return;
    }
    for (size_t c = moves.start[s]; c < moves.start[s + 1] && promise.infinity(s) >= 0; ++c) {
      if (model.aim(s) == aim && c != policy[s]) continue;
      within([&] { promise.check_action(s, c); }, "from ", side, ", action ",
             c - moves.start[s] + 1, " of state ", s + 1);
    }
  });
}

ValueList read_state_values(const Json& json, const Replay& replay) {
  REQUIRE(replay.model, "the certificate states no model");
  return read_values(json, replay.model.value().moves.m(), replay.threads);
}

void prove_bounds(const Json& claim, ValueBounds bounds, Replay& replay) {
  require_promise(claim, 1, bounds.lower, replay);
  require_promise(claim, -1, bounds.upper, replay);
  replay.values = std::move(bounds);
}

}  // namespace

Statement check_values(const Json& claim, Replay& replay) {
  claim.require_keys({"kind", "values", "policy", "below", "above"});
  const ValueList values = read_state_values(claim["values"], replay);
  prove_bounds(claim, {values, values}, replay);
  return {"these are the values of all states, and each player's half of the policy secures them"};
}

Statement check_value_bounds(const Json& claim, Replay& replay) {
  claim.require_keys({"kind", "lower", "upper", "policy", "below", "above"});
  prove_bounds(
      claim, {read_state_values(claim["lower"], replay), read_state_values(claim["upper"], replay)},
      replay);
  return {
      "the values lie between the bounds, and each player's half of the policy secures its bound"};
}

}  // namespace zform::verifier
