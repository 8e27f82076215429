// The surroundings of one question: its options, its deadline and its threads.
#pragma once

#include <cfenv>
#include <chrono>
#include <cstddef>
#include <functional>
#include <mutex>
#include <stdexcept>
#include <string_view>

#include "base/tuning.hpp"
#include "runtime/workers.hpp"
#include "zform/options.hpp"

namespace zform::detail {

/// Unwinds a question that cannot go on. Each public function turns it into an undecided result,
/// with `what()` as the reason.
class Undecided : public std::runtime_error {
 public:
  using std::runtime_error::runtime_error;
};

/// While it lives, floating point on its thread rounds to nearest without traps.
class DefaultRounding {
 public:
  DefaultRounding() {
    std::fegetenv(&callers_);
    std::fesetenv(FE_DFL_ENV);
  }
  DefaultRounding(const DefaultRounding&) = delete;
  DefaultRounding& operator=(const DefaultRounding&) = delete;
  ~DefaultRounding() { std::fesetenv(&callers_); }

 private:
  std::fenv_t callers_{};
};

/// Each public function makes one, on its stack. While it lives, floating point rounds to nearest
/// without traps, and BLAS runs on the calling thread alone; both are put back afterwards.
class Context {
 public:
  /// Throws Error if the options make no sense. They must outlive the context.
  explicit Context(const Options& options);
  Context(const Context&) = delete;
  Context& operator=(const Context&) = delete;
  ~Context();

  [[nodiscard]] const Options& options() const { return options_; }
  [[nodiscard]] unsigned threads() const { return threads_; }

  /// Throws Undecided once time is up or a stop is requested. It costs some 30 ns.
  void check() const;
  void report(std::string_view step, std::size_t done, std::size_t total) const;
  /// Throws Undecided, with `alternative` as the way out, if `bytes` will not fit in memory.
  static void require_memory(double bytes, std::string_view job,
                             std::string_view alternative = "--proof bounds needs far less");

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
  const Options& options_;
  unsigned threads_;
  std::chrono::steady_clock::time_point start_;
  DefaultRounding rounding_;
  mutable std::mutex reporting_;
  mutable Workers workers_;
};

/// The cores that this process may use.
unsigned available_cores();

}  // namespace zform::detail
