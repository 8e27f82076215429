#include "cli/program.hpp"

#include <fmt/format.h>
#include <unistd.h>

#include <array>
#include <cerrno>
#include <cstdint>
#include <filesystem>
#include <iostream>
#include <limits>
#include <sstream>
#include <system_error>

#include "cli/commands/questions.hpp"
#include "cli/flags.hpp"
#include "cli/help.hpp"
#include "cli/terminal.hpp"
#include "zform/error.hpp"
#include "zform/families.hpp"
#include "zform/tasks.hpp"

namespace zform::cli {
namespace {

namespace fs = std::filesystem;

[[noreturn]] void cannot_write(const std::string& place, int code) {
  throw Error(place, "cannot write: " + std::generic_category().message(code));
}

void write_to(const std::string& file, const Writer& write) {
  if (file != "-") return save_file(file, write);
  errno = 0;
  write(std::cout);
  if (!std::cout.flush()) cannot_write("standard output", errno == 0 ? EIO : errno);
}

// It is written where it stands, whatever file lies behind it.
bool names_descriptor(const std::string& file) {
  return file.starts_with("/dev/std") || file.starts_with("/dev/fd/") || file.starts_with("/proc/");
}

// A slip in a file's name should cost neither an hour's run nor the input.
void check_outputs(const Arguments& a, std::vector<fs::path> taken) {
  std::error_code ignored;
  for (const fs::path& input : std::initializer_list<fs::path>{
           a.operands.front(), a.read.costs, a.read.q, a.read.demand, a.read.state_rewards,
           a.read.transition_rewards, a.read.labels, a.x, a.v, a.z, a.values, a.policy, a.start,
           a.covering, a.sign, a.is_n_step}) {
    if (input != "-" && fs::exists(input, ignored)) taken.push_back(input);
  }
  for (const std::string& file : a.outputs()) {
    if (file.empty() || file == "-") continue;
    if (fs::is_directory(file, ignored)) cannot_write(file, EISDIR);
    if (fs::is_other(file, ignored) || names_descriptor(file)) continue;
    const fs::path path = fs::weakly_canonical(fs::absolute(file), ignored);
    if (access(path.parent_path().c_str(), W_OK) != 0) cannot_write(file, errno);
    for (const fs::path& other : taken) {
      if (fs::weakly_canonical(fs::absolute(other), ignored) != path) continue;
      throw Error(file, "the run already uses this file; choose another name");
    }
    taken.push_back(path);
  }
}

void announce_resumed_tasks(Options& options) {
  options.distribute = [next = std::move(options.distribute)](TaskBatch& batch) {
    std::size_t finished = 0;
    for (std::size_t task = 0; task < batch.count(); ++task)
      finished += batch.finished(task) ? 1 : 0;
    if (finished != 0) {
      note(fmt::format("resuming: the checkpoint holds {} of {} tasks", finished, batch.count()));
    }
    if (next) next(batch);
  };
}

void print_report(std::ostream& out, const Job& job, const Answer& answer,
                  const std::vector<std::string>& written) {
  const Arguments& arguments = job.arguments();
  if (arguments.json) {
    Fields fields(arguments.style);
    answer.record(fields);
    if (const auto& objective = job.input().objective) {
      fields.set("objective", objective->kind);
    }
    if (answer.status == Status::undecided) fields.set("reason", answer.reason);
    fields.set("claims", answer.certificate.kinds());
    fields.set("files", written);
    fields.set("warnings", job.warnings());
    Fields input = fields.object("input");
    input.set("format", std::string(format_name(job.input().format)));
    const std::size_t m = job.matrix().rows();
    const std::size_t n = job.matrix().columns();
    input.set("rows", job.holds_m() ? n - m : m);
    input.set("columns", job.holds_m() ? m : n);
    return fields.write(out);
  }
  Page page(out, arguments.style);
  job.introduce(page);
  if (job.input().objective) page.line("The question is {}.", objective_in_words(job));
  answer.show(page);
  for (const std::string& file : written) {
    if (file != arguments.cert) {
      page.line("Wrote {}", file);
    } else {
      page.line("Wrote {}, with the claims {}", file, fmt::join(answer.certificate.kinds(), ", "));
    }
  }
}

Status answer_question(Arguments arguments) {
  Input input = read_input(arguments);
  check_outputs(arguments, input.companions);
  for (const std::string& warning : input.warnings) note("warning: " + warning);

  // Under mpirun a signal means that another rank has died, and there is no clean way on.
  std::optional<StopOnSignal> stop_on_signal;
  Options& options = arguments.options;
  if (!options.distribute) stop_on_signal.emplace();
  options.stop = StopOnSignal::token();
  if (!arguments.quiet) options.on_progress = progress_line();
  if (!options.checkpoint.empty()) {
    if (input.objective) throw Error("--checkpoint", "it does not apply under an objective");
    reserve_checkpoint(options.checkpoint, input.problem.matrix);
    if (!arguments.quiet) announce_resumed_tasks(options);
  }
  // The process ends with this job, and freeing a large model piece by piece would take seconds.
  const Job& job = *new Job(std::move(arguments), std::move(input));
  [[maybe_unused]] static const Job* volatile still_reachable = nullptr;
  still_reachable = &job;
  Answer answer = ask(job);
  clear_progress();

  if (const std::string& file = job.arguments().cert; !file.empty()) {
    if (answer.certificate.empty()) {
      note(fmt::format("{}: nothing is written, since there is nothing to certify", file));
    } else {
      answer.files.emplace(answer.files.begin(), file,
                           [&answer](std::ostream& out) { answer.certificate.write(out); });
    }
  }
  // Files come first, so that a closed pipe costs none; and one that fails costs no report.
  std::vector<std::string> written;
  Writer to_standard_output;
  for (const auto& [file, write] : answer.files) {
    try {
      if (file == "-") {
        to_standard_output = write;
      } else {
        write_to(file, write);
        written.push_back(file);
      }
    } catch (const MemoryError& error) {
      note(in_flags(error.what()));
      answer.note(Verdict::undecided, in_flags(error.what()));
    } catch (const Error& error) {
      note(in_flags(error.what()));
      answer.status = Status::bad_input;
    }
  }
  stop_on_signal.reset();
  if (to_standard_output) write_to("-", to_standard_output);
  if (job.reports()) {
    write_to("-", [&](std::ostream& out) { print_report(out, job, answer, written); });
  } else if (answer.status == Status::undecided) {
    note("undecided: " + answer.reason);
  }
  return answer.status;
}

void write_family(const Arguments& arguments) {
  const std::vector<std::string>& words = arguments.operands;
  constexpr std::size_t kAny = std::numeric_limits<std::uint64_t>::max();
  Instance instance{words[0], Value{"M", words[1]}.count(1, kAny)};
  if (words.size() > 2) instance.actions = Value{"ACTIONS", words[2]}.count(1, kAny);
  if (words.size() > 3) instance.seed = Value{"SEED", words[3]}.count(0, kAny);
  if (format_by_extension(arguments.output).value_or(Format::blk) != Format::blk) {
    throw Error(arguments.output, "generate writes .blk; zform convert makes the other formats");
  }
  write_to(arguments.output.empty() ? "-" : arguments.output,
           [&instance](std::ostream& out) { write_instance(out, instance); });
}

Status print(const std::string& text) {
  write_to("-", [&text](std::ostream& out) { out << text; });
  return Status::answered;
}

}  // namespace

Answer ask(const Job& job) {
  const Command command = job.arguments().command;
  if (job.input().objective) {
    if (job.arguments().all) throw Error("--all", "it is for an LCP, not for a model");
    if (command == Command::solve) return ask_values(job);
    if (command == Command::check) return ask_values_check(job);
    return ask_reduced(job, command == Command::lp ? ask_lp : ask_mdp);
  }
  // In the order of the enumerators.
  constexpr std::array kAsk{ask_analyze, ask_ptest, ask_form,  ask_lp,
                            ask_solve,   ask_mdp,   ask_check, ask_convert};
  return kAsk.at(static_cast<std::size_t>(command))(job);
}

bool reads_problem(const Arguments& arguments) {
  return arguments.help.empty() && arguments.command <= Command::convert;
}

Input read_input(const Arguments& arguments) {
  const std::string& file = arguments.operands.front();
  ReadOptions options = arguments.read;
  options.any_rewards = arguments.command < Command::solve && options.until.empty();
  options.allow_endless = takes_objective(arguments.command);
  options.lean = true;
  Input input =
      file == "-" ? read_stream(std::cin, options, "standard input") : read_file(file, options);
  for (std::string& warning : input.warnings) warning = in_flags(std::move(warning));
  return input;
}

Status run(Arguments arguments) {
  if (reads_problem(arguments)) return answer_question(std::move(arguments));
  if (!arguments.help.empty()) return print(arguments.help);
  if (arguments.command == Command::manual) return print(manual_page());
  if (arguments.command == Command::completion) {
    return print(completion_script(arguments.operands.front()));
  }
  if (arguments.command == Command::examples) {
    std::ostringstream report;
    const Status status = write_gallery(arguments, report);
    print(report.str());
    return status;
  }
  write_family(arguments);
  return Status::answered;
}

Status guarded(const std::function<Status()>& body,
               const std::function<void(const std::string&)>& complain) {
  try {
    return body();
  } catch (const MemoryError& error) {
    complain(fmt::format("undecided: {}", in_flags(error.what())));
    return Status::undecided;
  } catch (const Error& error) {
    complain(in_flags(error.what()));
    return Status::bad_input;
  } catch (const std::bad_alloc&) {
    complain("undecided: memory ran out; --proof bounds needs less");
    return Status::undecided;
  } catch (const std::exception& error) {
    complain(fmt::format("internal failure: {}", error.what()));
    return Status::failure;
  }
}

}  // namespace zform::cli
