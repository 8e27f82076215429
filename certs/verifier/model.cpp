#include "model.hpp"

namespace zform::verifier {
namespace {

StateSet read_state_set(const std::optional<Json>& json, size_t states) {
  if (!json) return {std::vector<bool>(states)};
  const Json& record = *json;
  record.require_keys({"states", "labels"});
  StateSet set{read_block_set(record["states"], states)};
  if (const auto labels = record.find("labels")) set.labels = labels->string();
  return set;
}

// By the signs of the rewards that can be earned. With both, it is the worst outcome.
int worth_of_never_arriving(const Model& model) {
  bool positive = false, negative = false;
  for (size_t s = 0; s < model.moves.m(); ++s) {
    for (size_t c = model.moves.start[s]; c < model.moves.start[s + 1] && !model.stops(s); ++c) {
      positive = positive || model.rewards[c].finite > 0;
      negative = negative || model.rewards[c].finite < 0;
    }
  }
  return !negative ? 1 : !positive ? -1 : -model.sense;
}

}  // namespace

// Over a common denominator, since reducing a long fraction takes far longer than the sum.
int Model::surplus(size_t action, const ValueList& b, const mpq_class& own) const {
  const Column& column = moves.columns[action];
  const mpq_class& reward = rewards[action].finite;
  mpz_class den = lcm(reward.get_den(), own.get_den());
  for (const auto& [t, num] : column.entries) den = lcm(den, b[t].finite.get_den());
  const auto over_den = [&den](const mpq_class& x) -> mpz_class {
    return x.get_num() * (den / x.get_den());
  };
  mpz_class sum = (over_den(reward) - over_den(own)) * column.den;
  for (const auto& [t, num] : column.entries) add_product(sum, num, over_den(b[t].finite));
  return sgn(sum);
}

ValueList read_values(const Json& json, size_t size, unsigned threads) {
  json.require_keys({"numbers", "at"});
  const std::vector<Json> items = json["numbers"].list();
  ValueList table{std::vector<Value>(items.size()), {}};
  parallel_for(threads, items.size(), [&](size_t k) {
    Value& value = table.numbers[k];
    value.infinity = items[k].string() == "inf" ? 1 : items[k].string() == "-inf" ? -1 : 0;
    if (value.infinity == 0) value.finite = read_number(items[k]);
  });
  for (const Json& place : json["at"].list(size)) table.at.push_back(place.index(items.size()));
  return table;
}

Indices read_ranks(const std::optional<Json>& json, size_t states) {
  if (!json) return Indices(states);
  Indices ranks;
  for (const Json& rank : json->list(states)) ranks.push_back(rank.index(INT32_MAX));
  return ranks;
}

Model read_model(const Json& json, unsigned threads) {
  using enum Model::Objective;
  const std::string_view objective = json["objective"].string(), sense = json["sense"].string();
  WELL_FORMED(objective == "reach" || objective == "until" || objective == "total",
              "unknown objective");
  WELL_FORMED(sense == "max" || sense == "min", "the sense is neither max nor min");
  Model model;
  model.objective = objective == "reach" ? reach : objective == "until" ? until : total;
  model.sense = sense == "max" ? 1 : -1;
  std::vector<std::string_view> keys = {"objective", "sense", "actions", "transitions",
                                        "opponents"};
  keys.emplace_back(model.objective == reach ? "avoid" : "rewards");
  if (model.objective != total) keys.emplace_back("target");
  json.require_keys(keys);

  model.moves = read_matrix(json["actions"], json["transitions"], threads);
  const size_t states = model.moves.m(), actions = model.moves.n();
  for (size_t c = 0; c < actions; ++c) {
    const Column& column = model.moves.columns[c];
    for (const auto& [t, num] : column.entries) {
      WELL_FORMED(num > 0, "action (", model.moves.name(c), ") has a negative probability");
    }
    WELL_FORMED(column.sum() == 1, "the probabilities of action (", model.moves.name(c),
                ") do not sum to 1");
  }
  model.rewards = model.objective == reach ? ValueList{{Value()}, Indices(actions)}
                                           : read_values(json["rewards"], actions, threads);
  for (const Value& reward : model.rewards.numbers) {
    WELL_FORMED(reward.infinity == 0, "a reward is infinite");
  }
  model.opponent = read_block_set(json.find("opponents"), states);
  model.target = read_state_set(
      model.objective == total ? std::nullopt : std::optional(json["target"]), states);
  model.avoid = read_state_set(json.find("avoid"), states);
  if (model.objective == until) model.endless = worth_of_never_arriving(model);
  return model;
}

}  // namespace zform::verifier
