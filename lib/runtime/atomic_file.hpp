// Every file that the library writes appears whole or not at all.
#pragma once

#include <filesystem>
#include <functional>
#include <iosfwd>

namespace zform::detail {

/// Writes a new file beside `path`, syncs it to the disk, and renames it. On any failure an earlier
/// file stays as it was; a failure of the system throws Error. Symbolic links are followed. A
/// device, a pipe or a descriptor such as /dev/stdout is written in place.
void write_file(const std::filesystem::path& path, const std::function<void(std::ostream&)>& write);

}  // namespace zform::detail
