// zform ptest --class.
#include "zform/classes.hpp"

#include <array>

#include "cli/commands/questions.hpp"
#include "zform/error.hpp"

namespace zform::cli {
namespace {

void show_class(Page& page, const Job& job, const ClassResult& result) {
  // In the order of the enumerators.
  constexpr std::array kMembers{"a nonsingular M-matrix", "positive semidefinite", "a P₀-matrix",
                                "an S-matrix"};
  const MatrixClass asked = job.arguments().matrix_class.value();
  const char* member = kMembers.at(static_cast<std::size_t>(asked));
  if (job.arguments().read.transpose)
    page.line("From here on, M is the transpose of the file's matrix.");
  if (result.in_class == Verdict::undecided) {
    return page.line("Whether M is {} is undecided: {}", member, result.reason);
  }
  const bool yes = result.in_class == Verdict::yes;
  page.line("M is {}{}, because {}.", yes ? "" : "not ", member, result.argument);
  if (result.vector) page.line("  {} = {}", yes ? 'x' : 'y', page.vector(*result.vector));
  if (result.negative_minor) show(page, *result.negative_minor);
  if (asked == MatrixClass::m && yes) show_hawkins_simon(page, job, true);
}

void record_class(Fields& fields, const Job& job, const ClassResult& result) {
  fields.set("class", job.arguments().matrix_class.value());
  fields.verdict("in_class", result.in_class);
  if (result.vector) fields.vector(result.in_class == Verdict::yes ? "x" : "y", *result.vector);
  if (result.negative_minor) record(fields, *result.negative_minor);
}

}  // namespace

Answer ask_class(const Job& job) {
  if (!stands_for_square(job.matrix()) || job.input().model)
    throw Error("--class", "it is for a square matrix");
  const auto result =
      share(test_class(job.problem(), job.arguments().matrix_class.value(), job.options()));
  return present(job, result, show_class, record_class, result->in_class, result->reason);
}

}  // namespace zform::cli
