// One file while it is read: its text, its messages, and the memory that its model may take. A
// reader charges for what it is about to build, so that a file that is too large ends in a message.
#pragma once

#include <fmt/core.h>
#include <gmpxx.h>

#include <cstddef>
#include <deque>
#include <filesystem>
#include <string>
#include <string_view>
#include <vector>

#include "base/arithmetic_state.hpp"
#include "io/text/limits.hpp"
#include "io/text/number.hpp"
#include "io/text/text.hpp"
#include "zform/problem.hpp"

namespace zform::detail {

class Source {
 public:
  /// Unpacks and decodes the bytes.
  Source(std::string bytes, std::string name, std::size_t allowance = kAllowance);
  explicit Source(const std::filesystem::path& path);
  Source(const Source&) = delete;
  Source& operator=(const Source&) = delete;

  [[nodiscard]] std::string_view text() const { return text_; }
  [[nodiscard]] const std::string& name() const { return name_; }
  /// Whether companion files may lie beside it.
  [[nodiscard]] bool on_disk() const { return on_disk_; }
  /// Whether the encoding was a guess, which can only affect names.
  [[nodiscard]] bool guessed_encoding() const { return guessed_; }

  /// The name, and the line of `at` if that is a view into the text. Costs a pass over the text.
  [[nodiscard]] std::string place(std::string_view at) const;

  template <typename... Args>
  [[noreturn]] void fail(std::string_view at, fmt::format_string<Args...> cause,
                         Args&&... args) const {
    raise(at, fmt::format(cause, std::forward<Args>(args)...));
  }
  void warn(std::string_view at, std::string_view message);
  std::vector<std::string>& warnings() { return warnings_; }
  /// The files that were found beside it.
  std::vector<std::filesystem::path>& companions() { return companions_; }

  /// Counts memory that is about to be taken, and fails if that passes a limit.
  void charge(double bytes, std::string_view at = {}) {
    charged_ += bytes;
    if (charged_ > granted_) grant(at);
  }
  /// The same for a column once its entries are brought over a common denominator.
  void charge_column(const SparseColumn& column, std::string_view at = {});

  /// The value of a word. `at` is its place, if the word is no view into the text.
  Number number(std::string_view word, std::string_view at = {});
  mpq_class rational(std::string_view word);
  [[nodiscard]] const mpq_class& long_value(Number number) const {
    return long_numbers_[static_cast<std::size_t>(number.numerator)];
  }
  [[nodiscard]] mpq_class value(Number number) const;
  Number negated(Number number);

  /// A count or index from 0 to `most`. `what` names it in a message.
  [[nodiscard]] std::size_t count(std::string_view word, std::string_view what,
                                  std::size_t most = kMostCount) const;

 private:
  [[noreturn]] void raise(std::string_view at, const std::string& cause) const;
  void grant(std::string_view at);
  mpq_class long_number(std::string_view word, std::string_view at);

  /// Sizes are counted in doubles.
  DefaultArithmetic arithmetic_;
  std::string name_;
  std::string text_;
  bool on_disk_ = false;
  bool guessed_ = false;
  std::vector<std::string> warnings_;
  std::vector<std::filesystem::path> companions_;
  std::deque<mpq_class> long_numbers_;
  double limit_ = 0;
  double charged_ = 0;
  double granted_ = 0;
};

/// What a short fraction takes, with its two allocations and its place in a list.
constexpr double kFractionBytes = 112;

/// What a fraction of any length takes.
double bytes_of(const mpq_class& value);

}  // namespace zform::detail
