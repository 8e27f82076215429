// The options that every question takes, and the three ways in which one can end.
#pragma once

#include <gmpxx.h>

#include <chrono>
#include <cstddef>
#include <filesystem>
#include <functional>
#include <optional>
#include <stop_token>
#include <string_view>
#include <vector>

#include "zform/names.hpp"
#include "zform/problem.hpp"

namespace zform {

class TaskBatch;

/// "Yes" and "no" come with a certificate, "undecided" with a reason. Only a wrong claim in
/// check.hpp may come with its violations alone.
enum class Verdict { yes, no, undecided };
constexpr std::string_view names_of(Verdict /*any*/) {
  return "yes|no|undecided";
}

/// How much a certificate holds. With b-bit entries:
enum class Proof {
  automatic,       ///< explicit up to m = 20, compact while that is moderate in length, then bounds
  explicit_duals,  ///< the exact optimum and the duals of both programs: m⁴b bits
  compact,         ///< the exact optimum, by the paper's Propositions 5 and 7: m³b bits
  bounds,          ///< an enclosure in small numbers: m² words
};
constexpr std::string_view names_of(Proof /*any*/) {
  return "auto|explicit|compact|bounds";
}

/// A pivoting rule. A named rule follows its textbook path in exact arithmetic.
enum class Rule { automatic, dantzig, howard, strategy, least_index, lemke };
constexpr std::string_view names_of(Rule /*any*/) {
  return "auto|dantzig|howard|strategy|least-index|lemke";
}

/// How to test the P-property.
enum class Method {
  automatic,  ///< cheap proofs and refutations first, enumeration last
  enumerate,  ///< every basis, however long that takes
};
constexpr std::string_view names_of(Method /*any*/) {
  return "auto|enumerate";
}

/// How far a long step has come.
struct Progress {
  std::string_view step;
  std::size_t done = 0;
  std::size_t total = 0;
};

/// One exchange of columns by a named rule.
struct Pivot {
  /// The round of the rule, from 1. A rule that switches many blocks at once repeats a round.
  std::size_t round = 0;
  /// Indices among all columns. Lemke's artificial variable is none.
  std::optional<std::size_t> entering;
  std::optional<std::size_t> leaving;
};

/// A question ignores the options that cannot apply to it: each member says which questions heed
/// it. What a callback throws ends the question and reaches its caller, but for std::bad_alloc:
/// lack of memory makes any question undecided.
///
/// GMP, MPFR and FLINT abort the process if an allocation of theirs fails. A question watches the
/// free memory so as to end before that, but cannot foresee a sudden demand, nor what other threads
/// take. docs/hosts.md has the details.
struct Options {
  /// 0 means all cores. Every question heeds it.
  unsigned threads = 0;
  /// For `solve`, `solve_lp`, `analyze`, `equivalent_mdp`, `check_x`, and the checks under an
  /// objective. The others are always exact.
  Proof proof = Proof::automatic;
  /// The relative width of an enclosure under Proof::bounds.
  mpq_class tolerance{1, 1000000};

  /// Either of these ends any question as undecided, as a rule within a second.
  std::optional<std::chrono::duration<double>> time_limit = {};
  std::stop_token stop = {};
  /// Called from any of the question's threads, one call at a time.
  std::function<void(const Progress&)> on_progress = {};

  /// This and the next three are for `solve`, and for the questions that find X̄: `z_form`,
  /// `solve_lp`, `analyze`, `equivalent_mdp`, `check_x` and those of n_step.hpp. `solve_n_step`
  /// heeds the three alone. To solve or check under an objective, a named rule is an Error.
  Rule rule = Rule::automatic;
  /// Where a named rule starts. Empty means the first column of each block.
  Basis start = {};
  /// Lemke's covering vector: one positive entry for each column outside the starting basis.
  /// Empty means all ones.
  std::vector<mpq_class> covering = {};
  /// Called for each pivot of a named rule, in order.
  std::function<void(const Pivot&)> on_pivot = {};

  /// For `test_p_property`, `analyze`, and `test_class` on P₀.
  Method method = Method::automatic;

  /// A folder in which finished tasks are kept, so that a killed run can resume. This and the next
  /// are for the questions that find X̄ or enumerate bases.
  std::filesystem::path checkpoint = {};
  /// Called on the question's own thread with each batch of tasks, to share them with other
  /// processes; see tasks.hpp. What it leaves unfinished is then done here.
  std::function<void(TaskBatch&)> distribute = {};

  /// Lets a result leave out what can cost far more than its answer and its certificate: the
  /// `bases` of a Z-form, X̄ where d follows without it, and repeats among the duals. Beyond 20,000
  /// rows every result is lean. It is for the questions that find X̄.
  bool lean = false;
};

}  // namespace zform
