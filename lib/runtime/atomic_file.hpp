// Every file that the library writes appears whole or not at all.
#pragma once

#include <filesystem>
#include <functional>
#include <iosfwd>

namespace zform::detail {

/// Writes beside `path` under a temporary name, and renames. On any failure an earlier file stays
/// as it was and the temporary one is removed; a failure of the system throws Error. A device or a
/// pipe, which cannot be renamed over, is written directly.
void write_file(const std::filesystem::path& path, const std::function<void(std::ostream&)>& write);

}  // namespace zform::detail
