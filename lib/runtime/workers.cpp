#include "runtime/workers.hpp"

#include <pthread.h>
#include <sched.h>

#include <system_error>

namespace zform::detail {
namespace {

// Linux often queues a new thread behind its parent, where it waits for some milliseconds. Barring
// that core for a moment moves it to another.
void move_off_this_core([[maybe_unused]] std::thread& thread) {
#ifdef __linux__
  cpu_set_t allowed;
  const int core = sched_getcpu();
  if (core < 0 || sched_getaffinity(0, sizeof allowed, &allowed) != 0) return;
  cpu_set_t others = allowed;
  CPU_CLR(core, &others);
  if (pthread_setaffinity_np(thread.native_handle(), sizeof others, &others) != 0) return;
  pthread_setaffinity_np(thread.native_handle(), sizeof allowed, &allowed);
#endif
}

}  // namespace

Workers::~Workers() {
  {
    const std::lock_guard lock(mutex_);
    closing_ = true;
  }
  wanted_.notify_all();
  for (std::thread& thread : threads_) thread.join();
}

void Workers::share(std::size_t helpers, const std::function<void()>& work) {
  std::unique_lock lock(mutex_);
  if (work_ != nullptr) {  // Another thread's loop has the helpers.
    lock.unlock();
    return work();
  }
  try {
    while (threads_.size() < helpers)
      move_off_this_core(threads_.emplace_back([this] { serve(); }));
  } catch (const std::system_error&) {
    helpers = threads_.size();  // The threads that did start share the work.
  }
  work_ = &work;
  places_ = helpers;
  lock.unlock();
  for (std::size_t k = 0; k < helpers; ++k) wanted_.notify_one();

  work();

  lock.lock();
  places_ = 0;
  idle_.wait(lock, [this] { return busy_ == 0; });
  work_ = nullptr;
}

void Workers::serve() {
  std::unique_lock lock(mutex_);
  while (true) {
    wanted_.wait(lock, [this] { return closing_ || places_ > 0; });
    if (closing_) return;
    --places_;
    ++busy_;
    const std::function<void()>& work = *work_;
    lock.unlock();
    work();
    lock.lock();
    if (--busy_ == 0) idle_.notify_one();
  }
}

}  // namespace zform::detail
