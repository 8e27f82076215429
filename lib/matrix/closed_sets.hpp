// Small sets of blocks that no allowed column leaves. When columns are struck out, such a set tends
// to appear next to them. A short search finds it, where a pass over the whole graph for each would
// take quadratic time on a long chain of small cycles.
#pragma once

#include <algorithm>
#include <cmath>
#include <vector>

#include "matrix/column_store.hpp"

namespace zform::detail {

class ClosedSets {
 public:
  explicit ClosedSets(const ColumnStore& store) : store_(store), seen_(store.rows()) {}

  /// Allows searches that fail to cost as much as one pass over so many blocks.
  void grant(std::size_t blocks) {
    allowance_ = blocks;
    most_ = static_cast<std::size_t>(std::sqrt(static_cast<double>(blocks)));
  }

  /// The blocks that allowed columns lead to from one, if they are few and all `admissible`.
  /// Otherwise none.
  template <class Allowed, class Admissible>
  std::vector<std::size_t> around(std::size_t start, const Allowed& allowed,
                                  const Admissible& admissible) {
    if (allowance_ == 0) return {};
    std::vector<std::size_t> set{start};
    seen_[start] = true;
    std::size_t next = 0;
    for (; next < set.size() && set.size() <= most_ && admissible(set[next]); ++next) {
      for (const std::size_t c : store_.block(set[next])) {
        if (!allowed(c)) continue;
        for (const std::size_t e : store_.entries(c)) {
          if (!seen_[store_.entry_rows[e]]) set.push_back(store_.entry_rows[e]);
          seen_[store_.entry_rows[e]] = true;
        }
      }
    }
    for (const std::size_t j : set) seen_[j] = false;
    if (next == set.size()) {
      allowance_ += most_;  // A success pays for a failure beside it.
      return set;
    }
    allowance_ -= std::min(allowance_, set.size());
    return {};
  }

 private:
  const ColumnStore& store_;
  std::vector<bool> seen_;
  std::size_t allowance_ = 0;
  std::size_t most_ = 0;
};

}  // namespace zform::detail
