#include "runtime/tasks.hpp"

#include <fmt/core.h>
#include <gmp.h>
#include <mpfr.h>

#include <flint/flint.h>

#include <algorithm>
#include <atomic>
#include <exception>
#include <optional>
#include <thread>
#include <vector>

#include "runtime/checkpoint.hpp"
#include "zform/error.hpp"
#include "zform/tasks.hpp"

namespace zform::detail {
namespace {

// FLINT frees the caches of a thread only when told, and this one may not be ours to see end.
struct GuestThread {
  ~GuestThread() { flint_cleanup(); }
};

class Batch final : public TaskBatch {
 public:
  Batch(const Context& context, const BlockMatrix& subject, const TaskSet& tasks)
      : context_(context), tasks_(tasks), finished_(tasks.count), needed_(tasks.count) {
    const Options& options = context.options();
    if (options.checkpoint.empty() && !options.distribute) return;
    key_ = digest(subject, fmt::format("{}|{}{}", tasks.name, tasks.count, tasks.variant));
    if (options.checkpoint.empty()) return;
    checkpoint_.emplace(options.checkpoint, key_);
    checkpoint_->load([this](std::size_t task, std::string_view text) {
      check();
      if (!finished(task)) finish(task, tasks_.load(task, text));
    });
  }

  [[nodiscard]] const std::string& key() const override { return key_; }
  [[nodiscard]] std::size_t count() const override { return tasks_.count; }

  void check() const override {
    const DefaultArithmetic arithmetic;
    context_.check();
  }

  [[nodiscard]] bool finished(std::size_t task) const override {
    if (task >= count()) throw Error("task", fmt::format("{} is not below {}", task, count()));
    return finished_[task];
  }

  [[nodiscard]] bool complete() const override {
    const auto end = finished_.begin() + static_cast<std::ptrdiff_t>(needed_.load());
    return std::find(finished_.begin(), end, false) == end;
  }
  [[nodiscard]] bool needed(std::size_t task) const { return task < needed_; }

  std::optional<std::size_t> next() override {
    for (std::size_t task = next_++; needed(task); task = next_++) {
      if (!finished_[task]) return task;
    }
    return std::nullopt;
  }

  void compute(std::size_t task) override {
    const DefaultArithmetic arithmetic;
    std::optional<GuestThread> guest;
    if (std::this_thread::get_id() != owner_) guest.emplace();
    check();
    compute_here(task);
  }

  [[nodiscard]] std::string result(std::size_t task) const override {
    if (!finished(task)) throw Error("task", fmt::format("{} is not finished", task));
    const DefaultArithmetic arithmetic;
    return tasks_.save(task);
  }

  void accept(std::size_t task, std::string_view text) override {
    if (finished(task)) return;
    const DefaultArithmetic arithmetic;
    const bool go_on = tasks_.load(task, text);
    if (checkpoint_) checkpoint_->add(task, text);
    finish(task, go_on);
  }

  void compute_here(std::size_t task) {
    if (finished(task)) return;
    const bool go_on = tasks_.compute(task);
    if (checkpoint_) checkpoint_->add(task, tasks_.save(task));
    finish(task, go_on);
  }

  void flush() {
    if (checkpoint_) checkpoint_->flush();
  }

 private:
  void finish(std::size_t task, bool go_on) {
    finished_[task] = true;
    for (std::size_t bound = needed_; !go_on && task < bound;) {
      if (needed_.compare_exchange_weak(bound, task)) break;
    }
    context_.report(tasks_.name, ++done_, count());
  }

  const Context& context_;
  const TaskSet& tasks_;
  std::thread::id owner_ = std::this_thread::get_id();
  std::string key_;
  std::optional<Checkpoint> checkpoint_;
  std::vector<std::atomic<bool>> finished_;
  /// A task that settles the question makes only later ones needless. So the first to settle it is
  /// the same, however the work was shared or interrupted.
  std::atomic<std::size_t> needed_;
  std::atomic<std::size_t> next_ = 0;
  std::atomic<std::size_t> done_ = 0;
};

}  // namespace

void run_tasks(const Context& context, const BlockMatrix& subject, const TaskSet& tasks) {
  Batch batch(context, subject, tasks);
  try {
    if (context.options().distribute) {
      const DefaultArithmetic restored_afterwards;
      context.options().distribute(batch);
    }
    if (!batch.complete()) {
      context.parallel_for(tasks.count, [&batch](std::size_t task) {
        if (batch.needed(task)) batch.compute_here(task);
      });
    }
  } catch (...) {
    // A run that is stopped keeps all that it has finished. But if its thread is being ended, no
    // failure to write may take the place of that.
    if (std::current_exception()) batch.flush();
    throw;
  }
  batch.flush();
}

}  // namespace zform::detail
