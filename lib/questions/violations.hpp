#pragma once

#include <algorithm>
#include <vector>

#include "runtime/context.hpp"
#include "zform/check.hpp"

namespace zform::detail {

/// The plain facts about a claim are worth a moment more than the limits allow.
inline Options with_grace(const Context& context) {
  return {.threads = context.threads(),
          .time_limit = context.remaining(tuning::kGraceSeconds).time_limit};
}

inline void put_worst_first(const Context& context, std::vector<Violation>& violations) {
  std::stable_sort(violations.begin(), violations.end(),
                   [&context](const Violation& a, const Violation& b) {
                     context.check();
                     return a.amount > b.amount;
                   });
}

/// A short fraction as it is, and a long one rounded, however small.
std::string amount_text(const mpq_class& amount);

}  // namespace zform::detail
