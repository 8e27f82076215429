// A tar archive is a list of members: a header of 512 bytes, and the content in blocks as long.
// Storm compresses a model as an archive of one file.
#include <optional>

#include "io/text/bytes.hpp"
#include "io/text/text.hpp"
#include "zform/error.hpp"

namespace zform::detail {
namespace {

constexpr std::size_t kBlockBytes = 512;

struct Field {
  std::size_t start;
  std::size_t length;

  [[nodiscard]] std::string_view of(std::string_view header) const {
    const std::string_view bytes = header.substr(start, length);
    return bytes.substr(0, bytes.find('\0'));
  }
};
constexpr Field kPathField{0, 100};
constexpr Field kSizeField{124, 12};
constexpr Field kChecksumField{148, 8};
constexpr Field kTypeField{156, 1};
constexpr Field kMagicField{257, 5};

std::optional<std::size_t> octal(std::string_view field) {
  std::size_t value = 0;
  for (const char c : trim(field)) {
    if (c < '0' || c > '7') return std::nullopt;
    value = 8 * value + static_cast<std::size_t>(c - '0');
  }
  return value;
}

// The checksum adds up the bytes of the header, with blanks in its own place.
bool is_tar_header(std::string_view header) {
  if (header.size() < kBlockBytes || kMagicField.of(header) != "ustar") return false;
  std::size_t sum = 0;
  for (std::size_t i = 0; i < kBlockBytes; ++i) {
    const bool own = i >= kChecksumField.start && i < kChecksumField.start + kChecksumField.length;
    sum += own ? ' ' : static_cast<unsigned char>(header[i]);
  }
  return octal(kChecksumField.of(header)) == sum;
}

// Not a folder, a link, a further header, or the attributes that macOS puts beside a file.
bool is_plain_file(std::string_view header) {
  const std::string_view type = kTypeField.of(header);
  const std::string_view path = kPathField.of(header);
  return (type.empty() || type == "0") && !path.substr(path.rfind('/') + 1).starts_with("._");
}

}  // namespace

std::string untar(std::string bytes, const std::string& name) {
  if (!is_tar_header(bytes)) return bytes;
  std::optional<std::string_view> file;
  for (std::string_view rest = bytes; rest.find_first_not_of('\0') != std::string_view::npos;) {
    const std::string_view header = take(rest, kBlockBytes);
    const std::optional<std::size_t> size =
        is_tar_header(header) ? octal(kSizeField.of(header)) : std::nullopt;
    if (!size || *size > rest.size()) throw Error(name, "the tar archive is damaged or cut short");
    const std::string_view content = take(rest, *size);
    take(rest, (kBlockBytes - *size % kBlockBytes) % kBlockBytes);
    if (!is_plain_file(header)) continue;
    if (file) throw Error(name, "it is a tar archive of several files; unpack it");
    file = content;
  }
  if (!file) throw Error(name, "it is a tar archive that holds no file");
  bytes.erase(0, static_cast<std::size_t>(file->data() - bytes.data()));
  bytes.resize(file->size());
  return bytes;
}

}  // namespace zform::detail
