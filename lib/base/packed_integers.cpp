#include "base/packed_integers.hpp"

#include <bit>
#include <cmath>
#include <cstdlib>

#include "base/integers.hpp"

#include "base/large_list.hpp"

namespace zform::detail {

void PackedIntegers::reserve(std::size_t count) {
  reserve_large(words_, count);
}

void PackedIntegers::push_long(const mpz_class& value) {
  words_.push_back(kLimit + static_cast<std::int64_t>(long_.size()));
  long_.push_back(value);
}

std::size_t PackedIntegers::bits(std::size_t i) const {
  if (!is_short(i)) return bit_length(long_value(i));
  return std::bit_width(static_cast<std::uint64_t>(std::abs(words_[i])));
}

std::size_t PackedIntegers::most_bits() const {
  if (!all_short()) return bit_length(long_);
  std::uint64_t all = 0;
  for (const std::int64_t word : words_) all |= static_cast<std::uint64_t>(std::abs(word));
  return std::bit_width(all);
}

double PackedIntegers::to_double(std::size_t i, long shift) const {
  if (is_short(i)) return std::scalbln(static_cast<double>(words_[i]), shift);
  long exponent = 0;
  const double mantissa = mpz_get_d_2exp(&exponent, long_value(i).get_mpz_t());
  return std::scalbln(mantissa, exponent + shift);
}

}  // namespace zform::detail
