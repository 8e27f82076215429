// zform solve and zform check under an objective, and the step before zform lp and zform mdp.
#include "zform/undiscounted.hpp"

#include <algorithm>

#include "cli/commands/questions.hpp"
#include "cli/flags.hpp"
#include "zform/error.hpp"
#include "zform/mdp.hpp"

namespace zform::cli {
namespace {

const char* heading_of(const Job& job) {
  if (job.objective().kind == Objective::Kind::reach) return "probability";
  return job.model().sense() == Sense::cost ? "cost" : "value";
}

void show_values(Page& page, const Job& job, const ValuesResult& result) {
  const std::optional<std::size_t>& initial = job.input().initial;
  if (result.exact) {
    if (initial) {
      const ExtendedRational& value = result.values[*initial];
      page.line("From the initial state {}: {} {}", job.model().state_name(*initial),
                heading_of(job),
                value.infinity != 0 ? "= " + value.text() : page.equals(value.finite));
    }
    return show_blocks(page, job, result.policy, {heading_of(job)},
                       [&](std::size_t s) { return Page::Row{page.entry(result.values[s])}; });
  }
  const auto ends = [&](std::size_t s) {
    return Page::Row{page.entry(result.lower[s], Rounding::down),
                     page.entry(result.upper[s], Rounding::up)};
  };
  if (initial) {
    page.line("From the initial state {}: {} ≤ {} ≤ {}", job.model().state_name(*initial),
              ends(*initial)[0], heading_of(job), ends(*initial)[1]);
  }
  show_blocks(page, job, result.policy, {"lower", "upper"}, ends);
}

void record_values(Fields& fields, const Job& job, const ValuesResult& result) {
  record_policy(fields, job, result.policy);
  const std::optional<std::size_t>& initial = job.input().initial;
  if (result.exact) {
    fields.vector("values", result.values);
    if (initial) fields.number("initial_value", result.values[*initial]);
    return;
  }
  fields.set("encloses", "values");
  fields.vector("lower", result.lower, Rounding::down);
  fields.vector("upper", result.upper, Rounding::up);
  fields.number("loss", result.loss, Rounding::up);
  if (!initial) return;
  fields.number("initial_lower", result.lower[*initial], Rounding::down);
  fields.number("initial_upper", result.upper[*initial], Rounding::up);
}

void show_outcome(Page& page, const Job& job, const ValuesResult& result) {
  if (result.found != Verdict::yes) return page.line("Undecided: {}", result.reason);
  if (result.exact) {
    page.line("Solved exactly. The policy attains the values{}.",
              job.input().kind == ModelKind::game ? ", each player's half against any reply" : "");
  } else {
    page.line("Bounds on the values. The policy loses at most {} in any state.",
              page.bound(result.loss, Rounding::up));
  }
  show_values(page, job, result);
}

void record_outcome(Fields& fields, const Job& job, const ValuesResult& result) {
  const bool found = result.found == Verdict::yes;
  fields.set("ending", !found ? "undecided" : result.exact ? "solved" : "enclosed");
  fields.nulls({"policy", "values"});
  if (found) record_values(fields, job, result);
  if (job.input().objective) return;
  // Every policy ends, so the model is also a problem of Proposition 1, and has the keys of one.
  fields.nulls({"v"});
  if (result.exact) {
    ValueList v = result.values;
    for (ExtendedRational& entry : v.numbers) {
      if (job.model().sense() == Sense::reward) entry.finite = -entry.finite;
    }
    fields.vector("v", v);
    fields.set("unique", true);
  }
  fields.set("rule", Rule::automatic);
  fields.set("pivots", result.policy.size() -
                           static_cast<std::size_t>(std::ranges::count(result.policy, 0U)));
  fields.set("rounds", std::size_t{0});
  record_refuted(fields, job, std::nullopt);
}

void show_check(Page& page, const Job& job, const ValuesCheckResult& result) {
  if (result.correct == Verdict::undecided) return page.line("Undecided: {}", result.reason);
  if (result.correct == Verdict::yes) {
    page.line("The claim is exactly right.");
    return show_values(page, job, result.solution);
  }
  const std::vector<Mismatch>& mismatches = result.mismatches;
  page.line("The claim is wrong: it breaks {}.", counted(mismatches.size(), "condition"));
  for (std::size_t k = 0; k < page.shown(mismatches.size()); ++k) {
    const Mismatch& wrong = mismatches[k];
    page.line("  in state {}, {} {}, but the {} is {}{}", job.model().state_name(wrong.state),
              job.arguments().policy.empty() ? "the claim is" : "the policy attains",
              page.entry(wrong.claimed), heading_of(job),
              result.solution.exact         ? ""
              : wrong.claimed < wrong.value ? "at least "
                                            : "at most ",
              page.entry(wrong.value));
  }
  page.rest(mismatches.size());
  page.line("The true answer:");
  show_values(page, job, result.solution);
}

void record_check(Fields& fields, const Job& job, const ValuesCheckResult& result) {
  fields.verdict("correct", result.correct);
  fields.empty_list("violations");
  for (const Mismatch& wrong : result.mismatches) {
    Fields object = fields.append("violations");
    object.set("kind", job.arguments().policy.empty() ? "wrong-value" : "not-attained");
    object.index("block", wrong.state);
    object.index("position", result.solution.policy[wrong.state]);
    object.number("amount", wrong.amount);
    object.number("claimed", wrong.claimed);
  }
  if (result.correct == Verdict::yes) record_values(fields, job, result.solution);
  if (result.correct != Verdict::no) return;
  fields.number("distance", result.mismatches.front().amount);
  Fields corrected = fields.object("corrected");
  record_values(corrected, job, result.solution);
}

// The job that asks the same about the reduced problem. Its model only holds the names.
Job reduced_job(const Job& job, const ReductionResult& reduction) {
  Input input{reduction.problem.value(), ModelKind::mdp, job.input().format};
  input.model = reduced_names(job.model(), reduction);
  const std::optional<std::size_t>& initial = job.input().initial;
  if (initial && reduction.blocks[*initial]) input.labels["init"] = {*reduction.blocks[*initial]};
  Arguments arguments = job.arguments();
  arguments.options = job.options();
  return {std::move(arguments), std::move(input)};
}

}  // namespace

std::string objective_in_words(const Job& job) {
  const Objective& objective = job.objective();
  const bool costs = job.model().sense() == Sense::cost;
  const std::string best = costs ? "least" : "greatest";
  const char* earned = costs ? "cost" : "reward";
  if (objective.kind == Objective::Kind::total) {
    return fmt::format("the {} expected total {}", best, earned);
  }
  const std::string target = fmt::format("{} ({})", objective.target.labels,
                                         counted(objective.target.states.size(), "state"));
  if (objective.kind == Objective::Kind::until) {
    return fmt::format("the {} expected {} until {}", best, earned, target);
  }
  return fmt::format("the {} probability of reaching {}{}{}", best, target,
                     objective.avoid.labels.empty() ? "" : " without entering ",
                     objective.avoid.labels);
}

Answer ask_values(const Job& job) {
  if (job.arguments().n_step) throw Error("--n-step", "it needs an LCP");
  if (job.options().rule != Rule::automatic || !job.arguments().start.empty()) {
    throw Error(job.arguments().start.empty() ? "--rule" : "--start",
                "it needs a model in which every policy ends; give a discount below 1");
  }
  return present_values(job, solve(job.model(), job.objective(), job.options()));
}

Answer present_values(const Job& job, ValuesResult found) {
  const auto result = share(std::move(found));
  return present(job, result, show_outcome, record_outcome, result->found, result->reason);
}

Answer ask_values_check(const Job& job) {
  const Arguments& arguments = job.arguments();
  if (arguments.policy.empty() && arguments.values.empty()) {
    throw Error("check", "under an objective, the claim is --values or --policy");
  }
  const auto result =
      share(arguments.policy.empty()
                ? check_values(job.model(), job.objective(),
                               job.values("--values", arguments.values), job.options())
                : check_policy(job.model(), job.objective(),
                               job.basis("--policy", arguments.policy), job.options()));
  return present(job, result, show_check, record_check, result->correct, result->reason);
}

Answer ask_reduced(const Job& job, Answer (*ask_next)(const Job&)) {
  if (!job.arguments().start.empty())
    throw Error("--start", "it does not apply under an objective");
  const auto reduction = share(without_end_components(job.model(), job.objective(), job.options()));
  Answer answer{.certificate = reduction->certificate};
  answer.note(reduction->found, reduction->reason);
  if (reduction->found != Verdict::yes) {
    answer.show = [reduction](Page& page) { page.line("Undecided: {}", reduction->reason); };
    answer.record = [](Fields& fields) { fields.nulls({"hidden_k", "discount"}); };
    return answer;
  }
  const Job& next = job.follow_with(reduced_job(job, *reduction));
  answer.show = [reduction, &next](Page& page) {
    const auto& blocks = reduction->blocks;
    const auto left_out =
        static_cast<std::size_t>(std::ranges::count(blocks, std::optional<std::size_t>()));
    if (left_out == blocks.size()) {
      return page.line("Every value is 0, 1 or infinite, so only the problem v = 0 is left.");
    }
    page.line("Without its end components, and {} whose value is known, it has {} and {}.",
              counted(left_out, "state"), counted(next.matrix().rows(), "state"),
              counted(next.matrix().columns(), "action"));
  };
  answer.record = [reduction](Fields& fields) {
    std::vector<std::size_t> blocks;
    for (const auto& block : reduction->blocks) blocks.push_back(block ? *block + 1 : 0);
    fields.set("state_blocks", std::move(blocks));
  };
  answer.append(ask_next(next));
  return answer;
}

}  // namespace zform::cli
