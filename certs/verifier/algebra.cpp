#include "algebra.hpp"

#include <algorithm>
#include <numeric>

namespace zform::verifier {

constexpr size_t kMostColumnLimbs = size_t{1} << 24;

static auto first_from(const Column& column, size_t row) {
  return std::partition_point(column.entries.begin(), column.entries.end(),
                              [row](const Column::Entry& entry) { return entry.row < row; });
}

// Cancelling first keeps the denominator short.
Vector divide(Vector y, Integers divisors) {
  mpz_class common = 1;
  for (size_t i = 0; i < divisors.size(); ++i) {
    const mpz_class factor = gcd(y.num[i], divisors[i]);
    y.num[i] /= factor;
    divisors[i] /= factor;
    common = lcm(common, divisors[i]);
  }
  for (size_t i = 0; i < divisors.size(); ++i) y.num[i] *= common / divisors[i];
  y.den *= common;
  return y;
}

mpq_class fraction(const mpz_class& num, const mpz_class& den) {
  mpq_class value(num, den);
  if (den != 1) value.canonicalize();
  return value;
}

mpq_class Vector::sum() const {
  return fraction(std::accumulate(num.begin(), num.end(), mpz_class()), den);
}

int compare(const Vector& left, const Vector& right) {
  for (size_t i = 0; i < left.num.size(); ++i) {
    if (const int sign = sgn(left.num[i] * right.den - right.num[i] * left.den)) return sign;
  }
  return 0;
}

mpq_class Column::sum() const {
  mpz_class total;
  for (const Entry& entry : entries) total += entry.num;
  return total == den ? mpq_class(1) : fraction(total, den);
}

Column make_column(const Terms& terms) {
  Column column{{}, 1};
  for (const auto& [row, value] : terms) {
    if (value.get_den() != 1) column.den = lcm(column.den, value.get_den());
    WELL_FORMED(mpz_size(column.den.get_mpz_t()) * terms.size() <= kMostColumnLimbs,
                "a column over its common denominator takes more than 128 MiB");
  }
  column.entries.reserve(terms.size());
  for (const auto& [row, value] : terms) {
    if (value == 0) continue;
    column.entries.push_back({row, value.get_num()});
    if (column.den != 1) column.entries.back().num *= column.den / value.get_den();
  }
  return column;
}

Terms terms_of(const Column& column) {
  Terms terms;
  for (const auto& [row, num] : column.entries) terms.emplace_back(row, fraction(num, column.den));
  return terms;
}

std::vector<Column> transposed(const std::vector<Column>& columns, size_t height) {
  std::vector<Terms> terms(height);
  for (size_t j = 0; j < columns.size(); ++j) {
    for (const auto& [i, value] : terms_of(columns[j])) terms[i].emplace_back(j, value);
  }
  std::vector<Column> rows(height);
  std::ranges::transform(terms, rows.begin(), make_column);
  return rows;
}

Terms collect(Terms terms) {
  std::sort(terms.begin(), terms.end());
  Terms sums;
  for (const auto& [row, value] : terms) {
    if (sums.empty() || sums.back().first != row) sums.emplace_back(row, 0);
    sums.back().second += value;
  }
  return sums;
}

size_t Matrix::block_of(size_t column) const {
  return std::upper_bound(start.begin(), start.end(), column) - start.begin() - 1;
}

std::string Matrix::name(size_t column) const {
  return words(block_of(column) + 1, ",", column - start[block_of(column)] + 1);
}

Matrix beside_identity(std::vector<Column> square) {
  Matrix a;
  for (size_t j = 0; j < square.size(); ++j) {
    a.columns.push_back(make_column({{j, 1}}));
    a.columns.push_back(std::move(square[j]));
    a.start.push_back(a.n());
  }
  return a;
}

int Product::compare(size_t c, const mpq_class& value) const {
  const int order = cmp(num[c] * value.get_den(), den * a.columns[c].den * value.get_num());
  return (order > 0) - (order < 0);
}

mpq_class Product::least(size_t block) const {
  size_t least = a.start[block];
  for (size_t c = least + 1; c < a.start[block + 1]; ++c) {
    if (num[c] * a.columns[least].den < num[least] * a.columns[c].den) least = c;
  }
  return at(least);
}

mpz_class dot(const Integers& y, const Column& column) {
  mpz_class sum;
  for (const auto& [row, num] : column.entries) add_product(sum, y[row], num);
  return sum;
}

mpz_class dot(const Column& row, const Column& column) {
  mpz_class sum;
  for (const auto& [i, num] : column.entries) {
    const auto found = first_from(row, i);
    if (found != row.entries.end() && found->row == i) add_product(sum, found->num, num);
  }
  return sum;
}

Product times(const Vector& y, const Matrix& a, unsigned threads) {
  Product product{a, Integers(a.n()), y.den};
  parallel_for(threads, a.n(), [&](size_t c) { product.num[c] = dot(y.num, a.columns[c]); });
  return product;
}

Vector times(const Vector& y, const Rows& x, unsigned threads) {
  Integers dens;
  for (const Column& row : x) dens.push_back(row.den);
  const Vector weights = divide(y, dens);
  const size_t m = x.size(), parts = std::min(m, 1 + size_t{8} * threads);
  Vector product{Integers(m), weights.den};
  parallel_for(threads, parts, [&](size_t part) {
    for (size_t i = 0; i < m; ++i) {
      const auto end = first_from(x[i], m * (part + 1) / parts);
      for (auto entry = first_from(x[i], m * part / parts); entry != end; ++entry) {
        add_product(product.num[entry->row], weights.num[i], entry->num);
      }
    }
  });
  return product;
}

Vector times(const Matrix& a, const BasicVector& w) {
  Integers dens;
  for (const size_t c : w.columns) dens.push_back(a.columns[c].den);
  const Vector weights = divide(w.values, dens);
  Vector product{Integers(a.m()), weights.den};
  for (size_t j = 0; j < a.m(); ++j) {
    for (const auto& [row, num] : a.columns[w.columns[j]].entries) {
      add_product(product.num[row], weights.num[j], num);
    }
  }
  return product;
}

}  // namespace zform::verifier
