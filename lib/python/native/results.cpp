#include "python/native/results.hpp"

#include <string>
#include <utility>

#include "python/native/fields.hpp"

namespace zform::python {
namespace {

// A result without a certificate may still be decided, as a wrong claim is.
template <class Result>
Fields common_fields(Result& result, bool decided) {
  if (!decided && lacks_memory(result.reason)) {
    PyErr_SetString(PyExc_MemoryError, result.reason.c_str());
    throw py::error_already_set();
  }
  if constexpr (MayBeEmpty<Result>) result.reason = why_no_answer(result);
  Fields fields;
  fields.take_if(!result.reason.empty(), "reason", result.reason);
  return fields.take("certificate", result.certificate);
}

template <class Result>
Fields with_verdict(Result& result, const char* name, Verdict verdict) {
  return common_fields(result, verdict != Verdict::undecided).take(name, verdict);
}

py::object record_of(std::optional<PrincipalMinor> minor) {
  if (!minor) return py::none();
  return Fields()
      .take("indices", minor->indices)
      .take("value", minor->value)
      .make("PrincipalMinor");
}

py::object record_of(std::optional<Witness> witness, const BlockMatrix& a) {
  if (!witness) return py::none();
  Fields fields;
  fields.take("principal_minor", record_of(principal_minor(a, *witness)));
  py::list minors;
  for (const auto& [basis, determinant] : witness->minors)
    minors.append(py::make_tuple(basis, determinant));
  return fields.take("y", witness->y).take("minors", py::object(minors)).make("Witness");
}

template <class Result>
py::object witness_of(About<Result>& found) {
  return record_of(std::move(found.result.witness), found.problem.matrix);
}

py::object record_of(const Violation& violation, const std::string& text) {
  return Fields()
      .take("text", text)
      .take("kind", violation.kind)
      .take_if(violation.kind < Violation::Kind::wrong_sign, "row", violation.row)
      .take("block", violation.block)
      .take("position", violation.position)
      .take("amount", violation.amount)
      .make("Violation");
}

py::object records_of(const std::vector<Violation>& violations,
                      const std::vector<std::string>& texts = {}) {
  py::list records;
  for (const Violation& violation : violations)
    records.append(
        record_of(violation, texts.empty() ? describe(violation) : texts[records.size()]));
  return records;
}

py::object work_of(SolveResult& result) {
  return Fields()
      .take("rule", result.rule)
      .take("pivots", result.pivots)
      .take("rounds", result.rounds)
      .take_if(!result.cycle.empty(), "cycle", result.cycle)
      .take("covering", RationalVector(result.covering))
      .make("Work");
}

py::object pivots_of(const std::vector<Effort>& efforts) {
  py::list pivots;
  for (const Effort& effort : efforts) pivots.append(effort.pivots);
  return pivots;
}

}  // namespace

py::object published(About<PResult> found) {
  PResult& result = found.result;
  Fields fields = with_verdict(result, "p_property", result.p_property);
  if (result.remaining) {
    auto& [bases, seconds, known] = *result.remaining;
    fields.take("remaining", Fields()
                                 .take("bases", to_int(bases))
                                 .take("seconds", seconds)
                                 .take("known", known)
                                 .make("Remaining"));
  }
  return fields.take_if(result.argument != Argument::none, "argument", result.argument)
      .take("witness", witness_of(found))
      .make("PResult");
}

py::object published(About<ClassResult> found) {
  ClassResult& result = found.result;
  return with_verdict(result, "in_class", result.in_class)
      .take_if(!result.argument.empty(), "argument", result.argument)
      .take("vector", result.vector)
      .take("negative_minor", record_of(result.negative_minor))
      .make("ClassResult");
}

py::object published(About<SignResult> found) {
  SignResult& result = found.result;
  return with_verdict(result, "preserved", result.preserved)
      .take("product", result.product)
      .take_if(result.preserved == Verdict::yes, "block", result.block)
      .take_if(result.preserved == Verdict::yes, "sign", result.sign)
      .take("witness", witness_of(found))
      .make("SignResult");
}

py::object published(About<PositiveVectorResult> found) {
  PositiveVectorResult& result = found.result;
  return with_verdict(result, "found", result.found)
      .take("y", result.y)
      .take("product", result.product)
      .take("witness", witness_of(found))
      .make("PositiveVectorResult");
}

py::object published(About<NStepResult> found) {
  NStepResult& result = found.result;
  return with_verdict(result, "found", result.found)
      .take("member", result.member)
      .take("generators", result.generators)
      .make("NStepResult");
}

py::object published(About<MembershipResult> found) {
  MembershipResult& result = found.result;
  return with_verdict(result, "is_n_step", result.is_n_step)
      .take("hidden_k", result.hidden_k)
      .take("weights", result.weights)
      .take_if(result.basis.has_value(), "block", result.block)
      .take("basis", result.basis)
      .make("MembershipResult");
}

py::object published(About<ZFormResult> found) {
  ZFormResult& result = found.result;
  return with_verdict(result, "found", result.found)
      .take("x_bar", result.x_bar)
      .take("row_pivots", pivots_of(result.efforts))
      .take("witness", witness_of(found))
      .take("_subject", found.problem)
      .make("ZFormResult");
}

py::object published(About<Reduced<LpResult>> found) {
  Reduced<LpResult>& result = found.result;
  const bool decided = result.hidden_k != Verdict::undecided;
  Fields fields = with_verdict(result, "hidden_k", result.hidden_k);
  if (result.hidden_k == Verdict::yes) {
    const auto [dantzig, strategy] = pivot_bounds(found.problem.matrix, result.d_lower);
    fields.take("pivot_bounds", class_named("PivotBounds")(to_int(dantzig), to_int(strategy)));
  }
  if (result.refutation) {
    auto& [basis, w] = *result.refutation;
    fields.take("refutation", py::object(py::make_tuple(basis, given(std::move(w)))));
  }
  return fields.take("d", result.d)
      .take_if(decided, "d_lower", result.d_lower)
      .take_if(decided, "d_upper", result.d_upper)
      .take_if(decided, "proof", result.proof)
      .take("x", result.x)
      .take("scaling", result.scaling)
      .take("decisive_row", result.decisive_row)
      .take("witness", witness_of(found))
      .take_if(!result.reduction.blocks.empty(), "state_blocks", result.reduction.blocks)
      .make("LpResult");
}

py::object published(About<AnalysisResult> found) {
  auto [problem, result] = std::move(found);
  Fields fields;
  const std::string reason = result.p.reason.empty() ? result.lp.reason : result.p.reason;
  if (result.square) {
    fields.take("m_hidden_k", result.square->m_hidden_k)
        .take("transpose_hidden_k", result.square->transpose_hidden_k)
        .take("transpose_certificate", result.square->certificate);
  }
  return fields.take_if(!reason.empty(), "reason", reason)
      .take("certificate", result.certificate)
      .take("p", published(About<PResult>{problem, std::move(result.p)}))
      .take("form", published(About<ZFormResult>{problem, std::move(result.form)}))
      .take("lp", published(About<Reduced<LpResult>>{problem, {std::move(result.lp), {}}}))
      .make("AnalysisResult");
}

py::object published(About<Reduced<EquivalentMdpResult>> found, std::optional<Game> mdp) {
  Reduced<EquivalentMdpResult>& result = found.result;
  const bool set = mdp.has_value();
  return with_verdict(result, "found", result.found)
      .take_if(set, "discount", result.discount)
      .take_if(set, "least", result.least)
      .take("mdp", set ? class_named("Mdp").attr("_of")(*std::move(mdp)) : py::none())
      .take("x", result.x)
      .take("witness", witness_of(found))
      .take_if(!result.reduction.blocks.empty(), "state_blocks", result.reduction.blocks)
      .make("EquivalentMdpResult");
}

py::object published(About<XCheckResult> found) {
  XCheckResult& result = found.result;
  return with_verdict(result, "optimal", result.optimal)
      .take_if(result.inspected, "feasible", result.feasible)
      .take_if(result.inspected, "value", result.value)
      .take("d", result.lp.d)
      .take("gap", result.gap)
      .take("violations", records_of(result.violations))
      .take_if(result.inspected, "is_z_form", result.is_z_form)
      .take("form_violations", records_of(result.form_violations))
      .make("XCheckResult");
}

py::object published(About<SolveResult> found) {
  SolveResult& result = found.result;
  return common_fields(result, result.ending != Ending::undecided)
      .take("ending", result.ending)
      .take("v", result.v)
      .take_if(static_cast<bool>(result), "policy", result.policy)
      .take_if(static_cast<bool>(result), "unique", result.unique)
      .take("lower", result.lower)
      .take("upper", result.upper)
      .take_if(result.ending == Ending::enclosed, "loss", result.loss)
      .take("witness", witness_of(found))
      .take("work", work_of(result))
      .make("SolveResult");
}

py::object published(LcpResult result, const VerticalLcp& lcp, bool all) {
  const bool decided = result.ending != Ending::undecided;
  const bool solved = result.ending == Ending::solved;
  Fields fields = common_fields(result, decided);
  if (result.segment) {
    fields.take("segment", RationalMatrix{result.segment->from, result.segment->to});
  } else if (all && decided) {
    fields.take("solutions",
                solved ? given(std::move(result.solutions)) : class_named("Matrix")(py::list()));
  }
  return fields.take("ending", result.ending)
      .take_if(solved, "z", result.z)
      .take_if(solved, "w", result.w)
      .take_if(static_cast<bool>(result), "unique", result.unique)
      .take("lower", result.z_bounds.lower)
      .take("upper", result.z_bounds.upper)
      .take("w_lower", result.w_bounds.lower)
      .take("w_upper", result.w_bounds.upper)
      .take("farkas", result.farkas)
      .take("witness", result.witness ? record_of(std::move(result.witness), to_problem(lcp).matrix)
                                      : py::none())
      .take("work", work_of(result.as_problem))
      .make("LcpResult");
}

py::object published(MdpResult result, const PackedMdp& mdp) {
  const bool found = static_cast<bool>(result);
  std::vector<std::string> actions;
  actions.reserve(result.policy.size());
  for (const std::size_t k : result.policy) actions.push_back(mdp.action_name(actions.size(), k));
  return common_fields(result, result.ending != Ending::undecided)
      .take("ending", result.ending)
      .take("values", result.values)
      .take_if(found, "policy", result.policy)
      .take_if(found, "actions", actions)
      .take("lower", result.lower)
      .take("upper", result.upper)
      .take_if(result.ending == Ending::enclosed, "loss", result.loss)
      .take("work", result.as_problem ? work_of(*result.as_problem) : py::none())
      .make("MdpResult");
}

py::object published(ModelCheckResult result) {
  return with_verdict(result, "correct", result.correct)
      .take("violations", records_of(result.violations, result.explanations))
      .take_if(result.corrected.has_value(), "distance", result.distance)
      .take("corrected", result.corrected)
      .make("CheckResult");
}

py::object published(About<SolutionCheckResult> found) {
  const SolutionCheckResult check = std::move(found).result;
  return published(ModelCheckResult{check.correct,
                                    {},
                                    {},
                                    check.violations,
                                    {},
                                    check.corrected,
                                    check.distance,
                                    check.reason,
                                    check.certificate});
}

py::object published(ValuesCheckResult result, const PackedMdp& mdp, bool of_policy) {
  py::list violations;
  for (const Mismatch& wrong : result.mismatches) {
    violations.append(Fields()
                          .take("text", describe(wrong, mdp))
                          .take("kind", std::string(of_policy ? "not-attained" : "wrong-value"))
                          .take("block", wrong.state)
                          .take("position", result.solution.policy[wrong.state])
                          .take("amount", to_extended(wrong.amount))
                          .make("Violation"));
  }
  const bool wrong = result.correct == Verdict::no;
  Fields fields = with_verdict(result, "correct", result.correct);
  if (wrong) fields.take("distance", to_extended(result.mismatches.front().amount));
  return fields.take("violations", py::object(violations))
      .take_if(wrong, "corrected", result.solution.values)
      .make("CheckResult");
}

}  // namespace zform::python
