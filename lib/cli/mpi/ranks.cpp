#include "cli/mpi/ranks.hpp"

#include <mpi.h>

#include <algorithm>
#include <atomic>
#include <chrono>
#include <future>
#include <limits>
#include <stdexcept>
#include <thread>

#include "cli/commands/questions.hpp"
#include "cli/program.hpp"
#include "cli/terminal.hpp"

namespace zform::cli {
namespace {

using namespace std::chrono_literals;

enum class Tag {
  request = 1,  // from a worker: the key of its batch
  result,       // either way: a task's number, a blank, and its result
  goodbye,      // from a worker: its failure, or nothing
  task,         // to a worker: a task's number
  proceed,      // to a worker: it has been sent all results of its batch
  dismissal,    // to each worker, once, as the last message
};

struct Message {
  int rank;
  Tag tag;
  std::string text;
};

struct Dismissed {};

// MPI is called from the first thread only. A batch on any other is done where it is.
const std::thread::id first_thread = std::this_thread::get_id();

void send(int rank, Tag tag, const std::string& text = "") {
  if (text.size() > static_cast<std::size_t>(std::numeric_limits<int>::max())) {
    throw std::runtime_error("a task's result is over MPI's limit of 2 GB");
  }
  MPI_Send(text.data(), static_cast<int>(text.size()), MPI_CHAR, rank, static_cast<int>(tag),
           MPI_COMM_WORLD);
}

std::optional<Message> poll() {
  int found = 0;
  MPI_Status status;
  // A probe may make progress only after it has looked, so it is asked twice.
  for (int attempt = 0; attempt < 2 && found == 0; ++attempt) {
    MPI_Iprobe(MPI_ANY_SOURCE, MPI_ANY_TAG, MPI_COMM_WORLD, &found, &status);
  }
  if (found == 0) return std::nullopt;
  int length = 0;
  MPI_Get_count(&status, MPI_CHAR, &length);
  std::string text(static_cast<std::size_t>(length), '\0');
  MPI_Recv(text.data(), length, MPI_CHAR, status.MPI_SOURCE, status.MPI_TAG, MPI_COMM_WORLD,
           MPI_STATUS_IGNORE);
  return Message{status.MPI_SOURCE, static_cast<Tag>(status.MPI_TAG), std::move(text)};
}

bool dismissal_waits() {
  int found = 0;
  MPI_Iprobe(0, static_cast<int>(Tag::dismissal), MPI_COMM_WORLD, &found, MPI_STATUS_IGNORE);
  return found != 0;
}

// A blocking receive spins, and would take a core from those that compute. The sleeps grow with the
// wait, so that they add about a sixteenth to it.
class Pause {
 public:
  void operator()() const {
    const std::chrono::nanoseconds waited = std::chrono::steady_clock::now() - since_;
    std::this_thread::sleep_for(std::clamp<std::chrono::nanoseconds>(waited / 16, 50us, 2ms));
  }

 private:
  std::chrono::steady_clock::time_point since_ = std::chrono::steady_clock::now();
};

Message receive() {
  for (const Pause pause;; pause()) {
    if (std::optional<Message> message = poll()) return std::move(*message);
  }
}

void send_result(int rank, std::size_t task, const std::string& result) {
  send(rank, Tag::result, fmt::format("{} {}", task, result));
}

std::pair<std::size_t, std::string_view> parse_result(const std::string& text) {
  return {std::stoull(text), std::string_view(text).substr(text.find(' ') + 1)};
}

void work_on(TaskBatch& batch) {
  if (std::this_thread::get_id() != first_thread) return;
  send(0, Tag::request, batch.key());
  for (Message message = receive(); message.tag != Tag::proceed; message = receive()) {
    if (message.tag == Tag::dismissal) throw Dismissed();
    if (message.tag == Tag::result) {
      const auto [task, result] = parse_result(message.text);
      batch.accept(task, result);
      continue;
    }
    const std::size_t task = std::stoull(message.text);
    batch.compute(task);
    send_result(0, task, batch.result(task));
    send(0, Tag::request, batch.key());
  }
}

}  // namespace

Coordinator::Coordinator(int ranks, unsigned threads) : threads_(threads) {
  for (int rank = 1; rank < ranks; ++rank) workers_[rank] = {};
}

bool Coordinator::listen(TaskBatch* batch) {
  const std::optional<Message> message = poll();
  if (!message) return false;
  Worker& worker = workers_.at(message->rank);
  const std::optional<std::string> key = std::exchange(worker.working, std::nullopt);
  if (message->tag == Tag::request) {
    worker.waiting = message->text;
  } else if (message->tag == Tag::goodbye) {
    worker.present = false;
    worker.waiting.reset();
    if (!message->text.empty() && !failure_) {
      failure_ = fmt::format("rank {}: {}", message->rank, message->text);
    }
  } else if (batch != nullptr && key == batch->key()) {
    const auto [task, result] = parse_result(message->text);
    batch->accept(task, result);
    results_[batch->key()].emplace(task, result);
    ++tasks_received_;
  }
  return true;
}

void Coordinator::reply(int rank, TaskBatch& batch) {
  Worker& worker = workers_.at(rank);
  if (*worker.waiting == batch.key()) {
    const std::optional<std::size_t> task = batch.next();
    if (!task) return;
    worker.working = batch.key();
    send(rank, Tag::task, std::to_string(*task));
  } else if (const auto earlier = results_.find(*worker.waiting); earlier != results_.end()) {
    for (const auto& [task, result] : earlier->second) send_result(rank, task, result);
    send(rank, Tag::proceed);
  } else {
    note(fmt::format(
        "warning: rank {} met other tasks and is dismissed; does it read the same file?", rank));
    dismiss(rank);
  }
  worker.waiting.reset();
}

void Coordinator::serve(TaskBatch& batch, const std::function<bool()>& computing) {
  const auto busy = [](const auto& entry) { return entry.second.working.has_value(); };
  Pause pause;
  while (computing() || std::any_of(workers_.begin(), workers_.end(), busy)) {
    batch.check();
    if (listen(&batch)) {
      pause = {};
    } else {
      pause();
    }
    if (failure_) throw std::runtime_error(*std::exchange(failure_, std::nullopt));
    for (const auto& [rank, worker] : workers_) {
      if (worker.waiting) reply(rank, batch);
    }
  }
}

void Coordinator::distribute(TaskBatch& batch) {
  if (std::this_thread::get_id() != first_thread || workers_.empty()) return;
  std::atomic<bool> abandoned = false;
  std::vector<std::future<void>> threads;
  const auto computing = [&threads] {
    std::erase_if(threads, [](std::future<void>& thread) {
      if (thread.wait_for(0s) != std::future_status::ready) return false;
      thread.get();
      return true;
    });
    return !threads.empty();
  };
  try {
    for (unsigned t = 0; t < threads_; ++t) {
      threads.push_back(std::async(std::launch::async, [&batch, &abandoned] {
        for (auto task = batch.next(); task && !abandoned; task = batch.next())
          batch.compute(*task);
      }));
    }
    serve(batch, computing);
  } catch (...) {
    abandoned = true;
    throw;
  }
  std::map<std::size_t, std::string>& kept = results_[batch.key()];
  for (std::size_t task = 0; task < batch.count(); ++task) {
    if (batch.finished(task) && !kept.contains(task)) kept.emplace(task, batch.result(task));
  }
}

void Coordinator::dismiss(int rank) {
  if (!std::exchange(workers_.at(rank).dismissed, true)) send(rank, Tag::dismissal);
}

std::optional<std::string> Coordinator::dismiss_workers() {
  for (const auto& entry : workers_) dismiss(entry.first);
  const Pause pause;
  for (const auto& entry : workers_) {
    while (entry.second.present) {
      if (!listen(nullptr)) pause();
    }
  }
  return failure_;
}

void work(Arguments arguments) {
  std::stop_source stop;
  arguments.options.checkpoint.clear();
  arguments.options.threads = 1;
  arguments.options.distribute = work_on;
  // A question may never come to a batch, and rank 0 should not wait for its slower copies.
  arguments.options.stop = stop.get_token();
  arguments.options.on_progress = [&stop](const Progress& /*progress*/) {
    if (std::this_thread::get_id() == first_thread && dismissal_waits()) stop.request_stop();
  };
  const auto put_question = [&arguments] {
    Input input = read_input(arguments);
    return ask(Job(std::move(arguments), std::move(input))).status;
  };

  std::string failure;
  bool dismissed = false;
  try {
    guarded(put_question, [&failure](const std::string& message) { failure = message; });
  } catch (const Dismissed&) {
    dismissed = true;
  }
  send(0, Tag::goodbye, failure);
  // Rank 0 may still be sending.
  while (!dismissed) dismissed = receive().tag == Tag::dismissal;
}

}  // namespace zform::cli
