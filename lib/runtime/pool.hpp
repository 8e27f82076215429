// Scratch space that is too large to make for each small task: there is as much as threads need.
#pragma once

#include <functional>
#include <memory>
#include <mutex>
#include <utility>
#include <vector>

namespace zform::detail {

template <class Space>
class Pool {
 public:
  /// Each space is made from these, which must outlive the pool.
  template <class... Parts>
  explicit Pool(const Parts&... parts)
      : make_([&parts...] { return std::make_unique<Space>(parts...); }) {}

  /// Returns work(space). If that throws, the space may be in disorder, and is not used again.
  template <class Work>
  auto with(const Work& work) const {
    std::unique_ptr<Space> space = take();
    auto result = work(*space);
    const std::lock_guard lock(mutex_);
    idle_.push_back(std::move(space));
    return result;
  }

 private:
  std::unique_ptr<Space> take() const {
    if (const std::lock_guard lock(mutex_); !idle_.empty()) {
      std::unique_ptr<Space> space = std::move(idle_.back());
      idle_.pop_back();
      return space;
    }
    return make_();
  }

  std::function<std::unique_ptr<Space>()> make_;
  mutable std::mutex mutex_;
  mutable std::vector<std::unique_ptr<Space>> idle_;
};

}  // namespace zform::detail
