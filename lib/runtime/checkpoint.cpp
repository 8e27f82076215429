#include "runtime/checkpoint.hpp"

#include <fmt/core.h>

#include <charconv>
#include <cstdint>
#include <fstream>
#include <optional>
#include <sstream>

#include "matrix/column_store.hpp"
#include "runtime/atomic_file.hpp"
#include "zform/error.hpp"
#include "zform/tasks.hpp"

namespace zform {
namespace detail {
namespace {

namespace fs = std::filesystem;

// FNV-1a with 128 bits.
class Hash {
 public:
  Hash& add(std::string_view bytes) {
    constexpr Word kPrime = Word{1} << 88U | 0x13bU;
    for (const char byte : bytes) state_ = (state_ ^ static_cast<unsigned char>(byte)) * kPrime;
    return *this;
  }
  void add(std::uint64_t word) {
    char bytes[8];
    for (unsigned i = 0; i < 8; ++i) bytes[i] = static_cast<char>(word >> (8 * i));
    add({bytes, sizeof bytes});
  }
  void add(const PackedIntegers& integers) {
    for (std::size_t i = 0; i < integers.size(); ++i) {
      add(static_cast<std::uint64_t>(integers.word(i)));
      if (!integers.is_short(i)) add(integers.long_value(i).get_str(16) + ",");
    }
  }
  [[nodiscard]] std::string text() const {
    return fmt::format("{:016x}{:016x}", static_cast<std::uint64_t>(state_ >> 64U),
                       static_cast<std::uint64_t>(state_));
  }

 private:
  using Word = __uint128_t;
  Word state_ = Word{0x6c62272e07bb0142} << 64U | 0x62b821756295c58dU;
};

// Another version may cut a step into other tasks.
constexpr std::string_view kVersion = "zform checkpoint 1";

[[noreturn]] void damaged(const fs::path& file) {
  throw Error(file.string(), "this file of the checkpoint is damaged; delete it and run again");
}

std::string heading(std::string_view key, std::string_view body) {
  return fmt::format("{} {}\n", kVersion, Hash().add(key).add(body).text());
}

void write_sealed(const fs::path& file, std::string_view key, std::string_view body) {
  write_file(file, [&](std::ostream& out) { out << heading(key, body) << body; });
}

std::string read_sealed(const fs::path& file, std::string_view key) {
  std::ifstream in(file, std::ios::binary);
  std::string first_line;
  std::ostringstream rest;
  if (std::getline(in, first_line)) rest << in.rdbuf();
  std::string body = std::move(rest).str();
  if (first_line + '\n' != heading(key, body)) damaged(file);
  return body;
}

// A number and the one character after it.
std::optional<std::size_t> take_count(std::string_view& text) {
  std::size_t count = 0;
  const char* end = text.data() + text.size();
  const auto [stop, error] = std::from_chars(text.data(), end, count);
  if (error != std::errc() || stop == end) return std::nullopt;
  text = {stop + 1, end};
  return count;
}

void create_folder(const fs::path& folder) {
  std::error_code error;
  fs::create_directories(folder, error);
  if (error) throw Error(folder.string(), "cannot keep a checkpoint here: " + error.message());
}

}  // namespace

std::string digest(const BlockMatrix& matrix, std::string_view step) {
  const ColumnStore& store = store_of(matrix);
  Hash hash;
  hash.add(fmt::format("{}|{}|{}|{}|", kVersion, step, store.rows(), store.columns()));
  for (const std::size_t start : store.block_starts) hash.add(start);
  for (const std::size_t start : store.column_starts) hash.add(start);
  for (const std::uint32_t row : store.entry_rows) hash.add(row);
  hash.add(store.numerators);
  hash.add(store.denominators);
  return hash.text();
}

Checkpoint::Checkpoint(fs::path folder, std::string key)
    : folder_(std::move(folder)), key_(std::move(key)) {
  create_folder(folder_);
}

void Checkpoint::load(const std::function<void(std::size_t, std::string_view)>& take) const {
  std::error_code error;
  for (fs::directory_iterator entry(folder_, error), end; !error && entry != end;
       entry.increment(error)) {
    const fs::path& file = entry->path();
    if (!file.filename().string().starts_with(key_) || file.extension() != ".tasks") continue;
    const std::string body = read_sealed(file, key_);
    for (std::string_view rest = body; !rest.empty();) {
      const std::optional<std::size_t> task = take_count(rest);
      const std::optional<std::size_t> length = take_count(rest);
      if (!task || !length || *length >= rest.size()) damaged(file);
      take(*task, rest.substr(0, *length));
      rest.remove_prefix(*length + 1);
    }
  }
  if (error) throw Error(folder_.string(), "cannot read the checkpoint: " + error.message());
}

void Checkpoint::add(std::size_t task, std::string_view result) {
  const std::lock_guard lock(mutex_);
  if (pending_.empty()) first_pending_ = task;
  pending_ += fmt::format("{} {}\n{}\n", task, result.size(), result);
  if (std::chrono::steady_clock::now() >= next_write_) write_pending();
}

void Checkpoint::flush() {
  const std::lock_guard lock(mutex_);
  if (!pending_.empty()) write_pending();
}

void Checkpoint::write_pending() {
  write_sealed(folder_ / fmt::format("{}-{}.tasks", key_, first_pending_), key_, pending_);
  pending_.clear();
  next_write_ = std::chrono::steady_clock::now() + std::chrono::milliseconds(250);
}

}  // namespace detail

void reserve_checkpoint(const std::filesystem::path& folder, const BlockMatrix& matrix) {
  detail::create_folder(folder);
  const std::filesystem::path file = folder / "matrix.digest";
  const std::string own = detail::digest(matrix, "") + '\n';
  std::error_code ignored;
  if (!std::filesystem::exists(file, ignored)) return detail::write_sealed(file, "", own);
  if (detail::read_sealed(file, "") == own) return;
  throw Error(folder.string(),
              "this is the checkpoint of another problem; delete it, or name another folder");
}

}  // namespace zform
