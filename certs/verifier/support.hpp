// How a check fails, and how a loop is shared among threads.
#pragma once

#include <gmpxx.h>

#include <functional>

#include "zform/verifier.hpp"

namespace zform::verifier {

using std::size_t;

struct Failure {
  Status status;
  std::string reason;
};

/// One part of a message. A long fraction is shown by its leading digits.
std::string show(std::string_view text);
std::string show(size_t count);
std::string show(const mpq_class& value);
/// Text from the input, cut short and made safe for a terminal.
std::string excerpt(std::string_view text, size_t most = 40);

std::string words(const auto&... parts) {
  return (std::string() + ... + show(parts));
}

[[noreturn, gnu::cold]] void fail(Status status, const auto&... parts) {
  throw Failure{status, words(parts...)};
}

/// A condition of a proof, a rule of the format, and a bound on the work. Each is active in every
/// build, and words its message only on failure.
#define REQUIRE(condition, ...) ((condition) ? void() : fail(Status::rejected, __VA_ARGS__))
#define WELL_FORMED(condition, ...) ((condition) ? void() : fail(Status::unreadable, __VA_ARGS__))
#define AFFORDABLE(condition, ...) ((condition) ? void() : fail(Status::over_budget, __VA_ARGS__))

/// Runs an action, and puts a place in front of the reason if it fails.
auto within(const auto& action, const auto&... place) {
  try {
    return action();
  } catch (const Failure& failure) {
    fail(failure.status, place..., ": ", failure.reason);
  }
}

/// The report that an action returns, or that of its failure.
Report reported(const auto& action) {
  try {
    return action();
  } catch (const Failure& failure) {
    return {failure.status, {}, {}, failure.reason};
  } catch (const std::bad_alloc&) {
    return {Status::over_budget, {}, {}, "out of memory"};
  }
}

/// That of the replay on this thread. Every loop below heeds it.
extern thread_local std::stop_token stop_of_replay;

/// Calls body(0), …, body(count − 1), and rethrows the failure with the least index.
void parallel_for(unsigned threads, size_t count, const std::function<void(size_t)>& body);

}  // namespace zform::verifier
