// PRISM's explicit files in doubles, for the plain programs. They share no code with zform, and
// check nothing that a valid file does not need.
#pragma once

#include <zlib.h>

#include <algorithm>
#include <array>
#include <charconv>
#include <cstdio>
#include <cstdlib>
#include <cstring>

namespace zform::bench {

class PlainFile {
 public:
  /// Stands on the first line that is no comment. It ends the program if there is no such file.
  explicit PlainFile(const char* path) : file_(gzopen(path, "rb")) {
    if (file_ == nullptr) {
      std::perror(path);
      std::exit(2);
    }
    gzbuffer(file_, 1U << 17U);
    while (next_line() && line_[0] == '#') continue;
  }
  PlainFile(const PlainFile&) = delete;
  PlainFile& operator=(const PlainFile&) = delete;
  ~PlainFile() { gzclose(file_); }

  bool next_line() {
    at_ = gzgets(file_, line_.data(), static_cast<int>(line_.size()));
    end_ = at_ == nullptr ? nullptr : at_ + std::strlen(at_);
    return at_ != nullptr;
  }
  [[nodiscard]] const char* rest() const { return at_; }
  [[nodiscard]] bool has_more() const { return at_[std::strspn(at_, ": \n")] != '\0'; }
  /// On the line of counts, whether they are a chain's.
  [[nodiscard]] bool has_two_words() const { return std::count(at_, end_, ' ') == 1; }

  template <class Number = int>
  Number take() {
    while (*at_ == ' ' || *at_ == ':') ++at_;
    Number value{};
    at_ = std::from_chars(at_, end_, value).ptr;
    return value;
  }
  /// The number after a colon, as a state's player is, or else 0.
  int take_player() { return *at_ == ':' ? take() : 0; }
  double take_fraction() {
    const auto above = take<double>();
    if (*at_ != '/') return above;
    ++at_;
    return above / take<double>();
  }

 private:
  gzFile file_;
  std::array<char, 4096> line_{};
  const char* at_ = nullptr;
  const char* end_ = nullptr;
};

}  // namespace zform::bench
