#include "floating/dominant_scaling.hpp"

#include <algorithm>
#include <cmath>
#include <vector>

#include "floating/guess.hpp"

namespace zform::detail {
namespace {

// K's diagonal is lowered by this share, which leaves room for rounding however large p grows.
constexpr double kRoom = 0x1p-42;

class Comparison {
 public:
  explicit Comparison(const BlockMatrix& a) : k_(a, {}), store_(store_of(a)), own_(a.columns()) {
    for (std::size_t j = 0; j < a.rows(); ++j) {
      for (const std::size_t c : store_.block(j)) {
        for (const std::size_t e : store_.entries(c)) {
          double& value = k_.values[e];
          value = -std::abs(value);
          if (store_.entry_rows[e] == j) own_[c] = value = -value * (1 - kRoom);
        }
      }
    }
  }

  // One Gauss–Seidel sweep. False if p overflows.
  bool sweep(std::vector<double>& p, bool backwards) const {
    for (std::size_t step = 0; step < p.size(); ++step) {
      const std::size_t j = backwards ? p.size() - 1 - step : step;
      p[j] = 1 + outflow(p, j);
      if (!(p[j] < 1e300)) return false;
    }
    return true;
  }

  // The least share by which a diagonal term exceeds the others. It is positive if p serves.
  [[nodiscard]] double margin(const std::vector<double>& p) const {
    double least = 1;
    for (std::size_t j = 0; j < p.size(); ++j) {
      const double share = 1 - outflow(p, j) / p[j] + kRoom / 2;
      if (!(p[j] > 0 && p[j] < 1e300 && share > kRoom / 4)) return 0;
      least = std::min(least, share);
    }
    return least;
  }

  // Whether some blocks each lose more than they hold, among themselves. Then no p serves.
  [[nodiscard]] bool is_hopeless(std::vector<double> p) const {
    constexpr int kMostPasses = 8;
    for (int pass = 0; pass < kMostPasses; ++pass) {
      bool stands = true;
      for (std::size_t j = 0; j < p.size(); ++j) {
        if (p[j] * (1 - kRoom) <= outflow(p, j)) continue;
        p[j] = 0;
        stands = false;
      }
      if (stands) return largest_size(p) > 0;
    }
    return false;
  }

  [[nodiscard]] std::vector<double> by_policy_iteration(const Context& context,
                                                        const Basis& start) const {
    const std::vector<Sense> senses(start.size(), Sense::nonpositive);
    return guess_basis(context, k_, own_, senses, start, Persistence::policy_iteration).v;
  }

  // Elimination within the envelope of K bounds the work of a sparse factorisation.
  [[nodiscard]] bool cheap_to_factor() const {
    double work = 0;
    for (std::size_t j = 0; j < store_.rows(); ++j) {
      const IndexRange column = store_.entries(store_.block(j).last());
      const double spread = store_.entry_rows[column.last()] - store_.entry_rows[column.first];
      work += spread * spread;
    }
    return work < 1e10;
  }

  // Rounds p to as few bits as its margin allows, in the scale of A.
  [[nodiscard]] Integers rounded(const std::vector<double>& p, double share) const {
    return to_integers(p, k_.row_shifts, 3 - std::ilogb(share));
  }

 private:
  // The p_j at which the worst column of block j would have pᵀK = 0.
  [[nodiscard]] double outflow(const std::vector<double>& p, std::size_t j) const {
    double most = 0;
    for (const std::size_t c : store_.block(j)) {
      double sum = 0;
      for (const std::size_t e : store_.entries(c)) {
        if (store_.entry_rows[e] != j) sum -= k_.values[e] * p[store_.entry_rows[e]];
      }
      most = std::max(most, sum / own_[c]);
    }
    return most;
  }

  ScaledMatrix<double> k_;
  const ColumnStore& store_;
  std::vector<double> own_;
};

}  // namespace

std::optional<Integers> guess_dominant_scaling(const Context& context, const BlockMatrix& a,
                                               double work) {
  const Comparison k(a);
  const bool factor = k.cheap_to_factor();
  const auto sweeps = static_cast<std::size_t>(
      factor ? tuning::kDominanceSweeps
             : std::max(tuning::kDominanceSweeps, work / static_cast<double>(a.nonzeros())));
  std::vector<double> p(a.rows(), 1);
  for (std::size_t sweep = 0; sweep < sweeps; ++sweep) {
    context.check();
    if (!k.sweep(p, sweep % 2 == 1)) return std::nullopt;
    if (const double share = k.margin(p); share > 0) return k.rounded(p, share);
  }
  if (!factor || k.is_hopeless(p)) return std::nullopt;
  p = k.by_policy_iteration(context, last_basis(a));
  const double share = p.empty() ? 0 : k.margin(p);
  return share > 0 ? std::optional(k.rounded(p, share)) : std::nullopt;
}

}  // namespace zform::detail
