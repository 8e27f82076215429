#include "zform/rational.hpp"

#include <string>
#include <utility>

#include "base/integers.hpp"
#include "zform/error.hpp"

namespace zform {

using detail::exact_quotient;

RationalVector::RationalVector(std::vector<mpz_class> numerators, mpz_class denominator)
    : numerators_(std::move(numerators)), denominator_(std::move(denominator)) {
  if (sgn(denominator_) == 0) throw Error("vector", "the denominator is zero");
  if (sgn(denominator_) > 0) return;
  denominator_ = -denominator_;
  for (mpz_class& numerator : numerators_) numerator = -numerator;
}

RationalVector::RationalVector(const std::vector<mpq_class>& entries) {
  for (const mpq_class& entry : entries) {
    if (sgn(entry.get_den()) == 0) throw Error("vector", "a denominator is zero");
    if (entry.get_den() != denominator_) denominator_ = lcm(denominator_, entry.get_den());
  }
  numerators_.reserve(entries.size());
  for (const mpq_class& entry : entries) {
    numerators_.emplace_back(entry.get_num() * exact_quotient(denominator_, entry.get_den()));
  }
}

const mpq_class RationalVector::operator[](std::size_t i) const {
  if (i >= size()) throw Error("vector", "there is no entry " + std::to_string(i));
  return detail::fraction(numerators_[i], denominator_);
}

// Whatever an entry shares with the denominator divides `shared`, which is nearly always short.
std::vector<mpq_class> RationalVector::entries() const {
  mpz_class product = 1;
  for (const mpz_class& numerator : numerators_) {
    if (sgn(numerator) != 0) product = product * numerator % denominator_;
  }
  const mpz_class shared = gcd(product, denominator_);
  std::vector<mpq_class> result(size());
  for (std::size_t i = 0; i < size(); ++i) {
    if (sgn(numerators_[i]) == 0) continue;
    const mpz_class factor = gcd(numerators_[i], shared);
    result[i].get_num() = exact_quotient(numerators_[i], factor);
    result[i].get_den() = exact_quotient(denominator_, factor);
  }
  return result;
}

RationalVector RationalVector::reduced() const {
  mpz_class factor = denominator_;
  for (const mpz_class& numerator : numerators_) {
    factor = gcd(factor, numerator);
    if (factor == 1) return *this;
  }
  std::vector<mpz_class> numerators;
  numerators.reserve(size());
  for (const mpz_class& entry : numerators_) numerators.push_back(exact_quotient(entry, factor));
  return {std::move(numerators), exact_quotient(denominator_, factor)};
}

bool RationalVector::operator==(const RationalVector& other) const {
  if (size() != other.size()) return false;
  if (denominator_ == other.denominator_) return numerators_ == other.numerators_;
  for (std::size_t i = 0; i < size(); ++i) {
    if (numerators_[i] * other.denominator_ != other.numerators_[i] * denominator_) return false;
  }
  return true;
}

}  // namespace zform
