#include "runtime/atomic_file.hpp"

#include <fmt/core.h>
#include <unistd.h>

#include <cerrno>
#include <fstream>
#include <random>
#include <system_error>

#include "zform/error.hpp"

namespace zform::detail {
namespace {

namespace fs = std::filesystem;

void write_directly(const fs::path& file, const fs::path& shown,
                    const std::function<void(std::ostream&)>& write) {
  errno = 0;
  std::ofstream out(file, std::ios::binary);
  if (out) write(out);
  if (out) out.close();
  if (!out) throw Error(shown.string(), "cannot write: " + std::generic_category().message(errno));
}

}  // namespace

void write_file(const fs::path& path, const std::function<void(std::ostream&)>& write) {
  std::error_code error;
  const fs::file_status status = fs::status(path, error);
  if (fs::exists(status) && !fs::is_regular_file(status)) return write_directly(path, path, write);

  const fs::path target = fs::exists(status) ? fs::canonical(path, error) : path;
  const fs::path temporary =
      target.parent_path() / fmt::format(".zform-{}-{:08x}.tmp", getpid(), std::random_device{}());
  try {
    write_directly(temporary, path, write);
    if (fs::exists(status)) fs::permissions(temporary, status.permissions(), error);
    fs::rename(temporary, target, error);
    if (error) throw Error(path.string(), "cannot write: " + error.message());
  } catch (...) {
    fs::remove(temporary, error);
    throw;
  }
}

}  // namespace zform::detail
