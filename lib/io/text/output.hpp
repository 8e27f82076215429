// Buffered text for the writers. It takes no notice of a stream's locale, width or base.
#pragma once

#include <gmpxx.h>

#include <array>
#include <charconv>
#include <concepts>
#include <ostream>
#include <string>
#include <string_view>

#include "base/tuning.hpp"

namespace zform::detail {

class Output {
 public:
  explicit Output(std::ostream& out) : out_(out) {}

  Output& operator<<(std::string_view text) {
    buffer_ += text;
    if (buffer_.size() > tuning::kStreamBytes) flush();
    return *this;
  }
  Output& operator<<(char c) {
    buffer_ += c;
    return *this;
  }
  template <std::integral Integer>
  Output& operator<<(Integer value) {
    std::array<char, 24> digits{};
    const char* const end = std::to_chars(digits.begin(), digits.end(), value).ptr;
    return *this << std::string_view(digits.data(), static_cast<std::size_t>(end - digits.data()));
  }
  Output& operator<<(const mpz_class& value) {
    return value.fits_slong_p() ? *this << value.get_si() : *this << value.get_str();
  }
  Output& operator<<(const mpq_class& value) {
    *this << value.get_num();
    return value.get_den() == 1 ? *this : *this << '/' << value.get_den();
  }

  /// Every writer ends with this call. A destructor could not let a stream's exception pass.
  void flush() {
    out_.write(buffer_.data(), static_cast<std::streamsize>(buffer_.size()));
    buffer_.clear();
  }

 private:
  std::ostream& out_;
  std::string buffer_;
};

}  // namespace zform::detail
