#include "runtime/blas.hpp"

#include <cblas.h>
#include <fmt/core.h>
#include <pthread.h>
#include <sys/mman.h>

#include <algorithm>
#include <array>
#include <condition_variable>
#include <memory>
#include <mutex>

#include "runtime/memory.hpp"
#include "runtime/undecided.hpp"

// OpenBLAS exports its allocator, though no header declares it.
extern "C" void* blas_memory_alloc(int);
extern "C" void blas_memory_free(void*);

namespace zform::detail {
namespace {

// Debian's build has 128 places. Its own threads may hold half, and the host needs some.
constexpr std::size_t kMostCalls = 48;

bool buffer_fits() {
  const auto bytes = static_cast<std::size_t>(kBlasBufferBytes + 0x1p20);
  void* probe = mmap(nullptr, bytes, PROT_READ | PROT_WRITE, MAP_PRIVATE | MAP_ANONYMOUS, -1, 0);
  return probe != MAP_FAILED && munmap(probe, bytes) == 0;
}

struct Gate {
  std::mutex mutex;
  std::condition_variable changed;
  /// Questions in progress, the host's count of threads, and the forks that led to this process.
  int questions = 0;
  int hosts_threads = 1;
  unsigned forks = 0;
  /// Whether a limit was set when the latest question began.
  bool limited = false;
  /// The buffers that are known to exist, the calls in progress, and those who need there to be
  /// none.
  std::size_t buffers = 0;
  std::size_t calls = 0;
  std::size_t drainers = 0;

  void drain(std::unique_lock<std::mutex>& lock) {
    struct Waiting {
      Gate& gate;
      ~Waiting() {
        --gate.drainers;
        gate.changed.notify_all();
      }
    } const waiting{*this};
    ++drainers;
    changed.wait(lock, [this] { return calls == 0; });
  }

  // OpenBLAS maps a buffer only when all its others are taken.
  void map_buffers(std::size_t wanted) {
    std::array<void*, kMostCalls> taken{};
    std::size_t count = 0;
    while (count < wanted && buffer_fits()) taken.at(count++) = blas_memory_alloc(0);
    for (std::size_t k = 0; k < count; ++k) blas_memory_free(taken.at(k));
    buffers = std::max(buffers, count);
  }

  void restore_threads() const {
    if (hosts_threads != 1) openblas_set_num_threads(hosts_threads);
  }
};

Gate& gate();

// A fork waits until none of our threads is within OpenBLAS, where it might hold a lock.
void before_fork() {
  std::unique_lock lock(gate().mutex);
  gate().drain(lock);
  static_cast<void>(lock.release());
}

void in_parent() {
  gate().mutex.unlock();
}

// The threads that asked the questions, or that waited, do not exist in the child.
void in_child() {
  Gate& state = gate();
  std::construct_at(&state.changed);
  if (state.questions > 0) state.restore_threads();
  state.questions = 0;
  state.drainers = 0;
  ++state.forks;
  state.mutex.unlock();
}

// It is never destroyed, since a host may exit while another of its threads is in a question.
Gate& gate() {
  static Gate* const state = [] {
    auto* fresh = new Gate;
    pthread_atfork(before_fork, in_parent, in_child);
    return fresh;
  }();
  return *state;
}

}  // namespace

SerialBlas::SerialBlas() {
  Gate& state = gate();
  const bool limited = address_space_is_limited();
  const std::lock_guard lock(state.mutex);
  forks_ = state.forks;
  state.limited = limited;
  if (state.questions++ > 0) return;
  state.hosts_threads = openblas_get_num_threads();
  if (state.hosts_threads != 1) openblas_set_num_threads(1);
}

SerialBlas::~SerialBlas() {
  Gate& state = gate();
  const std::lock_guard lock(state.mutex);
  if (forks_ == state.forks && --state.questions == 0) state.restore_threads();
}

void reserve_blas_buffers(std::size_t calls) {
  Gate& state = gate();
  std::unique_lock lock(state.mutex);
  calls = std::min(calls, kMostCalls);
  if (state.buffers >= calls) return;
  state.drain(lock);
  state.map_buffers(calls);
}

// Without a limit, OpenBLAS may map further buffers as it needs them.
BlasCall::BlasCall() {
  Gate& state = gate();
  std::unique_lock lock(state.mutex);
  if (state.buffers == 0) state.map_buffers(1);
  if (state.buffers == 0) {
    throw Undecided(fmt::format("OpenBLAS needs {} of memory for its buffer, and {} are free",
                                bytes_in_words(kBlasBufferBytes),
                                bytes_in_words(available_memory())));
  }
  state.changed.wait(lock, [&state] {
    return state.drainers == 0 && state.calls < (state.limited ? state.buffers : kMostCalls);
  });
  ++state.calls;
}

BlasCall::~BlasCall() {
  Gate& state = gate();
  const std::lock_guard lock(state.mutex);
  --state.calls;
  state.changed.notify_all();
}

}  // namespace zform::detail
