// Runs the programs as a user does: from a shell, in a folder of the test's own.
#pragma once

#include <gtest/gtest.h>

#include <nlohmann/json_fwd.hpp>
#include <string>

#include "support/folder.hpp"

namespace zform::testing {

struct Outcome {
  int status = 0;
  std::string out;
  std::string err;
};

/// The folder starts with the paper's Example 1 as a.blk, with costs.
class Shell : public ::testing::Test {
 protected:
  Shell();

  /// The script may call `await PATTERN`, which returns once such a file exists.
  [[nodiscard]] Outcome run(const std::string& script) const;
  /// The standard output of a script that must succeed.
  std::string ok(const std::string& script) const;
  /// The report of `zform ARGUMENTS --json`, which must end with this status.
  [[nodiscard]] nlohmann::json report(const std::string& arguments, int status = 0) const;
  /// The same, and its certificate must verify.
  [[nodiscard]] nlohmann::json certified(const std::string& arguments) const;

  Folder folder;
};

/// No test waits for the end of this enumeration.
inline const std::string kEndless =
    "zform generate scaled 50 -o big.blk\nset -- ptest big.blk --method enumerate\n";

}  // namespace zform::testing
