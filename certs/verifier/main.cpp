// cert-verify: arguments in, one report a certificate out.
#include <array>
#include <cerrno>
#include <charconv>
#include <cstdio>
#include <cstdlib>
#include <cstring>
#include <mutex>

#include "disk.hpp"

namespace zform::verifier {
namespace {

constexpr const char* kUsage = R"(usage: cert-verify [OPTION]... CERT...
Replays zform certificates in exact arithmetic, and says what each proves.
A file may be gzipped, and one named - is the standard input.

  --problem FILE   also check that each certificate is about this file:
                   .blk, Matrix Market, DRN, or .tra with the files beside it
  --q FILE         the q that makes an LCP of that square or tall matrix
  --blocks SIZES   the rows in each block of that tall matrix, as in 2,1,2
  --labels FILE, --state-rewards FILE, --transition-rewards FILE
                   those of a .tra file, if they do not lie beside it
  --require KIND   fail unless a claim of this kind is among those verified
  --json           print one JSON object a certificate, with the answer
  --budget N       enumerate up to N bases a certificate (default 2^28; N or 2^K)
  --threads N      use N threads (default: one for each core)
  --quiet          print failures only
  --help, --version

Exit status: 0 every claim is verified; 1 a claim is false or unproven;
2 unreadable input or bad usage; 3 the replay is over the budget.
)";

// Of several failures the least status stands, so that nothing hides a false claim.
int exit_status(Status found) {
  static Status least = Status::verified;
  if (least == Status::verified || (found != Status::verified && found < least)) least = found;
  return static_cast<int>(least);
}

// GMP cannot go on after a failed allocation, and would abort.
void* granted(void* memory) {
  if (memory != nullptr) return memory;
  static std::mutex first_thread;
  first_thread.lock();
  std::fputs("DECLINED: out of memory\n", stderr);
  std::_Exit(exit_status(Status::over_budget));
}

std::uint64_t count(std::string_view option, std::string_view text, std::uint64_t most) {
  const bool power = text.starts_with("2^");
  const char* last = text.data() + text.size();
  std::uint64_t value = 0;
  const auto [end, error] = std::from_chars(text.data() + (power ? 2 : 0), last, value);
  const bool valid = error == std::errc() && end == last && (!power || value < 64);
  if (valid && power) value = std::uint64_t{1} << value;
  WELL_FORMED(valid && value <= most, option, " needs a whole number up to ", most);
  return value;
}

void report_on(const std::string& name, const Options& options, bool quiet) {
  Report report = reported([&] { return verify(read_file(name), options); });
  if (report.reason.ends_with("of the budget")) report.reason += "; --budget raises it";
  const std::array verdicts = {"VERIFIED ", "REJECTED ", "UNREADABLE ", "DECLINED "};
  std::string text = words(verdicts.at(static_cast<size_t>(report.status)), printable(name), ": ",
                           report.subject, report.reason, "\n");
  for (const auto& [what, choice] : report.choices) text += words("  ", what, ": ", choice, "\n");
  for (const std::string& statement : report.statements) text += "  " + statement + "\n";
  if (report.status != Status::verified) {
    std::fputs(text.c_str(), stderr);
  } else if (!quiet && !options.answer) {
    std::fputs(text.c_str(), stdout);
  }
  exit_status(report.status);
  if (options.answer) std::fputs((report.json(name) + "\n").c_str(), stdout);
  WELL_FORMED(std::fflush(stdout) == 0, "cannot write the report: ", std::strerror(errno));
}

void run(const std::vector<std::string>& arguments) {
  Options options;
  Paths paths;
  const std::map<std::string_view, std::string*> inputs = {
      {"--problem", &paths.problem},
      {"--q", &paths.q},
      {"--labels", &paths.labels},
      {"--state-rewards", &paths.state_rewards},
      {"--transition-rewards", &paths.transition_rewards}};
  std::vector<std::string> files;
  bool quiet = false, only_files = false;
  for (size_t k = 0; k < arguments.size(); ++k) {
    const std::string& argument = arguments[k];
    const std::string option = argument.substr(0, argument.find('='));
    const auto value = [&] {
      if (option != argument) return argument.substr(option.size() + 1);
      WELL_FORMED(k + 1 < arguments.size(), option, " needs a value");
      return arguments[++k];
    };
    if (only_files || argument == "-" || !argument.starts_with('-')) {
      files.push_back(argument);
    } else if (argument == "--") {
      only_files = true;
    } else if (argument == "--help" || argument == "-h" || argument == "--version") {
      WELL_FORMED(arguments.size() == 1, argument, " verifies nothing, so it must stand alone");
      std::fputs(argument == "--version" ? "cert-verify " ZFORM_VERSION "\n" : kUsage, stdout);
      return;
    } else if (argument == "--quiet" || argument == "-q") {
      quiet = true;
    } else if (argument == "--json") {
      options.answer = true;
    } else if (option == "--blocks") {
      WELL_FORMED(options.blocks.empty(), "--blocks is given twice");
      options.blocks = value();
      WELL_FORMED(!options.blocks.empty(), "--blocks needs the size of each block");
    } else if (option == "--require") {
      options.required.push_back(value());
    } else if (inputs.contains(option)) {
      WELL_FORMED(inputs.at(option)->empty(), option, " is given twice");
      *inputs.at(option) = value();
      WELL_FORMED(!inputs.at(option)->empty(), option, " needs the name of a file");
    } else if (option == "--budget") {
      options.budget = count(option, value(), UINT64_MAX);
    } else {
      WELL_FORMED(option == "--threads", "unknown option ", excerpt(argument), "; see --help");
      options.threads = static_cast<unsigned>(count(option, value(), 4096));
    }
  }
  WELL_FORMED(!files.empty(), "no certificate is given; see --help");
  std::string problem;
  load_files(paths, problem, options);
  for (const std::string& file : files) report_on(file, options, quiet);
}

}  // namespace
}  // namespace zform::verifier

int main(int argc, char** argv) {
  using namespace zform::verifier;
  mp_set_memory_functions(
      [](size_t size) { return granted(std::malloc(size)); },
      [](void* old, size_t, size_t size) { return granted(std::realloc(old, size)); }, nullptr);
  try {
    run({argv + 1, argv + argc});
    return exit_status(Status::verified);
  } catch (const Failure& failure) {
    std::fprintf(stderr, "cert-verify: %s\n", failure.reason.c_str());
    return exit_status(failure.status);
  } catch (const std::exception& error) {
    std::fprintf(stderr, "DECLINED: out of memory (%s)\n", error.what());
    return exit_status(Status::over_budget);
  }
}
