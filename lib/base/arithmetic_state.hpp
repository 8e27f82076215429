// The settings of floating point belong to a thread, and the program that links us may have changed
// any of them. Our error bounds hold only under the defaults, and a trap would end that program.
#pragma once

#include <gmp.h>
#include <mpfr.h>

#include <cfenv>

namespace zform::detail {

/// While it lives, doubles round to nearest, keep their subnormal numbers and trap nothing, and
/// MPFR has its usual range. The earlier settings and flags then return. So one stands in every
/// public function that computes in floating point, and one around every callback.
class DefaultArithmetic {
 public:
  DefaultArithmetic() {
    std::fegetenv(&doubles_);
    std::fesetenv(FE_DFL_ENV);
    mpfr_set_emin(MPFR_EMIN_DEFAULT);
    mpfr_set_emax(MPFR_EMAX_DEFAULT);
  }
  DefaultArithmetic(const DefaultArithmetic&) = delete;
  DefaultArithmetic& operator=(const DefaultArithmetic&) = delete;
  ~DefaultArithmetic() {
    mpfr_set_emin(least_exponent_);
    mpfr_set_emax(greatest_exponent_);
    mpfr_flags_restore(flags_, MPFR_FLAGS_ALL);
    std::fesetenv(&doubles_);
  }

 private:
  std::fenv_t doubles_{};
  mpfr_exp_t least_exponent_ = mpfr_get_emin();
  mpfr_exp_t greatest_exponent_ = mpfr_get_emax();
  mpfr_flags_t flags_ = mpfr_flags_save();
};

}  // namespace zform::detail
