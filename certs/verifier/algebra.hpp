// Exact vectors and matrices. Every denominator is positive, so a numerator carries the sign.
// Indices count from 0 here, and from 1 in files and messages.
#pragma once

#include "support.hpp"

namespace zform::verifier {

using Integers = std::vector<mpz_class>;
using Indices = std::vector<size_t>;

mpq_class fraction(const mpz_class& num, const mpz_class& den);

struct Vector {
  Integers num;
  mpz_class den = 1;

  [[nodiscard]] mpq_class at(size_t i) const { return fraction(num[i], den); }
  [[nodiscard]] mpq_class sum() const;
};

/// The sign of the first entry of left − right that is not zero, or 0.
int compare(const Vector& left, const Vector& right);

/// The nonzeros by rising row, over their least common denominator: equal columns compare equal.
struct Column {
  struct Entry {
    size_t row;
    mpz_class num;
    bool operator==(const Entry&) const = default;
  };
  std::vector<Entry> entries;
  mpz_class den;
  [[nodiscard]] mpq_class sum() const;
  bool operator==(const Column&) const = default;
};
/// A matrix by its rows. Each is held like a column, but over any positive denominator.
using Rows = std::vector<Column>;
/// Rows with values, by rising row.
using Terms = std::vector<std::pair<size_t, mpq_class>>;
Column make_column(const Terms& terms);
Terms terms_of(const Column& column);
/// The rows of the matrix with these columns.
std::vector<Column> transposed(const std::vector<Column>& columns, size_t height);
/// Sorts by row, and adds up the terms of each row.
Terms collect(Terms terms);

/// Block j holds the columns from start[j] up to start[j + 1]. There is one row for each block.
struct Matrix {
  Indices start = {0};
  std::vector<Column> columns;

  [[nodiscard]] size_t m() const { return start.size() - 1; }
  [[nodiscard]] size_t n() const { return columns.size(); }
  [[nodiscard]] size_t size(size_t block) const { return start[block + 1] - start[block]; }
  [[nodiscard]] size_t block_of(size_t column) const;
  /// "j,k" for column k of block j.
  [[nodiscard]] std::string name(size_t column) const;
};
/// (I, M), for the M with these columns.
Matrix beside_identity(std::vector<Column> square);

struct Problem {
  Matrix a;
  /// One for each column, or none.
  std::vector<mpq_class> costs;
  /// One for each block.
  std::vector<bool> reversed;
};

/// An n-vector that is zero but for one column of each block.
struct BasicVector {
  Indices columns;
  Vector values;
};

/// The row vector yᵀA. Entry c is num[c] / (den · the denominator of column c).
struct Product {
  const Matrix& a;
  Integers num;
  mpz_class den;

  [[nodiscard]] int sign(size_t c) const { return sgn(num[c]); }
  [[nodiscard]] mpq_class at(size_t c) const { return fraction(num[c], den * a.columns[c].den); }
  /// The sign of entry c minus the value, found without reducing a fraction.
  [[nodiscard]] int compare(size_t c, const mpq_class& value) const;

  /// The least entry of a block.
  [[nodiscard]] mpq_class least(size_t block) const;
};

inline void add_product(mpz_class& sum, const mpz_class& x, const mpz_class& y) {
  mpz_addmul(sum.get_mpz_t(), x.get_mpz_t(), y.get_mpz_t());
}
/// The vector with entries y_i / divisors_i, for positive divisors.
Vector divide(Vector y, Integers divisors);
/// Products of numerators alone.
mpz_class dot(const Integers& y, const Column& column);
mpz_class dot(const Column& row, const Column& column);

/// yᵀA, yᵀX and Aw.
Product times(const Vector& y, const Matrix& a, unsigned threads);
Vector times(const Vector& y, const Rows& x, unsigned threads);
Vector times(const Matrix& a, const BasicVector& w);

}  // namespace zform::verifier
