// An MDP without its end components, as the claim `reduction` defines it. Once none is left, every
// basis of the columns e_j − P is a K-matrix, so the matrix is hidden K, and Proposition 3 turns
// the undiscounted problem into a discounted one.
#include <algorithm>
#include <stdexcept>
#include <utility>

#include "mdp/undiscounted/solution.hpp"
#include "zform/error.hpp"

namespace zform {
namespace detail {
namespace {

class Reducer {
 public:
  Reducer(const Context& context, const Question& question, const Solution& solution)
      : context_(context),
        question_(question),
        solution_(solution),
        game_(question.game),
        store_(game_.store()),
        usable_(question.usable),
        kept_(game_.states()) {}

  // Nothing if the bounds are too wide to tell what may go.
  std::optional<ReductionResult> run() && {
    leave_out_known_states();

    const EndComponents merged(question_.index, game_.free_among(usable_), context_.interrupt());
    if (might_rest(merged)) return std::nullopt;

    // Resting is not optimal in any state that is left.
    Game restless = game_;
    restless.may_rest = false;
    for (const bool first : {true, false}) {
      Part part =
          merge_ranks(context_, restless, merged.ranks, kept_, usable_, solution_.lower, places_);
      const std::vector<std::size_t> looping = looping_columns(part);
      if (looping.empty()) return finish(std::move(part), merged);
      if (!first) break;
      for (const std::size_t c : looping) {
        if (!is_worse(c)) continue;
        usable_[c] = false;
        dropped_.values.push_back(c);
      }
    }
    return std::nullopt;
  }

 private:
  void leave_out_known_states() {
    const NumberList& lower = solution_.lower;
    const mpq_class sure = question_.objective.kind == Objective::Kind::reach ? -1 : 0;
    for (std::size_t j = 0; j < game_.states(); ++j) {
      const bool infinite = lower.codes[j] == NumberList::kInfinite;
      kept_[j] =
          !infinite && (lower[j] != solution_.upper()[j] || (lower[j] != 0 && lower[j] != sure));
      for (const std::size_t c : store_.block(j)) usable_[c] = usable_[c] && kept_[j];
      if (infinite) question_.index.strike_row(j, usable_);
    }
  }

  [[nodiscard]] bool might_rest(const EndComponents& merged) const {
    for (std::size_t c = 0; question_.form != Form::arrival && c < usable_.size(); ++c) {
      const std::size_t j = question_.index.blocks[c];
      if (merged.inside[c] && solution_.lower[j] <= 0 && solution_.upper()[j] >= 0) return true;
    }
    return false;
  }

  [[nodiscard]] std::vector<std::size_t> looping_columns(const Part& part) const {
    const RowIndex index(part.game.store(), context_.interrupt());
    const EndComponents components(index, part.game.staying_columns(), context_.interrupt());
    std::vector<std::size_t> columns;
    for (std::size_t c = 0; c < part.columns.size(); ++c) {
      if (components.inside[c]) columns.push_back(part.columns[c]);
    }
    return columns;
  }

  // Whether a step, followed by the best that the bounds allow, falls short of the worst.
  [[nodiscard]] bool is_worse(std::size_t c) const {
    const std::size_t j = question_.index.blocks[c];
    const NumberList& best = game_.reversed[j] ? solution_.upper() : solution_.lower;
    const NumberList& worst = game_.reversed[j] ? solution_.lower : solution_.upper();
    ReducedCost cost;
    cost.find(game_, c, best);
    mpq_class margin;
    cost.divide(margin, store_.denominators, c);
    margin += best[j] - worst[j];
    return game_.reversed[j] ? margin < 0 : margin > 0;
  }

  // Two searches from the first state of each block, along and against its free columns.
  void add_paths(Record& record, const EndComponents& merged) const {
    const std::vector<bool> choosers(game_.states(), true);
    Attractor toward(question_.index, &merged.inside, &choosers);
    std::vector<std::size_t> away;
    std::vector<bool> seen(game_.states());
    for (std::size_t j = 0; j < game_.states(); ++j) {
      if (!kept_[j] || places_[j] != away.size()) continue;
      toward.admit(j);
      away.push_back(j);
      seen[j] = true;
    }
    toward.close();
    for (std::size_t k = 0; k < away.size(); ++k) {
      for (const std::size_t c : store_.block(away[k])) {
        if (!merged.inside[c]) continue;
        for (const std::size_t e : store_.entries(c)) {
          if (!seen[store_.entry_rows[e]]) away.push_back(store_.entry_rows[e]);
          seen[store_.entry_rows[e]] = true;
        }
      }
    }
    const auto places_in = [this](const std::vector<std::size_t>& order) {
      Indices ranks{std::vector<std::size_t>(game_.states())};
      for (std::size_t k = 0; k < order.size(); ++k) ranks.values[order[k]] = k;
      return ranks;
    };
    record.add("toward", places_in(toward.members()));
    record.add("away", places_in(away));
  }

  ReductionResult finish(Part part, const EndComponents& merged) {
    ReductionResult result;
    result.found = Verdict::yes;
    Problem problem{part.game.matrix};
    const int sign = question_.sign * (question_.model.sense() == Sense::reward ? -1 : 1);
    for (std::size_t c = 0; c < part.columns.size(); ++c) {
      problem.costs.emplace_back(sign * part.game.costs[c]);
    }
    if (part.columns.empty()) problem = {BlockMatrix::from_rows({1}, {{1}}), {0}};
    result.actions = std::move(part.columns);

    // A state stands with the first of its block. One that is left out stands alone.
    Indices left_out;
    Indices firsts;
    std::vector<std::size_t> first_of_block;
    for (std::size_t j = 0; j < game_.states(); ++j) {
      result.blocks.push_back(kept_[j] ? std::optional<std::size_t>(places_[j]) : std::nullopt);
      if (!kept_[j]) left_out.values.push_back(j);
      if (places_[j] == first_of_block.size()) first_of_block.push_back(j);
      firsts.values.push_back(kept_[j] ? first_of_block[places_[j]] : j);
    }
    Record reduction = claim("reduction")
                           .with("known", std::move(left_out))
                           .with("dropped", std::move(dropped_))
                           .with("first", std::move(firsts));
    add_paths(reduction, merged);
    std::vector<Record> claims;
    claims.push_back(values_claim(question_, solution_, publish(question_, solution_)));
    claims.push_back(std::move(reduction));
    result.certificate =
        certify_model(context_, model_record(question_), std::move(claims), &problem);
    result.problem = std::move(problem);
    return result;
  }

  const Context& context_;
  const Question& question_;
  const Solution& solution_;
  const Game& game_;
  const ColumnStore& store_;
  std::vector<bool> usable_;
  std::vector<bool> kept_;
  std::vector<std::uint32_t> places_;
  Indices dropped_;
};

}  // namespace
}  // namespace detail

ReductionResult without_end_components(const PackedMdp& mdp, const Objective& objective,
                                       const Options& options) {
  return detail::or_undecided([&] {
    const detail::Context context(options);
    if (std::ranges::count(detail::store_of(mdp).opponent, true) > 0) {
      throw Error("model",
                  "it is a game, whose end components may hold several values and so cannot be "
                  "merged; give a discount below 1");
    }
    const detail::Question question(context, mdp, objective);
    const Proof first = options.proof == Proof::bounds ? Proof::bounds : Proof::automatic;
    for (const Proof proof : {first, Proof::compact}) {
      const detail::Solution solution = solve_question(context, question, question.usable, proof);
      if (auto result = detail::Reducer(context, question, solution).run())
        return *std::move(result);
    }
    throw std::logic_error("the optimal actions form an end component");
  });
}

}  // namespace zform
