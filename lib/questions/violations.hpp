#pragma once

#include <algorithm>
#include <vector>

#include "zform/check.hpp"

namespace zform::detail {

inline void put_worst_first(std::vector<Violation>& violations) {
  std::stable_sort(violations.begin(), violations.end(),
                   [](const Violation& a, const Violation& b) { return a.amount > b.amount; });
}

}  // namespace zform::detail
