// zform form and zform lp.
#include <numeric>

#include "cli/commands/questions.hpp"
#include "cli/flags.hpp"
#include "cli/terminal.hpp"
#include "zform/n_step.hpp"
#include "zform/publish.hpp"

namespace zform::cli {
namespace {

// The answer is known by now, so its display is not subject to the question's limits.
RationalMatrix z_form_of(const Job& job, const RationalMatrix& x_bar) {
  return multiply(x_bar, job.matrix(), {.threads = job.arguments().options.threads});
}

// Written out with their zeros, X̄ and Ā are of use only up to some hundreds of megabytes.
bool is_printed_whole(const Job& job, const RationalMatrix& x_bar) {
  constexpr std::size_t kMostCells = 300'000'000;
  const std::size_t m = job.matrix().rows();
  return job.arguments().style.full || m * (m + job.matrix().columns()) <= kMostCells ||
         4 * count_nonzeros(x_bar) > m * m;
}

Format sparse_format(const std::string& file) {
  return format_by_extension(file) == Format::matrix_market ? Format::matrix_market : Format::blk;
}

Rule rule(const Job& job) {
  return job.arguments().options.rule;
}

std::vector<std::size_t> pivots(const std::vector<Effort>& efforts) {
  std::vector<std::size_t> result;
  result.reserve(efforts.size());
  for (const Effort& effort : efforts) result.push_back(effort.pivots);
  return result;
}

void show_row_pivots(Page& page, const Job& job, const std::vector<Effort>& efforts) {
  if (rule(job) == Rule::automatic || efforts.empty()) return;
  const std::vector<std::size_t> counts = pivots(efforts);
  page.line("Pivots of rule {} for the rows of X̄: {}, {} in all", name_of(rule(job)),
            page.counts(counts), std::accumulate(counts.begin(), counts.end(), std::size_t{0}));
}

void show_zeros(Page& page, const ZeroPattern& pattern) {
  page.line("The zeros of Ā, by column:");
  for (std::size_t i = 0; i < page.shown(pattern.zeros.size()); ++i) {
    page.line("  row {}: {}", i + 1, page.indices(pattern.zeros[i]));
  }
  page.rest(pattern.zeros.size());
  if (pattern.diagonal_basis) {
    page.line("The basis {} of Ā is diagonal.", page.indices(*pattern.diagonal_basis));
  } else {
    page.line("No basis of Ā is diagonal.");
  }
}

void show_optimum(Page& page, const Job& job, const LpResult& result) {
  const auto& model = job.input().model;
  const std::string given =
      model ? fmt::format("; the model's own is {}", page.rounded(model->discount())) : "";
  if (result.d) {
    page.line("d {}", page.equals(*result.d));
    page.line("Least equivalent discount: 1 − d {}{}", page.equals(1 - *result.d), given);
    if (result.proof != Proof::bounds) page.line("Scaling: x = {}", page.vector(result.scaling));
    return;
  }
  page.line("{} ≤ d ≤ {}", page.bound(result.d_lower, Rounding::down),
            page.bound(result.d_upper, Rounding::up));
  page.line("Least equivalent discount: {} ≤ 1 − d ≤ {}{}",
            page.bound(1 - result.d_upper, Rounding::down),
            page.bound(1 - result.d_lower, Rounding::up), given);
}

void show_meaning(Page& page, const Job& job, const LpResult& result) {
  const auto& model = job.input().model;
  page.line(
      "So {} behaves like {} with the discount 1 − d, in which each policy has the same reduced "
      "costs. The larger d is, the fewer pivots are needed.",
      model ? "this model" : "any problem on A", model ? "one" : "an MDP");
  show_pivot_bounds(page, job.matrix(), result.d_lower);
  if (!model || model->discount() >= 1 || result.d_upper < 1 - model->discount()) return;
  const mpz_class own = pivot_bounds(job.matrix(), 1 - model->discount()).strategy_rounds;
  if (own <= pivot_bounds(job.matrix(), result.d_lower).strategy_rounds) {
    return page.line("That is what the model's own discount gives.");
  }
  page.line("The model's own discount would promise only {} rounds.",
            page.bound(own, Rounding::up));
}

}  // namespace

void show(Page& page, const Job& job, const ZFormResult& result) {
  if (result.found == Verdict::undecided) return page.line("Z-form: not found: {}", result.reason);
  if (result.found == Verdict::no) {
    page.line("Z-form: not found, because A lacks the P-property.");
    return show(page, job, *result.witness);
  }
  const BlockMatrix& a = job.matrix();
  const bool zeros = job.arguments().zeros;
  const RationalMatrix product =
      page.fits(a) || zeros ? z_form_of(job, result.x_bar) : RationalMatrix();
  if (page.fits(a)) {
    page.matrix("X̄", result.x_bar);
    page.matrix("Z-form Ā = X̄A", product, a.block_sizes());
  } else {
    page.line(
        "Z-form: found. X̄ has {}. --write-x and --write-form write X̄ and Ā, {}and --plot draws "
        "them.",
        counted(count_nonzeros(result.x_bar), "nonzero"),
        is_printed_whole(job, result.x_bar) ? "--full or --json shows them, " : "");
    page.line("Row 1 of X̄: {}", page.vector(result.x_bar.front()));
  }
  if (zeros) show_zeros(page, zero_pattern(product, a));
  if (job.arguments().command != Command::form) return;
  show_row_pivots(page, job, result.efforts);
  page.line("It is unique if A has the P-property, which was not tested; zform analyze does both.");
}

void record(Fields& fields, const Job& job, const ZFormResult& result) {
  fields.nulls({"x_bar", "z_form", "x_bar_nonzeros"});
  record_refuted(fields, job, result.witness);
  if (result.found != Verdict::yes) return;
  fields.set("x_bar_nonzeros", count_nonzeros(result.x_bar));
  const bool whole = is_printed_whole(job, result.x_bar);
  const RationalMatrix product =
      whole || job.arguments().zeros ? z_form_of(job, result.x_bar) : RationalMatrix();
  if (whole) {
    fields.matrix("x_bar", result.x_bar);
    fields.matrix("z_form", product);
  }
  if (rule(job) != Rule::automatic) fields.set("row_pivots", pivots(result.efforts));
  if (!job.arguments().zeros) return;
  const ZeroPattern pattern = zero_pattern(product, job.matrix());
  fields.index_lists("zeros", pattern.zeros);
  fields.nulls({"diagonal_basis"});
  if (pattern.diagonal_basis) fields.indices("diagonal_basis", *pattern.diagonal_basis);
}

void show(Page& page, const Job& job, const LpResult& result) {
  if (result.hidden_k == Verdict::undecided) {
    return page.line("Hidden K: undecided: {}", result.reason);
  }
  const bool hidden_k = result.hidden_k == Verdict::yes;
  if (hidden_k) {
    page.line("Hidden K: yes, so A has the P-property.");
    show_optimum(page, job, result);
    show_meaning(page, job, result);
  } else if (result.witness) {
    page.line("Hidden K: no, because A lacks the P-property. d = 0.");
    show(page, job, *result.witness);
  } else {
    page.line("Hidden K: no. d = 0, and no MDP is equivalent.");
    page.line("  On the basis {}, w = {} has w ≥ 0 and Āw ≤ 0.",
              page.indices(result.refutation->basis), page.vector(result.refutation->values));
  }
  if (job.arguments().command != Command::analyze && stands_for_square(job.matrix())) {
    page.line("In the words of the LCP literature, {} is {}hidden K.",
              job.arguments().read.transpose ? "M" : "Mᵀ", hidden_k ? "" : "not ");
  }
  show_row_pivots(page, job, result.row_efforts);
  if (rule(job) != Rule::automatic && hidden_k && result.d) {
    page.line("Pivots for the scaling: {}", result.scaling_effort.pivots);
  }
  if (!hidden_k) return;
  const bool meet = result.proof == Proof::bounds && result.d;
  page.line("Proof level: {}{}", name_of(result.proof), meet ? ", which meet" : "");
}

void record(Fields& fields, const Job& job, const LpResult& result) {
  fields.verdict("hidden_k", result.hidden_k);
  fields.nulls({"d", "scaling", "discount", "proof"});
  if (result.hidden_k == Verdict::undecided) return;
  if (result.d) fields.number("d", *result.d);
  fields.number("d_lower", result.d_lower, Rounding::down);
  fields.number("d_upper", result.d_upper, Rounding::up);
  fields.set("proof", result.proof);
  if (job.input().model) fields.number("given_discount", job.input().model->discount());
  if (rule(job) != Rule::automatic) fields.set("row_pivots", pivots(result.row_efforts));
  record_refuted(fields, job, result.witness);
  if (result.refutation) {
    Fields refutation = fields.object("refutation");
    refutation.indices("basis", result.refutation->basis);
    refutation.vector("w", result.refutation->values);
  }
  if (result.hidden_k == Verdict::no) return;
  fields.number("discount", 1 - result.d_lower, result.d ? Rounding::nearest : Rounding::up);
  if (result.proof == Proof::bounds) return;
  fields.vector("scaling", result.scaling);
  if (rule(job) == Rule::automatic) return;
  fields.set("scaling_pivots", result.scaling_effort.pivots);
  record_pivot_bounds(fields, job.matrix(), *result.d);
}

void add_publications(Answer& answer, const Job& job,
                      const std::shared_ptr<const ZFormResult>& form,
                      const std::shared_ptr<const LpResult>& lp) {
  const Arguments& arguments = job.arguments();
  const BlockMatrix& a = job.matrix();
  const bool decided = lp && lp->hidden_k != Verdict::undecided;
  const bool exact = decided && lp->d;
  std::shared_ptr<const RationalMatrix> x_bar;
  if (form && form->found == Verdict::yes) x_bar = {form, &form->x_bar};
  if (!x_bar && exact && !lp->witness && (lp->proof != Proof::bounds || lp->refutation))
    x_bar = {lp, &lp->x};

  const auto add = [&](const std::string& flag, const std::string& file, bool ready, Writer write) {
    if (file.empty()) return;
    if (!ready) return note(fmt::format("{}: nothing is written, since no Z-form was found", flag));
    answer.files.emplace_back(file, std::move(write));
  };
  add("--latex", arguments.latex ? "-" : "", decided || x_bar,
      [&a, &arguments, x_bar, lp, decided](std::ostream& out) {
        if (decided) return write_latex(out, a, *lp, *arguments.latex);
        write_latex(out, a, *x_bar, *arguments.latex);
      });
  add("--plot", arguments.plot, x_bar != nullptr,
      [&a, x_bar](std::ostream& out) { write_svg(out, a, *x_bar); });
  add("--write-x", arguments.write_x, x_bar != nullptr, [&job, x_bar](std::ostream& out) {
    job.warn(write_sparse(out, *x_bar, {}, sparse_format(job.arguments().write_x)));
  });
  add("--write-form", arguments.write_form, x_bar != nullptr, [&job, x_bar](std::ostream& out) {
    job.warn(write_sparse(out, z_form_of(job, *x_bar), job.matrix().block_sizes(),
                          sparse_format(job.arguments().write_form)));
  });
  add("--vipr", arguments.vipr, exact, [&a, lp](std::ostream& out) { write_vipr(out, a, *lp); });
}

Answer ask_form(const Job& job) {
  const auto result = share(z_form(job.problem(), job.options()));
  Answer answer = present(job, result, show, record, result->found, result->reason);
  add_publications(answer, job, result, nullptr);
  return answer;
}

Answer ask_lp(const Job& job) {
  const auto result = share(solve_lp(job.problem(), job.options()));
  Answer answer = present(job, result, show, record, result->hidden_k, result->reason);
  add_publications(answer, job, nullptr, result);
  return answer;
}

}  // namespace zform::cli
