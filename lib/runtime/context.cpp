#include "runtime/context.hpp"

#include <fmt/core.h>
#include <gmp.h>
#include <mpfr.h>
#include <sched.h>

#include <flint/flint.h>

#include <algorithm>
#include <atomic>
#include <exception>
#include <thread>

#include "runtime/memory.hpp"
#include "zform/error.hpp"

namespace zform::detail {
namespace {

constexpr unsigned kMostThreads = 1024;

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
    throw Error("`tolerance`", "it must lie strictly between 0 and 1");
  }
  if (options.time_limit && !(options.time_limit->count() >= 0)) {
    throw Error("`time_limit`", "it must be a number, and not negative");
  }

  clean_up_at_thread_exit();
  if (!address_space_is_limited()) return;
  // The threads may take half the room. They get their buffers now, while none is taking memory.
  const double affordable = available_memory() / 2 / tuning::kAddressBytesAThread;
  threads_ = static_cast<unsigned>(std::clamp<double>(affordable, 1, threads_));
  if (threads_ > 1) reserve_blas_buffers(threads_);
}

void Context::check() const {
  if (options_.stop.stop_requested()) throw Undecided("stopped on request");
  const auto now = std::chrono::steady_clock::now();
  if (recent_memory(now) < tuning::kSpareBytes && available_memory() < tuning::kSpareBytes)
    throw Undecided("memory ran out");
  if (options_.time_limit && now - start_ >= *options_.time_limit) {
    throw Undecided(fmt::format("the time limit of {:g} s ran out", options_.time_limit->count()));
  }
}

Options Context::remaining(double grace) const {
  Options result = options_;
  if (result.time_limit) {
    const std::chrono::duration<double> left =
        *result.time_limit - (std::chrono::steady_clock::now() - start_);
    result.time_limit = std::chrono::duration<double>(std::max(left.count() + grace, 0.0));
  }
  return result;
}

void Context::report(std::string_view step, std::size_t done, std::size_t total) const {
  if (!options_.on_progress) return;
  const std::lock_guard lock(reporting_);
  const DefaultArithmetic restored_afterwards;
  options_.on_progress({step, done, total});
}

std::function<void(const Pivot&)> Context::on_pivot() const {
  if (!options_.on_pivot) return {};
  return [this](const Pivot& pivot) {
    const DefaultArithmetic restored_afterwards;
    options_.on_pivot(pivot);
  };
}

std::function<void(std::size_t)> Context::growth_watch(double bytes_each,
                                                       std::string_view job) const {
  return [this, bytes_each, job, granted = std::size_t{0}](std::size_t count) mutable {
    check();
    if (count <= granted) return;
    // A list may have twice the room that it uses.
    require_memory(bytes_each * static_cast<double>(count), job, "its factors fill in");
    granted = count + count / 2;
  };
}

void Context::require_memory(double bytes, std::string_view job, std::string_view alternative) {
  if (memory_allows(bytes)) return;
  throw Undecided(fmt::format("{} needs about {} of memory, and {} are free; {}", job,
                              bytes_in_words(bytes), bytes_in_words(available_memory()),
                              alternative));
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
  bool thread_ended = false;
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
      const std::exception_ptr thrown = std::current_exception();
      std::call_once(first_failure, [&] {
        failure = thrown;
        thread_ended = !thrown;
      });
      // What is no exception of C++ is the end of this thread, by pthread_exit or pthread_cancel.
      if (!thrown) {
        inside_loop = false;
        throw;
      }
    }
    inside_loop = false;
  });
  if (failure) std::rethrow_exception(failure);
  if (thread_ended) throw Undecided("one of its threads was ended from within a callback");
}

}  // namespace zform::detail
