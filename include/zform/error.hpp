// The exception that bad input raises.
#pragma once

#include <stdexcept>
#include <string>

#include "zform/export.hpp"

namespace zform {

/// Bad input: a malformed file, a shape that does not fit, a file that cannot be written.
/// `what()` reads "place: cause". "No" and "undecided" are results, never exceptions.
///
/// Messages are fit to show to a user. So they count rows, columns and states from 1, but for what
/// they call an "index". They name a member of Options or ReadOptions between backticks, as in
/// `state_rewards` or `proof = bounds`. So do warnings, and the reasons in results.
class ZFORM_API Error : public std::runtime_error {
 public:
  /// `place` is a file and line, or the argument at fault.
  Error(const std::string& place, const std::string& cause);

  [[nodiscard]] std::string place() const;
  [[nodiscard]] std::string cause() const;

 private:
  std::size_t place_length_;
};

/// The input may be sound, but it does not fit in the memory that is left. A question never throws
/// this, and ends undecided.
class ZFORM_API MemoryError : public Error {
 public:
  using Error::Error;
};

/// What `require_answer` throws. `what()` says why there is none.
class ZFORM_API NoAnswer : public std::runtime_error {
 public:
  using std::runtime_error::runtime_error;
};

}  // namespace zform
