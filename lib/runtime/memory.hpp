// How much memory is left. GMP and FLINT abort when it runs out, and the kernel kills a control
// group that passes its limit. So a job asks before it takes much, and now and then as it goes.
#pragma once

#include <chrono>
#include <optional>
#include <string>

namespace zform::detail {

/// The bytes that this process can still take: the least that the machine, its control groups and
/// its resource limits allow. It reads several files of the kernel's.
double available_memory();

/// The last such figure, unless so much time has passed that the memory could be gone.
double recent_memory(std::chrono::steady_clock::time_point now);

/// Whether so many more bytes fit. A request that is small beside the last figure costs nothing.
bool memory_allows(double bytes);

/// All the memory of the machine.
double physical_memory();

/// Whether a resource limit counts mapped memory, even if it is never touched.
bool address_space_is_limited();

/// The least room in the control groups of this process and in all above them, if any has a limit.
/// The kernel's files are looked for below `root`.
std::optional<double> room_in_control_groups(const std::string& root = "");

/// "120 MB", "1.5 GB".
std::string bytes_in_words(double bytes);

}  // namespace zform::detail
