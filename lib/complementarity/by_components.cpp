#include "complementarity/by_components.hpp"

#include <algorithm>
#include <utility>

#include "complementarity/fast_path.hpp"
#include "matrix/components.hpp"

namespace zform::detail {
namespace {

void take_multiple(mpz_class& multiple, const mpz_class& divisor) {
  if (mpz_divisible_p(multiple.get_mpz_t(), divisor.get_mpz_t()) == 0) {
    multiple = lcm(multiple, divisor);
  }
}

// Hadamard's bound on the length of a determinant on these blocks, to a few bits a column.
double component_bits(const ColumnStore& store, std::span<const std::uint32_t> blocks,
                      const Basis& basis) {
  std::size_t total = 0;
  for (const std::uint32_t j : blocks)
    total += store.most_bits(store.entries(store.block(j)[basis[j]]));
  return static_cast<double>(total);
}

// One component in integers. Its costs are `scale` times the true ones.
struct Part {
  std::vector<std::size_t> block_sizes;
  std::vector<SparseColumn> columns;
  std::vector<mpq_class> costs;
  std::vector<bool> reversed;
  Basis start;
  mpz_class scale = 1;
};

// A block alone in its row: v is the least or the greatest of the ratios of cost to entry.
Outcome solve_single(const Part& part) {
  Outcome outcome{false, part.start, RationalVector(Integers{1}, 1), {}};
  const auto entry = [&](std::size_t k) {
    return part.columns[k].empty() ? mpz_class(0) : part.columns[k][0].value.get_num();
  };
  std::size_t& best = outcome.basis[0];
  const int sign = sgn(entry(best));
  for (std::size_t k = 0; k < part.costs.size(); ++k) {
    if (sign * sgn(entry(k)) <= 0) return outcome;
    const int reduced_cost =
        sign * sgn(part.costs[k].get_num() * entry(best) - part.costs[best].get_num() * entry(k));
    if (part.reversed[0] ? reduced_cost > 0 : reduced_cost < 0) best = k;
  }
  outcome.solved = true;
  outcome.vector = RationalVector(Integers{part.costs[best].get_num()}, entry(best));
  outcome.effort.pivots = best == part.start[0] ? 0 : 1;
  return outcome;
}

class Substitution {
 public:
  Substitution(const Context& context, const System& system, ComponentPlan plan)
      : context_(context),
        system_(system),
        store_(store_of(system.matrix)),
        components_(store_, context.interrupt()),
        component_of_(store_.rows()),
        guessed_(plan.guessed),
        quiet_(plan.quiet),
        climb_(plan.climb),
        most_bits_(plan.most_bits),
        outcome_{true, std::move(plan.start), {}, {}} {}

  std::optional<Outcome> run() && {
    if (components_.size() == 1 && store_.rows() > 1) {
      if (!fits(0)) return std::nullopt;
      return FastPath(context_, system_.matrix).solve(system_, outcome_.basis, guessed_, climb_);
    }
    for (std::size_t k = 0; k < components_.size(); ++k) {
      context_.check();
      if (k % 256 == 0 && !quiet_) context_.report("components", k, components_.size());
      if (!fits(k)) return std::nullopt;
      for (const std::uint32_t j : components_[k]) component_of_[j] = k;
      solve_component(k);
    }
    Integers numerators(store_.rows());
    for (std::size_t k = first_nonzero_; k < components_.size(); ++k) {
      context_.check();
      const mpz_class factor = exact_quotient(denominator_, values_[k].denominator());
      for (const std::uint32_t i : components_[k]) numerators[i] = numerator(i) * factor;
      values_[k] = {};
    }
    outcome_.vector = {std::move(numerators), denominator_};
    return std::move(outcome_);
  }

 private:
  // Every entry of the result is as long as the common denominator.
  bool fits(std::size_t k) {
    const double bits = static_cast<double>(store_.rows()) *
                        (static_cast<double>(bit_length(denominator_)) +
                         component_bits(store_, components_[k], outcome_.basis));
    if (bits > most_bits_) return false;
    if (bits > 1.25 * granted_bits_) {
      Context::require_memory(bits / 4, "the exact solution");
      granted_bits_ = bits;
    }
    return true;
  }

  [[nodiscard]] std::size_t local_index(std::size_t i) const {
    return components_.places[i] - components_.starts[component_of_[i]];
  }

  [[nodiscard]] const mpz_class& numerator(std::size_t i) const {
    return values_[component_of_[i]].numerators()[local_index(i)];
  }

  [[nodiscard]] bool is_known(std::size_t i, std::size_t k) const {
    return first_nonzero_ <= component_of_[i] && component_of_[i] < k;
  }

  // While a witness is being extended, each block has only its starting column, at no cost.
  [[nodiscard]] Part extract(std::size_t k) const {
    Part part;
    std::vector<std::size_t> columns;
    for (const std::uint32_t j : components_[k]) {
      const std::size_t start = store_.block(j)[outcome_.basis[j]];
      const IndexRange kept = outcome_.solved ? store_.block(j) : IndexRange{start, start + 1};
      for (const std::size_t c : kept) columns.push_back(c);
      part.block_sizes.push_back(kept.size());
      part.reversed.push_back(is_reversed(system_.reversed, j));
      part.start.push_back(outcome_.solved ? outcome_.basis[j] : 0);
    }
    for (const std::size_t c : columns) {
      if (outcome_.solved) take_multiple(part.scale, system_.costs[c].get_den());
      for (const std::size_t e : store_.entries(c)) {
        const std::size_t i = store_.entry_rows[e];
        if (is_known(i, k)) take_multiple(part.scale, values_[component_of_[i]].denominator());
      }
    }
    for (const std::size_t c : columns) add_column(part, c, k);
    return part;
  }

  void add_column(Part& part, std::size_t c, std::size_t k) const {
    context_.check();
    mpz_class cost;
    if (outcome_.solved) {
      cost = exact_quotient(part.scale, system_.costs[c].get_den()) * system_.costs[c].get_num() *
             store_.denominators[c];
    }
    SparseColumn& column = part.columns.emplace_back();
    for (const std::size_t e : store_.entries(c)) {
      const std::size_t i = store_.entry_rows[e];
      if (component_of_[i] == k) column.push_back({local_index(i), store_.numerators[e]});
      if (!is_known(i, k)) continue;
      const mpz_class factor = exact_quotient(part.scale, values_[component_of_[i]].denominator());
      store_.numerators.add_product(cost, e, -factor * numerator(i));
    }
    part.costs.emplace_back(cost);
  }

  [[nodiscard]] Outcome solve_part(const Part& part) const {
    if (part.start.size() == 1) return solve_single(part);
    const BlockMatrix matrix = BlockMatrix::from_columns(part.block_sizes, part.columns);
    return FastPath(context_, matrix)
        .solve({matrix, part.costs, part.reversed}, part.start, guessed_, climb_);
  }

  void solve_component(std::size_t k) {
    const Part part = extract(k);
    const Outcome local = solve_part(part);
    outcome_.effort.pivots += local.effort.pivots;
    outcome_.effort.rung = std::max(outcome_.effort.rung, local.effort.rung);
    for (std::size_t b = 0; b < part.start.size() && outcome_.solved; ++b) {
      outcome_.basis[components_[k][b]] = local.basis[b];
    }
    if (!local.solved) {
      outcome_.solved = false;
      first_nonzero_ = k;
      denominator_ = 1;
    }
    const mpz_class denominator =
        local.solved ? local.vector.denominator() * part.scale : mpz_class(1);
    values_.push_back(RationalVector(local.vector.numerators(), denominator).reduced());
    take_multiple(denominator_, values_.back().denominator());
  }

  const Context& context_;
  const System& system_;
  const ColumnStore& store_;
  Components components_;
  std::vector<std::size_t> component_of_;
  bool guessed_;
  bool quiet_;
  Climb climb_;
  double most_bits_;
  double granted_bits_ = 0;
  Outcome outcome_;
  /// For each component so far. Those before `first_nonzero_` count as zero.
  std::vector<RationalVector> values_;
  std::size_t first_nonzero_ = 0;
  mpz_class denominator_ = 1;
};

}  // namespace

bool looks_long(const Context& context, const BlockMatrix& a, const Basis& basis,
                double most_bits) {
  const Components components(store_of(a), context.interrupt());
  for (std::size_t k = 0; k < components.size(); ++k) {
    const double bits = component_bits(store_of(a), components[k], basis);
    if (static_cast<double>(a.rows()) * bits > most_bits) return true;
  }
  return false;
}

std::optional<Outcome> solve_by_components(const Context& context, const System& system,
                                           ComponentPlan plan) {
  return Substitution(context, system, std::move(plan)).run();
}

}  // namespace zform::detail
