// Encodings, line ends and look-alike characters. The first bytes tell UTF-16 and UTF-32 from
// UTF-8, and what is no valid UTF-8 is taken for Windows-1252. Each character then gets its plain
// form.
#include <fmt/core.h>

#include <array>
#include <optional>
#include <utility>

#include "io/text/bytes.hpp"
#include "io/text/text.hpp"
#include "zform/error.hpp"

namespace zform::detail {
namespace {

using namespace std::string_view_literals;

struct Encoding {
  /// Bytes in a code unit: 1 for UTF-8, 2 for UTF-16, 4 for UTF-32, and 0 for Windows-1252.
  std::size_t width = 1;
  bool big_endian = false;
};

// Nearly every file is plain already, and runs of fixed length are tested with vector code.
bool is_plain(std::string_view bytes) {
  constexpr std::size_t kRun = 64;
  const auto odd = [](char byte) {
    const auto c = static_cast<signed char>(byte);
    return static_cast<unsigned char>(static_cast<int>(c < ' ') & static_cast<int>(c != '\n') &
                                      static_cast<int>(c != '\t'));
  };
  for (; bytes.size() >= kRun; bytes.remove_prefix(kRun)) {
    unsigned char found = 0;
    for (std::size_t i = 0; i < kRun; ++i) found |= odd(bytes[i]);
    if (found != 0) return false;
  }
  return std::none_of(bytes.begin(), bytes.end(), odd);
}

void refuse_containers(std::string_view bytes, const std::string& name) {
  constexpr std::array<std::pair<std::string_view, std::string_view>, 7> kMagic{{
      {"PK\x03\x04", "a zip archive or a spreadsheet; unpack it, or save the sheet as CSV"},
      {"\xD0\xCF\x11\xE0", "an Excel workbook; save the sheet as CSV"},
      {"BZh91AY", "compressed with bzip2; only gzip is read"},
      {"\xFD\x37zXZ", "compressed with xz; only gzip is read"},
      {"\x28\xB5\x2F\xFD", "compressed with zstd; only gzip is read"},
      {"\x93NUMPY", "a binary NumPy array; write it with numpy.savetxt"},
      {"MATLAB 5.0 MAT", "a binary MATLAB file; write it with writematrix"},
  }};
  for (const auto& [magic, what] : kMagic) {
    if (bytes.starts_with(magic)) throw Error(name, "it is " + std::string(what));
  }
  if (bytes.size() > 262 && bytes.substr(257, 5) == "ustar") {
    throw Error(name, "the tar archive is damaged or cut short");
  }
}

// By the byte-order mark, or else by the zero bytes beside the first characters.
Encoding find_encoding(std::string_view bytes) {
  if (bytes.starts_with("\xFF\xFE\0\0"sv)) return {4, false};
  if (bytes.starts_with("\0\0\xFE\xFF"sv)) return {4, true};
  if (bytes.starts_with("\xFF\xFE")) return {2, false};
  if (bytes.starts_with("\xFE\xFF")) return {2, true};
  std::string zeros;
  for (const char c : bytes.substr(0, 4)) zeros += c == 0 ? '0' : 'x';
  if (zeros == "x000" || zeros == "000x") return {4, zeros[0] == '0'};
  if (zeros == "x0x0" || zeros == "0x0x") return {2, zeros[0] == '0'};
  return {};
}

std::optional<char32_t> take_unit(std::string_view& bytes, Encoding encoding) {
  if (bytes.size() < encoding.width) return std::nullopt;
  const std::string_view unit = take(bytes, encoding.width);
  char32_t value = 0;
  for (std::size_t i = 0; i < unit.size(); ++i) {
    const char byte = unit[encoding.big_endian ? i : unit.size() - 1 - i];
    value = value << 8U | static_cast<unsigned char>(byte);
  }
  return value;
}

std::optional<char32_t> finish_utf8(char32_t first, std::string_view& bytes) {
  constexpr std::array<char32_t, 4> kLeast{0, 0x80, 0x800, 0x10000};
  const std::size_t more = first >= 0xF0 ? 3 : first >= 0xE0 ? 2 : 1;
  if (first < 0xC0 || first > 0xF7 || bytes.size() < more) return std::nullopt;
  char32_t value = first & (0x3FU >> more);
  for (const char byte : take(bytes, more)) {
    if ((byte & 0xC0) != 0x80) return std::nullopt;
    value = value << 6U | static_cast<char32_t>(byte & 0x3F);
  }
  return value < kLeast[more] ? std::nullopt : std::optional(value);
}

// Nothing, if the bytes are no character of the encoding.
std::optional<char32_t> take_character(std::string_view& bytes, Encoding encoding) {
  if (encoding.width == 0) {
    constexpr std::u32string_view kFrom80 = U"€?‚ƒ„…†‡ˆ‰Š‹Œ?Ž??‘’“”•–—˜™š›œ?žŸ";
    const char32_t byte = static_cast<unsigned char>(take(bytes, 1)[0]);
    return byte >= 0x80 && byte < 0xA0 ? kFrom80[byte - 0x80] : byte;
  }
  std::optional<char32_t> c = take_unit(bytes, encoding);
  if (!c || *c < 0x80) return c;
  if (encoding.width == 1) {
    c = finish_utf8(*c, bytes);
  } else if (encoding.width == 2 && *c >= 0xD800 && *c < 0xDC00) {
    const char32_t low = take_unit(bytes, encoding).value_or(0);
    if (low < 0xDC00 || low >= 0xE000) return std::nullopt;
    c = 0x10000 + ((*c - 0xD800) << 10U) + (low - 0xDC00);
  }
  if (!c || *c > 0x10FFFF || (*c >= 0xD800 && *c < 0xE000)) return std::nullopt;
  return c;
}

void append_utf8(std::string& text, char32_t c) {
  if (c < 0x80) return text.push_back(static_cast<char>(c));
  unsigned more = c >= 0x10000 ? 3 : c >= 0x800 ? 2 : 1;
  text += static_cast<char>(0xFF80U >> more | c >> (6 * more));
  while (more-- > 0) text += static_cast<char>(0x80U | (c >> (6 * more) & 0x3FU));
}

bool among(char32_t c, std::u32string_view set) {
  return set.find(c) != std::u32string_view::npos;
}

// The plain form of a character, or 0 if it is to be dropped.
char32_t plain_form(char32_t c) {
  if (c >= ' ' && c < 0x7F) return c;
  if (among(c, U"\r\f\v\x85\u2028\u2029")) return '\n';
  if (among(c, U"\u00A0\u202F\u3000") || (c >= 0x2000 && c <= 0x200A)) return ' ';
  if (among(c, U"\u2212\uFF0D")) return '-';
  if (among(c, U"\x1A\uFEFF\u200B\u200E\u200F\u2060")) return 0;
  return c;
}

// The text, or the line on which the bytes leave the encoding.
struct Conversion {
  std::string text;
  bool valid = true;
};

std::string place_after(const std::string& name, const std::string& text) {
  return name + ":" + std::to_string(std::count(text.begin(), text.end(), '\n') + 1);
}

Conversion convert(std::string_view bytes, Encoding encoding, const std::string& name) {
  std::string text;
  text.reserve(bytes.size() / std::max<std::size_t>(encoding.width, 1));
  for (char32_t last = 0; !bytes.empty();) {
    const std::optional<char32_t> next = take_character(bytes, encoding);
    if (!next) return {std::move(text), false};
    const char32_t before = std::exchange(last, *next);
    if (before == '\r' && last == '\n') continue;
    const char32_t c = plain_form(last);
    const bool control = (c != 0 && c < ' ' && c != '\n' && c != '\t') || (c >= 0x80 && c < 0xA0);
    if (last == 0 || control) {
      throw Error(place_after(name, text),
                  fmt::format("it holds the control character U+{:04X}; is it a text file?",
                              static_cast<unsigned>(last)));
    }
    // Word processors set a dash for the minus of a number. Elsewhere a dash is part of a name.
    if (among(before, U"\u2010\u2011\u2012\u2013") && (among(c, U".,") || (c >= '0' && c <= '9'))) {
      text.replace(text.size() - 3, 3, "-");
    }
    if (c != 0) append_utf8(text, c);
  }
  return {std::move(text)};
}

}  // namespace

Decoded decode(std::string bytes, const std::string& name) {
  if (is_plain(bytes)) return {std::move(bytes)};
  refuse_containers(bytes, name);
  const Encoding encoding = find_encoding(bytes);
  Conversion conversion = convert(bytes, encoding, name);
  if (conversion.valid) return {std::move(conversion.text)};
  if (encoding.width > 1 || bytes.starts_with("\xEF\xBB\xBF")) {
    throw Error(place_after(name, conversion.text), "the text begins as UTF-" +
                                                        std::to_string(8 * encoding.width) +
                                                        ", but is damaged or cut short here");
  }
  conversion = {};
  return {convert(bytes, {0}, name).text, true};
}

}  // namespace zform::detail
