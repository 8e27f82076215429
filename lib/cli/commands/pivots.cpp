#include "cli/commands/pivots.hpp"

#include <iostream>

#include "cli/commands/questions.hpp"
#include "cli/flags.hpp"
#include "zform/model_check.hpp"

namespace zform::cli {
namespace {

// The block of a column, by bisection, and its position there.
std::vector<std::size_t> place(const BlockMatrix& a, std::size_t column) {
  std::size_t block = 0;
  for (std::size_t beyond = a.rows(); block + 1 < beyond;) {
    const std::size_t middle = (block + beyond) / 2;
    (a.block_start(middle) <= column ? block : beyond) = middle;
  }
  return {block, column - a.block_start(block)};
}

std::string column_name(const Job& job, const std::optional<std::size_t>& column) {
  if (!column) return "the artificial variable";
  const Input& input = job.input();
  const std::vector<std::size_t> at = place(job.matrix(), *column);
  if (job.is_lcp()) return lcp_variable(job.matrix(), at[0], at[1]);
  if (!input.model) return fmt::format("({},{})", at[0] + 1, at[1] + 1);
  return fmt::format("action {} of state {}", input.model->action_name(at[0], at[1]),
                     input.model->state_name(at[0]));
}

// In an LCP a basic column forces its own variable to 0, so that variable moves the other way.
std::string pivot_in_words(const Job& job, Pivot pivot) {
  if (job.is_lcp()) std::swap(pivot.entering, pivot.leaving);
  return fmt::format("{} enters, {} leaves", column_name(job, pivot.entering),
                     column_name(job, pivot.leaving));
}

// The theory bounds three of the rules. LP(A) is dense, so a large model goes without.
std::optional<mpq_class> d_for_bounds(const Job& job) {
  constexpr std::size_t kMostExact = 30;
  constexpr std::size_t kMostRows = 1000;
  const Options asked = job.options();
  const std::size_t m = job.matrix().rows();
  if (asked.rule != Rule::dantzig && asked.rule != Rule::howard && asked.rule != Rule::strategy) {
    return std::nullopt;
  }
  if (!job.reports() || m > kMostRows) return std::nullopt;
  const LpResult lp =
      solve_lp(job.problem_with_costs(), {.threads = asked.threads,
                                          .proof = m <= kMostExact ? Proof::compact : Proof::bounds,
                                          .time_limit = asked.time_limit,
                                          .stop = asked.stop,
                                          .on_progress = asked.on_progress});
  if (lp.hidden_k != Verdict::yes) return std::nullopt;
  return lp.d_lower;
}

}  // namespace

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

Options PivotLog::options() {
  Options options = job_->options();
  options.on_pivot = [this, on_progress = options.on_progress](const Pivot& pivot) {
    const Arguments& arguments = job_->arguments();
    ++count_;
    if (arguments.trace && !arguments.json) {
      return Page(output_is_taken(arguments) ? std::cerr : std::cout, {})
          .line("pivot {}{}: {}", count_,
                pivot.round == count_ ? "" : fmt::format(", round {}", pivot.round),
                pivot_in_words(*job_, pivot));
    }
    if (arguments.trace) trace_.push_back(pivot);
    if (on_progress) on_progress({"pivots", count_});
  };
  return options;
}

void PivotLog::finish(SolveResult& result) {
  if (result.ending == Ending::undecided) result.pivots = result.rounds = count_;
  if (result.ending == Ending::solved && !result.witness) d_ = d_for_bounds(*job_);
}

void PivotLog::show(Page& page, const SolveResult& result) const {
  for (std::size_t i = 0; job_->arguments().style.full && i < result.cycle.size(); ++i) {
    page.line("  basis {} of the cycle: {}", i + 1, page.indices(result.cycle[i]));
  }
  if (job_->arguments().n_step && !result.covering.empty()) {
    page.line("{} along the n-step vector {}.", counted(result.pivots, "pivot"),
              page.vector(RationalVector(result.covering)));
  } else if (result.rule != job_->arguments().options.rule && !job_->arguments().n_step) {
    page.line("The search ended with rule {}.", name_of(result.rule));
  } else if (result.rule != Rule::automatic && result.ending != Ending::does_not_apply) {
    page.line("Rule {} took {}{}.", name_of(result.rule), counted(result.pivots, "pivot"),
              result.rounds == result.pivots ? "" : " in " + counted(result.rounds, "round"));
  }
  if (d_) show_pivot_bounds(page, job_->matrix(), *d_);
}

void PivotLog::record(Fields& fields, const SolveResult& result) const {
  fields.set("rule", std::string(job_->arguments().n_step ? "n-step" : name_of(result.rule)));
  fields.set("pivots", result.pivots);
  fields.set("rounds", result.rounds);
  if (!result.cycle.empty()) fields.index_lists("cycle", result.cycle);
  if (!result.covering.empty()) fields.vector("covering", RationalVector(result.covering));
  if (d_) record_pivot_bounds(fields, job_->matrix(), *d_);
  record_refuted(fields, *job_, result.witness);
  if (!job_->arguments().trace) return;
  fields.empty_list("trace");
  for (const Pivot& pivot : trace_) {
    Fields step = fields.append("trace");
    step.set("round", pivot.round);
    step.nulls({"entering", "leaving"});
    if (pivot.entering) step.indices("entering", place(job_->matrix(), *pivot.entering));
    if (pivot.leaving) step.indices("leaving", place(job_->matrix(), *pivot.leaving));
  }
}

}  // namespace zform::cli
