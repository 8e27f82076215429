// A long list of fractions with many repeats, as the rewards and the values of a model are. Each
// number is stored once, so equal entries have equal codes and are copied as words.
#pragma once

#include <gmpxx.h>

#include <cstddef>
#include <cstdint>
#include <deque>
#include <vector>

#include "zform/rational.hpp"

namespace zform::detail {

class NumberList {
 public:
  using Code = std::uint32_t;
  static constexpr Code kZero = 0;
  /// Two codes without a number, for a list of values.
  static constexpr Code kInfinite = UINT32_MAX;
  static constexpr Code kUnknown = UINT32_MAX - 1;

  explicit NumberList(std::size_t size = 0, Code code = kZero);

  /// The code of a fraction in lowest terms, which is stored if it is new.
  Code code_of(const mpq_class& value);
  /// References stay good as the list grows.
  [[nodiscard]] const mpq_class& number(Code code) const { return numbers_[code]; }
  [[nodiscard]] const mpq_class& operator[](std::size_t i) const { return numbers_[codes[i]]; }
  [[nodiscard]] std::size_t size() const { return codes.size(); }
  /// The length of all stored numbers together.
  [[nodiscard]] double bits() const { return bits_; }

  void push_back(const mpq_class& value) { codes.push_back(code_of(value)); }
  void set(std::size_t i, const mpq_class& value) { codes[i] = code_of(value); }
  /// Every entry times a sign.
  [[nodiscard]] NumberList times(int sign) const;
  /// The same as a public list, in which kInfinite becomes the infinity of the second sign.
  [[nodiscard]] ValueList published(int sign, int infinity) const;

  std::vector<Code> codes;

 private:
  Code& slot_of(const mpq_class& value);

  std::deque<mpq_class> numbers_;
  /// A hash table of codes, at most half full, with kUnknown where it is empty.
  std::vector<Code> slots_;
  double bits_ = 0;
};

}  // namespace zform::detail
