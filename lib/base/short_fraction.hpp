// Fractions in words. A model has millions of probabilities, nearly all short, and GMP would spend
// an allocation and a gcd on each step with one.
#pragma once

#include <gmpxx.h>

#include <cstdint>
#include <numeric>
#include <optional>

namespace zform::detail {

/// From 0 to below 2³¹, over a positive number below that.
struct ShortFraction {
  static constexpr std::int64_t kLimit = std::int64_t{1} << 31;

  static std::optional<ShortFraction> of(const mpq_class& value) {
    const mpz_srcptr above = value.get_num_mpz_t();
    const mpz_srcptr below = value.get_den_mpz_t();
    const auto is_short = [](mpz_srcptr x) { return mpz_size(x) <= 1 && mpz_get_ui(x) < kLimit; };
    if (mpz_sgn(above) < 0 || mpz_sgn(below) <= 0 || !is_short(above) || !is_short(below))
      return {};
    return ShortFraction{static_cast<std::int64_t>(mpz_get_ui(above)),
                         static_cast<std::int64_t>(mpz_get_ui(below))};
  }

  /// The sum over the least common denominator, if that is short too.
  [[nodiscard]] std::optional<ShortFraction> plus(ShortFraction other) const {
    const std::int64_t common = below == other.below ? below : std::lcm(below, other.below);
    if (common >= kLimit) return std::nullopt;
    const std::int64_t sum = over(common) + other.over(common);
    if (sum >= kLimit) return std::nullopt;
    return ShortFraction{sum, common};
  }

  /// The numerator over a multiple of the denominator.
  [[nodiscard]] std::int64_t over(std::int64_t common) const {
    return common == below ? above : above * (common / below);
  }

  std::int64_t above = 0;
  std::int64_t below = 1;
};

}  // namespace zform::detail
