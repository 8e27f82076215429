#include "complementarity/fast_path.hpp"

#include <utility>

#include "complementarity/rules.hpp"
#include "exact/products.hpp"
#include "exact/solve.hpp"
#include "floating/refinement.hpp"

namespace zform::detail {
namespace {

// Climbs from doubles to exact pivoting, each rung starting from the last one's basis.
class Climber {
 public:
  Climber(const Context& context, const System& system, Basis start)
      : context_(context),
        system_(system),
        store_(store_of(system.matrix)),
        senses_(senses_of(system)),
        outcome_{.solved = false, .basis = std::move(start), .vector = {}, .effort = {}} {}

  Outcome run(const FloatCopies& a, bool guessed, Climb climb) && {
    if (attempt(a.doubles, guessed)) return std::move(outcome_);
    if (climb == Climb::doubles_only) throw GuessFailed();

    outcome_.effort.rung = Effort::Rung::multiprecision;
    if (attempt(a.double_doubles(), false)) return std::move(outcome_);
    const auto bits = static_cast<long>(store_.numerators.most_bits() + store_.rows());
    for (const long precision : {std::min(256L, 128 + 2 * bits), 512 + 4 * bits}) {
      if (attempt(a.reals(precision), false)) {
        return std::move(outcome_);
      }
    }
    Outcome exact = pivot_exactly(context_, system_, outcome_.basis);
    exact.effort = {Effort::Rung::exact, exact.effort.pivots + outcome_.effort.pivots};
    return exact;
  }

 private:
  // True once the outcome is established. A guess that fails its check has most often misjudged
  // near-ties, so the next one starts from the exact reduced costs, in which those stand out.
  template <class T>
  bool attempt(const ScaledMatrix<T>& a, bool guessed) {
    std::vector<T> costs;
    for (int repair = 0; repair <= tuning::kMostRepairs; ++repair) {
      bool reliable = true;
      if (repair > 0 || !guessed) {
        if (repair == 0) costs = a.costs(system_.costs);
        const Guess<T> guess = guess_basis(context_, a, costs, senses_, outcome_.basis);
        const bool stuck = repair > 0 && guess.basis == outcome_.basis;
        outcome_.basis = guess.basis;
        outcome_.effort.pivots += guess.pivots;
        if (guess.end == GuessEnd::wrong_sign) return refutes_across(guess.block);
        if (guess.end == GuessEnd::gave_up || stuck) return false;
        reliable = guess.reliable;
      }
      if (!solve_for(basic_costs())) return true;
      if (signs_hold(system_, outcome_.vector, outcome_.basis)) return outcome_.solved = true;
      if (!reliable) return false;
      costs = residual_costs(a, system_.costs, outcome_.vector, senses_, outcome_.basis).costs;
    }
    return false;
  }

  [[nodiscard]] RationalVector basic_costs() const {
    std::vector<mpq_class> costs;
    costs.reserve(store_.rows());
    for (const std::size_t c : store_.columns_of(outcome_.basis)) costs.push_back(system_.costs[c]);
    return RationalVector(costs);
  }

  // False if the basis is singular: the vector is then a witness, with a zero in every block.
  bool solve_for(const RationalVector& rhs) {
    const ExactSolver basis(context_, system_.matrix, outcome_.basis);
    auto solution = basis.solve(Side::left, rhs);
    const bool regular = solution.has_value();
    outcome_.vector = regular ? std::move(*solution) : basis.null_vector(Side::left);
    return regular;
  }

  // The row of B⁻¹ for a block gives a zero in all others, so it must be positive on its own.
  bool refutes_across(std::size_t block) {
    return !solve_for({unit_vector(store_.rows(), block), 1}) ||
           !positive_on_block(system_.matrix, outcome_.vector, block);
  }

  const Context& context_;
  const System& system_;
  const ColumnStore& store_;
  std::vector<Sense> senses_;
  Outcome outcome_;
};

}  // namespace

std::vector<Sense> senses_of(const System& system) {
  std::vector<Sense> senses(system.matrix.rows());
  for (std::size_t j = 0; j < senses.size(); ++j) {
    senses[j] = is_reversed(system.reversed, j) ? Sense::nonpositive : Sense::nonnegative;
  }
  if (system.held) senses[*system.held] = Sense::held;
  return senses;
}

bool signs_hold(const System& system, const RationalVector& v, const Basis& basis) {
  const ColumnStore& store = store_of(system.matrix);
  const SignFilter filter(v.numerators(), store);
  for (std::size_t j = 0; j < store.rows(); ++j) {
    if (j == system.held) continue;
    for (const std::size_t c : store.block(j)) {
      if (c == store.block(j)[basis[j]]) continue;
      const mpq_class& cost = system.costs[c];
      const int sign = sgn(cost) == 0
                           ? -filter.sign(c)
                           : cmp(cost.get_num() * store.denominators[c] * v.denominator(),
                                 store.dot(v.numerators(), c) * cost.get_den());
      if (is_reversed(system.reversed, j) ? sign > 0 : sign < 0) return false;
    }
  }
  return true;
}

FastPath::FastPath(const Context& context, const BlockMatrix& matrix)
    : context_(context), copies_(matrix) {}

Outcome FastPath::solve(const System& system, Basis start, bool guessed, Climb climb) const {
  return Climber(context_, system, std::move(start)).run(copies_, guessed, climb);
}

}  // namespace zform::detail
