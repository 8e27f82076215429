#include "exact/integer_lu.hpp"

#include <algorithm>
#include <numeric>
#include <utility>

#include "exact/bareiss.hpp"

namespace zform::detail {

IntegerLu::IntegerLu(std::vector<Integers> columns, std::function<void()> interrupt)
    : interrupt_(std::move(interrupt)),
      factors_(std::move(columns)),
      rows_(factors_.empty() ? 0 : factors_.front().size()),
      columns_(size()) {
  std::iota(rows_.begin(), rows_.end(), 0);
  std::iota(columns_.begin(), columns_.end(), 0);
  for (; rank_ < size() && bring_pivot(rank_); ++rank_) {
    for (std::size_t j = rank_ + 1; j < size(); ++j) {
      if (interrupt_) interrupt_();
      eliminate(Side::right, rank_, factors_[j]);
    }
  }
}

// Before step k of a solve or an update, unless such steps are too short to matter.
void IntegerLu::allow_interrupt(std::size_t k) const {
  constexpr std::size_t kWordsInAStep = 1000;
  if (interrupt_ && size() * mpz_size(leading(k).get_mpz_t()) > kWordsInAStep) interrupt_();
}

bool IntegerLu::bring_pivot(std::size_t k) {
  for (std::size_t j = k; j < size(); ++j) {
    for (std::size_t i = k; i < height(); ++i) {
      if (sgn(at(i, j)) == 0) continue;
      if ((i == k) != (j == k)) sign_ = -sign_;
      swap_rows(k, i, size());
      std::swap(factors_[k], factors_[j]);
      std::swap(columns_[k], columns_[j]);
      return true;
    }
  }
  return false;
}

void IntegerLu::swap_rows(std::size_t a, std::size_t b, std::size_t columns) {
  for (std::size_t j = 0; j < columns; ++j) at(a, j).swap(at(b, j));
  std::swap(rows_[a], rows_[b]);
}

void IntegerLu::eliminate(Side side, std::size_t k, Integers& vector) const {
  const bool same_scale = leading(k + 1) == leading(k);
  if (same_scale && sgn(vector[k]) == 0) return;
  BareissStep cross;
  for (std::size_t i = k + 1; i < vector.size(); ++i) {
    const mpz_class& multiplier = at(side, i, k);
    const bool only_scaled = sgn(multiplier) == 0 || sgn(vector[k]) == 0;
    if (only_scaled && (same_scale || sgn(vector[i]) == 0)) continue;
    cross(vector[i], leading(k + 1), vector[i], multiplier, vector[k], leading(k));
  }
}

Integers IntegerLu::forward(Side side, const Integers& rhs) const {
  Integers vector;
  vector.reserve(rhs.size());
  for (const std::size_t i : side == Side::right ? rows_ : columns_) vector.push_back(rhs[i]);
  for (std::size_t k = 0; k < rank_ && k + 1 < vector.size(); ++k) {
    allow_interrupt(k);
    eliminate(side, k, vector);
  }
  return vector;
}

// Solves for the entries that have a pivot, given the others, and returns all in B's own order.
Integers IntegerLu::backward(Side side, Integers vector) const {
  for (std::size_t i = rank_; i-- > 0;) {
    allow_interrupt(i + 1);
    for (std::size_t j = i + 1; j < vector.size(); ++j) {
      mpz_submul(vector[i].get_mpz_t(), at(side, i, j).get_mpz_t(), vector[j].get_mpz_t());
    }
    vector[i] = exact_quotient(vector[i], leading(i + 1));
  }
  Integers result(vector.size());
  const std::vector<std::size_t>& places = side == Side::right ? columns_ : rows_;
  for (std::size_t i = 0; i < vector.size(); ++i) result[places[i]] = std::move(vector[i]);
  return result;
}

RationalVector IntegerLu::solve(Side side, const Integers& rhs) const {
  const mpz_class denominator = abs(leading(rank_));
  Integers vector = forward(side, rhs);
  vector.resize(unknowns(side));
  for (mpz_class& entry : vector) entry *= denominator;
  return {backward(side, std::move(vector)), denominator};
}

RationalVector IntegerLu::inverse_row(std::size_t i) const {
  return solve(Side::left, unit_vector(size(), i));
}

Integers IntegerLu::null_vector(Side side, std::size_t k) const {
  Integers vector(unknowns(side));
  vector[rank_ + k] = leading(rank_);
  return backward(side, std::move(vector));
}

// What elimination leaves of the right side in a row without a pivot is its product with the null
// vector of that row.
std::optional<Integers> IntegerLu::obstacle(const Integers& rhs) const {
  const Integers left_over = forward(Side::right, rhs);
  for (std::size_t i = rank_; i < height(); ++i) {
    if (sgn(left_over[i]) != 0) return null_vector(Side::left, i - rank_);
  }
  return std::nullopt;
}

mpz_class IntegerLu::determinant() const {
  return singular() ? mpz_class(0) : mpz_class(sign_ * leading(size()));
}

// Column k + 1 moves to place k, and column k, negated so that no later minor changes, follows it.
void IntegerLu::pass_column(std::size_t k) {
  BareissStep cross;
  const mpz_class pivot = at(k, k);
  const mpz_class opposite = -at(k, k + 1);
  for (std::size_t i = k + 1; i < size(); ++i) {
    cross(at(i, k), leading(k), at(i, k + 1), opposite, at(i, k), pivot);
  }
  for (std::size_t j = k + 2; j < size(); ++j) {
    cross(at(k + 1, j), at(k, k + 1), at(k + 1, j), at(k, j), at(k + 1, k + 1), pivot);
  }
  for (std::size_t i = 0; i <= k; ++i) {
    at(i, k).swap(at(i, k + 1));
    at(i, k + 1) = -at(i, k + 1);
  }
}

// Entry (k, k + 1) is zero and cannot be a pivot, so the two rows change places as well.
void IntegerLu::pass_column_and_row(std::size_t k) {
  BareissStep cross;
  const mpz_class pivot = at(k, k);
  const mpz_class below = at(k + 1, k);
  const mpz_class opposite = -below;
  const mpz_class new_pivot = exact_quotient(leading(k) * at(k + 1, k + 1), pivot);
  for (std::size_t i = k + 2; i < size(); ++i) {
    mpz_class first = exact_quotient(leading(k) * at(i, k + 1), pivot);
    cross(at(i, k + 1), new_pivot, at(i, k), first, below, leading(k));
    at(i, k) = std::move(first);

    mpz_class second = exact_quotient(new_pivot * at(k, i), leading(k));
    cross(at(k, i), leading(k), at(k + 1, i), opposite, at(k, i), pivot);
    at(k + 1, i) = std::move(second);
  }
  at(k, k) = new_pivot;
  at(k, k + 1) = below;
  at(k + 1, k) = 0;
  for (std::size_t i = 0; i < k; ++i) at(i, k).swap(at(i, k + 1));
  swap_rows(k, k + 1, k);
}

void IntegerLu::replace_column(std::size_t index, const Integers& column) {
  const auto place = std::find(columns_.begin(), columns_.end(), index) - columns_.begin();
  for (auto k = static_cast<std::size_t>(place); k + 1 < size(); ++k) {
    allow_interrupt(k);
    if (sgn(at(k, k + 1)) != 0) {
      pass_column(k);
      sign_ = -sign_;
    } else {
      pass_column_and_row(k);
    }
    std::swap(columns_[k], columns_[k + 1]);
  }
  factors_.back() = forward(Side::right, column);
  if (sgn(leading(size())) == 0) --rank_;
}

// The mean order of a stored minor is a third of the rank.
double lu_bytes(const ColumnStore& store, const std::vector<std::size_t>& columns,
                std::size_t height) {
  double bits = 0;
  for (const std::size_t c : columns)
    bits += static_cast<double>(store.most_bits(store.entries(c)) + 2);
  const auto m = static_cast<double>(height);
  const auto n = static_cast<double>(columns.size());
  return m * n * (48 + bits * std::min(1.0, m / n) / 24);
}

}  // namespace zform::detail
