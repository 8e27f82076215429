// One run of a command that reads a problem: its input, its options, and the files that it writes.
#pragma once

#include <chrono>
#include <functional>
#include <iosfwd>
#include <memory>
#include <optional>
#include <string>
#include <vector>

#include "cli/arguments.hpp"
#include "cli/report/fields.hpp"
#include "cli/report/page.hpp"
#include "zform/certificate.hpp"
#include "zform/io.hpp"

namespace zform::cli {

enum class Status { answered = 0, failure = 1, bad_input = 2, undecided = 3 };

using Writer = std::function<void(std::ostream&)>;

/// What a question found. Its parts are lazy, because only one form of the report is shown.
struct Answer {
  Status status = Status::answered;
  /// Why it is undecided.
  std::string reason = {};
  Certificate certificate = {};
  std::function<void(Page&)> show = {};
  std::function<void(Fields&)> record = {};
  /// The files beside the certificate that the flags ask for, each with its name.
  std::vector<std::pair<std::string, Writer>> files = {};

  /// Marks the answer as undecided if the verdict is.
  void note(Verdict verdict, const std::string& why);
  /// Puts another answer about the same problem after this one.
  void append(const Answer& other);
};

class Job {
 public:
  /// Throws Error if a vector among the arguments does not fit the input.
  Job(Arguments arguments, Input input);

  [[nodiscard]] const Arguments& arguments() const { return arguments_; }
  [[nodiscard]] const Input& input() const { return input_; }
  [[nodiscard]] const Problem& problem() const { return input_.problem; }
  [[nodiscard]] const BlockMatrix& matrix() const { return input_.problem.matrix; }
  /// For an MDP or a game. Without an objective of its own, it has that of the total reward.
  [[nodiscard]] const PackedMdp& model() const { return input_.model.value(); }
  [[nodiscard]] const Objective& objective() const;
  /// Keeps a job that goes on from this one, whose warnings then count as these.
  const Job& follow_with(Job next) const;

  /// Whether the file holds the M of an LCP, square or tall; and whether that has its q.
  [[nodiscard]] bool holds_m() const { return !input_.model && input_.kind != ModelKind::blocks; }
  [[nodiscard]] bool is_lcp() const { return input_.lcp || input_.vertical; }
  /// Whether the command asks for a solution, or checks one.
  [[nodiscard]] bool solves() const;
  /// Throws Error, which names the way out, unless there is something to solve.
  void require_costs() const;

  /// `problem_to_solve`, after that check.
  [[nodiscard]] const Problem& problem_with_costs() const;

  /// The options of the next library call, with the time that the earlier calls have left.
  [[nodiscard]] Options options() const;
  /// The value of a flag, as a file or a list. Throws Error unless it has an entry for each row.
  [[nodiscard]] RationalVector vector(const std::string& flag, const std::string& value) const;
  /// The same where an entry may be inf or -inf.
  [[nodiscard]] std::vector<ExtendedRational> values(const std::string& flag,
                                                     const std::string& value) const;
  /// The same for one position in each block, or in a model the name of an action.
  [[nodiscard]] Basis basis(const std::string& flag, const std::string& value) const;

  /// Shows warnings at once, and keeps them after those of the input.
  void warn(const std::vector<std::string>& warnings) const;
  [[nodiscard]] const std::vector<std::string>& warnings() const {
    return next_ ? next_->warnings_ : warnings_;
  }

  /// The size of what was read, and a small matrix whole.
  void introduce(Page& page) const;
  /// Whether a report is printed at all.
  [[nodiscard]] bool reports() const;

 private:
  [[nodiscard]] std::vector<mpq_class> numbers(const std::string& flag, const std::string& value,
                                               std::size_t length) const;
  void repeat_matrix(Page& page) const;
  void repeat_tall_matrix(Page& page) const;

  Arguments arguments_;
  Input input_;
  mutable std::vector<std::string> warnings_;
  mutable std::optional<Problem> lcp_problem_;
  mutable std::shared_ptr<const Job> next_;
  mutable std::optional<std::chrono::steady_clock::time_point> start_;
};

/// Whether a flag claims standard output, which then carries no report.
bool output_is_taken(const Arguments& arguments);

}  // namespace zform::cli
