// The three questions at once, so that each helps the others. A brief P-test may spare the rest. X̄
// is found once. By Theorem 2 a positive d proves the P-property, and any witness answers all
// three.
#include "zform/analyze.hpp"

#include <fmt/core.h>

#include <utility>

#include "matrix/column_store.hpp"
#include "matrix/reductions.hpp"
#include "morris/lp.hpp"
#include "morris/z_form.hpp"
#include "p_property/arguments.hpp"
#include "p_property/p_steps.hpp"

namespace zform {
namespace detail {
namespace {

// The Z-form that LP(A) found on its way to a refutation.
ZFormResult form_behind(const LpResult& lp) {
  ZFormResult form;
  form.found = Verdict::yes;
  form.x_bar = lp.x;
  form.efforts = lp.row_efforts;

  return form;
}

void find_form_and_lp(const Context& context, const Problem& problem, AnalysisResult& result) {
  const BlockMatrix& a = problem.matrix;
  ZFormResult& form = result.form;
  LpResult& lp = result.lp;
  try {
    const Options& options = context.options();
    if (lp.proof != Proof::bounds) {
      form = z_form_rows(context, a);
    } else if (options.proof == Proof::automatic && options.rule == Rule::automatic &&
               store_of(a).is_sparse()) {
      form = short_z_form(context, a, most_exact_bits(a)).value_or(ZFormResult());
    }
    const bool exact = form.found != Verdict::undecided;
    add_bases(context, a, form);
    lp = lp_steps(context, a, exact ? options.proof : Proof::bounds, exact ? &form : nullptr,
                  least_need(context, a));
    lp.certificate = certify(context, problem, lp_claims(lp));
    if (!exact && lp.refutation) {
      form = form_behind(lp);
      add_bases(context, a, form);
    }
    if (form.found == Verdict::undecided) {
      form.reason = "bounds need no exact Z-form; `proof = compact` finds it";
    }
  } catch (const Undecided& undecided) {
    lp.reason = undecided.what();
    lp.d_upper = 1;
    if (form.found == Verdict::undecided) form.reason = lp.reason;
  }
  if (form.found != Verdict::undecided) {
    form.certificate = certify(context, problem, z_form_claim(form));
  }
}

PResult settle_p_property(const Context& context, const Problem& problem, const LpResult& lp) {
  if (lp.witness) return refuted_by(context, problem, Argument::pivoting, *lp.witness);
  if (lp.hidden_k != Verdict::yes || context.options().method == Method::enumerate) {
    return p_steps(context, problem, lp.hidden_k == Verdict::no ? Reach::not_hidden_k : Reach::all);
  }
  PResult result;
  result.p_property = Verdict::yes;
  result.argument = Argument::hidden_k;
  result.certificate = certify(context, problem, to_claim(proof_from_lp(lp)));
  return result;
}

// One witness answers all three questions.
void spread_witness(AnalysisResult& result) {
  const Proof level = result.lp.proof;
  result.form = {};
  result.lp = {};
  result.lp.proof = level;
  result.lp.d = 0;
  result.form.found = result.lp.hidden_k = Verdict::no;
  result.form.witness = result.lp.witness = result.p.witness;
  result.form.certificate = result.lp.certificate = result.p.certificate;
}

SquareClasses classes_of(const Context& context, const BlockMatrix& a,
                         const AnalysisResult& analysis) {
  SquareClasses classes;
  classes.transpose_hidden_k = analysis.lp.hidden_k;
  const Problem other{transposed_square(a)};
  if (analysis.p.p_property == Verdict::no || other.matrix == a) {
    classes.m_hidden_k = classes.transpose_hidden_k;
    return classes;
  }
  try {
    auto proof = prove_dominant(context, other.matrix, tuning::kBrief);
    if (proof && proof->argument == Argument::z_pattern) {
      classes.m_hidden_k = Verdict::yes;
      classes.certificate = certify(context, other, to_claim(std::move(*proof)));
      return classes;
    }
    const LpResult lp = lp_steps(context, other.matrix, Proof::bounds);
    classes.m_hidden_k = lp.hidden_k;
    classes.certificate = certify(context, other, lp_claims(lp));
  } catch (const Undecided&) {
    classes.m_hidden_k = Verdict::undecided;
  }
  return classes;
}

AnalysisResult all_questions(const Problem& problem, const Options& options) {
  const Context context(options);
  AnalysisResult result;
  result.lp.proof = proof_level(problem.matrix, options.proof);
  result.p = p_steps(context, problem, Reach::brief);
  if (result.p.p_property != Verdict::no) find_form_and_lp(context, problem, result);
  if (result.p.p_property == Verdict::undecided) {
    result.p = settle_p_property(context, problem, result.lp);
  }
  result.certificate = result.p.certificate;
  if (result.p.p_property == Verdict::no) {
    spread_witness(result);
  } else {
    // The exact claims of LP(A) begin with the Z-form.
    const LpResult& lp = result.lp;
    if (lp.certificate.empty() || (lp.proof == Proof::bounds && lp.hidden_k == Verdict::yes)) {
      result.certificate.append(result.form.certificate);
    }
    result.certificate.append(lp.certificate);
  }
  if (stands_for_square(problem.matrix)) {
    result.square = classes_of(context, problem.matrix, result);
  }
  return result;
}

}  // namespace
}  // namespace detail

std::string describe(const SquareClasses& classes) {
  const auto clause = [](std::string_view matrix, std::string_view other, Verdict verdict) {
    if (verdict == Verdict::undecided) {
      return fmt::format("whether {} is hidden K is undecided", matrix);
    }
    const bool yes = verdict == Verdict::yes;
    return fmt::format("{} is {}hidden K, so {} has {} n-step vector", matrix, yes ? "" : "not ",
                       other, yes ? "an" : "no");
  };
  return fmt::format("In the words of the LCP literature, {}; {}.",
                     clause("M", "Mᵀ", classes.m_hidden_k),
                     clause("Mᵀ", "M", classes.transpose_hidden_k));
}

AnalysisResult analyze(const Problem& problem, const Options& options) {
  detail::check_problem(problem);
  struct Attempt {
    AnalysisResult result;
    std::string reason;
  };
  auto [result, reason] = detail::or_undecided([&] {
    return Attempt{detail::all_questions(problem, options), {}};
  });
  if (!reason.empty()) {
    result.p.reason = result.form.reason = result.lp.reason = reason;
    result.lp.d_upper = 1;
  }
  return std::move(result);
}

}  // namespace zform
