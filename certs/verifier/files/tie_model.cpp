// Whether a certificate is about the model in a file. The file leaves some things open, such as the
// discount or which of its reward models counts. Those are read off the certificate, and reported.
#include <algorithm>
#include <set>

#include "files.hpp"

namespace zform::verifier {
namespace {

ModelFile read_model_file(const Options& options, const Matrix& stated, Report& report) {
  const auto read = [&] {
    return format_of(options) == Format::drn ? read_drn(*options.problem, stated.m())
                                             : read_tra(options, stated.m());
  };
  ModelFile file = within(read, "the problem file");
  REQUIRE(file.moves.start == stated.start, kAnother, "the numbers of actions differ");
  if (file.deadlocks > 0) report.choices["deadlocks"] = words(file.deadlocks, " given a self-loop");
  if (file.has_observations) report.choices["observations"] = "ignored: every state is seen";
  report.subject = words(file.players.empty() ? "an MDP" : "a game", " with ", stated.m(),
                         " states and ", stated.n(), " actions, as stated in the problem file");
  return file;
}

// The file counts from 0.
std::string action_at(const Matrix& moves, size_t c) {
  return words("choice ", c - moves.start[moves.block_of(c)], " of state ", moves.block_of(c));
}

Terms probabilities(const Column& column, bool rescaled) {
  Terms terms = terms_of(column);
  const mpq_class sum = rescaled ? column.sum() : 1;
  for (auto& [t, chance] : terms) chance /= sum;
  return terms;
}

size_t count_inexact(const ModelFile& file) {
  return static_cast<size_t>(std::ranges::count_if(
      file.moves.columns, [](const Column& column) { return column.sum() != 1; }));
}

void note_rescaling(const ModelFile& file, bool rescaled, Report& report) {
  const size_t count = count_inexact(file);
  report.choices["rescaling"] =
      count == 0
          ? "none"
          : words(rescaled ? "" : "none, though ", "the probabilities of ", count,
                  rescaled ? " actions are rescaled to sum to 1" : " actions miss the sum 1");
}

// All states of a player must be on one side.
void require_sides(const ModelFile& file, const std::vector<bool>& opponent, int sense,
                   Report& report) {
  std::map<size_t, bool> sides;
  for (size_t s = 0; s < file.states; ++s) {
    const auto owner = file.players.find(s);
    const bool expected =
        owner != file.players.end() && sides.emplace(owner->second, opponent[s]).first->second;
    REQUIRE(opponent[s] == expected, kAnother, "the owner of state ", s, " differs");
  }
  std::string& text = report.choices["sense"] = sense > 0 ? "max" : "min";
  if (!sides.empty()) text.clear();
  for (const auto& [player, opposes] : sides) {
    text += words(text.empty() ? "" : ", ", "player ", player,
                  opposes == (sense > 0) ? " min" : " max");
  }
}

// The first of the signs under which some reward model has the stated rewards.
int match_rewards(const ModelFile& file, bool rescaled, const std::vector<int>& signs,
                  const std::function<const mpq_class&(size_t)>& stated, Report& report) {
  std::vector<ModelFile::RewardModel> models = file.reward_models;
  if (models.empty()) {
    models.push_back({"none, so all rewards are 0", [](const ModelFile& model) {
                        return Rewards{std::vector<mpq_class>(model.moves.n()), {}};
                      }});
  }
  size_t agreed = 0;
  for (const auto& [name, read] : models) {
    Rewards rewards = within([&file, &reader = read] { return reader(file); }, "the problem file");
    for (size_t c = 0; c < rewards.weighted.size(); ++c) {
      rewards.outright[c] += rewards.weighted[c] / (rescaled ? file.moves.columns[c].sum() : 1);
    }
    for (const int sign : signs) {
      size_t c = 0;
      while (c < file.moves.n() && stated(c) == sign * rewards.outright[c]) ++c;
      agreed = std::max(agreed, c);
      if (c < file.moves.n()) continue;
      report.choices["reward_model"] = name;
      return sign;
    }
  }
  fail(Status::rejected, kAnother, "the reward of ", action_at(file.moves, agreed), " differs",
       models.size() > 1 ? " in the nearest reward model" : "");
}

Subject subject_of(ModelFile file) {
  Subject subject{Subject::Kind::model};
  const std::set<size_t> initial(file.labels["init"].begin(), file.labels["init"].end());
  if (initial.size() == 1) subject.initial = *initial.begin();
  subject.action_names = std::move(file.action_names);
  return subject;
}

// The columns e_s − γP. Under γ = 1, a state that only stays, for free, has the columns e_s.
std::vector<Column> discounted_block(const Matrix& moves, size_t s, const mpq_class& discount,
                                     const std::vector<mpq_class>& costs, bool rescaled) {
  bool ends = discount == 1;
  for (size_t c = moves.start[s]; c < moves.start[s + 1] && ends; ++c) {
    const auto& entries = moves.columns[c].entries;
    ends = costs[c] == 0 && entries.size() == 1 && entries[0].row == s;
  }
  std::vector<Column> columns;
  for (size_t c = moves.start[s]; c < moves.start[s + 1]; ++c) {
    Terms terms = ends ? Terms() : probabilities(moves.columns[c], rescaled);
    for (auto& [t, entry] : terms) entry *= -discount;
    terms.emplace_back(s, 1);
    columns.push_back(make_column(collect(std::move(terms))));
  }
  return columns;
}

// A column's sum tells the discount.
mpq_class matching_discount(const Problem& stated, const ModelFile& file, bool rescaled) {
  const Matrix& moves = file.moves;
  mpq_class discount;
  for (size_t c = 0; c < moves.n() && discount == 0; ++c) {
    discount = (1 - stated.a.columns[c].sum()) / (rescaled ? 1 : moves.columns[c].sum());
  }
  REQUIRE(discount >= 0 && discount <= 1, kAnother, "its discount would be ", discount);
  for (size_t s = 0; s < moves.m(); ++s) {
    size_t c = moves.start[s];
    for (const Column& column : discounted_block(moves, s, discount, stated.costs, rescaled)) {
      REQUIRE(stated.a.columns[c] == column, kAnother, "the probabilities of ", action_at(moves, c),
              " differ");
      ++c;
    }
  }
  return discount;
}

// For columns whose sums are not negative. A play may end at one with a positive sum, so it is sure
// to from a state each of whose columns has such a sum, or leads to such a state.
bool every_policy_ends(const Matrix& a) {
  std::vector<Indices> sources(a.m());
  Indices ending, open(a.m());
  std::vector<bool> counted(a.n());
  for (size_t c = 0; c < a.n(); ++c) {
    for (const auto& [t, num] : a.columns[c].entries) sources[t].push_back(c);
    if (a.columns[c].sum() > 0) ending.push_back(c);
    ++open[a.block_of(c)];
  }
  for (size_t k = 0; k < ending.size(); ++k) {
    const size_t c = ending[k], s = a.block_of(c);
    if (counted[c]) continue;
    counted[c] = true;
    if (--open[s] == 0) ending.insert(ending.end(), sources[s].begin(), sources[s].end());
  }
  return open == Indices(a.m());
}

// What zform convert writes for a model under the discount 1.
void require_total_problem(const Model& stated, const Options& options, Report& report) {
  const Problem given = read_matrix_file(stated.moves, options, report).problem;
  REQUIRE(stated.objective == Model::Objective::total && !options.q, kAnother,
          "it states a model with a target, and the file is neither DRN nor .tra");
  Problem own{{stated.moves.start, {}}, {}, stated.opponent};
  for (size_t c = 0; c < stated.moves.n(); ++c)
    own.costs.emplace_back(-stated.sense * stated.rewards[c].finite);
  for (size_t s = 0; s < stated.moves.m(); ++s) {
    for (Column& column : discounted_block(stated.moves, s, 1, own.costs, false))
      own.a.columns.push_back(std::move(column));
  }
  require_same_problem(own, given);
  report.subject = "the problem file is that of a model under the discount 1";
  report.choices["objective"] = question_of(stated, false);
  report.choices["sense"] = stated.sense > 0 ? "max" : "min";
}

}  // namespace

Subject tie_discounted(const Problem& stated, const Options& options, Report& report) {
  ModelFile file = read_model_file(options, stated.a, report);
  REQUIRE(!stated.costs.empty(), kAnother, "it has no costs");
  bool rescaled = false;
  mpq_class discount;
  try {
    discount = matching_discount(stated, file, rescaled);
  } catch (const Failure&) {
    rescaled = true;
    discount = matching_discount(stated, file, rescaled);
  }
  const auto cost = [&](size_t c) -> const mpq_class& { return stated.costs[c]; };
  const int sign = match_rewards(file, rescaled, {-1, 1}, cost, report);
  require_sides(file, stated.reversed, -sign, report);
  note_rescaling(file, rescaled, report);
  report.choices["discount"] = discount.get_str();
  report.choices["objective"] =
      discount == 1 ? "the expected total reward" : "the expected discounted reward";
  mpq_class growth = discount;
  for (const Column& column : file.moves.columns) {
    if (!rescaled && column.sum() > 1)
      growth = std::max<mpq_class>(growth, discount * column.sum());
  }
  Subject subject = subject_of(std::move(file));
  subject.sign = sign;
  subject.converges = growth < 1 || (growth == 1 && every_policy_ends(stated.a));
  return subject;
}

Subject tie_model(const Model& stated, const Options& options, Report& report) {
  if (format_of(options) < Format::drn) {
    require_total_problem(stated, options, report);
    return {};
  }
  ModelFile file = read_model_file(options, stated.moves, report);
  for (size_t c = 0; c < file.moves.n(); ++c) {
    const Column &given = file.moves.columns[c], &own = stated.moves.columns[c];
    REQUIRE(own == given || own == make_column(probabilities(given, true)), kAnother,
            "the probabilities of ", action_at(file.moves, c), " differ");
  }
  note_rescaling(file, true, report);
  require_sides(file, stated.opponent, stated.sense, report);
  if (stated.objective != Model::Objective::reach) {
    const auto reward = [&](size_t c) -> const mpq_class& { return stated.rewards[c].finite; };
    match_rewards(file, true, {1}, reward, report);
  }
  for (const StateSet* set : {&stated.target, &stated.avoid}) {
    const std::vector<bool> given =
        set->labels ? file.where(*set->labels) : std::vector<bool>(file.states);
    REQUIRE(set->holds == given, kAnother, "its states are not those of the labels \"",
            excerpt(set->labels.value_or("")), "\"");
  }
  report.choices["objective"] = question_of(stated, true);
  return subject_of(std::move(file));
}

void require_claims_fit(const Subject& subject, const Replay& replay, const Report& report) {
  REQUIRE(subject.kind == Subject::Kind::model || !replay.model || replay.problem.a.m() == 0,
          kAnother, "its reduction is not the matrix of the file");
  const auto is_class = [](const std::string& kind) { return kind.ends_with("class"); };
  REQUIRE(subject.kind == Subject::Kind::matrix || std::ranges::none_of(report.claims, is_class),
          kAnother, "the M of its class is not the matrix of the file");
  // With a sum above 1, it takes a proof that every basis is a K-matrix.
  const bool converges = subject.converges || (replay.hidden_k && !replay.hidden_k->transform);
  const bool solves = std::ranges::count(report.claims, "solution") > 0;
  REQUIRE(subject.kind != Subject::Kind::model || replay.model || !solves || converges,
          "not every policy is known to end, so its solution need not hold the model's values");
}

std::string question_of(const Model& model, bool with_labels) {
  const auto name = [&](const StateSet& set) {
    if (with_labels && set.labels) return excerpt(*set.labels, set.labels->size());
    return words("a set of ", static_cast<size_t>(std::ranges::count(set.holds, true)), " states");
  };
  if (model.objective == Model::Objective::total) return "the expected total reward";
  if (model.objective == Model::Objective::until) {
    return words("the expected reward until ", name(model.target), ", where never arriving counts ",
                 model.endless > 0 ? "+∞" : "−∞");
  }
  const bool avoids = model.avoid.labels || model.avoid.holds != std::vector<bool>(model.moves.m());
  return words("the probability of reaching ", name(model.target),
               avoids ? " without entering " + name(model.avoid) : "");
}

}  // namespace zform::verifier
