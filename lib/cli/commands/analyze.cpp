// zform analyze.
#include "zform/analyze.hpp"

#include "cli/commands/questions.hpp"
#include "cli/terminal.hpp"
#include "zform/error.hpp"

namespace zform::cli {
namespace {

// The library calls the second columns M, which under --transpose are the file's Mᵀ.
SquareClasses as_in_file(const Job& job, SquareClasses classes) {
  if (job.arguments().read.transpose) std::swap(classes.m_hidden_k, classes.transpose_hidden_k);
  return classes;
}

void show_analysis(Page& page, const Job& job, const AnalysisResult& result) {
  show(page, job, result.p);
  page.gap();
  if (result.p.p_property == Verdict::no) return page.line("So A is not hidden K, and d = 0.");
  show(page, job, result.form);
  if (result.form.found == Verdict::yes) {
    page.line("{}", result.p.p_property == Verdict::yes
                        ? "By the P-property, the Z-form is unique."
                        : "Without a proof of the P-property, it is not known to be unique.");
  }
  page.gap();
  show(page, job, result.lp);
  if (result.square) page.line("{}", describe(as_in_file(job, *result.square)));
}

void record_analysis(Fields& fields, const Job& job, const AnalysisResult& result) {
  record(fields, job, result.p);
  record(fields, job, result.form);
  record(fields, job, result.lp);
  if (!result.square) return;
  const SquareClasses classes = as_in_file(job, *result.square);
  fields.verdict("m_hidden_k", classes.m_hidden_k);
  fields.verdict("transpose_hidden_k", classes.transpose_hidden_k);
}

}  // namespace

Answer ask_analyze(const Job& job) {
  const std::string& second_file = job.arguments().transpose_cert;
  if (!second_file.empty() && !stands_for_square(job.matrix())) {
    throw Error("--transpose-cert", "it is for a square matrix");
  }
  AnalysisResult found = analyze(job.problem(), job.options());
  for (std::string* reason : {&found.p.reason, &found.form.reason, &found.lp.reason})
    *reason = in_flags(std::move(*reason));
  const auto result = share(std::move(found));
  Answer answer =
      present(job, result, show_analysis, record_analysis, result->p.p_property, result->p.reason);
  answer.note(result->lp.hidden_k, result->lp.reason);
  for (const Answer& other : vector_answers(job)) answer.append(other);
  add_publications(answer, job, {result, &result->form}, {result, &result->lp});

  if (second_file.empty()) return answer;
  if (!result->square || result->square->certificate.empty()) {
    note("--transpose-cert: nothing is written, since the transpose got no proof of its own");
  } else {
    answer.files.emplace_back(
        second_file, [result](std::ostream& out) { result->square->certificate.write(out); });
  }
  return answer;
}

}  // namespace zform::cli
