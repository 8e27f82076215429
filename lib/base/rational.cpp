#include "zform/rational.hpp"

#include <algorithm>
#include <functional>
#include <mutex>
#include <string>
#include <utility>

#include "base/integers.hpp"
#include "zform/error.hpp"

namespace zform {

using detail::exact_quotient;

struct RationalVector::Sparse {
  std::size_t size = 0;
  std::vector<std::size_t> indices;
  std::vector<mpz_class> numerators;
  mutable std::mutex writing;
  mutable std::vector<mpz_class> written_out;
};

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

RationalVector RationalVector::sparse(std::size_t size, std::vector<std::size_t> indices,
                                      std::vector<mpz_class> numerators, mpz_class denominator) {
  if (indices.size() != numerators.size() || (!indices.empty() && indices.back() >= size) ||
      std::adjacent_find(indices.begin(), indices.end(), std::greater_equal()) != indices.end()) {
    throw Error("vector", "it needs an index for each numerator, rising and below its size");
  }
  RationalVector vector(std::move(numerators), std::move(denominator));
  if (2 * indices.size() >= size) {
    vector.numerators_.resize(size);
    for (std::size_t k = indices.size(); k-- > 0;) {
      vector.numerators_[k].swap(vector.numerators_[indices[k]]);
    }
    return vector;
  }
  auto stored = std::make_shared<Sparse>();
  stored->size = size;
  stored->indices = std::move(indices);
  stored->numerators = std::exchange(vector.numerators_, {});
  vector.sparse_ = std::move(stored);
  return vector;
}

std::size_t RationalVector::sparse_size() const {
  return sparse_->size;
}

const std::vector<mpz_class>& RationalVector::written_out() const {
  const std::lock_guard lock(sparse_->writing);
  if (sparse_->written_out.empty()) {
    std::vector<mpz_class> all(sparse_->size);
    for (const auto [i, entry] : nonzeros()) all[i] = entry;
    sparse_->written_out = std::move(all);
  }
  return sparse_->written_out;
}

const mpz_class& RationalVector::numerator(std::size_t i) const {
  if (i >= size()) throw Error("vector", "there is no entry " + std::to_string(i));
  if (!sparse_) return numerators_[i];
  static const mpz_class zero;
  const std::vector<std::size_t>& indices = sparse_->indices;
  const auto found = std::lower_bound(indices.begin(), indices.end(), i);
  if (found == indices.end() || *found != i) return zero;
  return sparse_->numerators[static_cast<std::size_t>(found - indices.begin())];
}

RationalVector::Nonzeros RationalVector::nonzeros() const& {
  return sparse_ ? Nonzeros(sparse_->numerators, sparse_->indices.data())
                 : Nonzeros(numerators_, nullptr);
}

const mpq_class RationalVector::operator[](std::size_t i) const {
  return detail::fraction(numerator(i), denominator_);
}

// Whatever an entry shares with the denominator divides `shared`, which is nearly always short.
std::vector<mpq_class> RationalVector::entries() const {
  mpz_class product = 1;
  for (const auto [i, entry] : nonzeros()) product = product * entry % denominator_;
  const mpz_class shared = gcd(product, denominator_);
  std::vector<mpq_class> result(size());
  for (const auto [i, entry] : nonzeros()) {
    const mpz_class factor = gcd(entry, shared);
    result[i].get_num() = exact_quotient(entry, factor);
    result[i].get_den() = exact_quotient(denominator_, factor);
  }
  return result;
}

RationalVector RationalVector::reduced() const {
  mpz_class factor = denominator_;
  for (const auto [i, entry] : nonzeros()) {
    factor = gcd(factor, entry);
    if (factor == 1) return *this;
  }
  return detail::map_nonzeros(
      *this, exact_quotient(denominator_, factor),
      [&](std::size_t /*i*/, const mpz_class& entry) { return exact_quotient(entry, factor); });
}

bool RationalVector::operator==(const RationalVector& other) const {
  if (size() != other.size() || nonzeros().count() != other.nonzeros().count()) return false;
  const bool alike = denominator_ == other.denominator_;
  bool equal = true;
  for (const auto [i, entry] : nonzeros()) {
    equal = equal && (alike ? entry == other.numerator(i)
                            : entry * other.denominator_ == other.numerator(i) * denominator_);
  }
  return equal;
}

std::size_t count_nonzeros(const RationalMatrix& rows) {
  std::size_t count = 0;
  for (const RationalVector& row : rows) count += row.nonzeros().count();
  return count;
}

RationalMatrix to_matrix(const Rows& rows) {
  return {rows.begin(), rows.end()};
}

ExtendedRational::operator mpq_class() const {
  if (infinity != 0) throw Error("value", "it is infinite");
  return finite;
}

std::string ExtendedRational::text() const {
  return infinity == 0 ? finite.get_str() : infinity > 0 ? "inf" : "-inf";
}

}  // namespace zform
