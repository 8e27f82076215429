#include "disk.hpp"

#include <zlib.h>

#include <array>
#include <cerrno>
#include <charconv>
#include <cstdio>
#include <cstring>
#include <filesystem>
#include <memory>
#include <set>

#include "files/files.hpp"

namespace zform::verifier {
namespace {

namespace fs = std::filesystem;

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

// Storm packs a model as an archive of one file: a header of 512 bytes, the text, and zeros.
std::string untar(std::string bytes) {
  constexpr size_t kHeader = 512, kSizeField = 124, kTypeField = 156, kMagicField = 257;
  if (bytes.size() < kHeader || bytes.compare(kMagicField, 5, "ustar") != 0 || bytes.back() != 0)
    return bytes;
  size_t size = 0;
  std::from_chars(&bytes[kSizeField], &bytes[kSizeField + 11], size, 8);
  WELL_FORMED(bytes[kTypeField] <= '0' && bytes.find('\0', kHeader) == kHeader + size &&
                  bytes.find_first_not_of('\0', kHeader + size) == bytes.npos,
              "it is an archive of something else than one text");
  return bytes.substr(kHeader, size);
}

std::string_view without(std::string_view name, std::string_view ending) {
  return lowered(name).ends_with(ending) ? name.substr(0, name.size() - ending.size()) : name;
}

// What stands between the stem and the ending: nothing, PRISM's number, or Storm's dot and name.
std::optional<std::string> tag_of(std::string_view name, std::string_view stem,
                                  std::string_view ending) {
  name = without(name, ".gz");
  if (!name.starts_with(stem) || !lowered(name.substr(stem.size())).ends_with(ending)) return {};
  const std::string tag(without(name.substr(stem.size()), ending));
  const bool fits = ending.ends_with(".rew") ? tag.empty() || tag.starts_with('.')
                                             : tag.find_first_not_of("0123456789") == tag.npos;
  return fits ? std::optional(tag) : std::nullopt;
}

// It may also be a tar archive of one file. A failure shows its name.
File load(const std::string& name) {
  return {name, within([&] { return untar(read_file(name)); }, printable(name))};
}

// Adds the labels and the rewards that lie beside a .tra file, unless such files are given.
void find_companions(Options& options) {
  const fs::path path(without(options.problem_name, ".gz"));
  if (!is_tra(options)) return;
  const fs::path folder = path.parent_path();
  const std::string stem = path.stem().string();
  std::set<std::string> names;
  std::error_code error;
  for (fs::directory_iterator at(folder.empty() ? "." : folder, error), end; !error && at != end;
       at.increment(error)) {
    names.insert(at->path().filename().string());
  }
  // A plain file goes before its gzipped copy.
  const bool rewards_given = !options.rewards.empty();
  std::map<std::string, RewardFiles> found;
  for (const std::string& name : names) {
    if (!options.labels && without(name, ".gz") == stem + ".lab")
      options.labels = load(folder / name);
    for (const std::string_view ending : {".srew", ".state.rew", ".trew", ".trans.rew"}) {
      const std::optional<std::string> tag = tag_of(name, stem, ending);
      if (!tag || rewards_given) continue;
      // robot2.srew belongs to robot2.tra, if there is such a model.
      const std::string other = stem + *tag + ".tra";
      if (!tag->empty() && (names.contains(other) || names.contains(other + ".gz"))) continue;
      std::optional<File>& half =
          ending.starts_with(".s") ? found[*tag].states : found[*tag].transitions;
      if (!half) half = load(folder / name);
    }
  }
  for (auto& [tag, files] : found) options.rewards.push_back(std::move(files));
}

}  // namespace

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

void load_files(const Paths& paths, std::string& problem, Options& options) {
  if (!paths.q.empty()) options.q = load(paths.q);
  if (!paths.labels.empty()) options.labels = load(paths.labels);
  RewardFiles rewards;
  if (!paths.state_rewards.empty()) rewards.states = load(paths.state_rewards);
  if (!paths.transition_rewards.empty()) rewards.transitions = load(paths.transition_rewards);
  if (rewards.states || rewards.transitions) options.rewards.push_back(std::move(rewards));
  if (paths.problem.empty()) return;
  problem = load(paths.problem).text;
  options.problem = problem;
  options.problem_name = paths.problem;
  find_companions(options);
}

Report verify_against(std::string_view certificate, const Paths& paths, Options options) {
  return reported([&] {
    std::string problem;
    load_files(paths, problem, options);
    return verify(certificate, options);
  });
}

Report verify_file(const std::string& certificate, const Paths& paths, Options options) {
  return reported(
      [&] { return verify_against(read_file(certificate), paths, std::move(options)); });
}

std::string printable(std::string name) {
  for (char& c : name) c = (c >= 0 && c < ' ') || c == '\x7f' ? '?' : c;
  return name;
}

}  // namespace zform::verifier
