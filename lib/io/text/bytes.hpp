// From a file or stream to plain UTF-8 text, the one form that every reader takes.
#pragma once

#include <cstddef>
#include <filesystem>
#include <iosfwd>
#include <string>

namespace zform::detail {

/// Everything in a stream or file. Throws Error if it cannot be read, or is over the limit.
std::string read_bytes(std::istream& in, const std::string& name, std::size_t expected = 0);
std::string read_bytes(const std::filesystem::path& path);

/// Undoes gzip, if that is what the bytes are. Throws Error if they are damaged, or grow beyond
/// `allowance` and kMostInflation times their length.
std::string gunzip(std::string bytes, const std::string& name, std::size_t allowance);

/// The one file in a tar archive, if that is what the bytes are. Throws Error if it is damaged, or
/// holds more files or none.
std::string untar(std::string bytes, const std::string& name);

struct Decoded {
  std::string text;
  /// The bytes were no Unicode, and were taken for Windows-1252. Only names can be affected.
  bool guessed = false;
};

/// Valid UTF-8 without a byte-order mark, in which every line ends in a line feed, every blank is a
/// space or a tab, and every minus is a hyphen. Throws Error if the bytes are no text.
Decoded decode(std::string bytes, const std::string& name);

}  // namespace zform::detail
