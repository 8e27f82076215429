// zform solve on an LCP, in terms of M, q, z and w.
#include "zform/lcp.hpp"

#include "cli/commands/pivots.hpp"
#include "cli/commands/questions.hpp"

namespace zform::cli {
namespace {

struct SolvedLcp : LcpResult {
  PivotLog log;
};

const char* letter(const Job& job) {
  return job.input().vertical ? "N" : "M";
}

bool has_demand(const Job& job) {
  return !job.arguments().read.demand.empty() || !job.arguments().read.demand_entries.empty();
}

std::string uniqueness(const Job& job, const LcpResult& result) {
  const char* block = job.input().vertical ? "vertical block " : "";
  if (result.unique) {
    return fmt::format("The solution is unique, because {} is a {}.", letter(job),
                       result.argument == Argument::z_pattern
                           ? fmt::format("nonsingular {}M-matrix", block)
                           : fmt::format("{}P-matrix", block));
  }
  return result.witness ? "There may be other solutions, which --all finds."
                        : "Whether there are other solutions is left open; --all decides that.";
}

void show_bounds(Page& page, const char* name, const Enclosure& bounds) {
  std::vector<Page::Row> rows{{"", "lower", "upper"}};
  for (std::size_t j = 0; j < page.shown(bounds.lower.size()); ++j) {
    rows.push_back({fmt::format("{}{}", name, j + 1), page.entry(bounds.lower, j, Rounding::down),
                    page.entry(bounds.upper, j, Rounding::up)});
  }
  page.table(std::move(rows));
  page.rest(bounds.lower.size());
}

void show_solutions(Page& page, const std::vector<RationalVector>& solutions) {
  for (std::size_t k = 0; k < page.shown(solutions.size()); ++k)
    page.line("  z = {}", page.vector(solutions[k]));
  page.rest(solutions.size());
}

void show_all(Page& page, const LcpResult& result) {
  if (result.segment) {
    page.line("There are infinitely many solutions, among them every z between these two:");
    return show_solutions(page, {result.segment->from, result.segment->to});
  }
  if (result.solutions.size() > 1) {
    page.line("There are exactly {} solutions.", result.solutions.size());
    return show_solutions(page, result.solutions);
  }
  page.line("There is exactly one solution.");
  show_point(page, {result.z, result.w});
}

void show_no_solution(Page& page, const Job& job, const LcpResult& result) {
  const char* opening = has_demand(job) ? "No output meets this demand" : "There is no solution";
  if (!result.farkas) {
    return page.line(
        "{}. Some z ≥ 0 has w ≥ 0, but a complete search shows that none is complementary.",
        opening);
  }
  page.line(
      "{}: no z ≥ 0 has w ≥ 0. This y ≥ 0 has yᵀ{} ≤ 0 and yᵀq < 0, so yᵀw would be negative.",
      opening, letter(job));
  page.line("  y = {}", page.vector(*result.farkas));
}

void show_answer(Page& page, const Job& job, const LcpResult& result) {
  if (result.ending == Ending::solved) {
    if (job.arguments().all) return show_all(page, result);
    page.line("Solved exactly{}. {}", result.game ? ", as a two-player game" : "",
              uniqueness(job, result));
    show_point(page, {result.z, result.w});
  } else if (result.ending == Ending::enclosed) {
    page.line("Bounds on z and w. Those on z are at most {} apart. {}",
              page.bound(result.as_problem.loss, Rounding::up), uniqueness(job, result));
    show_bounds(page, "z", result.z_bounds);
    show_bounds(page, "w", result.w_bounds);
  } else if (result.ending == Ending::no_solution) {
    show_no_solution(page, job, result);
  } else {
    page.line("{}: {}", result.ending == Ending::undecided ? "Undecided" : "No solution was found",
              result.reason);
    if (result.solutions.empty()) return;
    page.line("It had found {}.", counted(result.solutions.size(), "solution"));
    show_solutions(page, result.solutions);
  }
}

void show_lcp(Page& page, const Job& job, const SolvedLcp& result) {
  show_answer(page, job, result);
  if (has_demand(job) && (result.ending == Ending::solved || result.ending == Ending::enclosed)) {
    page.line("z is the output of each sector, and w what is left beyond the demand.");
  }
  if (result.witness) {
    page.line("{} is not a {}P-matrix.", letter(job),
              job.input().vertical ? "vertical block " : "");
    show(page, job, *result.witness);
  }
  if (result.witness || result.argument != Argument::none)
    show_hawkins_simon(page, job, !result.witness);
  const Arguments& arguments = job.arguments();
  if (arguments.n_step || arguments.options.rule != Rule::automatic)
    result.log.show(page, result.as_problem);
}

void record_all(Fields& fields, const LcpResult& result) {
  fields.nulls({"solutions", "infinite"});
  if (result.ending == Ending::undecided) return fields.matrix("found", result.solutions);
  fields.set("infinite", result.segment.has_value());
  if (result.segment) return fields.matrix("segment", {result.segment->from, result.segment->to});
  fields.matrix("solutions", result.solutions);
}

void record_lcp(Fields& fields, const Job& job, const SolvedLcp& result) {
  record_ending(fields, job, result.as_problem);
  if (result.ending == Ending::solved) record_point(fields, {result.z, result.w});
  if (result.ending == Ending::enclosed) {
    fields.vector("w_lower", result.w_bounds.lower, Rounding::down);
    fields.vector("w_upper", result.w_bounds.upper, Rounding::up);
    fields.set("unique", result.unique);
  }
  if (result.farkas) fields.vector("farkas", *result.farkas);
  if (job.arguments().all) record_all(fields, result);
  result.log.record(fields, result.as_problem);
}

}  // namespace

LcpSolution point_at(const Job& job, const RationalVector& v) {
  const Input& input = job.input();
  return input.lcp ? lcp_solution(*input.lcp, v) : lcp_solution(input.vertical.value(), v);
}

void show_point(Page& page, const LcpSolution& point) {
  page.line("  z = {}", page.vector(point.z));
  page.line("  w = {}", page.vector(point.w));
}

void record_point(Fields& fields, const LcpSolution& point) {
  fields.vector("z", point.z);
  fields.vector("w", point.w);
}

void show_hawkins_simon(Page& page, const Job& job, bool holds) {
  if (!job.arguments().read.leontief) return;
  page.line("{}",
            holds
                ? "The Hawkins–Simon condition holds: all principal minors of I − T are positive, "
                  "so every "
                  "demand can be met."
                : "The Hawkins–Simon condition fails: a principal minor of I − T is not positive.");
}

Answer ask_lcp(const Job& job) {
  job.require_costs();
  const Arguments& arguments = job.arguments();
  PivotLog log(job);
  const auto ask_about = [&](const auto& lcp) {
    if (arguments.n_step) return solve_n_step(lcp, log.options());
    return arguments.all ? all_solutions(lcp, log.options()) : solve_lcp(lcp, log.options());
  };
  LcpResult found =
      job.input().lcp ? ask_about(*job.input().lcp) : ask_about(job.input().vertical.value());
  log.finish(found.as_problem);
  // A witness answers a named rule, but not the question that the default is asked.
  const bool open = found.ending == Ending::undecided;
  const Verdict verdict = open ? Verdict::undecided : verdict_of(found.as_problem);
  const auto result = share(SolvedLcp{std::move(found), std::move(log)});
  return present(job, result, show_lcp, record_lcp, verdict, result->reason);
}

}  // namespace zform::cli
