// Solutions in the terms of an LCP, and the pivots that lead to them.
#pragma once

#include <gtest/gtest.h>

#include "support/brute_force.hpp"
#include "zform/models.hpp"
#include "zform/solve.hpp"

namespace zform::testing {

inline Problem lcp(const Rows& m, const Numbers& q) {
  return to_problem(Lcp::from_rows(m, q));
}

inline Numbers negated(const RationalVector& v) {
  Numbers entries = v.entries();
  for (mpq_class& entry : entries) entry = -entry;
  return entries;
}

using Steps = std::vector<std::pair<std::size_t, std::size_t>>;
inline constexpr std::size_t kArtificial = 999;

inline Steps steps_of(const Problem& problem, Options options) {
  Steps steps;
  options.on_pivot = [&](const Pivot& pivot) {
    steps.emplace_back(pivot.entering.value_or(kArtificial), pivot.leaving.value_or(kArtificial));
  };
  const SolveResult result = solve(problem, options);
  EXPECT_EQ(result.ending, Ending::solved);
  EXPECT_EQ(result.pivots, steps.size());
  return steps;
}

inline RationalVector brute_v(const Problem& problem) {
  return RationalVector(brute_solution(problem).value_or(Numbers{}));
}

inline Numbers z_of(const Lcp& lcp) {
  return lcp_solution(lcp, brute_v(to_problem(lcp))).z.entries();
}

}  // namespace zform::testing
