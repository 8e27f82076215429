#include "cli/process.hpp"

#include <gmp.h>
#include <mpfr.h>
#include <sched.h>

#include <flint/flint.h>

#include <csignal>
#include <cstdio>
#include <cstdlib>
#include <exception>
#include <new>

#include "cli/job.hpp"

namespace zform::cli {
namespace {

#ifdef __linux__
// As it is loaded, OpenBLAS starts a thread for each core that it sees. They would only spin, since
// each question runs BLAS on threads of its own, and under a limit they hang for want of a buffer.
// So until main begins, the process has one core. It is too early to set the environment.
cpu_set_t all_cores;
bool narrowed = false;

void narrow_to_one_core(int /*count*/, char** /*arguments*/, char** /*environment*/) {
  const int core = sched_getcpu();
  if (core < 0 || sched_getaffinity(0, sizeof all_cores, &all_cores) != 0) return;
  cpu_set_t one;
  CPU_ZERO(&one);
  CPU_SET(core, &one);
  narrowed = sched_setaffinity(0, sizeof one, &one) == 0;
}

[[gnu::section(".preinit_array"), gnu::used]] const auto before_all_libraries = narrow_to_one_core;
#endif

[[noreturn]] void end_for_memory() {
  std::fputs("zform: undecided: memory ran out; --proof bounds needs less\n", stderr);
  std::_Exit(static_cast<int>(Status::undecided));
}

void* allocated(void* memory) {
  if (memory == nullptr) end_for_memory();
  return memory;
}

std::terminate_handler usual_end = nullptr;

// The destructor of a JSON document allocates, and nothing can catch what it throws.
void on_terminate() {
  try {
    if (const std::exception_ptr thrown = std::current_exception()) std::rethrow_exception(thrown);
  } catch (const std::bad_alloc&) {
    end_for_memory();
  } catch (...) {
    usual_end();
  }
  usual_end();
}

// A stack that cannot grow ends in a signal, so it grows now.
[[gnu::noinline]] void grow_stack() {
  constexpr std::size_t kStackBytes = 1U << 19U;
  volatile char depth[kStackBytes];
  depth[0] = 0;
  static_cast<void>(depth[0]);
}

}  // namespace

void prepare_process() {
#ifdef __linux__
  if (narrowed) sched_setaffinity(0, sizeof all_cores, &all_cores);
#endif
  grow_stack();
  usual_end = std::set_terminate(on_terminate);
  std::signal(SIGXFSZ, SIG_IGN);
  const auto allocate = [](std::size_t size) { return allocated(std::malloc(size)); };
  mp_set_memory_functions(
      allocate,
      [](void* old, std::size_t, std::size_t size) { return allocated(std::realloc(old, size)); },
      nullptr);
  __flint_set_memory_functions(
      allocate,
      [](std::size_t count, std::size_t size) { return allocated(std::calloc(count, size)); },
      [](void* old, std::size_t size) { return allocated(std::realloc(old, size)); }, std::free);
}

}  // namespace zform::cli
