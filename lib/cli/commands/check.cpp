// zform check.
#include "zform/check.hpp"

#include "cli/commands/questions.hpp"
#include "zform/error.hpp"
#include "zform/lcp.hpp"
#include "zform/model_check.hpp"

namespace zform::cli {
namespace {

std::string in_own_terms(const Page& page, const Job& job, const Violation& violation) {
  const auto& model = job.input().model;
  if (!job.solves() || (!job.is_lcp() && !model)) return describe(violation);
  const std::string amount = page.rounded(abs(violation.amount));
  return model ? describe_in_mdp(violation, *model, amount)
               : describe_in_lcp(violation, job.matrix(), amount);
}

void show_violations(Page& page, const Job& job, const std::vector<Violation>& violations) {
  for (std::size_t i = 0; i < page.shown(violations.size()); ++i) {
    page.line("  {}", in_own_terms(page, job, violations[i]));
  }
  page.rest(violations.size());
}

void record_violations(Fields& fields, const std::string& key,
                       const std::vector<Violation>& violations) {
  fields.empty_list(key);
  for (const Violation& violation : violations) {
    Fields object = fields.append(key);
    object.set("kind", violation.kind);
    if (violation.kind < Violation::Kind::wrong_sign) object.index("row", violation.row);
    object.index("block", violation.block);
    object.index("position", violation.position);
    object.number("amount", violation.amount);
  }
}

void show_x(Page& page, const Job& job, const XCheckResult& result) {
  if (!result.feasible && !result.violations.empty()) {
    page.line("X is not feasible for LP(A): it breaks {}.",
              counted(result.violations.size(), "constraint"));
    show_violations(page, job, result.violations);
    if (result.lp.d) page.line("The optimum is d {}.", page.equals(*result.lp.d));
  } else if (result.optimal == Verdict::yes) {
    page.line("X is optimal for LP(A), with d {}.", page.equals(result.value));
  } else if (result.optimal == Verdict::no) {
    page.line("X is feasible for LP(A), but not optimal.");
    page.line("  Its value {}.", page.equals(result.value));
    if (result.lp.d) page.line("  The optimum is d {}.", page.equals(*result.lp.d));
    if (result.gap) page.line("  The gap {}.", page.equals(*result.gap));
  } else {
    return page.line("Whether X is optimal is undecided: {}", result.reason);
  }
  page.line("XA is {}a complementary Z-form.", result.is_z_form ? "" : "not ");
  show_violations(page, job, result.form_violations);
}

void record_x(Fields& fields, const Job& /*job*/, const XCheckResult& result) {
  if (!result.inspected) return fields.nulls({"feasible", "optimal", "value", "d", "gap"});
  fields.set("feasible", result.feasible);
  fields.verdict("optimal", result.optimal);
  fields.number("value", result.value);
  fields.nulls({"d", "gap"});
  if (result.lp.d) fields.number("d", *result.lp.d);
  if (result.gap) fields.number("gap", *result.gap);
  record_violations(fields, "violations", result.violations);
  fields.set("is_z_form", result.is_z_form);
  record_violations(fields, "form_violations", result.form_violations);
}

void show_claim(Page& page, const Job& job, const SolutionCheckResult& result) {
  if (result.correct == Verdict::undecided) return page.line("Undecided: {}", result.reason);
  if (result.correct == Verdict::yes) {
    page.line("The claim is exactly right.");
    return show_solution(page, job, result.v, result.policy);
  }
  if (result.violations.empty()) return page.line("The claim is wrong: {}", result.reason);
  page.line("The claim is wrong: it breaks {}.", counted(result.violations.size(), "condition"));
  show_violations(page, job, result.violations);
  if (!result.corrected) return;
  page.line("Its best choices lead to the exact solution, from which it differs by up to {}:",
            page.bound(result.distance, Rounding::up));
  show_solution(page, job, *result.corrected, result.policy);
}

void record_claim(Fields& fields, const Job& job, const SolutionCheckResult& result) {
  fields.verdict("correct", result.correct);
  record_violations(fields, "violations", result.violations);
  if (!result.reason.empty()) fields.set("reason", result.reason);
  if (result.correct == Verdict::yes) record_solution(fields, job, result.v, result.policy);
  if (!result.corrected) return;
  fields.number("distance", result.distance);
  Fields corrected = fields.object("corrected");
  record_solution(corrected, job, *result.corrected, result.policy);
}

RationalVector claimed_v(const Job& job) {
  const Arguments& arguments = job.arguments();
  if (!arguments.z.empty()) {
    if (!job.is_lcp()) throw Error("--z", "the input is no LCP; give its q, or use --v");
    return negated(job.vector("--z", arguments.z));
  }
  if (!arguments.values.empty()) {
    if (!job.input().model) throw Error("--values", "the input is no MDP or game; use --v");
    // The map from v to the values is its own inverse.
    return state_values(*job.input().model, job.vector("--values", arguments.values));
  }
  return job.vector("--v", arguments.v);
}

}  // namespace

Answer ask_check(const Job& job) {
  const Arguments& arguments = job.arguments();
  if (!arguments.x.empty()) {
    const NotedRows x = read_noted_rows(arguments.x, arguments.read.decimal);
    job.warn(x.warnings);
    const auto result = share(check_x(job.problem(), x.rows, job.options()));
    return present(job, result, show_x, record_x, result->optimal, result->reason);
  }
  const Problem& problem = job.problem_with_costs();
  const auto result =
      share(arguments.policy.empty()
                ? check_solution(problem, claimed_v(job), job.options())
                : check_policy(problem, job.basis("--policy", arguments.policy), job.options()));
  Answer answer = present(job, result, show_claim, record_claim, result->correct, result->reason);
  if (job.is_lcp()) answer.certificate = in_lcp_terms(answer.certificate);
  return answer;
}

}  // namespace zform::cli
