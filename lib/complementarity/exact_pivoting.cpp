// Chooses among the rules. Lemke's always ends, in a solution or in a witness against the
// P-property, whereas strategy iteration may cycle even on a P-matrix.
#include <utility>

#include "complementarity/rules.hpp"

namespace zform::detail {
namespace {

Outcome outcome_of(Path path) {
  if (path.vector.size() == 0) throw Undecided(path.reason);
  return {path.end == PathEnd::solved, std::move(path.basis), std::move(path.vector),
          Effort{Effort::Rung::exact, path.pivots}};
}

}  // namespace

Basis stated_start(const Options& options, const BlockMatrix& a) {
  if (options.start.empty()) return first_basis(a);
  check_basis(a, options.start, "start");
  return options.start;
}

Path follow_rule(const Context& context, const System& system, Basis start) {
  const Options& options = context.options();
  if (options.rule == Rule::lemke) {
    return follow_lemke(context, system, std::move(start), options.covering, context.on_pivot());
  }
  return follow_principal_rule(context, system, std::move(start), options.rule, context.on_pivot());
}

// Strategy iteration ends in a few rounds on most matrices, but on some it wanders or cycles.
// Lemke's rule, from wherever that stopped, cannot.
Outcome pivot_exactly(const Context& context, const System& system, Basis start) {
  const std::size_t patience = 4 * system.matrix.columns();
  Path first =
      follow_principal_rule(context, system, std::move(start), Rule::strategy, {}, patience);
  if (first.vector.size() > 0) return outcome_of(std::move(first));
  Path second = follow_lemke(context, system, std::move(first.basis), {}, {});
  second.pivots += first.pivots;
  return outcome_of(std::move(second));
}

Outcome pivot_by_rule(const Context& context, const System& system, Basis start) {
  return outcome_of(follow_rule(context, system, std::move(start)));
}

}  // namespace zform::detail
