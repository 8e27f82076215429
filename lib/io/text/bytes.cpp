// Files in and out, with gzip.
#include "io/text/bytes.hpp"

#define ZLIB_CONST
#include <fmt/core.h>
#include <zlib.h>

#include <cerrno>
#include <fstream>
#include <memory>
#include <system_error>

#include "base/arithmetic_state.hpp"
#include "base/large_list.hpp"
#include "base/tuning.hpp"
#include "io/text/limits.hpp"
#include "io/text/text.hpp"
#include "runtime/atomic_file.hpp"
#include "runtime/memory.hpp"
#include "zform/error.hpp"
#include "zform/io.hpp"

namespace zform {
namespace detail {
namespace {

using tuning::kStreamBytes;
constexpr std::string_view kGzipMagic = "\x1f\x8b";
// Added to zlib's window size, this selects the gzip wrapper.
constexpr int kGzipWindow = MAX_WBITS + 16;

// Makes room for `length` bytes of text, unless that is over the limit or leaves no memory in which
// to read the text.
void reserve(std::string& bytes, std::size_t length, const std::string& name) {
  if (length > kMostBytes) {
    throw Error(name, fmt::format("it is longer than the limit of {} MiB", kMostBytes / kMebibyte));
  }
  if (length <= bytes.capacity()) return;
  const std::size_t room = std::max(length, 2 * bytes.capacity());
  const DefaultArithmetic arithmetic;
  if (!memory_allows(3.0 * static_cast<double>(room))) {
    throw MemoryError(name,
                      fmt::format("it holds at least {} MiB, which is too much for the memory",
                                  length / kMebibyte));
  }
  reserve_large(bytes, room);
}

// Compresses what is written to it into another stream.
class GzipBuffer : public std::streambuf {
 public:
  explicit GzipBuffer(std::ostream& out) : out_(out), plain_(kStreamBytes), packed_(kStreamBytes) {
    if (deflateInit2(&stream_, Z_DEFAULT_COMPRESSION, Z_DEFLATED, kGzipWindow, MAX_MEM_LEVEL,
                     Z_DEFAULT_STRATEGY) != Z_OK) {
      throw std::bad_alloc();
    }
    setp(plain_.data(), plain_.data() + plain_.size());
  }
  GzipBuffer(const GzipBuffer&) = delete;
  GzipBuffer& operator=(const GzipBuffer&) = delete;
  ~GzipBuffer() override { deflateEnd(&stream_); }

  void drain(int flush) {
    stream_.next_in = reinterpret_cast<const Bytef*>(pbase());
    stream_.avail_in = static_cast<uInt>(pptr() - pbase());
    do {
      stream_.next_out = reinterpret_cast<Bytef*>(packed_.data());
      stream_.avail_out = kStreamBytes;
      deflate(&stream_, flush);
      out_.write(packed_.data(), static_cast<std::streamsize>(kStreamBytes - stream_.avail_out));
    } while (stream_.avail_out == 0);
    setp(plain_.data(), plain_.data() + plain_.size());
  }

 private:
  int_type overflow(int_type c) override {
    drain(Z_NO_FLUSH);
    if (c != traits_type::eof()) sputc(traits_type::to_char_type(c));
    return out_ ? traits_type::not_eof(c) : traits_type::eof();
  }

  std::ostream& out_;
  z_stream stream_{};
  std::vector<char> plain_;
  std::vector<char> packed_;
};

}  // namespace

std::string read_bytes(std::istream& in, const std::string& name, std::size_t expected) {
  if (!in) throw Error(name, "it cannot be read");
  std::string bytes;
  reserve(bytes, expected, name);
  std::vector<char> chunk(kStreamBytes);
  std::istream quiet(in.rdbuf());  // The caller's stream may be set to throw at its end.
  while (quiet.read(chunk.data(), kStreamBytes), quiet.gcount() > 0) {
    const auto count = static_cast<std::size_t>(quiet.gcount());
    reserve(bytes, bytes.size() + count, name);
    bytes.append(chunk.data(), count);
  }
  if (quiet.bad()) throw Error(name, "reading failed");
  return bytes;
}

std::string read_bytes(const std::filesystem::path& path) {
  std::error_code error;
  if (std::filesystem::is_directory(path, error)) throw Error(path, "it is a folder, not a file");
  std::ifstream in(path, std::ios::binary);
  if (!in) throw Error(path, "it cannot be opened: " + std::generic_category().message(errno));
  const std::uintmax_t size = std::filesystem::file_size(path, error);
  return read_bytes(in, path, error ? 0 : size);
}

std::string gunzip(std::string bytes, const std::string& name, std::size_t allowance) {
  if (!bytes.starts_with(kGzipMagic)) return bytes;
  z_stream stream{};
  if (inflateInit2(&stream, kGzipWindow) != Z_OK) throw std::bad_alloc();
  const std::unique_ptr<z_stream, int (*)(z_streamp)> closer(&stream, inflateEnd);
  const std::size_t limit = allowance + kMostInflation * bytes.size();
  std::string_view rest = bytes;
  std::string text;
  std::vector<char> chunk(kStreamBytes);
  while (true) {
    const std::size_t offered = std::min(rest.size(), kStreamBytes);
    stream.next_in = reinterpret_cast<const Bytef*>(rest.data());
    stream.avail_in = static_cast<uInt>(offered);
    stream.next_out = reinterpret_cast<Bytef*>(chunk.data());
    stream.avail_out = kStreamBytes;
    const int status = inflate(&stream, Z_NO_FLUSH);
    if (status == Z_BUF_ERROR) throw Error(name, "the gzip data is cut short");
    if (status != Z_OK && status != Z_STREAM_END) throw Error(name, "the gzip data is damaged");
    rest.remove_prefix(offered - stream.avail_in);
    const std::size_t count = kStreamBytes - stream.avail_out;
    if (text.size() + count > limit) {
      throw Error(name, fmt::format("it decompresses to more than {} MiB, the limit for its "
                                    "length; decompress it first",
                                    limit / kMebibyte));
    }
    reserve(text, text.size() + count, name);
    text.append(chunk.data(), count);
    if (status != Z_STREAM_END) continue;
    if (rest.find_first_not_of('\0') == std::string_view::npos) return text;
    inflateReset(&stream);  // Gzipped files that were joined are one gzipped file.
  }
}

}  // namespace detail

void save_file(const std::filesystem::path& path, const std::function<void(std::ostream&)>& write) {
  if (!detail::is_keyword(path.extension().string(), ".gz")) return detail::write_file(path, write);
  detail::write_file(path, [&write](std::ostream& out) {
    detail::GzipBuffer buffer(out);
    std::ostream plain(&buffer);
    write(plain);
    buffer.drain(Z_FINISH);
    if (!plain) out.setstate(std::ios::badbit);
  });
}

}  // namespace zform
