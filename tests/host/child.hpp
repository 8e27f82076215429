// Some settings of a host last for its whole process, so their tests run in a child.
#pragma once

#include <sys/wait.h>
#include <unistd.h>

#include <functional>

namespace zform::testing {

/// The child's exit status, or 128 and the signal that ended it. One that hangs gets SIGALRM.
inline int status_of_child(const std::function<int()>& body) {
  const pid_t child = fork();
  if (child == 0) {
    alarm(300);
    _exit(body());
  }
  int status = 0;
  waitpid(child, &status, 0);
  return WIFEXITED(status) ? WEXITSTATUS(status) : 128 + WTERMSIG(status);
}

}  // namespace zform::testing
