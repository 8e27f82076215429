// An undiscounted MDP or game with its objective, as a certificate states it.
#pragma once

#include "read.hpp"

namespace zform::verifier {

/// A fraction or, if `infinity` is 1 or −1, the infinity of that sign.
struct Value {
  mpq_class finite;
  int infinity = 0;
  bool operator==(const Value&) const = default;
};

/// A list whose equal entries share one number.
struct ValueList {
  std::vector<Value> numbers;
  Indices at;

  [[nodiscard]] const Value& operator[](size_t i) const { return numbers[at[i]]; }
};

struct StateSet {
  std::vector<bool> holds;
  /// The labels that it is said to stand for. Only a problem file can confirm that.
  std::optional<std::string_view> labels = {};
};

struct Model {
  enum class Objective { reach, until, total };

  Objective objective = Objective::total;
  /// Block s is state s, and its columns are the probabilities of its actions.
  Matrix moves;
  ValueList rewards;
  /// 1 if the states that are not the opponent's maximise, and −1 if they minimise.
  int sense = 1;
  std::vector<bool> opponent;
  StateSet target, avoid;
  /// A play that never stops is worth the infinity of this sign or, if it is 0, its sum.
  int endless = 0;

  [[nodiscard]] int aim(size_t s) const { return opponent[s] ? -sense : sense; }
  [[nodiscard]] bool stops(size_t s) const { return target.holds[s] || avoid.holds[s]; }
  [[nodiscard]] int payoff(size_t s) const {
    return objective == Objective::reach && target.holds[s] ? 1 : 0;
  }
  /// The sign of r + Pb − own for an action whose successors are finite in b.
  [[nodiscard]] int surplus(size_t action, const ValueList& b, const mpq_class& own) const;
};

ValueList read_values(const Json& json, size_t size, unsigned threads);
/// One for each state. Without a list, all are equal.
Indices read_ranks(const std::optional<Json>& json, size_t states);
Model read_model(const Json& json, unsigned threads);

}  // namespace zform::verifier
