// The step of fraction-free elimination. Where each entry of a tableau is a minor, Sylvester's
// identity says that a 2 × 2 determinant of entries, divided by the previous pivot, is the minor of
// the next order. So the division is exact, and no number grows beyond a determinant.
#pragma once

#include <gmpxx.h>

#include <cmath>

#include "base/tuning.hpp"

namespace zform::detail {

/// Keeps its buffer from one call to the next.
class BareissStep {
 public:
  /// target ← (a·b − c·d)/divisor. The target may be any of the factors.
  void operator()(mpz_class& target, const mpz_class& a, const mpz_class& b, const mpz_class& c,
                  const mpz_class& d, const mpz_class& divisor) {
    mpz_mul(product_.get_mpz_t(), a.get_mpz_t(), b.get_mpz_t());
    mpz_submul(product_.get_mpz_t(), c.get_mpz_t(), d.get_mpz_t());
    mpz_divexact(target.get_mpz_t(), product_.get_mpz_t(), divisor.get_mpz_t());
  }

 private:
  mpz_class product_;
};

/// Whether so many steps on numbers of this length are quick. Products cost as in Karatsuba's
/// method.
inline bool elimination_is_affordable(double steps, double bits) {
  return steps * std::pow(1 + bits / 64, 1.6) < tuning::kMostEliminationWork;
}

}  // namespace zform::detail
