// A result that may hold nothing. One that is asked to find something converts to true if it has,
// so that `if (result)` guards its members. One that answers yes or no has a Verdict instead, which
// converts to nothing, so that "undecided" cannot pass for "no".
#pragma once

#include <concepts>
#include <string>

#include "zform/error.hpp"

namespace zform {

template <class Result>
concept MayBeEmpty = std::constructible_from<bool, Result> && requires(Result result) {
  result.reason;
};

/// Why a result is false, even where that is proven. It is empty for a true one.
template <MayBeEmpty Result>
std::string why_no_answer(const Result& result) {
  if (result) return {};
  if (!result.reason.empty()) return result.reason;
  if (result.certificate.empty()) return "no question was asked";
  return result.certificate.kinds().back() == "not-p" ? "A lacks the P-property"
                                                      : "A is not hidden K";
}

/// The result, if it is true and exact, as in `require_answer(solve(lcp)).z`. Otherwise, for bounds
/// too, throws NoAnswer.
template <MayBeEmpty Result>
Result require_answer(Result result) {
  if (!result) throw NoAnswer(why_no_answer(result));
  bool exact = true;
  if constexpr (requires { result.exact; }) exact = result.exact;
  if constexpr (requires { result.ending; })
    exact = result.ending == decltype(result.ending)::solved;
  if (!exact) throw NoAnswer("there are only bounds; `proof = compact` finds the exact answer");
  return result;
}

}  // namespace zform
