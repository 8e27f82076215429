#include "runtime/memory.hpp"

#include <fmt/core.h>
#include <sys/resource.h>
#include <unistd.h>

#include <algorithm>
#include <array>
#include <atomic>
#include <fstream>
#include <utility>

#include "base/arithmetic_state.hpp"
#include "base/tuning.hpp"
#include "zform/error.hpp"
#include "zform/memory.hpp"

namespace zform::detail {
namespace {

using Clock = std::chrono::steady_clock;

constexpr double kKilobyte = 1024;

std::atomic<double> last_room = 0;
std::atomic<Clock::time_point> next_look;

// The number after `label` in a file of the kernel's; with no label, its first word.
std::optional<double> read_figure(const std::string& path, const std::string& label = "") {
  std::ifstream in(path);
  std::string word;
  while (word != label && in >> word) {
  }
  unsigned long long figure = 0;
  if (in >> word && word.find_first_not_of("0123456789") == std::string::npos) {
    for (const char digit : word) figure = 10 * figure + static_cast<unsigned>(digit - '0');
    return static_cast<double>(figure);
  }
  return std::nullopt;
}

// The names in the two versions of control groups.
struct GroupFiles {
  const char* mount;
  const char* limit;
  const char* usage;
  const char* statistic;
};
constexpr GroupFiles kFirstVersion{"/sys/fs/cgroup/memory", "/memory.limit_in_bytes",
                                   "/memory.usage_in_bytes", "total_"};
constexpr GroupFiles kSecondVersion{"/sys/fs/cgroup", "/memory.max", "/memory.current", ""};

// The usage counts cached files, which the kernel gives up before it kills.
std::optional<double> room_in_group(const std::string& folder, const GroupFiles& files) {
  constexpr double kNoLimit = 0x1p62;
  const double limit = read_figure(folder + files.limit).value_or(kNoLimit);
  if (limit >= kNoLimit) return std::nullopt;
  double used = read_figure(folder + files.usage).value_or(0);
  for (const std::string cache : {"active_file", "inactive_file"}) {
    used -= read_figure(folder + "/memory.stat", files.statistic + cache).value_or(0);
  }
  return limit - std::max(used, 0.0);
}

// Each resource limit, with the line of /proc/self/status that it counts.
constexpr std::array kAddressLimits{std::pair{RLIMIT_AS, "VmSize:"},
                                    std::pair{RLIMIT_DATA, "VmData:"}};

std::optional<double> limit_on(decltype(RLIMIT_AS) resource) {
  rlimit limit{};
  if (getrlimit(resource, &limit) != 0 || limit.rlim_cur == RLIM_INFINITY) return std::nullopt;
  return static_cast<double>(limit.rlim_cur);
}

}  // namespace

// A line is "0::/path" in the second version, and "4:memory:/path" in the first. Within a container
// only the upper folders of the path may exist.
std::optional<double> room_in_control_groups(const std::string& root) {
  std::optional<double> least;
  std::ifstream groups(root + "/proc/self/cgroup");
  for (std::string line; std::getline(groups, line);) {
    const std::size_t slash = line.find('/');
    const bool first_version = line.substr(0, slash).find("memory") != std::string::npos;
    if (slash == std::string::npos || !(first_version || line.starts_with("0::"))) continue;
    const GroupFiles& files = first_version ? kFirstVersion : kSecondVersion;
    std::string path = line.substr(slash) + (line.ends_with('/') ? "" : "/");
    while (!path.empty()) {
      path.erase(path.rfind('/'));
      if (const auto room = room_in_group(fmt::format("{}{}{}", root, files.mount, path), files)) {
        least = std::min(least.value_or(*room), *room);
      }
    }
  }
  return least;
}

double physical_memory() {
  return static_cast<double>(sysconf(_SC_PHYS_PAGES)) * static_cast<double>(sysconf(_SC_PAGESIZE));
}

bool address_space_is_limited() {
  return limit_on(RLIMIT_AS) || limit_on(RLIMIT_DATA);
}

double available_memory() {
  const std::optional<double> free = read_figure("/proc/meminfo", "MemAvailable:");
  double room = free ? kKilobyte * *free : physical_memory();
  room = std::min(room, room_in_control_groups().value_or(room));
  for (const auto& [resource, label] : kAddressLimits) {
    if (const std::optional<double> limit = limit_on(resource)) {
      const double used = kKilobyte * read_figure("/proc/self/status", label).value_or(0);
      room = std::min(room, *limit - used);
    }
  }
  room = std::max(room, 0.0);
  const std::chrono::duration<double> safe(std::clamp(room / tuning::kBytesASecond, 1e-3, 1.0));
  last_room = room;
  next_look = Clock::now() + std::chrono::duration_cast<Clock::duration>(safe);
  return room;
}

double recent_memory(Clock::time_point now) {
  return now < next_look.load() ? last_room.load() : available_memory();
}

bool memory_allows(double bytes) {
  if (bytes < tuning::kUncheckedShare * recent_memory(Clock::now())) return true;
  return bytes + tuning::kSpareBytes <= available_memory();
}

std::string bytes_in_words(double bytes) {
  if (bytes < 999e6) return fmt::format("{:.3g} MB", bytes / 1e6);
  return bytes < 999e9 ? fmt::format("{:.3g} GB", bytes / 1e9)
                       : fmt::format("{:.3g} TB", bytes / 1e12);
}

}  // namespace zform::detail

namespace zform {

void require_memory(double bytes, const std::string& place) {
  const detail::DefaultArithmetic arithmetic;
  if (detail::memory_allows(bytes)) return;
  throw MemoryError(place, fmt::format("it needs about {} of memory, and {} are free",
                                       detail::bytes_in_words(bytes),
                                       detail::bytes_in_words(detail::available_memory())));
}

// A reason holds none of the user's text, so the word can have no other source.
bool lacks_memory(std::string_view reason) {
  return reason.find("memory") != std::string_view::npos;
}

}  // namespace zform
