// The commands still do what commands.txt, which describes its own form, says of the release.
#include <gmock/gmock.h>

#include <nlohmann/json.hpp>
#include <set>
#include <sstream>

#include "cli/shell.hpp"

namespace zform::testing {
namespace {

struct Promise {
  std::string head;
  std::vector<std::string> words;
};

std::vector<Promise> promises(const std::string& kind) {
  std::istringstream lines(contents(ZFORM_SOURCE_DIR "/tests/release/commands.txt"));
  std::vector<Promise> found;
  bool wanted = false;
  for (std::string line; std::getline(lines, line);) {
    if (!line.starts_with(' ')) {
      wanted = line.starts_with(kind + " ");
      if (wanted) found.push_back({line.substr(kind.size() + 1), {}});
    } else if (wanted) {
      std::istringstream words(line);
      for (std::string word; words >> word;) found.back().words.push_back(word);
    }
  }
  EXPECT_FALSE(found.empty()) << kind;
  return found;
}

void gather_keys(const nlohmann::json& value, const std::string& path,
                 std::set<std::string>& keys) {
  keys.insert({path, path + ":" + value.type_name()});
  if (value.is_primitive()) {
    keys.insert(path + "=" + (value.is_string() ? value.get<std::string>() : value.dump()));
    return;
  }
  for (const auto& item : value.items()) {
    gather_keys(item.value(), path + (value.is_array() ? "[]" : "." + item.key()), keys);
  }
}

using ReleasedCommands = Shell;

// With too many operands no command does any work, and it says so only if it knows all its flags.
TEST_F(ReleasedCommands, TakeEveryFlagAndChoice) {
  for (const auto& [command, flags] : promises("flags")) {
    const std::string start = "zform " + command + " a a a a a ";
    const std::string usage = run(start).err;
    ASSERT_NE(run(start + "--no-such-flag").err, usage);
    for (std::string flag : flags) {
      std::replace(flag.begin(), flag.end(), '=', ' ');
      EXPECT_EQ(run(start + flag).err, usage) << command << " " << flag;
    }
  }
}

TEST_F(ReleasedCommands, KeepTheirStatusesAndKeys) {
  for (const auto& [script, expected] : promises("run")) {
    SCOPED_TRACE(script);
    const Outcome outcome = run(script.substr(2));
    EXPECT_EQ(outcome.status, std::stoi(script)) << outcome.err;
    if (expected.empty()) continue;
    std::set<std::string> keys;
    gather_keys(nlohmann::json::parse(outcome.out), "", keys);
    for (const std::string& key : expected) EXPECT_THAT(keys, ::testing::Contains(key));
  }
}

}  // namespace
}  // namespace zform::testing
