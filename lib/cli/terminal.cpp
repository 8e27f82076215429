#include "cli/terminal.hpp"

#include <fmt/core.h>
#include <unistd.h>

#include <atomic>
#include <chrono>
#include <csignal>
#include <cstdio>
#include <cstdlib>
#include <string>

#include "cli/report/page.hpp"

namespace zform::cli {
namespace {

using Clock = std::chrono::steady_clock;
using namespace std::chrono_literals;

std::atomic<bool> progress_shown = false;
bool silent = false;
std::stop_source stop_source;
std::atomic<Clock::time_point> first_signal;

// No callback is ever registered with the source, so requesting a stop is one atomic exchange.
// Tools such as `timeout` deliver a signal twice in a row, which is not a user who insists.
void on_signal(int number) {
  const Clock::time_point now = Clock::now();
  if (!stop_source.stop_requested()) {
    first_signal = now;
    stop_source.request_stop();
  } else if (now - first_signal.load() >= 1s) {
    std::signal(number, SIG_DFL);
    std::raise(number);
  }
}

// A signal that the parent ignores, as a shell does for a background job, stays ignored.
void handle_signals(void (*handler)(int)) {
  for (const int number : {SIGINT, SIGTERM}) {
    struct sigaction action {};
    sigaction(number, nullptr, &action);
    if (action.sa_handler == SIG_IGN) continue;
    action.sa_handler = handler;
    action.sa_flags = SA_RESTART;
    sigaction(number, &action, nullptr);
  }
}

class ProgressLine {
 public:
  void operator()(const Progress& progress) {
    const Clock::time_point now = Clock::now();
    if (progress.step != step_ || progress.done < first_done_) {
      step_ = progress.step;
      step_start_ = now;
      first_done_ = progress.done;
    }
    if (now < next_draw_) return;
    next_draw_ = now + 100ms;

    std::string text = fmt::format("{}: {}", printable(step_), progress.done);
    if (progress.total != 0) text += fmt::format(" of {}", progress.total);
    if (now - step_start_ >= 1s && first_done_ < progress.done && progress.done < progress.total) {
      const double seconds = std::chrono::duration<double>(now - step_start_).count() *
                             static_cast<double>(progress.total - progress.done) /
                             static_cast<double>(progress.done - first_done_);
      text += fmt::format(", {} left", duration_in_words(seconds));
    }
    progress_shown = true;
    std::fprintf(stderr, "\r%s\x1b[K", text.c_str());
  }

 private:
  std::string step_;
  std::size_t first_done_ = 0;
  Clock::time_point step_start_;
  Clock::time_point next_draw_ = Clock::now() + 500ms;
};

}  // namespace

void silence_notes() {
  silent = true;
}

void note(std::string_view text) {
  if (silent) return;
  clear_progress();
  std::fprintf(stderr, "zform: %s\n", printable(text).c_str());
}

std::function<void(const Progress&)> progress_line() {
  const char* kind = std::getenv("TERM");
  if (isatty(STDERR_FILENO) == 0 || (kind != nullptr && std::string_view(kind) == "dumb"))
    return {};
  return ProgressLine();
}

void clear_progress() {
  if (progress_shown.exchange(false)) std::fputs("\r\x1b[K", stderr);
}

StopOnSignal::StopOnSignal() {
  handle_signals(on_signal);
}

StopOnSignal::~StopOnSignal() {
  handle_signals(SIG_DFL);
}

std::stop_token StopOnSignal::token() {
  return stop_source.get_token();
}

}  // namespace zform::cli
