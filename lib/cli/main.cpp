#include <iostream>

#include "cli/process.hpp"
#include "cli/program.hpp"
#include "cli/terminal.hpp"

int main(int argc, char** argv) {
  using namespace zform::cli;
  std::ios::sync_with_stdio(false);
  prepare_process();
  return static_cast<int>(guarded(
      [&] {
        return run(parse_arguments({argv + 1, argv + argc}));
      },
      note));
}
