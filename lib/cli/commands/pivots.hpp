// What zform solve says of the work done: the rule, its pivots, and the bounds on them.
#pragma once

#include <optional>
#include <vector>

#include "cli/job.hpp"
#include "zform/solve.hpp"

namespace zform::cli {

class PivotLog {
 public:
  explicit PivotLog(const Job& job) : job_(&job) {}

  /// The job's options, with a callback that fills this log or prints the trace.
  [[nodiscard]] Options options();
  /// Takes the count of an undecided search into its result, and finds what bounds a named rule.
  void finish(SolveResult& result);

  void show(Page& page, const SolveResult& result) const;
  void record(Fields& fields, const SolveResult& result) const;

 private:
  const Job* job_;
  std::size_t count_ = 0;
  /// Under --json, which cannot show them as they happen.
  std::vector<Pivot> trace_;
  /// A positive lower bound on d.
  std::optional<mpq_class> d_;
};

}  // namespace zform::cli
