// OCaml's runtime and GMP abort where they get no memory. That must end in an exit status.
#include <unistd.h>

#include <csignal>
#include <cstdint>
#include <string_view>

namespace {

volatile std::sig_atomic_t exit_status = 0;

void decline(int) {
  constexpr std::string_view kReport = "DECLINED: out of memory\n";
  [[maybe_unused]] const auto written = write(STDERR_FILENO, kReport.data(), kReport.size());
  _exit(exit_status);
}

}  // namespace

// The result is OCaml's unit.
extern "C" std::intptr_t zform_exit_on_abort(std::intptr_t status) {
  exit_status = static_cast<int>(status);
  std::signal(SIGABRT, decline);
  return 1;
}
