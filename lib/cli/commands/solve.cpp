// zform solve.
#include "cli/commands/pivots.hpp"
#include "cli/commands/questions.hpp"
#include "zform/error.hpp"
#include "zform/mdp.hpp"

namespace zform::cli {
namespace {

struct Solved : SolveResult {
  PivotLog log;
};

const char* unknowns(const Job& job) {
  return job.input().model ? "values" : job.is_lcp() ? "z" : "v";
}

// The unknowns in the model's own sense are v or −v.
std::pair<RationalVector, RationalVector> own_bounds(const Job& job, const SolveResult& result) {
  const bool negative = job.input().model ? job.model().sense() == Sense::reward : job.is_lcp();
  if (!negative) return {result.lower, result.upper};
  return {negated(result.upper), negated(result.lower)};
}

void show_enclosure(Page& page, const Job& job, const SolveResult& result) {
  const auto bounds = own_bounds(job, result);
  page.line("Bounds on {}. The policy loses at most {} in any state.", unknowns(job),
            page.bound(result.loss, Rounding::up));
  show_blocks(page, job, result.policy, {"lower", "upper"}, [&](std::size_t j) {
    return Page::Row{page.entry(bounds.first, j, Rounding::down),
                     page.entry(bounds.second, j, Rounding::up)};
  });
}

void show_solved(Page& page, const Job& job, const Solved& result) {
  if (result.ending == Ending::solved) {
    page.line("Solved exactly. {}",
              result.unique ? "The solution is unique."
              : result.witness
                  ? "The solution may not be unique."
                  : "It is unique if A has the P-property, which zform ptest decides.");
    show_solution(page, job, result.v, result.policy);
  } else if (result.ending == Ending::enclosed) {
    show_enclosure(page, job, result);
  } else {
    page.line("{}: {}", result.ending == Ending::undecided ? "Undecided" : "No solution was found",
              result.reason);
  }
  if (result.witness) {
    page.line("A lacks the P-property.");
    show(page, job, *result.witness);
  }
  result.log.show(page, result);
}

void record_solved(Fields& fields, const Job& job, const Solved& result) {
  record_ending(fields, job, result);
  result.log.record(fields, result);
}

}  // namespace

void record_ending(Fields& fields, const Job& job, const SolveResult& result) {
  fields.set("ending", result.ending);
  fields.nulls({"v", "policy"});
  if (job.is_lcp()) fields.nulls({"z", "w"});
  if (job.input().model) fields.nulls({"values"});
  if (result.ending == Ending::solved) {
    record_v(fields, job, result.v, result.policy);
    fields.set("unique", result.unique);
  } else if (result.ending == Ending::enclosed) {
    const auto bounds = own_bounds(job, result);
    record_policy(fields, job, result.policy);
    fields.set("encloses", unknowns(job));
    fields.vector("lower", bounds.first, Rounding::down);
    fields.vector("upper", bounds.second, Rounding::up);
    fields.number("loss", result.loss, Rounding::up);
    if (const auto& initial = job.input().initial) {
      fields.number("initial_lower", bounds.first[*initial], Rounding::down);
      fields.number("initial_upper", bounds.second[*initial], Rounding::up);
    }
  } else if (result.ending != Ending::no_solution) {
    fields.set("reason", result.reason);
  }
}

void show_blocks(Page& page, const Job& job, const Basis& policy, Page::Row heading,
                 const std::function<Page::Row(std::size_t)>& cells) {
  const auto& model = job.input().model;
  heading.insert(heading.begin(), model ? "state" : "block");
  heading.emplace_back(model ? "action" : "column");
  std::vector<Page::Row> rows{heading};
  for (std::size_t j = 0; j < page.shown(policy.size()); ++j) {
    Page::Row& row = rows.emplace_back(cells(j));
    row.insert(row.begin(), model ? model->state_name(j) : std::to_string(j + 1));
    row.push_back(model ? model->action_name(j, policy[j]) : std::to_string(policy[j] + 1));
    if (model && model->is_opponent(j)) row.emplace_back("(the opponent's)");
  }
  page.table(std::move(rows));
  page.rest(policy.size());
}

void record_policy(Fields& fields, const Job& job, const Basis& policy) {
  fields.indices("policy", policy);
  const auto& model = job.input().model;
  if (!model) return;
  std::vector<std::string> states;
  std::vector<std::string> actions;
  for (std::size_t j = 0; j < policy.size(); ++j) {
    states.push_back(model->state_name(j));
    actions.push_back(model->action_name(j, policy[j]));
  }
  fields.set("states", std::move(states));
  fields.set("actions", std::move(actions));
}

void show_solution(Page& page, const Job& job, const RationalVector& v, const Basis& policy) {
  if (job.is_lcp()) return show_point(page, point_at(job, v));
  const auto& model = job.input().model;
  const RationalVector values = model ? state_values(*model, v) : v;
  const char* heading = !model ? "v" : model->sense() == Sense::cost ? "cost" : "value";
  show_blocks(page, job, policy, {heading},
              [&](std::size_t j) { return Page::Row{page.entry(values, j)}; });
}

void record_v(Fields& fields, const Job& job, const RationalVector& v, const Basis& policy) {
  fields.vector("v", v);
  record_policy(fields, job, policy);
  if (const auto& model = job.input().model) {
    const RationalVector values = state_values(*model, v);
    fields.vector("values", values);
    if (const auto& initial = job.input().initial) fields.number("initial_value", values[*initial]);
  }
}

void record_solution(Fields& fields, const Job& job, const RationalVector& v, const Basis& policy) {
  record_v(fields, job, v, policy);
  if (job.is_lcp()) record_point(fields, point_at(job, v));
}

Verdict verdict_of(const SolveResult& result) {
  const bool open = result.ending == Ending::cycle || result.ending == Ending::does_not_apply ||
                    result.certificate.empty();
  return open ? Verdict::undecided : Verdict::yes;
}

Answer ask_solve(const Job& job) {
  const Arguments& arguments = job.arguments();
  if (arguments.all && !job.is_lcp()) {
    job.require_costs();
    throw Error("--all", "it is for an LCP: a square or tall matrix with its q");
  }

  if (job.is_lcp()) return ask_lcp(job);
  const Problem& problem = job.problem_with_costs();
  PivotLog log(job);
  SolveResult found;
  if (arguments.n_step) {
    found = solve_n_step(problem, log.options());
  } else if (job.input().model && job.model().discount() == 1) {
    MdpResult either = solve(job.model(), log.options());
    if (!either.as_problem) return present_values(job, std::move(either));
    found = *std::move(either.as_problem);
  } else {
    found = solve(problem, log.options());
  }
  log.finish(found);
  const auto result = share(Solved{std::move(found), std::move(log)});
  return present(job, result, show_solved, record_solved, verdict_of(*result), result->reason);
}

}  // namespace zform::cli
