#include "runtime/workers.hpp"

#include <pthread.h>
#include <sched.h>

#include <exception>
#include <utility>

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

// Runs an action however its scope is left. The action may wait, and a thread that was cancelled
// within a destructor would end the process.
template <class Action>
class Finally {
 public:
  explicit Finally(Action action) : action_(std::move(action)) {}
  Finally(const Finally&) = delete;
  Finally& operator=(const Finally&) = delete;
  ~Finally() {
    int state = 0;
    pthread_setcancelstate(PTHREAD_CANCEL_DISABLE, &state);
    action_();
    pthread_setcancelstate(state, nullptr);
  }

 private:
  Action action_;
};

}  // namespace

Workers::~Workers() {
  {
    const std::lock_guard lock(mutex_);
    closing_ = true;
  }
  wanted_.notify_all();
  const Finally join([this] {
    for (std::thread& thread : threads_) thread.join();
  });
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
  } catch (const std::exception&) {
    helpers = threads_.size();  // The threads that did start share the work.
  }
  work_ = &work;
  places_ = helpers;
  lock.unlock();
  for (std::size_t k = 0; k < helpers; ++k) wanted_.notify_one();

  const Finally wait_for_helpers([&] {
    lock.lock();
    places_ = 0;
    idle_.wait(lock, [this] { return busy_ == 0; });
    work_ = nullptr;
  });
  work();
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
    const Finally sign_off([&] {
      lock.lock();
      if (--busy_ == 0) idle_.notify_one();
    });
    work();
  }
}

}  // namespace zform::detail
