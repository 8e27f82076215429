#include "runtime/context.hpp"

#include <cblas.h>
#include <fmt/core.h>
#include <gmp.h>
#include <mpfr.h>
#include <sched.h>

#include <flint/flint.h>

#include <algorithm>
#include <atomic>
#include <thread>

#include "runtime/memory.hpp"
#include "zform/error.hpp"

namespace zform::detail {
namespace {

constexpr unsigned kMostThreads = 1024;

// OpenBLAS has one thread count for the whole process, so the first question to start lowers it and
// the last to end restores it.
void count_blas_user(int change) {
  static std::mutex mutex;
  static int users = 0;
  static int callers_threads = 1;
  const std::lock_guard lock(mutex);
  if (users == 0) callers_threads = openblas_get_num_threads();
  users += change;
  if (callers_threads != 1) openblas_set_num_threads(users == 0 ? callers_threads : 1);
}

thread_local bool inside_loop = false;

// FLINT keeps caches for each thread, the caller's included, and frees them only when told.
void clean_up_at_thread_exit() {
  struct Cleanup {
    ~Cleanup() { flint_cleanup(); }
  };
  thread_local const Cleanup cleanup;
}

}  // namespace

unsigned available_cores() {
#ifdef __linux__
  cpu_set_t allowed;
  if (sched_getaffinity(0, sizeof allowed, &allowed) == 0) {
    return static_cast<unsigned>(CPU_COUNT(&allowed));
  }
#endif
  return std::max(1U, std::thread::hardware_concurrency());
}

Context::Context(const Options& options)
    : options_(options),
      threads_(std::min(kMostThreads, options.threads == 0 ? available_cores() : options.threads)),
      start_(std::chrono::steady_clock::now()) {
  const mpq_class& tolerance = options.tolerance;
  if (sgn(tolerance) <= 0 || tolerance.get_num() >= tolerance.get_den()) {
    throw Error("tolerance", "it must lie strictly between 0 and 1");
  }
  if (options.time_limit && !(options.time_limit->count() >= 0)) {
    throw Error("time limit", "it must not be negative");
  }

  count_blas_user(1);
  clean_up_at_thread_exit();
}

Context::~Context() {
  count_blas_user(-1);
}

void Context::check() const {
  if (options_.stop.stop_requested()) throw Undecided("stopped on request");
  if (options_.time_limit && std::chrono::steady_clock::now() - start_ >= *options_.time_limit) {
    throw Undecided(fmt::format("the time limit of {:g} s ran out", options_.time_limit->count()));
  }
}

void Context::report(std::string_view step, std::size_t done, std::size_t total) const {
  if (!options_.on_progress) return;
  const std::lock_guard lock(reporting_);
  options_.on_progress({step, done, total});
}

void Context::require_memory(double bytes, std::string_view job, std::string_view alternative) {
  if (bytes < tuning::kBytesThatAlwaysFit) return;
  const double available = available_memory();
  if (bytes <= available) return;
  const std::string needed = bytes < 999e9 ? fmt::format("{:.3g} GB", bytes / 1e9)
                                           : fmt::format("{:.3g} TB", bytes / 1e12);
  throw Undecided(fmt::format("{} needs about {} of memory, and {:.3g} GB are free; {}", job,
                              needed, available / 1e9, alternative));
}

void Context::parallel_for(std::size_t count, const std::function<void(std::size_t)>& body) const {
  if (inside_loop || threads_ == 1 || count <= 1) {
    for (std::size_t i = 0; i < count; ++i) {
      check();
      body(i);
    }
    return;
  }
  std::atomic<std::size_t> next = 0;
  std::exception_ptr failure;
  std::once_flag first_failure;
  workers_.share(std::min<std::size_t>(threads_, count) - 1, [&] {
    clean_up_at_thread_exit();
    inside_loop = true;
    try {
      for (std::size_t i = next++; i < count; i = next++) {
        check();
        body(i);
      }
    } catch (...) {
      next = count;
      std::call_once(first_failure, [&] { failure = std::current_exception(); });
    }
    inside_loop = false;
  });
  if (failure) std::rethrow_exception(failure);
}

}  // namespace zform::detail
