// A call of the library on a thread of its own, which never touches Python. The package waits for
// it in short steps, and between them runs signal handlers and passes on the progress.
#pragma once

#include <functional>
#include <memory>
#include <thread>
#include <utility>

#include "python/native/numbers.hpp"
#include "zform/options.hpp"

namespace zform::python {

class Task {
 public:
  /// Makes the Python object of what the work found, under the GIL.
  using Delivery = std::function<py::object()>;
  /// It owns its input, and no Python object, so that it can be left to end alone.
  using Work = std::function<Delivery(const Options&)>;

  Task(Work work, Options options);
  Task(const Task&) = delete;
  Task& operator=(const Task&) = delete;
  ~Task();

  /// Whether it has ended, after waiting for that up to so long without the GIL.
  bool wait(double seconds);
  void stop();
  /// The latest progress or None, and the pivots, since the last call.
  py::tuple news();
  /// Once it has ended. Throws what the work threw.
  py::object result();

 private:
  struct Shared;
  std::shared_ptr<Shared> shared_;
  std::thread thread_;
};

using Started = std::unique_ptr<Task>;

/// Starts `compute(options)`. Its value goes through `deliver`.
template <class Compute, class Deliver>
Started start(Options options, Compute compute, Deliver deliver) {
  auto work = [compute = std::move(compute), deliver](const Options& given) -> Task::Delivery {
    auto found = std::make_shared<decltype(compute(given))>(compute(given));
    return [found, deliver] { return deliver(std::move(*found)); };
  };
  return std::make_unique<Task>(std::move(work), std::move(options));
}

void bind_tasks(py::module_& module);

}  // namespace zform::python
