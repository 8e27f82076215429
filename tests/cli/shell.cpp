#include "cli/shell.hpp"

#include <sys/wait.h>

#include <cstdlib>
#include <nlohmann/json.hpp>

namespace zform::testing {
namespace {

// Open MPI is kept to this machine, and allowed more ranks than cores.
constexpr const char* kPrelude = "PATH='" ZFORM_BIN_DIR R"(':$PATH
set -e
export OMPI_ALLOW_RUN_AS_ROOT=1 OMPI_ALLOW_RUN_AS_ROOT_CONFIRM=1 OMPI_MCA_rmaps_base_oversubscribe=1
export OMPI_MCA_pml=ob1 OMPI_MCA_btl=self,vader OMPI_MCA_oob_tcp_if_include=lo
await() {
  for _ in {1..12000}; do
    if compgen -G "$1" >/dev/null; then return; fi
    sleep 0.005
  done
}
)";

}  // namespace

Shell::Shell() {
  folder.add("a.blk",
             "4 4 | -1 -3 | -2 -1\n-2 -1 | 4 4 | -1 -1\n-1 -2 | -1 0 | 4 4\nc 1 2 0 1/2 -3 1/4\n");
}

Outcome Shell::run(const std::string& script) const {
  folder.add(".script", kPrelude + script + "\n");
  const std::string command =
      "cd '" + folder.path().string() + "' && timeout 300 bash ./.script </dev/null >.out 2>.err";
  const int result = std::system(command.c_str());
  return {WIFEXITED(result) ? WEXITSTATUS(result) : -1, contents(folder / ".out"),
          contents(folder / ".err")};
}

std::string Shell::ok(const std::string& script) const {
  const Outcome outcome = run(script);
  EXPECT_EQ(outcome.status, 0) << script << "\n" << outcome.out << outcome.err;
  return outcome.out;
}

nlohmann::json Shell::report(const std::string& arguments, int status) const {
  const Outcome outcome = run("zform " + arguments + " --json");
  EXPECT_EQ(outcome.status, status) << arguments << "\n" << outcome.err;
  return nlohmann::json::parse(outcome.out);
}

nlohmann::json Shell::certified(const std::string& arguments) const {
  std::filesystem::remove(folder / "cert.json");
  nlohmann::json result = report(arguments + " --cert cert.json");
  ok("cert-verify cert.json # " + arguments);
  return result;
}

}  // namespace zform::testing
