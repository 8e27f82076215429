// cert-verify: arguments in, one report a certificate out.
#include <zlib.h>

#include <array>
#include <cerrno>
#include <charconv>
#include <cstdio>
#include <cstdlib>
#include <cstring>
#include <filesystem>
#include <memory>
#include <mutex>

#include "support.hpp"

namespace zform::verifier {
namespace {

constexpr const char* kUsage = R"(usage: cert-verify [OPTION]... CERT...
Replays zform certificates in exact arithmetic, and says what each proves.
A file may be gzipped, and one named - is the standard input.

  --problem FILE.blk  also check that each certificate is about this problem
  --budget N          enumerate up to N bases a certificate (default 2^28; N or 2^K)
  --threads N         use N threads (default: one for each core)
  --quiet             print failures only
  --help, --version

Exit status: 0 every claim is verified; 1 a claim is false or unproven;
2 unreadable input or bad usage; 3 the replay is over the budget.
)";

// Of several failures the least status stands, so that nothing hides a false claim.
int exit_status(Status found) {
  static Status least = Status::verified;
  if (least == Status::verified || (found != Status::verified && found < least)) least = found;
  return static_cast<int>(least);
}

// GMP cannot go on after a failed allocation, and would abort.
void* granted(void* memory) {
  if (memory != nullptr) return memory;
  static std::mutex first_thread;
  first_thread.lock();
  std::fputs("DECLINED: out of memory\n", stderr);
  std::_Exit(exit_status(Status::over_budget));
}

// A file name may hold any letters, but nothing that steers a terminal.
std::string printable(std::string name) {
  for (char& c : name) c = (c >= 0 && c < ' ') || c == '\x7f' ? '?' : c;
  return name;
}

constexpr size_t kPiece = 1 << 16;

// Every member must be whole, and nothing else may follow.
std::string gunzip(std::string& bytes) {
  z_stream stream{};
  if (inflateInit2(&stream, MAX_WBITS + 16) != Z_OK) throw std::bad_alloc();
  const std::unique_ptr<z_stream, decltype(&inflateEnd)> guard(&stream, inflateEnd);
  stream.next_in = reinterpret_cast<Bytef*>(bytes.data());
  stream.avail_in = static_cast<uInt>(bytes.size());
  std::string text;
  std::array<char, kPiece> piece{};
  for (int state = Z_OK;
       (state != Z_STREAM_END || stream.avail_in > 0) && text.size() <= kMostBytes;) {
    if (state == Z_STREAM_END) inflateReset(&stream);
    stream.next_out = reinterpret_cast<Bytef*>(piece.data());
    stream.avail_out = kPiece;
    state = inflate(&stream, Z_NO_FLUSH);
    if (state == Z_MEM_ERROR) throw std::bad_alloc();
    WELL_FORMED(state == Z_OK || state == Z_STREAM_END, "the gzip data are damaged or cut short");
    text.append(piece.data(), kPiece - stream.avail_out);
  }
  return text;
}

std::string read_file(const std::string& name) {
  const auto close = [](std::FILE* file) { return file == stdin ? 0 : std::fclose(file); };
  const std::unique_ptr<std::FILE, decltype(close)> file(
      name == "-" ? stdin : std::fopen(name.c_str(), "rb"), close);
  WELL_FORMED(file, "cannot open it: ", std::strerror(errno));
  std::string text;
  std::error_code no_size;
  if (const auto size = std::filesystem::file_size(name, no_size); !no_size) {
    WELL_FORMED(size <= kMostBytes, "it is longer than ", kMostBytes, " bytes");
    text.reserve(size);
  }
  const auto gzipped = [&text] { return text.starts_with("\x1f\x8b"); };
  std::array<char, kPiece> piece{};
  while (const size_t size = std::fread(piece.data(), 1, piece.size(), file.get())) {
    text.append(piece.data(), size);
    WELL_FORMED(gzipped() || std::memchr(piece.data(), 0, size) == nullptr,
                "it is not plain text, nor gzipped");
    if (text.size() > kMostBytes) return text;  // enough for `verify` to refuse it
  }
  WELL_FORMED(std::ferror(file.get()) == 0, "cannot read it: ", std::strerror(errno));
  if (gzipped()) return gunzip(text);
  return text;
}

std::uint64_t count(std::string_view option, std::string_view text, std::uint64_t most) {
  const bool power = text.starts_with("2^");
  const char* last = text.data() + text.size();
  std::uint64_t value = 0;
  const auto [end, error] = std::from_chars(text.data() + (power ? 2 : 0), last, value);
  const bool valid = error == std::errc() && end == last && (!power || value < 64);
  if (valid && power) value = std::uint64_t{1} << value;
  WELL_FORMED(valid && value <= most, option, " needs a whole number up to ", most);
  return value;
}

void verify_file(const std::string& name, const Options& options, bool quiet) {
  Report report;
  try {
    report = verify(read_file(name), options);
  } catch (const Failure& failure) {
    report = {failure.status, {}, {}, failure.reason};
  }
  const std::array verdicts = {"VERIFIED ", "REJECTED ", "UNREADABLE ", "DECLINED "};
  std::string text = words(verdicts.at(static_cast<size_t>(report.status)), printable(name), ": ",
                           report.subject, report.reason, "\n");
  for (const std::string& statement : report.statements) text += "  " + statement + "\n";
  if (report.status != Status::verified) {
    std::fputs(text.c_str(), stderr);
  } else if (!quiet) {
    std::fputs(text.c_str(), stdout);
  }
  exit_status(report.status);
  WELL_FORMED(std::fflush(stdout) == 0, "cannot write the report: ", std::strerror(errno));
}

void run(const std::vector<std::string>& arguments) {
  Options options;
  std::string problem;
  std::vector<std::string> files;
  bool quiet = false, only_files = false;
  for (size_t k = 0; k < arguments.size(); ++k) {
    const std::string& argument = arguments[k];
    const std::string option = argument.substr(0, argument.find('='));
    const auto value = [&] {
      if (option != argument) return argument.substr(option.size() + 1);
      WELL_FORMED(k + 1 < arguments.size(), option, " needs a value");
      return arguments[++k];
    };
    if (only_files || argument == "-" || !argument.starts_with('-')) {
      files.push_back(argument);
    } else if (argument == "--") {
      only_files = true;
    } else if (argument == "--help" || argument == "-h" || argument == "--version") {
      WELL_FORMED(arguments.size() == 1, argument, " verifies nothing, so it must stand alone");
      std::fputs(argument == "--version" ? "cert-verify " ZFORM_VERSION "\n" : kUsage, stdout);
      return;
    } else if (argument == "--quiet" || argument == "-q") {
      quiet = true;
    } else if (option == "--problem") {
      WELL_FORMED(!options.problem, "--problem is given twice");
      const std::string name = value();
      options.problem = problem = within([&] { return read_file(name); }, printable(name));
    } else if (option == "--budget") {
      options.budget = count(option, value(), UINT64_MAX);
    } else {
      WELL_FORMED(option == "--threads", "unknown option ", excerpt(argument), "; see --help");
      options.threads = static_cast<unsigned>(count(option, value(), 4096));
    }
  }
  WELL_FORMED(!files.empty(), "no certificate is given; see --help");
  for (const std::string& file : files) verify_file(file, options, quiet);
}

}  // namespace
}  // namespace zform::verifier

int main(int argc, char** argv) {
  using namespace zform::verifier;
  mp_set_memory_functions(
      [](size_t size) { return granted(std::malloc(size)); },
      [](void* old, size_t, size_t size) { return granted(std::realloc(old, size)); }, nullptr);
  try {
    run({argv + 1, argv + argc});
    return exit_status(Status::verified);
  } catch (const Failure& failure) {
    std::fprintf(stderr, "cert-verify: %s\n", failure.reason.c_str());
    return exit_status(failure.status);
  } catch (const std::exception& error) {
    std::fprintf(stderr, "DECLINED: out of memory (%s)\n", error.what());
    return exit_status(Status::over_budget);
  }
}
