// The surroundings of one question: its options, its deadline and its threads.
#pragma once

#include <algorithm>
#include <chrono>
#include <cstddef>
#include <functional>
#include <mutex>
#include <string_view>
#include <vector>

#include "base/arithmetic_state.hpp"
#include "base/tuning.hpp"
#include "runtime/blas.hpp"
#include "runtime/undecided.hpp"
#include "runtime/workers.hpp"
#include "zform/options.hpp"

namespace zform::detail {

/// Each public function makes one, on its stack. While it lives, floating point has its default
/// settings, and BLAS runs on the calling thread alone; both are put back afterwards.
class Context {
 public:
  /// Throws Error if the options make no sense. They must outlive the context.
  explicit Context(const Options& options);
  Context(const Context&) = delete;
  Context& operator=(const Context&) = delete;
  ~Context() = default;

  [[nodiscard]] const Options& options() const { return options_; }
  /// The options for a question within this one, with the time that is left and `grace` seconds.
  [[nodiscard]] Options remaining(double grace = 0) const;
  [[nodiscard]] unsigned threads() const { return threads_; }

  /// Throws Undecided once time is up, a stop is requested, or memory is nearly gone. It costs some
  /// 30 ns, and no step should go on for more than a fraction of a second without it.
  void check() const;
  /// `check`, for code that knows no context.
  [[nodiscard]] std::function<void()> interrupt() const {
    return [this] { check(); };
  }
  /// For a step whose size is not known beforehand. The function takes the count of items so far.
  /// It calls `check`, and requires room for half as many more.
  [[nodiscard]] std::function<void(std::size_t)> growth_watch(double bytes_each,
                                                              std::string_view job) const;
  /// The callback of the options, if there is one, made safe to call.
  [[nodiscard]] std::function<void(const Pivot&)> on_pivot() const;
  void report(std::string_view step, std::size_t done, std::size_t total) const;
  /// Throws Undecided, with `alternative` as the way out, if `bytes` will not fit in memory.
  static void require_memory(double bytes, std::string_view job,
                             std::string_view alternative = "`proof = bounds` needs far less");

  /// Calls body(0) … body(count − 1) on the question's threads, with `check` before each. The first
  /// exception ends the loop and is rethrown. A nested loop runs on its caller's thread.
  void parallel_for(std::size_t count, const std::function<void(std::size_t)>& body) const;
  /// The same, but on the caller's thread unless the work is worth waking others.
  template <class Body>
  void parallel_for_if(bool worthwhile, std::size_t count, const Body& body) const {
    if (worthwhile) return parallel_for(count, body);
    for (std::size_t i = 0; i < count; ++i) body(i);
  }

 private:
  DefaultArithmetic arithmetic_;
  SerialBlas blas_;
  const Options& options_;
  unsigned threads_;
  std::chrono::steady_clock::time_point start_;

  mutable std::mutex reporting_;
  mutable Workers workers_;
};

/// So many zeros, with checks between: the first touch of a gigabyte takes most of a second.
template <class T>
std::vector<T> zeros(const Context& context, std::size_t count, const T& zero = {}) {
  constexpr std::size_t kPiece = 1U << 20U;
  std::vector<T> entries;
  entries.reserve(count);
  while (entries.size() + kPiece < count) {
    entries.resize(entries.size() + kPiece, zero);
    context.check();
  }
  entries.resize(count, zero);
  return entries;
}

/// The cores that this process may use.
unsigned available_cores();

}  // namespace zform::detail
