// The pivoting rules, each on its textbook path, which docs/pivoting.md states. They work in exact
// arithmetic on a fraction-free LU, so a pivot costs m² long products.
#pragma once

#include <cstddef>
#include <functional>
#include <limits>
#include <string>
#include <vector>

#include "complementarity/system.hpp"
#include "runtime/context.hpp"

namespace zform::detail {

enum class PathEnd { solved, refuted, cycle, ray, does_not_apply, too_long };

/// Where a rule led.
struct Path {
  PathEnd end = PathEnd::too_long;
  Basis basis;
  /// The solution, or else a y that refutes the P-property, or else nothing.
  RationalVector vector;
  std::size_t pivots = 0;
  std::size_t rounds = 0;
  /// One period.
  std::vector<Basis> cycle;
  /// Why there is no solution, in words.
  std::string reason;
};

using PivotCallback = std::function<void(const Pivot&)>;

/// Follows a rule that moves from basis to basis: any but Lemke's.
Path follow_principal_rule(const Context& context, const System& system, Basis start, Rule rule,
                           const PivotCallback& on_pivot,
                           std::size_t most_pivots = std::numeric_limits<std::size_t>::max());

/// Throws Error unless the covering is empty, or positive on each column outside a basis.
void check_covering(const BlockMatrix& a, const std::vector<mpq_class>& covering);

/// An n-step vector makes the same path, but it is counted in exchanges within a block, and the
/// rule does not apply if a column of the start would come back, which such a vector rules out.
/// A two-player game needs none, from the start z = 0: it takes Lemke and Howson's path.
enum class Covering { any, n_step, none };

/// Lemke's rule never cycles, and a ray refutes the P-property. An empty covering is all ones.
Path follow_lemke(const Context& context, const System& system, Basis start,
                  const std::vector<mpq_class>& covering, const PivotCallback& on_pivot,
                  Covering kind = Covering::any);

/// The same for some seconds at most, after which the path is too long.
Path try_lemke(const Context& context, const System& system, Basis start);

/// Follows the named rule of the context's options, with their covering and their callback.
Path follow_rule(const Context& context, const System& system, Basis start);

/// Where a named rule starts. Throws Error if the options do not fit the matrix.
Basis stated_start(const Options& options, const BlockMatrix& a);

/// Ends in the solution or a witness from any start, singular or not.
Outcome pivot_exactly(const Context& context, const System& system, Basis start);

/// Follows the textbook path of `context.options().rule`, and shows each pivot to `on_pivot`. Ends
/// in a witness where the path refutes the P-property. Throws Undecided if the rule does not apply,
/// or cycles without such a refutation, and Error if the covering vector does not fit.
Outcome pivot_by_rule(const Context& context, const System& system, Basis start);

}  // namespace zform::detail
