#include "runtime/memory.hpp"

#include <gtest/gtest.h>

#include "support/folder.hpp"

namespace zform::testing {
namespace {

std::optional<double> room_with(const std::vector<std::pair<std::string, std::string>>& files) {
  const Folder root;
  for (const auto& [name, text] : files) {
    std::filesystem::create_directories((root / name).parent_path());
    root.add(name, text + "\n");
  }
  return detail::room_in_control_groups(root.path());
}

TEST(ControlGroups, TheTightestOfAllParentsCounts) {
  EXPECT_EQ(room_with({{"proc/self/cgroup", "0::/job/step/task"},
                       {"sys/fs/cgroup/job/step/task/memory.max", "max"},
                       {"sys/fs/cgroup/job/step/memory.max", "5000"},
                       {"sys/fs/cgroup/job/memory.max", "9000"},
                       {"sys/fs/cgroup/job/memory.current", "8000"},
                       {"sys/fs/cgroup/job/memory.stat", "inactive_file 200\nactive_file 30"}}),
            1230);
  EXPECT_EQ(
      room_with({{"proc/self/cgroup", "5:cpu:/a\n4:memory:/job/task\n0::/"},
                 {"sys/fs/cgroup/memory/job/task/memory.limit_in_bytes", "9223372036854771712"},
                 {"sys/fs/cgroup/memory/job/memory.limit_in_bytes", "9000"},
                 {"sys/fs/cgroup/memory/job/memory.usage_in_bytes", "8000"},
                 {"sys/fs/cgroup/memory/job/memory.stat", "active_file 1\ntotal_active_file 5"}}),
      1005);
  // A container sees its own group as the root.
  EXPECT_EQ(room_with({{"proc/self/cgroup", "0::/outside"}, {"sys/fs/cgroup/memory.max", "700"}}),
            700);
  EXPECT_EQ(room_with({{"proc/self/cgroup", "0::/"}, {"sys/fs/cgroup/memory.max", "max"}}),
            std::nullopt);
}

}  // namespace
}  // namespace zform::testing
