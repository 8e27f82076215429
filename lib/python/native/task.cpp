#include "python/native/task.hpp"

#include <chrono>
#include <condition_variable>
#include <exception>
#include <mutex>
#include <optional>
#include <string>
#include <system_error>
#include <tuple>
#include <vector>

#include "zform/error.hpp"

namespace zform::python {
namespace {

Options options_from(unsigned threads, const std::string& proof, const mpq_class& tolerance,
                     std::optional<double> time_limit, const std::string& rule, Basis start,
                     std::vector<mpq_class> covering, const std::string& method,
                     const std::string& checkpoint, bool lean, bool trace) {
  Options options{.threads = threads,
                  .proof = from_name<Proof>(proof, "`proof`"),
                  .tolerance = tolerance,
                  .rule = from_name<Rule>(rule, "`rule`"),
                  .start = std::move(start),
                  .covering = std::move(covering),
                  .method = from_name<Method>(method, "`method`"),
                  .checkpoint = checkpoint,
                  .lean = lean};
  if (time_limit) options.time_limit = std::chrono::duration<double>(*time_limit);
  // The task puts its own in place of this one.
  if (trace) options.on_pivot = [](const Pivot& /*pivot*/) {};
  return options;
}

}  // namespace

struct Task::Shared {
  void listen_to(Options& options) {
    options.stop = stop.get_token();
    options.on_progress = [this](const Progress& now) {
      const std::lock_guard lock(mutex);
      progress.emplace(now.step, now.done, now.total);
    };
    if (!options.on_pivot) return;
    options.on_pivot = [this](const Pivot& pivot) {
      const std::lock_guard lock(mutex);
      pivots.emplace_back(pivot.round, pivot.entering, pivot.leaving);
    };
  }

  void run(const Work& work, const Options& options) {
    try {
      delivery = work(options);
    } catch (...) {
      failure = std::current_exception();
    }
    const std::lock_guard lock(mutex);
    ended = true;
    has_ended.notify_all();
  }

  std::stop_source stop;
  Delivery delivery;
  std::exception_ptr failure;

  /// Guards the rest.
  std::mutex mutex;
  std::condition_variable has_ended;
  bool ended = false;
  std::optional<std::tuple<std::string, std::size_t, std::size_t>> progress;
  std::vector<std::tuple<std::size_t, std::optional<std::size_t>, std::optional<std::size_t>>>
      pivots;
};

Task::Task(Work work, Options options) : shared_(std::make_shared<Shared>()) {
  shared_->listen_to(options);
  try {
    thread_ = std::thread(&Shared::run, shared_, std::move(work), std::move(options));
  } catch (const std::system_error& error) {
    throw MemoryError("thread", error.what());
  }
}

Task::~Task() {
  stop();
  std::unique_lock lock(shared_->mutex);
  const bool ended = shared_->ended;
  lock.unlock();
  ended ? thread_.join() : thread_.detach();
}

// No destructor takes the GIL back: at the interpreter's exit, that ends a daemon thread by
// unwinding it.
bool Task::wait(double seconds) {
  PyThreadState* python = PyEval_SaveThread();
  std::unique_lock lock(shared_->mutex);
  const bool ended = shared_->has_ended.wait_for(lock, std::chrono::duration<double>(seconds),
                                                 [this] { return shared_->ended; });
  lock.unlock();
  PyEval_RestoreThread(python);
  return ended;
}

void Task::stop() {
  shared_->stop.request_stop();
}

py::tuple Task::news() {
  std::unique_lock lock(shared_->mutex);
  const auto progress = std::exchange(shared_->progress, {});
  const auto pivots = std::exchange(shared_->pivots, {});
  lock.unlock();
  return py::make_tuple(progress, pivots);
}

py::object Task::result() {
  if (shared_->failure) std::rethrow_exception(shared_->failure);
  return std::exchange(shared_->delivery, {})();
}

void bind_tasks(py::module_& module) {
  using py::arg;
  py::class_<Options>(module, "Options")
      .def(py::init(&options_from), arg("threads"), arg("proof"), arg("tolerance"),
           arg("time_limit"), arg("rule"), arg("start"), arg("covering"), arg("method"),
           arg("checkpoint"), arg("lean"), arg("trace"));
  py::class_<Task>(module, "Task")
      .def("wait", &Task::wait)
      .def("stop", &Task::stop)
      .def("news", &Task::news)
      .def("result", &Task::result);
}

}  // namespace zform::python
