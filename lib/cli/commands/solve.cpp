// zform solve.
#include <array>
#include <iostream>

#include "cli/commands/questions.hpp"
#include "cli/flags.hpp"

namespace zform::cli {
namespace {

struct Solved : SolveResult {
  /// Under --json, which cannot show them as they happen.
  std::vector<Pivot> trace = {};
  /// A positive lower bound on d, for the bounds on pivots.
  std::optional<mpq_class> d = {};
};

const char* unknowns(const Input& input) {
  return input.model ? "values" : input.lcp ? "z" : "v";
}

// The unknowns in the model's own sense are v or −v.
std::pair<RationalVector, RationalVector> own_bounds(const Input& input,
                                                     const SolveResult& result) {
  const bool negative = input.model ? input.model->sense() == Sense::reward : input.lcp.has_value();
  if (!negative) return {result.lower, result.upper};
  return {negated(result.upper), negated(result.lower)};
}

// The block of a column, by bisection, and its position there.
std::vector<std::size_t> place(const BlockMatrix& a, std::size_t column) {
  std::size_t block = 0;
  for (std::size_t beyond = a.rows(); block + 1 < beyond;) {
    const std::size_t middle = (block + beyond) / 2;
    (a.block_start(middle) <= column ? block : beyond) = middle;
  }
  return {block, column - a.block_start(block)};
}

std::string column_name(const Input& input, const std::optional<std::size_t>& column) {
  if (!column) return "the artificial variable";
  const std::vector<std::size_t> at = place(input.problem.matrix, *column);
  if (input.lcp) return fmt::format("{}{}", at[1] == 0 ? 'z' : 'w', at[0] + 1);
  if (!input.model) return fmt::format("({},{})", at[0] + 1, at[1] + 1);
  return fmt::format("action {} of state {}", input.model->action_name(at[0], at[1]),
                     input.model->state_name(at[0]));
}

// In an LCP a basic column forces its own variable to 0, so that variable moves the other way.
std::string pivot_in_words(const Input& input, Pivot pivot) {
  if (input.lcp) std::swap(pivot.entering, pivot.leaving);
  return fmt::format("{} enters, {} leaves", column_name(input, pivot.entering),
                     column_name(input, pivot.leaving));
}

void show_enclosure(Page& page, const Job& job, const SolveResult& result) {
  const auto bounds = own_bounds(job.input(), result);
  page.line("Bounds on {}. The policy loses at most {} in any state.", unknowns(job.input()),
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
    for (std::size_t i = 0; job.arguments().style.full && i < result.cycle.size(); ++i) {
      page.line("  basis {} of the cycle: {}", i + 1, page.indices(result.cycle[i]));
    }
  }
  if (result.witness) {
    page.line("A lacks the P-property.");
    show(page, job, *result.witness);
  }
  if (job.arguments().n_step && !result.covering.empty()) {
    page.line("{} along the n-step vector {}.", counted(result.pivots, "pivot"),
              page.vector(RationalVector(result.covering)));
  } else if (result.rule != job.arguments().options.rule && !job.arguments().n_step) {
    page.line("The search ended with rule {}.", name(result.rule));
  } else if (result.rule != Rule::automatic && result.ending != Ending::does_not_apply) {
    page.line("Rule {} took {}{}.", name(result.rule), counted(result.pivots, "pivot"),
              result.rounds == result.pivots ? "" : " in " + counted(result.rounds, "round"));
  }
  if (result.d) show_pivot_bounds(page, job.matrix(), *result.d);
}

void record_solved(Fields& fields, const Job& job, const Solved& result) {
  constexpr std::array kEndings{"solved", "enclosed",       "not-p",    "cycle",
                                "ray",    "does-not-apply", "undecided"};
  fields.set("ending", kEndings.at(static_cast<std::size_t>(result.ending)));
  fields.nulls({"v", "policy"});
  if (job.input().lcp) fields.nulls({"z", "w"});
  if (job.input().model) fields.nulls({"values"});
  if (result.ending == Ending::solved) {
    record_solution(fields, job, result.v, result.policy);
    fields.set("unique", result.unique);
  } else if (result.ending == Ending::enclosed) {
    const auto bounds = own_bounds(job.input(), result);
    record_policy(fields, job, result.policy);
    fields.set("encloses", unknowns(job.input()));
    fields.vector("lower", bounds.first, Rounding::down);
    fields.vector("upper", bounds.second, Rounding::up);
    fields.number("loss", result.loss, Rounding::up);
    if (const auto& initial = job.input().initial) {
      fields.number("initial_lower", bounds.first[*initial], Rounding::down);
      fields.number("initial_upper", bounds.second[*initial], Rounding::up);
    }
  } else {
    fields.set("reason", result.reason);
  }
  fields.set("rule", job.arguments().n_step ? "n-step" : name(result.rule));
  fields.set("pivots", result.pivots);
  fields.set("rounds", result.rounds);
  if (!result.cycle.empty()) fields.index_lists("cycle", result.cycle);
  if (!result.covering.empty()) fields.vector("covering", RationalVector(result.covering));
  if (result.d) record_pivot_bounds(fields, job.matrix(), *result.d);
  record_refuted(fields, job, result.witness);
  if (!job.arguments().trace) return;
  fields.empty_list("trace");
  for (const Pivot& pivot : result.trace) {
    Fields step = fields.append("trace");
    step.set("round", pivot.round);
    step.nulls({"entering", "leaving"});
    if (pivot.entering) step.indices("entering", place(job.matrix(), *pivot.entering));
    if (pivot.leaving) step.indices("leaving", place(job.matrix(), *pivot.leaving));
  }
}

// The theory bounds three of the rules. LP(A) is dense, so a large model goes without.
std::optional<mpq_class> d_for_bounds(const Job& job, const Problem& problem) {
  constexpr std::size_t kMostExact = 30;
  constexpr std::size_t kMostRows = 1000;
  const Options asked = job.options();
  const std::size_t m = problem.matrix.rows();
  if (asked.rule != Rule::dantzig && asked.rule != Rule::howard && asked.rule != Rule::strategy) {
    return std::nullopt;
  }
  if (!job.reports() || m > kMostRows) return std::nullopt;
  const LpResult lp = solve_lp(problem, {.threads = asked.threads,
                                         .proof = m <= kMostExact ? Proof::compact : Proof::bounds,
                                         .time_limit = asked.time_limit,
                                         .stop = asked.stop,
                                         .on_progress = asked.on_progress});
  if (lp.hidden_k != Verdict::yes) return std::nullopt;
  return lp.d_lower;
}

}  // namespace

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
  if (const auto& lcp = job.input().lcp) {
    const LcpSolution solution = lcp_solution(*lcp, v);
    page.line("  z = {}", page.vector(solution.z));
    return page.line("  w = {}", page.vector(solution.w));
  }
  const auto& model = job.input().model;
  const RationalVector values = model ? state_values(*model, v) : v;
  const char* heading = !model ? "v" : model->sense() == Sense::cost ? "cost" : "value";
  show_blocks(page, job, policy, {heading},
              [&](std::size_t j) { return Page::Row{page.entry(values, j)}; });
}

void record_solution(Fields& fields, const Job& job, const RationalVector& v, const Basis& policy) {
  fields.vector("v", v);
  record_policy(fields, job, policy);
  if (const auto& model = job.input().model) {
    const RationalVector values = state_values(*model, v);
    fields.vector("values", values);
    if (const auto& initial = job.input().initial) fields.number("initial_value", values[*initial]);
  }
  if (const auto& lcp = job.input().lcp) {
    const LcpSolution solution = lcp_solution(*lcp, v);
    fields.vector("z", solution.z);
    fields.vector("w", solution.w);
  }
}

void show_pivot_bounds(Page& page, const BlockMatrix& a, const mpq_class& d) {
  const PivotBounds bounds = pivot_bounds(a, d);
  page.line("For d ≥ {}, one solve takes at most", page.bound(d, Rounding::down));
  page.line("  {} pivots of Dantzig's rule (Ye)", page.bound(bounds.dantzig_pivots, Rounding::up));
  page.line(
      "  {} rounds of strategy iteration, which is Howard's rule for one player (Hansen et al.)",
      page.bound(bounds.strategy_rounds, Rounding::up));
}

void record_pivot_bounds(Fields& fields, const BlockMatrix& a, const mpq_class& d) {
  const PivotBounds bounds = pivot_bounds(a, d);
  Fields object = fields.object("pivot_bounds");
  object.number("d_lower", d, Rounding::down);
  object.number("dantzig_pivots", bounds.dantzig_pivots, Rounding::up);
  object.number("strategy_rounds", bounds.strategy_rounds, Rounding::up);
}

Answer ask_solve(const Job& job) {
  const Arguments& arguments = job.arguments();
  // That every policy ends takes a weight for each state to prove, as large as the longest play.
  // In a large model those can be astronomical, and the ranks of the total reward cost nothing.
  constexpr std::size_t kMostStatesWeighed = 1000;
  if (job.input().model && job.model().discount() == 1 &&
      job.model().states() > kMostStatesWeighed && arguments.options.rule == Rule::automatic &&
      !arguments.n_step && arguments.start.empty()) {
    return ask_values(job);
  }
  const Problem& problem = job.problem_with_costs();
  Options options = job.options();
  std::vector<Pivot> trace;
  Page page(output_is_taken(arguments) ? std::cerr : std::cout, {});
  std::size_t count = 0;
  options.on_pivot = [&](const Pivot& pivot) {
    ++count;
    if (arguments.trace && !arguments.json) {
      return page.line("pivot {}{}: {}", count,
                       pivot.round == count ? "" : fmt::format(", round {}", pivot.round),
                       pivot_in_words(job.input(), pivot));
    }
    if (arguments.trace) trace.push_back(pivot);
    if (options.on_progress) options.on_progress({"pivots", count});
  };
  Solved solved{arguments.n_step ? solve_n_step(problem, options) : solve(problem, options)};
  solved.trace = std::move(trace);
  const Ending ending = solved.ending;
  if (ending == Ending::undecided) solved.pivots = solved.rounds = count;
  if (ending == Ending::solved && !solved.witness) solved.d = d_for_bounds(job, problem);

  const auto result = share(std::move(solved));
  const bool open =
      ending == Ending::cycle || ending == Ending::does_not_apply || result->certificate.empty();
  return present(job, result, show_solved, record_solved, open ? Verdict::undecided : Verdict::yes,
                 result->reason);
}

}  // namespace zform::cli
