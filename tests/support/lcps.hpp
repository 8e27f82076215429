// Small LCPs, and the truth about them by brute force. None of it uses the library's methods.
#pragma once

#include <algorithm>
#include <optional>
#include <set>
#include <vector>

#include "support/brute_force.hpp"
#include "support/matrices.hpp"
#include "zform/models.hpp"

namespace zform::testing {

struct DenseLcp {
  std::vector<std::size_t> blocks;
  Rows m;
  Numbers q;

  [[nodiscard]] VerticalLcp vertical() const { return VerticalLcp::from_rows(blocks, m, q); }

  /// For each block: z_j, and then its entries of w.
  [[nodiscard]] Rows variables(const Numbers& z) const {
    Rows all;
    for (std::size_t j = 0, i = 0; j < blocks.size(); ++j) {
      Numbers& block = all.emplace_back(Numbers{z[j]});
      for (const std::size_t end = i + blocks[j]; i < end; ++i) {
        mpq_class& w = block.emplace_back(q[i]);
        for (std::size_t k = 0; k < z.size(); ++k) w += m[i][k] * z[k];
      }
    }
    return all;
  }

  [[nodiscard]] bool is_solved_by(const Numbers& z) const {
    return std::ranges::all_of(variables(z),
                               [](const Numbers& block) { return std::ranges::min(block) == 0; });
  }
};

inline DenseLcp square_lcp(Rows m, Numbers q) {
  return {std::vector<std::size_t>(q.size(), 1), std::move(m), std::move(q)};
}

inline DenseLcp random_lcp(Random& random, std::vector<std::size_t> blocks, int low = -2,
                           int high = 3) {
  DenseLcp lcp{std::move(blocks), {}, {}};
  for (const std::size_t size : lcp.blocks) {
    for (std::size_t k = 0; k < size; ++k) {
      for (mpq_class& entry : lcp.m.emplace_back(lcp.blocks.size()))
        entry = between(random, low, high);
      lcp.q.emplace_back(between(random, low, high));
    }
  }
  return lcp;
}

/// Every vertex of z ≥ 0, w ≥ 0 and, if a bound is given, Σz ≤ bound.
inline std::set<Numbers> vertices_of(const DenseLcp& lcp,
                                     const std::optional<mpq_class>& bound = {}) {
  const std::size_t n = lcp.blocks.size();
  Rows rows = lcp.m;
  Numbers constants = lcp.q;
  for (std::size_t j = 0; j < n; ++j) {
    rows.emplace_back(n)[j] = 1;
    constants.emplace_back(0);
  }
  if (bound) {
    rows.emplace_back(n, -1);
    constants.push_back(*bound);
  }
  std::set<Numbers> vertices;
  std::vector<bool> chosen(rows.size());
  std::fill_n(chosen.begin(), n, true);
  do {
    Rows equations;
    Numbers right_side;
    for (std::size_t i = 0; i < rows.size(); ++i) {
      if (!chosen[i]) continue;
      equations.push_back(rows[i]);
      right_side.emplace_back(-constants[i]);
    }
    const auto [determinant, z] = eliminate(equations, right_side);
    if (determinant == 0) continue;
    const Numbers images = product({z}, transpose_of(rows))[0];
    if (std::ranges::equal(images, constants,
                           [](const mpq_class& x, const mpq_class& c) { return x + c >= 0; })) {
      vertices.insert(z);
    }
  } while (std::prev_permutation(chosen.begin(), chosen.end()));
  return vertices;
}

struct AllSolutions {
  /// All of them, unless there are infinitely many.
  std::vector<Numbers> points;
  bool infinite = false;
};

/// The solutions are a union of faces. Once the polyhedron is cut off beyond all its vertices, a
/// face with more than one point has an edge, whose midpoint is a solution. The entries must be
/// small.
inline AllSolutions solve_by_vertices(const DenseLcp& lcp) {
  AllSolutions all;
  for (const Numbers& z : vertices_of(lcp, mpq_class(1'000'000'000))) {
    if (!lcp.is_solved_by(z)) continue;
    for (Numbers middle : all.points) {
      for (std::size_t j = 0; j < z.size(); ++j) middle[j] = (middle[j] + z[j]) / 2;
      // Two solutions with a solution halfway have a common zero in each block.
      all.infinite = all.infinite || lcp.is_solved_by(middle);
    }
    all.points.push_back(z);
  }
  return all;
}

}  // namespace zform::testing
