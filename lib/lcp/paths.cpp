#include "lcp/paths.hpp"

#include <utility>

#include "complementarity/fast_path.hpp"
#include "complementarity/rules.hpp"
#include "exact/solve.hpp"
#include "floating/refinement.hpp"
#include "lcp/float_lemke.hpp"
#include "lcp/search.hpp"
#include "matrix/reductions.hpp"
#include "zform/models.hpp"

namespace zform::detail {
namespace {

class PathFollower {
 public:
  PathFollower(const Context& context, const Problem& lcp)
      : context_(context),
        lcp_(lcp),
        system_{lcp.matrix, lcp.costs, lcp.reversed},
        origin_(first_basis(lcp.matrix)),
        copies_(lcp.matrix, balancing_shifts(lcp.matrix)) {}

  Finding lemke() && {
    Basis start = origin_;
    if (!is_small()) {
      const std::size_t variables = lcp_.matrix.columns();
      const PathPlan slow{origin_, tuning::kMostSlowPivotsAVariable * variables};
      if (guess(copies_.doubles, {origin_, tuning::kMostPivotsAVariable * variables}) ||
          guess(copies_.double_doubles(), slow) || guess(copies_.reals(4 * kDoubleBits), slow)) {
        return std::move(finding_);
      }
      start = last_regular_;
    }
    take(try_lemke(context_, system_, std::move(start)));
    return std::move(finding_);
  }

  Finding restarts() && {
    const std::size_t budget = tuning::kRestartPivotsAVariable * lcp_.matrix.columns();
    for (std::size_t seed = 1;
         seed <= tuning::kMostCoverings && !finding_ && finding_.pivots < budget; ++seed) {
      guess(copies_.doubles, {origin_, budget - finding_.pivots, seed});
    }
    return std::move(finding_);
  }

  // Some labels have far longer paths than others, so each in turn gets a share, and the shares
  // grow.
  Finding game() && {
    const std::size_t m = origin_.size();
    for (std::size_t round = 0; !is_small() && !finding_; ++round) {
      const std::size_t share = (1 + round) * lcp_.matrix.columns();
      if (!guess(copies_.doubles, {origin_, share, round, round % m})) break;
    }
    if (!finding_) take(follow_lemke(context_, system_, origin_, {}, {}, Covering::none));
    return std::move(finding_);
  }

 private:
  using End = FloatPath::End;

  [[nodiscard]] bool is_small() const { return origin_.size() <= tuning::kMostRowsForExactLemke; }

  // False if more precision may help.
  template <class T>
  bool guess(const ScaledMatrix<T>& a, PathPlan plan) {
    RationalVector v(Integers(origin_.size()), 1);
    for (int repair = 0; repair <= tuning::kMostPaths; ++repair) {
      const FloatPath path = follow_in_floats(
          context_, a, residual_costs(a, lcp_.costs, v, senses_of(system_), plan.start).costs,
          plan);
      finding_.pivots += path.pivots;
      if (path.end == End::lost) return false;
      if (path.end != End::solved && repair > 0) return false;
      if (path.end == End::level_ray) return check_ray(path);
      finding_.met_ray = path.end == End::rising_ray;
      if (path.end != End::solved) return true;
      std::optional<RationalVector> z = point_of(context_, lcp_, path.basis);
      if (!z) return false;
      v = negated(*z);
      if (signs_hold(system_, v, path.basis)) {
        finding_.z = std::move(z);
        return true;
      }
      last_regular_ = path.basis;
      plan = {path.basis, plan.most_pivots, plan.seed};
    }
    return false;
  }

  // On a level ray the basis is singular, and z grows along its null vector. False if it is regular
  // after all.
  bool check_ray(const FloatPath& path) {
    if (!has_two_columns_a_block(lcp_.matrix)) return true;
    std::vector<std::size_t> whole;
    for (std::size_t j = 0; j < path.basis.size(); ++j) {
      if (path.basis[j] != 0) whole.push_back(j);
    }
    bool singular = false;
    for (const std::vector<std::size_t>& support : {path.ray_support, whole}) {
      if (support.empty() || finding_) continue;
      const BlockMatrix part = principal_part(lcp_.matrix, support);
      const Basis rows = last_basis(part);
      const auto null = ExactSolver(context_, part, rows).find_null_vector(Side::left);
      if (null) finding_.farkas = farkas_along(lcp_, padded(*null, support, origin_.size()));
      singular = singular || null;
    }
    return singular;
  }

  void take(const Path& path) {
    finding_.pivots += path.pivots;
    if (path.end == PathEnd::solved) finding_.z = negated(path.vector);
    finding_.met_ray = path.end == PathEnd::ray;
    if (finding_.met_ray) finding_.farkas = farkas_along(lcp_, path.vector);
  }

  const Context& context_;
  const Problem& lcp_;
  System system_;
  /// The basis of z = 0.
  Basis origin_;
  Basis last_regular_ = origin_;
  FloatCopies copies_;
  Finding finding_;
};

// Its unknowns are z and y, with the variables −Mᵀy and q + Mz. The matrix is skew, so it is
// semidefinite.
Problem feasibility_lcp(const Problem& lcp) {
  const std::size_t m = lcp.matrix.rows();
  const std::vector<std::size_t> rows = later_columns(lcp.matrix);
  Lcp skew{std::vector<SparseColumn>(m + rows.size()), std::vector<mpq_class>(m)};
  for (std::size_t i = 0; i < rows.size(); ++i) {
    skew.q.push_back(lcp.costs[rows[i]]);
    for (const auto& [j, entry] : lcp.matrix.column(rows[i])) {
      skew.columns[j].push_back({m + i, entry});
      skew.columns[m + i].push_back({j, -entry});
    }
  }
  return to_problem(skew);
}

}  // namespace

bool is_game(const Problem& lcp) {
  const ColumnStore& store = store_of(lcp.matrix);
  if (!has_two_columns_a_block(lcp.matrix)) return false;
  // The first row of M shows the other player's indices.
  std::vector<bool> other(store.rows());
  for (const std::size_t e : store.entries(1)) other[store.entry_rows[e]] = true;
  const std::size_t others = store.entries(1).size();
  for (std::size_t i = 0; i < store.rows(); ++i) {
    const IndexRange row = store.entries(2 * i + 1);
    if (sgn(lcp.costs[2 * i + 1]) >= 0 || row.size() == 0) return false;
    if (row.size() != (other[i] ? store.rows() - others : others)) return false;
    for (const std::size_t e : row) {
      if (store.numerators.sign(e) < 0 || other[store.entry_rows[e]] == other[i]) return false;
    }
  }
  return true;
}

Finding solve_game(const Context& context, const Problem& lcp) {
  return PathFollower(context, lcp).game();
}

Finding solve_by_lemke(const Context& context, const Problem& lcp) {
  return PathFollower(context, lcp).lemke();
}

Finding solve_by_restarts(const Context& context, const Problem& lcp) {
  return PathFollower(context, lcp).restarts();
}

Finding decide_feasibility(const Context& context, const Problem& lcp) {
  const auto m = static_cast<std::ptrdiff_t>(lcp.matrix.rows());
  Finding found;
  if (lcp.matrix.rows() > tuning::kMostRowsForExactLemke)
    found = solve_by_lemke(context, feasibility_lcp(lcp));
  if (found.farkas) {
    found.farkas->erase(found.farkas->begin(), found.farkas->begin() + m);
  } else if (found.z) {
    const Integers& both = found.z->numerators();
    found.z = RationalVector(Integers(both.begin(), both.begin() + m), found.z->denominator());
  } else {
    auto exact = feasible_point(context, lcp);
    if (auto* z = std::get_if<RationalVector>(&exact)) found.z = std::move(*z);
    if (auto* y = std::get_if<Integers>(&exact)) found.farkas = std::move(*y);
  }
  return found;
}

}  // namespace zform::detail
