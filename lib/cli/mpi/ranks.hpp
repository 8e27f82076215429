// Tasks shared among MPI ranks, on demand.
//
// Every rank reads the input and puts the same question, so all meet the same batches of tasks.
// There a worker asks rank 0 for a task, does it, and sends the result with its next request. Rank
// 0 does tasks too, and alone goes on to the answer. A worker waits in its batch until rank 0
// dismisses it, or has met another batch: only then is it sent the results that it needs to follow.
#pragma once

#include <cstddef>
#include <functional>
#include <map>
#include <optional>
#include <string>

#include "cli/arguments.hpp"
#include "zform/tasks.hpp"

namespace zform::cli {

/// Rank 0.
class Coordinator {
 public:
  /// It does tasks itself on `threads` threads.
  Coordinator(int ranks, unsigned threads);

  /// For Options::distribute. Throws std::runtime_error if a worker has failed.
  void distribute(TaskBatch& batch);
  /// Waits until every worker has left. Returns the first failure not yet thrown, if any.
  std::optional<std::string> dismiss_workers();
  /// The results that workers have sent so far.
  [[nodiscard]] std::size_t tasks_received() const { return tasks_received_; }

 private:
  struct Worker {
    bool present = true;
    bool dismissed = false;
    /// The key of the batch in which it waits for a reply.
    std::optional<std::string> waiting;
    /// The key of the batch for which it does a task. That batch may have been given up since.
    std::optional<std::string> working;
  };

  /// Takes one message if there is one. `batch` is null once the question is over.
  bool listen(TaskBatch* batch);
  void dismiss(int rank);
  void reply(int rank, TaskBatch& batch);
  void serve(TaskBatch& batch, const std::function<bool()>& computing);

  unsigned threads_;
  std::map<int, Worker> workers_;
  /// The results of earlier batches, by key and task.
  std::map<std::string, std::map<std::size_t, std::string>> results_;
  std::optional<std::string> failure_;
  std::size_t tasks_received_ = 0;
};

/// Any other rank: it puts the question, for the sake of its tasks.
void work(Arguments arguments);

}  // namespace zform::cli
