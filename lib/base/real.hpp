// Doubles and MPFR numbers, in which guesses are made, with the few operations that they need.
#pragma once

#include <gmpxx.h>
#include <mpfr.h>

#include <algorithm>
#include <cmath>
#include <utility>
#include <vector>

#include "base/integers.hpp"

namespace zform::detail {

/// An MPFR number. A result takes the precision of its left operand.
class Real {
 public:
  Real(double value, mpfr_prec_t precision) {
    mpfr_init2(value_, precision);
    mpfr_set_d(value_, value, MPFR_RNDN);
  }
  Real(const Real& other) : Real(0, other.precision()) { *this = other; }
  Real(Real&& other) noexcept : Real(0, MPFR_PREC_MIN) { mpfr_swap(value_, other.value_); }
  Real& operator=(const Real& other) {
    if (this != &other) mpfr_set(value_, other.value_, MPFR_RNDN);
    return *this;
  }
  Real& operator=(Real&& other) noexcept {
    mpfr_swap(value_, other.value_);
    return *this;
  }
  ~Real() { mpfr_clear(value_); }

  [[nodiscard]] mpfr_prec_t precision() const { return mpfr_get_prec(value_); }
  mpfr_ptr get() { return value_; }
  [[nodiscard]] mpfr_srcptr get() const { return value_; }

  friend Real operator-(Real a) { return a.apply(mpfr_neg); }
  friend Real abs(Real a) { return a.apply(mpfr_abs); }
  friend Real operator+(Real a, const Real& b) { return a.apply(mpfr_add, b.value_); }
  friend Real operator*(Real a, const Real& b) { return a.apply(mpfr_mul, b.value_); }
  friend Real operator/(Real a, const Real& b) { return a.apply(mpfr_div, b.value_); }
  friend bool operator<(const Real& a, const Real& b) {
    return mpfr_less_p(a.value_, b.value_) != 0;
  }

 private:
  template <class Function, class... Operand>
  Real apply(Function function, Operand... operand) {
    function(value_, value_, operand..., MPFR_RNDN);
    return std::move(*this);
  }

  mpfr_t value_;
};

inline int sign_of(double x) {
  return static_cast<int>(x > 0) - static_cast<int>(x < 0);
}
inline int sign_of(const Real& x) {
  return mpfr_sgn(x.get());
}

inline bool is_finite(double x) {
  return std::isfinite(x);
}
inline bool is_finite(const Real& x) {
  return mpfr_number_p(x.get()) != 0;
}

/// The least e with |x| < 2^e, for a finite x that is not zero.
inline long exponent_of(double x) {
  return std::ilogb(x) + 1;
}
inline long exponent_of(const Real& x) {
  return mpfr_get_exp(x.get());
}

/// target −= a·b
inline void subtract_product(double& target, double a, double b) {
  target -= a * b;
}
inline void subtract_product(Real& target, const Real& a, const Real& b) {
  if (sign_of(a) == 0 || sign_of(b) == 0) return;
  mpfr_fms(target.get(), a.get(), b.get(), target.get(), MPFR_RNDN);
  mpfr_neg(target.get(), target.get(), MPFR_RNDN);
}

/// target[k] −= factor·source[k]
template <class T>
void subtract_multiple(T* target, const T& factor, const T* source, std::size_t count) {
  for (std::size_t k = 0; k < count; ++k) subtract_product(target[k], factor, source[k]);
}

/// Between 1 and 2, and spread evenly.
inline double jitter(std::size_t index) {
  return 1 + static_cast<double>((index + 1) * (index + 3) * 0x9e3779b97f4a7c15U >> 44) / 0x1p20;
}

/// The largest entry in size, or one that is not finite. The vector is not empty.
template <class T>
T largest_size(const std::vector<T>& x) {
  using std::abs;
  T largest = abs(x[0]);
  for (const T& entry : x) {
    if (!is_finite(entry)) return entry;
    if (largest < abs(entry)) largest = abs(entry);
  }
  return largest;
}

/// Makes numbers of one kind and precision.
template <class T>
struct Arithmetic;

template <>
struct Arithmetic<double> {
  long bits = kDoubleBits;

  static double number(double value, long shift = 0) { return std::scalbln(value, shift); }
  static double ratio(const mpz_class& above, const mpz_class& below, long shift) {
    return to_double(above, below, shift);
  }
};

template <>
struct Arithmetic<Real> {
  long bits;

  [[nodiscard]] Real number(double value, long shift = 0) const {
    Real result(value, bits);
    mpfr_mul_2si(result.get(), result.get(), shift, MPFR_RNDN);
    return result;
  }
  [[nodiscard]] Real ratio(const mpz_class& above, const mpz_class& below, long shift) const {
    Real result(0, bits);
    mpfr_set_z_2exp(result.get(), above.get_mpz_t(), shift, MPFR_RNDN);
    mpfr_div_z(result.get(), result.get(), below.get_mpz_t(), MPFR_RNDN);
    return result;
  }
};

/// The integer nearest x·2^shift.
inline mpz_class to_integer(Real x, long shift) {
  mpz_class result;
  mpfr_mul_2si(x.get(), x.get(), shift, MPFR_RNDN);
  mpfr_get_z(result.get_mpz_t(), x.get(), MPFR_RNDN);
  return result;
}

}  // namespace zform::detail
