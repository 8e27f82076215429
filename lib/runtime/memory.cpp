#include "runtime/memory.hpp"

#include <sys/resource.h>
#include <unistd.h>

#include <algorithm>
#include <fstream>
#include <optional>
#include <string>

namespace zform::detail {
namespace {

// The number after `label` in a file of the kernel's; with no label, its first word.
std::optional<double> read_figure(const std::string& path, const std::string& label = "") {
  std::ifstream in(path);
  std::string word;
  while (word != label && in >> word) {
  }
  double figure = 0;
  if (in >> figure) return figure;
  return std::nullopt;
}

}  // namespace

double available_memory() {
  constexpr double kKilobyte = 1024;
  const auto used = [](const char* label) {
    return kKilobyte * read_figure("/proc/self/status", label).value_or(0);
  };
  double room =
      static_cast<double>(sysconf(_SC_PHYS_PAGES)) * static_cast<double>(sysconf(_SC_PAGESIZE));
  if (const auto free = read_figure("/proc/meminfo", "MemAvailable:")) room = kKilobyte * *free;

  std::string group;
  std::getline(std::ifstream("/proc/self/cgroup"), group);
  const std::string own = group.starts_with("0::") ? group.substr(3) : "";
  for (const std::string& file : {own + "/memory.max", std::string("/memory.max"),
                                  std::string("/memory/memory.limit_in_bytes")}) {
    if (const auto limit = read_figure("/sys/fs/cgroup" + file)) {
      room = std::min(room, *limit - used("VmRSS:"));
    }
  }
  for (const auto& [resource, label] :
       {std::pair{RLIMIT_AS, "VmSize:"}, {RLIMIT_DATA, "VmData:"}}) {
    rlimit limit{};
    if (getrlimit(resource, &limit) == 0 && limit.rlim_cur != RLIM_INFINITY) {
      room = std::min(room, static_cast<double>(limit.rlim_cur) - used(label));
    }
  }
  return std::max(room, 0.0);
}

}  // namespace zform::detail
