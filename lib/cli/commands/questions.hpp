// The commands that read a problem. Each makes its library call, and says how the result is shown.
// An answer refers to its job, which must outlive it.
#pragma once

#include <memory>
#include <utility>

#include "cli/flags.hpp"
#include "cli/job.hpp"
#include "zform/lp.hpp"
#include "zform/p_property.hpp"
#include "zform/solve.hpp"
#include "zform/undiscounted.hpp"
#include "zform/witness.hpp"
#include "zform/z_form.hpp"

namespace zform::cli {

/// Puts the question that the job's command names.
Answer ask(const Job& job);

Answer ask_analyze(const Job& job);
Answer ask_ptest(const Job& job);
Answer ask_form(const Job& job);
Answer ask_lp(const Job& job);
Answer ask_solve(const Job& job);
Answer ask_mdp(const Job& job);
Answer ask_check(const Job& job);
Answer ask_convert(const Job& job);
/// solve on an LCP, and ptest --class.
Answer ask_lcp(const Job& job);
Answer ask_class(const Job& job);

/// solve and check under an objective, and another command on the MDP without its end components.
Answer ask_values(const Job& job);
Answer present_values(const Job& job, ValuesResult found);
Answer ask_values_check(const Job& job);
Answer ask_reduced(const Job& job, Answer (*ask_next)(const Job&));
/// "the greatest probability of reaching goal (2 states)"
std::string objective_in_words(const Job& job);

/// zform examples: puts the published examples to these commands, and fills the folder of -o with
/// inputs, certificates and the index. It is a failure if an answer differs from the published one.
Status write_gallery(const Arguments& arguments, std::ostream& report);

// The parts that several reports share.

void show(Page& page, const Job& job, const Witness& witness);
void record(Fields& fields, const Job& job, const Witness& witness);
void show(Page& page, const PrincipalMinor& minor);
void record(Fields& fields, const PrincipalMinor& minor);
void record_refuted(Fields& fields, const Job& job, const std::optional<Witness>& witness);
void show(Page& page, const Job& job, const PResult& result);
void record(Fields& fields, const Job& job, const PResult& result);
void show(Page& page, const Job& job, const ZFormResult& result);
void record(Fields& fields, const Job& job, const ZFormResult& result);
void show(Page& page, const Job& job, const LpResult& result);
void record(Fields& fields, const Job& job, const LpResult& result);

/// One line for each block: its name, the given cells, and its choice.
void show_blocks(Page& page, const Job& job, const Basis& policy, Page::Row heading,
                 const std::function<Page::Row(std::size_t)>& cells);
void record_policy(Fields& fields, const Job& job, const Basis& policy);

/// A solution in the model's own terms: values and actions, z and w, or v and the basis.
void show_solution(Page& page, const Job& job, const RationalVector& v, const Basis& policy);
void record_solution(Fields& fields, const Job& job, const RationalVector& v, const Basis& policy);
/// The same without z and w.
void record_v(Fields& fields, const Job& job, const RationalVector& v, const Basis& policy);
/// All of a result but the work done, z and w.
void record_ending(Fields& fields, const Job& job, const SolveResult& result);
/// Whether it answers the question.
Verdict verdict_of(const SolveResult& result);

/// z and w for the v of an LCP.
LcpSolution point_at(const Job& job, const RationalVector& v);
void show_point(Page& page, const LcpSolution& point);
void record_point(Fields& fields, const LcpSolution& point);

/// Under --leontief: what the P-property of I − T means for the economy.
void show_hawkins_simon(Page& page, const Job& job, bool holds);

/// Ye's and the Hansen–Miltersen–Zwick bound for a d > 0.
void show_pivot_bounds(Page& page, const BlockMatrix& a, const mpq_class& d);
void record_pivot_bounds(Fields& fields, const BlockMatrix& a, const mpq_class& d);

/// What --sign, --is-n-step, --n-step and --positive ask.
std::vector<Answer> vector_answers(const Job& job);
/// Adds the files of --latex, --plot and --vipr. Either result may be absent.
void add_publications(Answer& answer, const Job& job,
                      const std::shared_ptr<const ZFormResult>& form,
                      const std::shared_ptr<const LpResult>& lp);

inline RationalVector negated(const RationalVector& vector) {
  return {vector.numerators(), -vector.denominator()};
}

/// The answer that shows a result with the given two functions. It is undecided if the verdict is.
template <class Result>
Answer present(const Job& job, const std::shared_ptr<const Result>& result,
               void (*show_result)(Page&, const Job&, const Result&),
               void (*record_result)(Fields&, const Job&, const Result&), Verdict verdict,
               const std::string& reason) {
  Answer answer{.certificate = result->certificate};
  answer.show = [=, &job](Page& page) { show_result(page, job, *result); };
  answer.record = [=, &job](Fields& fields) { record_result(fields, job, *result); };
  answer.note(verdict, reason);
  return answer;
}

/// Every result passes through here, so that its reason names flags.
template <class Result>
std::shared_ptr<const Result> share(Result result) {
  if constexpr (requires { result.reason; }) result.reason = in_flags(std::move(result.reason));
  if constexpr (requires { result.as_problem.reason; }) result.as_problem.reason = result.reason;
  return std::make_shared<const Result>(std::move(result));
}

}  // namespace zform::cli
