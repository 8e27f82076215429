#include "floating/suspects.hpp"

#include <algorithm>
#include <cmath>
#include <random>
#include <utility>

#include "floating/factor.hpp"
#include "floating/unpivoted.hpp"

namespace zform::detail {
namespace {

using tuning::kCancelled;

// The factor by which bringing in one column changes the pivot of another.
double interaction(const FloatTableau& t, std::size_t first, std::size_t second) {
  return 1 - (t.entry(t.block(first), second) / t.pivot(first)) *
                 (t.entry(t.block(second), first) / t.pivot(second));
}

Basis neighbour(const FloatTableau& t, std::size_t column) {
  Basis basis = t.basis();
  basis[t.block(column)] = t.position(column);
  return basis;
}

bool scan_pivots(const FloatTableau& t, const Suspect& suspect) {
  for (std::size_t c = 0; c < t.columns(); ++c) {
    if (t.pivot(c) <= 0 && suspect(t.basis(), t.block(c))) return true;
  }
  return false;
}

bool scan_pairs(const FloatTableau& t, const Suspect& suspect) {
  for (std::size_t c = 0; c < t.columns(); ++c) {
    for (std::size_t e = 0; t.block(e) < t.block(c); ++e) {
      if (interaction(t, c, e) < kCancelled && suspect(neighbour(t, c), t.block(e))) return true;
    }
  }
  return false;
}

// Given det(M + shift·I) < 0 and its inverse W, the indices of a negative principal minor of M.
// Deleting index j multiplies the determinant by W_jj, and taking the shift off it multiplies it by
// 1 − shift·W_jj. One of the two factors is positive.
std::vector<bool> negative_minor(const Context& context, DenseMatrix w, double shift) {
  std::vector<bool> kept(w.rows, true);
  std::vector<double> column(w.rows);
  std::vector<double> row(w.rows);
  // A second pass, with no shift left, only makes the minor smaller.
  for (const double rest : {shift, 0.0}) {
    for (std::size_t j = 0; j < w.rows; ++j) {
      if (!kept[j]) continue;
      context.check();
      kept[j] = !(w(j, j) > 0);
      const double factor = kept[j] ? -rest / (1 - rest * w(j, j)) : 1 / w(j, j);
      for (std::size_t i = 0; i < w.rows; ++i) {
        column[i] = w(i, j) * factor;
        row[i] = w(j, i);
      }
      w.subtract_outer(column, row);
    }
  }
  return kept;
}

// Looks for a negative leading minor of M + shift·I, where M is the square of `chosen`.
bool try_shift(const Context& context, const FloatTableau& t, std::vector<std::size_t> chosen,
               double shift, const Suspect& suspect) {
  const auto shifted = [&] {
    DenseMatrix n = t.square(chosen);
    for (std::size_t i = 0; i < n.rows; ++i) n(i, i) += shift;
    return n;
  };
  const auto suspect_minor = [&](const std::vector<bool>& kept) {
    Basis basis = t.basis();
    std::size_t last = 0;
    for (std::size_t i = 0; i < chosen.size(); ++i) {
      if (!kept[i]) continue;
      last = t.block(chosen[i]);
      basis[last] = t.position(chosen[i]);
    }
    return suspect(basis, last);
  };
  DenseMatrix eliminated = shifted();
  const std::size_t positive = eliminate_while_positive(context, eliminated, kCancelled);
  if (positive == chosen.size()) return false;
  chosen.resize(positive + 1);
  auto inverse = inverse_of(context, shifted());
  if (inverse && suspect_minor(negative_minor(context, std::move(*inverse), shift))) return true;
  return shift == 0 && suspect_minor(std::vector<bool>(chosen.size(), true));
}

// One column from each block that has any in the tableau: the last, or else a random one.
std::vector<std::size_t> one_of_each(const FloatTableau& t, std::mt19937_64* random) {
  std::vector<std::size_t> chosen;
  for (std::size_t first = 0, c = 0; c < t.columns(); ++c) {
    if (c + 1 < t.columns() && t.block(c + 1) == t.block(c)) continue;
    chosen.push_back(random == nullptr ? c : first + (*random)() % (c + 1 - first));
    first = c + 1;
  }
  return chosen;
}

}  // namespace

bool search_small_minors(const Context& context, const FloatTableau& start, double work,
                         const Suspect& suspect) {
  if (scan_pivots(start, suspect)) return true;
  const auto columns = static_cast<double>(start.columns());
  const double cost = columns * (columns + static_cast<double>(start.basis().size()));
  if (cost > work) return false;
  if (scan_pairs(start, suspect)) return true;
  const auto affordable = static_cast<std::size_t>(std::min(columns, work / cost / 4));
  for (std::size_t c = 0; c < affordable; ++c) {
    context.check();
    FloatTableau next = start;
    next.exchange(c);
    if (scan_pairs(next, suspect)) return true;
  }
  return false;
}

bool search_eigenvalues(const Context& context, const FloatTableau& start, double work,
                        const Suspect& suspect) {
  std::mt19937_64 random(start.columns());
  for (int round = 0; round < tuning::kMostEigenvalueBases; ++round) {
    const std::vector<std::size_t> chosen = one_of_each(start, round == 0 ? nullptr : &random);
    const double cost = std::pow(static_cast<double>(chosen.size()), 3);
    if (cost > work) return false;
    context.check();
    if (try_shift(context, start, chosen, 0, suspect)) return true;
    work -= 4 * cost;
    if (work < 0) return false;
    // det(M + shift·I) is negative for a shift just short of the lowest eigenvalue's size.
    const std::vector<double> real = start.square(chosen).real_eigenvalues();
    if (!real.empty() && real[0] < 0) {
      const double next = real.size() > 1 ? std::min(real[1], 0.0) : 0;
      if (try_shift(context, start, chosen, -(real[0] + next) / 2, suspect)) return true;
    }
    if (chosen.size() == start.columns()) return false;
  }
  return false;
}

bool search_by_descent(const Context& context, const FloatTableau& start, double work,
                       const Suspect& suspect) {
  const std::size_t columns = start.columns();
  const std::size_t m = start.basis().size();
  // The fixed cost of a step keeps small matrices from taking millions.
  const double step_cost = static_cast<double>(columns * (m + 20)) + 1000;
  auto steps = static_cast<long>(work / step_cost);
  std::mt19937_64 random(columns);
  while (steps > 0) {
    // Starting afresh clears the rounding errors.
    FloatTableau t = start;
    std::size_t target = random() % columns;
    for (std::size_t step = 0; step < 4 * m + 8 && steps-- > 0; ++step) {
      context.check();
      std::size_t best = columns;
      double lowest = 1 - 1e-6;
      for (std::size_t c = 0; c < columns; ++c) {
        const double factor = t.block(c) == t.block(target) ? 1 : interaction(t, c, target);
        if (!(factor < lowest)) continue;
        lowest = factor;
        best = c;
      }
      if (lowest < kCancelled) {
        if (suspect(neighbour(t, best), t.block(target))) return true;
        break;
      }
      if (best == columns) {
        best = random() % columns;
        target = random() % columns;
      }
      t.exchange(best);
      if (scan_pivots(t, suspect)) return true;
    }
  }
  return false;
}

}  // namespace zform::detail
