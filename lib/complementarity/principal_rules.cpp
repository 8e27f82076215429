// The rules that exchange a column for another of its block. Each is a function of the basis alone,
// so a basis that comes back starts a cycle. No ratio test is needed, and no right-hand side.
//
// Up to a moderate order the LU follows the path, and shows the sign of each pivot. Beyond it one
// update costs more than lifting the next basis afresh, which also keeps a sparse matrix sparse.
#include <fmt/core.h>

#include <algorithm>
#include <bit>
#include <optional>
#include <set>
#include <utility>

#include "complementarity/integer_system.hpp"
#include "complementarity/rules.hpp"
#include "exact/solve.hpp"

namespace zform::detail {
namespace {

// A column whose reduced cost has the wrong sign, by `amount` over the column's denominator.
struct Violation {
  std::size_t block;
  std::size_t column;
  mpz_class amount;
};

// The columns that enter together, and whether that ends a round.
struct Step {
  std::vector<Violation> switches;
  bool ends_round = true;
};

// Remembers every basis at first, and then only those at powers of two, as Brent's method does.
class CycleWatch {
 public:
  bool comes_back(const Basis& basis) {
    constexpr std::size_t kMostWords = std::size_t{1} << 23;
    if (seen_.contains(basis)) return true;
    ++steps_;
    if (steps_ * (basis.size() + 10) < kMostWords || std::has_single_bit(steps_)) {
      seen_.insert(basis);
    }
    return false;
  }

 private:
  std::set<Basis> seen_;
  std::size_t steps_ = 0;
};

std::string describe(const std::vector<Basis>& cycle) {
  constexpr std::size_t kMostNumbers = 240;
  std::string text = fmt::format("the rule cycles through {} bases:", cycle.size());
  std::size_t numbers = 0;
  for (const Basis& basis : cycle) {
    for (std::size_t j = 0; j < basis.size(); ++j) {
      if (++numbers > kMostNumbers) return text + " …";
      text += fmt::format("{}{}", j == 0 ? " (" : ",", basis[j] + 1);
    }
    text += ')';
  }
  return text;
}

class Walk {
 public:
  Walk(const Context& context, const System& system, Basis start, Rule rule)
      : context_(context), system_(system), store_(system_.store()), rule_(rule) {
    if (start.size() <= tuning::kMostRowsForLu) lu_ = factorise(start);
    path_.basis = std::move(start);
  }

  Path run(const PivotCallback& on_pivot, std::size_t most_pivots) && {
    CycleWatch watch;
    for (std::size_t round = 1; !refuted() && path_.pivots < most_pivots;) {
      if (watch.comes_back(path_.basis)) return std::move(*this).trace_cycle();
      if (!evaluate()) {
        refute(ExactSolver(context_, system_.matrix(), path_.basis).null_vector(Side::left),
               path_.pivots == 0 ? "the starting basis is singular"
                                 : "the rule reached a singular basis");
        break;
      }
      const Step step = choose();
      if (step.switches.empty()) {
        path_.end = PathEnd::solved;
        path_.vector = system_.solution(point_);
        break;
      }
      const std::vector<std::size_t> before = store_.columns_of(path_.basis);
      const std::size_t made = take(step);
      for (std::size_t k = 0; k < made && on_pivot; ++k) {
        on_pivot({round, step.switches[k].column, before[step.switches[k].block]});
      }
      path_.pivots += made;
      if (made > 0) path_.rounds = round;
      if (step.ends_round) ++round;
    }
    return std::move(path_);
  }

 private:
  [[nodiscard]] IntegerLu factorise(const Basis& basis) const {
    return IntegerLu(system_.dense_basis(basis, basis.size()), context_.interrupt());
  }

  [[nodiscard]] bool refuted() const { return path_.end == PathEnd::refuted; }

  void refute(RationalVector y, std::string reason) {
    path_.end = PathEnd::refuted;
    path_.vector = std::move(y);
    path_.reason = std::move(reason);
  }

  [[nodiscard]] bool milder(const Violation& a, const Violation& b) const {
    return a.amount * store_.denominators[b.column] < b.amount * store_.denominators[a.column];
  }

  // The first of a block's worst violations, or for the least-index rule its first violation.
  [[nodiscard]] std::optional<Violation> violation_in(std::size_t j) const {
    std::optional<Violation> worst;
    if (system_.sense(j) == 0) return worst;
    for (const std::size_t c : store_.block(j)) {
      if (c == store_.block(j)[path_.basis[j]]) continue;
      Violation candidate{j, c, -system_.sense(j) * system_.reduced_cost(point_, c)};
      if (sgn(candidate.amount) <= 0) continue;
      if (rule_ == Rule::least_index) return candidate;
      if (!worst || milder(*worst, candidate)) worst = std::move(candidate);
    }
    return worst;
  }

  // False if the basis is singular.
  bool evaluate() {
    context_.check();
    if (lu_ && lu_->singular()) return false;
    std::optional<RationalVector> point =
        lu_ ? lu_->solve(Side::left, system_.costs_of(store_.columns_of(path_.basis)))
            : system_.lift(context_, path_.basis);
    if (point) point_ = std::move(*point);
    return point.has_value();
  }

  [[nodiscard]] Step choose() const {
    std::vector<Violation> all;
    bool has_ordinary = false;
    for (std::size_t j = 0; j < store_.rows(); ++j) {
      has_ordinary = has_ordinary || system_.sense(j) > 0;
      if (auto violation = violation_in(j)) all.push_back(std::move(*violation));
      if (rule_ == Rule::least_index && !all.empty()) break;
    }
    if (rule_ == Rule::dantzig && !all.empty()) {
      const auto order = [this](const Violation& a, const Violation& b) { return milder(a, b); };
      return {{*std::max_element(all.begin(), all.end(), order)}};
    }
    // The ordinary blocks wait until the reversed ones have found their best reply.
    const auto ordinary = [this](const Violation& v) { return system_.sense(v.block) > 0; };
    if (rule_ == Rule::strategy && has_ordinary && !std::all_of(all.begin(), all.end(), ordinary)) {
      std::erase_if(all, ordinary);
      return {std::move(all), false};
    }
    return {std::move(all)};
  }

  // One factorisation costs about as much as m/4 updates. False if it would not pay, or if the
  // determinant would change its sign: single updates then find the pivot at fault.
  bool refactorise(const Basis& next, std::size_t switches) {
    if (switches <= 3 + next.size() / 4) return false;
    IntegerLu lu = factorise(next);
    if (sgn(lu.determinant()) != sgn(lu_->determinant())) return false;
    lu_ = std::move(lu);
    return true;
  }

  // Makes the switches, and counts them. It stops short at one that refutes the P-property.
  std::size_t take(const Step& step) {
    Basis next = path_.basis;
    for (const Violation& v : step.switches) next[v.block] = position(v);
    if (!lu_ || refactorise(next, step.switches.size())) {
      path_.basis = std::move(next);
      return step.switches.size();
    }
    const int sign = sgn(lu_->determinant());
    for (std::size_t made = 0; made < step.switches.size(); ++made) {
      const Violation& v = step.switches[made];
      context_.check();
      lu_->replace_column(v.block, store_.dense_column(v.column));
      if (sgn(lu_->determinant()) != sign) {
        // Row j of the new inverse is 0 once in each other block, and has both signs in block j.
        refute(lu_->singular() ? RationalVector(lu_->null_vector(Side::left), 1)
                               : lu_->inverse_row(v.block),
               fmt::format("the pivot on column {} of block {} is {}", position(v) + 1, v.block + 1,
                           lu_->singular() ? "zero" : "negative"));
        return made;
      }
      path_.basis[v.block] = position(v);
    }
    return step.switches.size();
  }

  [[nodiscard]] std::size_t position(const Violation& v) const {
    return store_.block(v.block).position(v.column);
  }

  Path trace_cycle() && {
    // The points at which the highest block that changes does so.
    std::size_t highest = 0;
    std::vector<RationalVector> points;
    do {
      const auto words = static_cast<double>(path_.cycle.size() * (store_.rows() + 4));
      if (std::has_single_bit(path_.cycle.size())) {
        Context::require_memory(16 * words, "the rule's cycle", "the default rule does not cycle");
      }
      path_.cycle.push_back(path_.basis);
      evaluate();
      const Step step = choose();
      const std::size_t block = step.switches[0].block;
      if (block > highest) points.clear();
      highest = std::max(highest, block);
      if (block == highest && rule_ == Rule::least_index) points.push_back(point_);
      take(step);
    } while (path_.basis != path_.cycle[0]);
    path_.end = PathEnd::cycle;
    path_.reason = describe(path_.cycle);
    if (!points.empty()) path_.vector = refuting_difference(points, highest);
    return std::move(path_);
  }

  // At these points the lower blocks are all solved and the higher ones share their columns, so a
  // difference can keep a strict sign only in `block`. There each has the same sign at the column
  // that entered, and they add up to zero: so one of them keeps no sign.
  [[nodiscard]] RationalVector refuting_difference(const std::vector<RationalVector>& points,
                                                   std::size_t block) const {
    for (std::size_t k = 0; k < points.size(); ++k) {
      const RationalVector& from = points[k];
      const RationalVector& to = points[(k + 1) % points.size()];
      Integers y(from.size());
      for (std::size_t i = 0; i < y.size(); ++i) {
        y[i] = from.numerators()[i] * to.denominator() - to.numerators()[i] * from.denominator();
      }
      for (const std::size_t c : store_.block(block)) {
        if (sgn(store_.dot(y, c)) != system_.sense(block)) return {std::move(y), 1};
      }
    }
    throw std::logic_error("a cycle of the least-index rule gave no witness");
  }

  const Context& context_;
  IntegerSystem system_;
  const ColumnStore& store_;
  Rule rule_;
  std::optional<IntegerLu> lu_;
  RationalVector point_;
  Path path_;
};

bool has_two_players(const System& system) {
  std::set<bool> players;
  for (std::size_t j = 0; j < system.matrix.rows(); ++j) {
    if (system.held != j && system.matrix.block_size(j) > 1)
      players.insert(is_reversed(system.reversed, j));
  }
  return players.size() == 2;
}

}  // namespace

Path follow_principal_rule(const Context& context, const System& system, Basis start, Rule rule,
                           const PivotCallback& on_pivot, std::size_t most_pivots) {
  if (rule != Rule::dantzig || !has_two_players(system)) {
    return Walk(context, system, std::move(start), rule).run(on_pivot, most_pivots);
  }
  Path path;
  path.end = PathEnd::does_not_apply;
  path.basis = std::move(start);
  path.reason =
      "Dantzig's rule does not apply: with both ordinary and reversed blocks the problem is a "
      "game, and no linear program; the strategy rule solves games";
  return path;
}

}  // namespace zform::detail
