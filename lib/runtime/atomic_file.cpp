#include "runtime/atomic_file.hpp"

#include <fcntl.h>
#include <fmt/core.h>
#include <poll.h>
#include <sys/stat.h>
#include <unistd.h>

#include <cerrno>
#include <charconv>
#include <optional>
#include <ostream>
#include <random>
#include <system_error>
#include <utility>
#include <vector>

#include "base/tuning.hpp"
#include "zform/error.hpp"

namespace zform::detail {
namespace {

namespace fs = std::filesystem;
using Write = std::function<void(std::ostream&)>;

[[noreturn]] void cannot_write(const fs::path& shown, int code) {
  throw Error(shown.string(), "cannot write: " + std::generic_category().message(code));
}

class Descriptor {
 public:
  explicit Descriptor(int number) : number_(number) {}
  Descriptor(const Descriptor&) = delete;
  Descriptor& operator=(const Descriptor&) = delete;
  ~Descriptor() {
    if (is_open()) close(number_);
  }

  [[nodiscard]] bool is_open() const { return number_ >= 0; }
  [[nodiscard]] int number() const { return number_; }

 private:
  int number_;
};

class DescriptorBuffer : public std::streambuf {
 public:
  explicit DescriptorBuffer(int descriptor)
      : descriptor_(descriptor), bytes_(tuning::kStreamBytes) {
    setp(bytes_.data(), bytes_.data() + bytes_.size());
  }

  /// The errno of the first write that failed, or 0.
  [[nodiscard]] int failure() const { return failure_; }

 private:
  int sync() override {
    for (const char* next = pbase(); next < pptr() && failure_ == 0;) {
      const ssize_t count = write(descriptor_, next, static_cast<std::size_t>(pptr() - next));
      if (count >= 0) {
        next += count;
      } else if (errno == EAGAIN) {
        pollfd ready{descriptor_, POLLOUT, 0};
        poll(&ready, 1, -1);
      } else if (errno != EINTR) {
        failure_ = errno;
      }
    }
    setp(bytes_.data(), bytes_.data() + bytes_.size());
    return failure_ == 0 ? 0 : -1;
  }

  int_type overflow(int_type c) override {
    if (sync() != 0) return traits_type::eof();
    if (c != traits_type::eof()) sputc(traits_type::to_char_type(c));
    return traits_type::not_eof(c);
  }

  int descriptor_;
  std::vector<char> bytes_;
  int failure_ = 0;
};

void write_through(int descriptor, const fs::path& shown, const Write& write) {
  DescriptorBuffer buffer(descriptor);
  std::ostream out(&buffer);
  write(out);
  if (!out.flush()) cannot_write(shown, buffer.failure() != 0 ? buffer.failure() : EIO);
}

// What a name leads to, once its links are followed as far as they name files.
struct Destination {
  fs::path path;
  /// It is an entry of a folder of descriptors; and its number, if that folder is ours.
  bool descriptor = false;
  std::optional<int> own_number = {};
};

Destination follow_links(const fs::path& name) {
  constexpr int kMostLinks = 40;
  std::error_code error;
  fs::path path = name;
  for (int links = 0; links < kMostLinks; ++links) {
    const fs::path folder = fs::canonical(path.has_parent_path() ? path.parent_path() : ".", error);
    if (error) cannot_write(name, error.value());
    path = folder / path.filename();
    if (folder == "/dev/fd" ||
        (folder.filename() == "fd" && folder.string().starts_with("/proc/"))) {
      const std::string last = path.filename();
      int number = -1;
      const bool ours =
          folder == "/dev/fd" || folder.string().starts_with(fmt::format("/proc/{}/", getpid()));
      if (!ours || std::from_chars(last.data(), last.data() + last.size(), number).ptr !=
                       last.data() + last.size()) {
        return {path, true};
      }
      return {path, true, number};
    }
    const fs::path target = fs::read_symlink(path, error);
    if (error) return {path};
    path = folder / target;
  }
  cannot_write(name, ELOOP);
}

// Where the system allows it, the file has no name until it is whole, so not even a kill leaves a
// part of it behind.
int open_unnamed([[maybe_unused]] const fs::path& folder) {
#ifdef O_TMPFILE
  if (access("/proc/self/fd", X_OK) == 0) {
    return open(folder.c_str(), O_TMPFILE | O_WRONLY | O_CLOEXEC, DEFFILEMODE);
  }
#endif
  return -1;
}

// A file system that cannot sync says EINVAL.
bool synced(const Descriptor& file) {
  return fsync(file.number()) == 0 || errno == EINVAL;
}

void replace(const fs::path& target, const fs::path& shown, const Write& write) {
  const fs::path folder = target.parent_path();
  struct Temporary {
    fs::path path;
    ~Temporary() { unlink(path.c_str()); }
  } const temporary{folder / fmt::format(".zform-{}-{:08x}.tmp", getpid(), std::random_device{}())};
  const int unnamed = open_unnamed(folder);
  const Descriptor file(unnamed >= 0 ? unnamed
                                     : open(temporary.path.c_str(),
                                            O_WRONLY | O_CREAT | O_EXCL | O_CLOEXEC, DEFFILEMODE));
  if (!file.is_open()) cannot_write(shown, errno);
  if (struct stat earlier{}; stat(target.c_str(), &earlier) == 0) {
    fchmod(file.number(), earlier.st_mode & ALLPERMS);
  }
  write_through(file.number(), shown, write);
  if (!synced(file)) cannot_write(shown, errno);
  if (unnamed >= 0 && linkat(AT_FDCWD, fmt::format("/proc/self/fd/{}", unnamed).c_str(), AT_FDCWD,
                             temporary.path.c_str(), AT_SYMLINK_FOLLOW) != 0) {
    cannot_write(shown, errno);
  }
  if (rename(temporary.path.c_str(), target.c_str()) != 0) cannot_write(shown, errno);
  // The new name is on the disk once its folder is. A folder that cannot be read is left alone.
  const Descriptor listing(open(folder.c_str(), O_RDONLY | O_DIRECTORY | O_CLOEXEC));
  if (listing.is_open() && !synced(listing)) cannot_write(shown, errno);
}

}  // namespace

void write_file(const fs::path& path, const Write& write) {
  const Destination destination = follow_links(path);
  if (destination.own_number) return write_through(*destination.own_number, path, write);
  std::error_code ignored;
  const fs::file_status status = fs::status(destination.path, ignored);
  if (!destination.descriptor && (!fs::exists(status) || fs::is_regular_file(status))) {
    return replace(destination.path, path, write);
  }
  const Descriptor device(open(destination.path.c_str(), O_WRONLY | O_APPEND | O_CLOEXEC));
  if (!device.is_open()) cannot_write(path, errno);
  write_through(device.number(), path, write);
}

}  // namespace zform::detail
