// zform ptest, with its questions about vectors.
#include <cmath>

#include "cli/commands/questions.hpp"
#include "zform/n_step.hpp"

namespace zform::cli {
namespace {

void show_sign(Page& page, const Job& job, const SignResult& result) {
  if (result.preserved == Verdict::undecided)
    return page.line("Sign: undecided: {}", result.reason);
  if (result.witness) {
    page.line("Sign: none is preserved, so A lacks the P-property.");
    return show(page, job, *result.witness);
  }
  page.line("Sign: yᵀA is {} on block {}.", result.sign > 0 ? "positive" : "negative",
            result.block + 1);
  page.line("  yᵀA = {}", page.vector(result.product));
}

void record_sign(Fields& fields, const Job& job, const SignResult& result) {
  fields.verdict("sign_preserved", result.preserved);
  if (result.preserved == Verdict::undecided) return;
  fields.vector("product", result.product);
  if (result.witness) return record(fields, job, *result.witness);
  fields.index("block", result.block);
  fields.set("sign", result.sign);
}

void show_positive(Page& page, const Job& job, const PositiveVectorResult& result) {
  if (result.found == Verdict::undecided) {
    return page.line("Positive vector: undecided: {}", result.reason);
  }
  if (result.found == Verdict::no) {
    page.line("Positive vector: not found, because A lacks the P-property.");
    return show(page, job, *result.witness);
  }
  page.line("Positive vector in the row space: yᵀA = {}", page.vector(result.product));
  page.line("  y = {}", page.vector(result.y));
}

void record_positive(Fields& fields, const Job& job, const PositiveVectorResult& result) {
  fields.nulls({"y", "positive_vector"});
  if (result.witness) record(fields, job, *result.witness);
  if (result.found != Verdict::yes) return;
  fields.vector("y", result.y);
  fields.vector("positive_vector", result.product);
}

void show_cone(Page& page, const Job& job, const NStepResult& result) {
  if (result.found == Verdict::undecided) {
    return page.line("n-step vectors: undecided: {}", result.reason);
  }
  if (result.found == Verdict::no) return page.line("n-step vectors: none, as A is not hidden K.");
  page.line("n-step vector: b = {}", page.vector(result.member));
  page.line("The n-step vectors are the positive combinations of the columns of X̄⁻¹.");
  if (page.fits(job.matrix())) page.matrix("These generators, as rows: (X̄⁻¹)ᵀ", result.generators);
}

void record_cone(Fields& fields, const Job& /*job*/, const NStepResult& result) {
  fields.verdict("hidden_k", result.found);
  fields.nulls({"n_step", "generators"});
  if (result.found != Verdict::yes) return;
  fields.vector("n_step", result.member);
  fields.matrix("generators", result.generators);
}

void show_member(Page& page, const Job& /*job*/, const MembershipResult& result) {
  if (result.is_n_step == Verdict::undecided) {
    page.line("n-step vector: undecided: {}", result.reason);
  } else if (result.is_n_step == Verdict::yes) {
    page.line("n-step vector: yes, as X̄b = {} is positive.", page.vector(result.weights));
  } else if (result.basis) {
    page.line("n-step vector: no. For the basis C = {}, entry {} of C⁻¹b is not positive.",
              page.indices(*result.basis), result.block + 1);
  } else {
    page.line("n-step vector: no. There is none, as A is not hidden K.");
  }
}

void record_member(Fields& fields, const Job& /*job*/, const MembershipResult& result) {
  fields.verdict("is_n_step", result.is_n_step);
  fields.verdict("hidden_k", result.hidden_k);
  if (result.hidden_k == Verdict::yes) fields.vector("weights", result.weights);
  if (!result.basis) return;
  Fields infeasible = fields.object("infeasible");
  infeasible.indices("basis", *result.basis);
  infeasible.index("block", result.block);
}

// The P-property in the words of the LCP literature.
std::string for_the_file(const Job& job, const PResult& result) {
  const char* verb = result.p_property == Verdict::yes ? "is" : "is not";
  if (job.input().kind == ModelKind::vertical)
    return fmt::format(" N {} a vertical block P-matrix.", verb);
  if (!stands_for_square(job.matrix())) return {};
  return fmt::format(" M {} a P-matrix{}.", verb,
                     result.argument == Argument::z_pattern ? ", and a nonsingular M-matrix" : "");
}

}  // namespace

void show(Page& page, const PrincipalMinor& minor) {
  page.line("  The principal minor on the indices {} {}.", page.indices(minor.indices),
            page.equals(minor.value));
}

void record(Fields& fields, const PrincipalMinor& minor) {
  Fields principal = fields.object("principal_minor");
  principal.indices("indices", minor.indices);
  principal.number("value", minor.value);
}

void show(Page& page, const Job& job, const Witness& witness) {
  // The witness of `solve` on an LCP is about (I, Mᵀ), which has the same principal minors.
  if (const auto minor = principal_minor(job.matrix(), witness)) {
    show(page, *minor);
  } else {
    for (const Minor& basis : witness.minors) {
      page.line("  The determinant of the basis {} {}.", page.indices(basis.basis),
                page.equals(basis.determinant));
    }
  }
  if (job.is_lcp() && job.solves()) {
    return page.line("  {} for y = {}.",
                     job.input().lcp ? "No y_j·(My)_j is positive"
                                     : "No y_j has the strict sign of all of block j of Ny",
                     page.vector(witness.y));
  }
  page.line("  No block of yᵀA keeps one strict sign for y = {}.", page.vector(witness.y));
}

void record(Fields& fields, const Job& job, const Witness& witness) {
  Fields object = fields.object("witness");
  object.vector("y", witness.y);
  object.empty_list("bases");
  for (const Minor& minor : witness.minors) {
    Fields basis = object.append("bases");
    basis.indices("basis", minor.basis);
    basis.number("determinant", minor.determinant);
  }
  if (const auto minor = principal_minor(job.matrix(), witness)) record(object, *minor);
}

void record_refuted(Fields& fields, const Job& job, const std::optional<Witness>& witness) {
  if (!witness) return;
  fields.set("p_property", false);
  record(fields, job, *witness);
}

void show(Page& page, const Job& job, const PResult& result) {
  if (result.p_property != Verdict::undecided) {
    const bool yes = result.p_property == Verdict::yes;
    page.line("P-property: {}, because {}.{}", yes ? "yes" : "no", describe(result.argument),
              for_the_file(job, result));
    if (!yes) show(page, job, *result.witness);
    show_hawkins_simon(page, job, yes);
  } else {
    page.line("P-property: undecided: {}", result.reason);
    if (!result.remaining) return;
    for (const std::string& sentence : result.remaining->known) page.line("  {}", sentence);
  }
}

void record(Fields& fields, const Job& job, const PResult& result) {
  fields.verdict("p_property", result.p_property);
  if (result.argument != Argument::none) {
    fields.set("argument", std::string(argument_name(result.argument)));
  }
  if (result.witness) record(fields, job, *result.witness);
  if (!result.remaining) return;
  Fields remaining = fields.object("remaining");
  remaining.number("bases", result.remaining->bases);
  remaining.nulls({"seconds"});
  if (std::isfinite(result.remaining->seconds)) {
    remaining.set("seconds", fmt::format("{:.2g}", result.remaining->seconds));
  }
  remaining.set("known", result.remaining->known);
}

std::vector<Answer> vector_answers(const Job& job) {
  const Arguments& arguments = job.arguments();
  std::vector<Answer> answers;
  if (!arguments.sign.empty()) {
    const RationalVector y = job.vector("--sign", arguments.sign);
    const auto result = share(sign_preservation(job.problem(), y, job.options()));
    answers.push_back(
        present(job, result, show_sign, record_sign, result->preserved, result->reason));
  }
  if (!arguments.is_n_step.empty()) {
    const RationalVector b = job.vector("--is-n-step", arguments.is_n_step);
    const auto result = share(test_n_step(job.problem(), b, job.options()));
    answers.push_back(
        present(job, result, show_member, record_member, result->is_n_step, result->reason));
  }
  if (arguments.n_step) {
    const auto result = share(n_step_vectors(job.problem(), job.options()));
    answers.push_back(present(job, result, show_cone, record_cone, result->found, result->reason));
  }
  if (arguments.positive) {
    const auto result = share(positive_row_vector(job.problem(), job.options()));
    answers.push_back(
        present(job, result, show_positive, record_positive, result->found, result->reason));
  }
  return answers;
}

Answer ask_ptest(const Job& job) {
  if (job.arguments().matrix_class) return ask_class(job);
  if (std::vector<Answer> instead = vector_answers(job); !instead.empty()) return instead.front();
  const auto result = share(test_p_property(job.problem(), job.options()));
  return present(job, result, show, record, result->p_property, result->reason);
}

}  // namespace zform::cli
