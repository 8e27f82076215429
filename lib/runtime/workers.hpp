// Threads that wait between the loops of one question. Waking one is quicker than starting one, and
// a loop does not wait for a thread that comes too late to help.
#pragma once

#include <condition_variable>
#include <cstddef>
#include <functional>
#include <mutex>
#include <thread>
#include <vector>

namespace zform::detail {

class Workers {
 public:
  Workers() = default;
  Workers(const Workers&) = delete;
  Workers& operator=(const Workers&) = delete;
  ~Workers();

  /// Calls `work` on this thread and on up to `helpers` others, and returns when all those calls
  /// have. One call must be able to do all the work. None may throw, but its thread may be ended.
  void share(std::size_t helpers, const std::function<void()>& work);

 private:
  void serve();

  std::mutex mutex_;
  std::condition_variable wanted_;
  std::condition_variable idle_;
  const std::function<void()>* work_ = nullptr;
  std::size_t places_ = 0;
  std::size_t busy_ = 0;
  bool closing_ = false;
  std::vector<std::thread> threads_;
};

}  // namespace zform::detail
