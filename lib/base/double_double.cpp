#include "base/double_double.hpp"

#ifdef __x86_64__
#include <immintrin.h>
#endif

namespace zform::detail {
namespace {

#ifdef __x86_64__

// The steps of the scalar operations, on vectors. Returns how many entries it has done.
__attribute__((target("avx2,fma"))) std::size_t subtract_in_fours(DoubleDouble* target,
                                                                  DoubleDouble factor,
                                                                  const DoubleDouble* source,
                                                                  std::size_t count) {
  const __m256d high = _mm256_set1_pd(-factor.high);
  const __m256d low = _mm256_set1_pd(-factor.low);
  std::size_t k = 0;
  for (; k + 4 <= count; k += 4) {
    const __m256d source_front = _mm256_loadu_pd(&source[k].high);
    const __m256d source_back = _mm256_loadu_pd(&source[k + 2].high);
    const __m256d source_high = _mm256_unpacklo_pd(source_front, source_back);
    const __m256d product = high * source_high;
    __m256d error = _mm256_fmsub_pd(high, source_high, product);
    error = _mm256_fmadd_pd(high, _mm256_unpackhi_pd(source_front, source_back), error);
    error = _mm256_fmadd_pd(low, source_high, error);

    const __m256d front = _mm256_loadu_pd(&target[k].high);
    const __m256d back = _mm256_loadu_pd(&target[k + 2].high);
    const __m256d old = _mm256_unpacklo_pd(front, back);
    const __m256d sum = old + product;
    const __m256d share = sum - old;
    error += (old - (sum - share)) + (product - share) + _mm256_unpackhi_pd(front, back);
    const __m256d new_high = sum + error;
    const __m256d new_low = error - (new_high - sum);
    _mm256_storeu_pd(&target[k].high, _mm256_unpacklo_pd(new_high, new_low));
    _mm256_storeu_pd(&target[k + 2].high, _mm256_unpackhi_pd(new_high, new_low));
  }
  return k;
}

#endif

}  // namespace

void subtract_multiple(DoubleDouble* target, DoubleDouble factor, const DoubleDouble* source,
                       std::size_t count) {
  std::size_t k = 0;
#ifdef __x86_64__
  if (__builtin_cpu_supports("avx2") && __builtin_cpu_supports("fma")) {
    k = subtract_in_fours(target, factor, source, count);
  }
#endif
  for (; k < count; ++k) subtract_product(target[k], factor, source[k]);
}

DoubleDouble Arithmetic<DoubleDouble>::ratio(const mpz_class& above, const mpz_class& below,
                                             long shift) {
  const long places = std::max(0L, 2 * kDoubleBits + 4 + length(below) - length(above));
  mpz_class quotient = (above << static_cast<mp_bitcnt_t>(places)) / below;
  const long dropped = std::max(0L, length(quotient) - 2 * kDoubleBits - 4);
  quotient >>= static_cast<mp_bitcnt_t>(dropped);
  const double leading = quotient.get_d();
  quotient -= leading;
  const DoubleDouble value = DoubleDouble::sum(leading, quotient.get_d());
  const long exponent = shift + dropped - places;
  return {std::scalbln(value.high, exponent), std::scalbln(value.low, exponent)};
}

}  // namespace zform::detail
