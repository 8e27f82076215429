// A list of integers that spends one word on each short one. Matrices have millions of entries,
// nearly all short, and an mpz_class apiece would cost six times the memory and an allocation.
#pragma once

#include <gmpxx.h>

#include <cstddef>
#include <cstdint>
#include <vector>

namespace zform::detail {

class PackedIntegers {
 public:
  /// An integer is short when its absolute value is below this.
  static constexpr std::int64_t kLimit = std::int64_t{1} << 62;

  [[nodiscard]] std::size_t size() const { return words_.size(); }
  void reserve(std::size_t count);

  void push_back(std::int64_t value) {
    if (-kLimit < value && value < kLimit) return words_.push_back(value);
    push_long(mpz_class(value));
  }
  void push_back(const mpz_class& value) {
    if (value.fits_slong_p()) return push_back(std::int64_t{value.get_si()});
    push_long(value);
  }

  /// Adds zeros, each of which may then be set once.
  void resize(std::size_t count) {
    reserve(count + 1);
    words_.resize(count);
  }
  void set(std::size_t i, const mpz_class& value) {
    push_back(value);
    words_[i] = words_.back();
    words_.pop_back();
  }

  [[nodiscard]] bool all_short() const { return long_.empty(); }
  [[nodiscard]] bool is_short(std::size_t i) const { return words_[i] < kLimit; }
  /// The value of a short entry.
  [[nodiscard]] std::int64_t word(std::size_t i) const { return words_[i]; }
  /// The value of an entry that is not short.
  [[nodiscard]] const mpz_class& long_value(std::size_t i) const {
    return long_[static_cast<std::size_t>(words_[i] - kLimit)];
  }

  [[nodiscard]] mpz_class operator[](std::size_t i) const {
    return is_short(i) ? mpz_class(words_[i]) : long_value(i);
  }
  [[nodiscard]] int sign(std::size_t i) const {
    if (!is_short(i)) return sgn(long_value(i));
    return static_cast<int>(words_[i] > 0) - static_cast<int>(words_[i] < 0);
  }
  /// The length of the absolute value in bits.
  [[nodiscard]] std::size_t bits(std::size_t i) const;
  /// The length of the longest entry, at one pass over all.
  [[nodiscard]] std::size_t most_bits() const;
  /// Entry i times 2^shift, with a relative error of at most 2^-52 unless it leaves the range.
  [[nodiscard]] double to_double(std::size_t i, long shift) const;

  /// sum += entry i · factor
  void add_product(mpz_class& sum, std::size_t i, const mpz_class& factor) const {
    const std::int64_t value = words_[i];
    if (value >= kLimit) {
      mpz_addmul(sum.get_mpz_t(), factor.get_mpz_t(), long_value(i).get_mpz_t());
    } else if (value >= 0) {
      mpz_addmul_ui(sum.get_mpz_t(), factor.get_mpz_t(), static_cast<unsigned long>(value));
    } else {
      mpz_submul_ui(sum.get_mpz_t(), factor.get_mpz_t(), static_cast<unsigned long>(-value));
    }
  }

  bool operator==(const PackedIntegers&) const = default;

 private:
  void push_long(const mpz_class& value);

  /// A word of at least kLimit is kLimit plus an index into `long_`.
  std::vector<std::int64_t> words_;
  std::vector<mpz_class> long_;
};

}  // namespace zform::detail
