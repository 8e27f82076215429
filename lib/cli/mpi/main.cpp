#include <mpi.h>

#include <algorithm>
#include <iostream>

#include "cli/mpi/ranks.hpp"
#include "cli/process.hpp"
#include "cli/program.hpp"
#include "cli/terminal.hpp"
#include "zform/error.hpp"

namespace zform::cli {
namespace {

// Only these commands have tasks to share. Rank 0 carries out the others alone.
bool shares_tasks(const Arguments& arguments) {
  const Command command = arguments.command;
  return reads_problem(arguments) && command != Command::solve && command != Command::convert;
}

Status run_rank(int rank, int ranks, const std::vector<std::string>& words) {
  if (rank != 0) silence_notes();
  Arguments arguments;
  const auto parse = [&] {
    arguments = parse_arguments(words);
    if (ranks > 1 && shares_tasks(arguments) && arguments.operands.front() == "-") {
      throw Error("standard input", "every rank reads the problem; give a file that all can see");
    }
    return Status::answered;
  };
  if (const Status status = guarded(parse, note); status != Status::answered) {
    return rank == 0 ? status : Status::answered;
  }
  const bool sharing = ranks > 1 && shares_tasks(arguments);
  if (rank != 0) {
    if (sharing) work(std::move(arguments));
    return Status::answered;
  }

  Coordinator coordinator(sharing ? ranks : 1, std::max(1U, arguments.options.threads));
  if (sharing) {
    arguments.options.distribute = [&](TaskBatch& batch) { coordinator.distribute(batch); };
  }
  const bool summary = sharing && !arguments.quiet;
  const Status status = guarded([&] { return run(std::move(arguments)); }, note);
  // Workers may be deep in long tasks, which nobody needs any more.
  if (status == Status::failure) MPI_Abort(MPI_COMM_WORLD, static_cast<int>(status));
  const std::optional<std::string> failure = coordinator.dismiss_workers();
  if (status == Status::bad_input) return status;
  if (failure) {
    note(*failure);
    return Status::failure;
  }
  if (summary) note("the other ranks did " + counted(coordinator.tasks_received(), "task"));
  return status;
}

}  // namespace
}  // namespace zform::cli

int main(int argc, char** argv) {
  zform::cli::prepare_process();
  int provided = 0;
  MPI_Init_thread(&argc, &argv, MPI_THREAD_FUNNELED, &provided);
  int rank = 0;
  int ranks = 1;
  MPI_Comm_rank(MPI_COMM_WORLD, &rank);
  MPI_Comm_size(MPI_COMM_WORLD, &ranks);
  std::ios::sync_with_stdio(false);
  auto status = zform::cli::Status::failure;
  if (provided < MPI_THREAD_FUNNELED) {
    if (rank == 0)
      zform::cli::note(
          "this MPI library allows no threads beside it, and zform-mpi needs MPI_THREAD_FUNNELED");
    MPI_Finalize();
    return static_cast<int>(status);
  }
  try {
    status = zform::cli::run_rank(rank, ranks, {argv + 1, argv + argc});
  } catch (const std::exception& error) {
    std::cerr << "zform: rank " << rank << ": " << error.what() << std::endl;
    MPI_Abort(MPI_COMM_WORLD, static_cast<int>(status));
  }
  MPI_Finalize();
  return static_cast<int>(status);
}
