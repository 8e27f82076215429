// The process's dealings with the person who runs it: notes, progress and Ctrl-C.
#pragma once

#include <functional>
#include <stop_token>
#include <string_view>

#include "zform/options.hpp"

namespace zform::cli {

/// One line on standard error, in place of any progress line.
void note(std::string_view text);
/// For a process that only helps another, which says the same.
void silence_notes();

/// A callback that keeps a line on standard error up to date once a step proves long. It is empty
/// unless that is a terminal.
std::function<void(const Progress&)> progress_line();
void clear_progress();

/// While one lives, SIGINT and SIGTERM request a stop. Another signal, a second or more after the
/// first, ends the process at once.
class StopOnSignal {
 public:
  StopOnSignal();
  StopOnSignal(const StopOnSignal&) = delete;
  StopOnSignal& operator=(const StopOnSignal&) = delete;
  ~StopOnSignal();

  static std::stop_token token();
};

}  // namespace zform::cli
