// The complete search. A solution has a zero in each block, so it branches on which variable that
// is. At each node the simplex method finds a point with z ≥ 0, w ≥ 0 and the zeros so far, or a
// Farkas vector. The branches that were taken are the tree of the claims `no-solution` and
// `all-solutions`.
//
// The question is NP-complete, and the tree may have a leaf for each basis. A branch whose proof
// does not use its own zero serves for its whole node, which keeps apart what has nothing to do
// with the conflict.
#pragma once

#include <optional>
#include <string>
#include <utility>
#include <variant>
#include <vector>

#include "lcp/lcp.hpp"

namespace zform::detail {

enum class Wanted {
  one,
  all,
  /// All that are 0 in each variable whose partner is positive at the known solution. If M is
  /// semidefinite, that leaves out none.
  all_alike,
};

struct Search {
  /// Those found, in ascending lexicographic order.
  std::vector<RationalVector> solutions;
  /// Two solutions with only solutions between them. The search for all ends there.
  std::optional<std::pair<RationalVector, RationalVector>> segment;
  /// Unless it is empty, the proof that there is no other solution.
  std::vector<Record> tree;
  /// Why it did not end, and how far it came.
  std::string reason;
};

/// It does not throw Undecided. The branches that hold `known`, a solution, come first.
Search search_tree(const Context& context, const Problem& lcp, Wanted wanted,
                   const std::optional<RationalVector>& known = {});

/// The root alone: a z ≥ 0 with w ≥ 0, or a Farkas vector.
std::variant<RationalVector, Integers> feasible_point(const Context& context, const Problem& lcp);

}  // namespace zform::detail
