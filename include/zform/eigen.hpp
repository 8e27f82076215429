// From and to Eigen's dense and sparse matrices. This header is optional, and only a program that
// includes it needs Eigen.
//
// Entries may be integers, floating-point numbers or mpq_class. A NaN or an infinity throws Error,
// which names the entry. A sparse matrix stays sparse, but in `to_rows`.
#pragma once

#include <gmpxx.h>

#include <Eigen/Core>
#include <Eigen/SparseCore>
#include <cstddef>
#include <string>
#include <type_traits>
#include <utility>
#include <vector>

#include "zform/doubles.hpp"
#include "zform/error.hpp"
#include "zform/memory.hpp"
#include "zform/models.hpp"
#include "zform/problem.hpp"
#include "zform/rational.hpp"

namespace zform {

namespace eigen {

template <class Scalar>
mpq_class fraction_of(const Scalar& value, Floats floats) {
  if constexpr (std::is_floating_point_v<Scalar>) {
    return from_floating(value, floats);
  } else if constexpr (std::is_integral_v<Scalar>) {
    return static_cast<std::conditional_t<std::is_signed_v<Scalar>, long, unsigned long>>(value);
  } else {
    return value;
  }
}

template <class Scalar>
void add_entry(std::vector<SparseColumn>& columns, Eigen::Index i, Eigen::Index j,
               const Scalar& value, Floats floats) {
  try {
    mpq_class fraction = fraction_of(value, floats);
    if (sgn(fraction) == 0) return;
    columns[static_cast<std::size_t>(j)].push_back(
        {static_cast<std::size_t>(i), std::move(fraction)});
  } catch (const Error& error) {
    throw Error("row " + std::to_string(i + 1) + ", column " + std::to_string(j + 1),
                error.cause());
  }
}

inline void require(bool holds, const char* place, const char* cause) {
  if (!holds) throw Error(place, cause);
}

inline Eigen::Index width_of(const RationalMatrix& matrix) {
  for (const RationalVector& row : matrix)
    require(row.size() == matrix[0].size(), "matrix", "its rows differ in length");
  return matrix.empty() ? 0 : std::ssize(matrix[0]);
}

}  // namespace eigen

/// The nonzeros of each column, for `BlockMatrix::from_columns`, `from_sparse_square`, or an Lcp.
template <class Matrix>
std::vector<SparseColumn> to_columns(const Eigen::EigenBase<Matrix>& matrix,
                                     Floats floats = Floats::shortest) {
  using Scalar = typename Matrix::Scalar;
  std::vector<SparseColumn> columns(static_cast<std::size_t>(matrix.cols()));
  if constexpr (std::is_same_v<typename Eigen::internal::traits<Matrix>::StorageKind,
                               Eigen::Sparse>) {
    using Plain = Eigen::SparseMatrix<Scalar, Eigen::ColMajor, typename Matrix::StorageIndex>;
    const Plain plain = matrix.derived();
    for (Eigen::Index j = 0; j < plain.cols(); ++j) {
      for (typename Plain::InnerIterator entry(plain, j); entry; ++entry)
        eigen::add_entry(columns, entry.row(), j, entry.value(), floats);
    }
  } else {
    Eigen::Matrix<Scalar, Eigen::Dynamic, Eigen::Dynamic> plain;
    plain = matrix.derived();
    for (Eigen::Index j = 0; j < plain.cols(); ++j) {
      for (Eigen::Index i = 0; i < plain.rows(); ++i)
        eigen::add_entry(columns, i, j, plain(i, j), floats);
    }
  }
  return columns;
}

template <class Matrix>
Rows to_rows(const Eigen::EigenBase<Matrix>& matrix, Floats floats = Floats::shortest) {
  std::vector<SparseColumn> columns = to_columns(matrix, floats);
  const auto height = static_cast<std::size_t>(matrix.rows());
  require_dense(height, columns.size());
  Rows rows(height, std::vector<mpq_class>(columns.size()));
  for (std::size_t j = 0; j < columns.size(); ++j) {
    for (Entry& entry : columns[j]) rows[entry.row][j] = std::move(entry.value);
  }
  return rows;
}

/// Throws Error unless it is one row or one column.
template <class Vector>
std::vector<mpq_class> to_vector(const Eigen::EigenBase<Vector>& vector,
                                 Floats floats = Floats::shortest) {
  eigen::require(vector.rows() == 1 || vector.cols() == 1, "vector",
                 "it must be one row or one column");
  std::vector<mpq_class> entries;
  for (std::vector<mpq_class>& row : to_rows(vector, floats)) {
    for (mpq_class& entry : row) entries.push_back(std::move(entry));
  }
  return entries;
}

/// A with these blocks. Throws Error unless they fit it.
template <class Matrix>
BlockMatrix to_block_matrix(const std::vector<std::size_t>& block_sizes,
                            const Eigen::EigenBase<Matrix>& a, Floats floats = Floats::shortest) {
  eigen::require(a.rows() == std::ssize(block_sizes), "matrix", "it needs one block for each row");
  return BlockMatrix::from_columns(block_sizes, to_columns(a, floats));
}

/// (I, M). Throws Error unless M is square.
template <class Matrix>
BlockMatrix to_block_matrix(const Eigen::EigenBase<Matrix>& m, Floats floats = Floats::shortest) {
  eigen::require(m.rows() == m.cols(), "M", "it must be square");
  return BlockMatrix::from_sparse_square(to_columns(m, floats));
}

/// Throws Error unless M is square and q fits it.
template <class Matrix, class Vector>
Lcp to_lcp(const Eigen::EigenBase<Matrix>& m, const Eigen::EigenBase<Vector>& q,
           Floats floats = Floats::shortest) {
  eigen::require(m.rows() == m.cols(), "M", "it must be square");
  eigen::require(q.size() == m.rows(), "q", "it needs one entry for each row of M");
  Lcp lcp{to_columns(m, floats), {}};
  try {
    lcp.q = to_vector(q, floats);
  } catch (const Error& error) {
    throw Error("q", error.what());
  }
  return lcp;
}

// The way back, to the nearest doubles.

template <class Vector>
requires std::same_as<Vector, RationalVector> || std::same_as<Vector, ValueList> Eigen::VectorXd
to_eigen(const Vector& vector) {
  const std::vector<double> entries = to_doubles(vector);
  return Eigen::Map<const Eigen::VectorXd>(entries.data(), std::ssize(entries));
}

/// Throws Error if the rows differ in length, as the next two do.
inline Eigen::MatrixXd to_eigen(const RationalMatrix& matrix) {
  Eigen::MatrixXd result(std::ssize(matrix), eigen::width_of(matrix));
  Eigen::Index i = 0;
  for (const RationalVector& row : matrix) result.row(i++) = to_eigen(row);
  return result;
}

inline Eigen::MatrixXd to_eigen(const Rows& rows) {
  return to_eigen(to_matrix(rows));
}

inline Eigen::SparseMatrix<double> to_eigen_sparse(const RationalMatrix& matrix) {
  Eigen::SparseMatrix<double> result(std::ssize(matrix), eigen::width_of(matrix));
  std::vector<Eigen::Triplet<double>> entries;
  for (std::size_t i = 0; i < matrix.size(); ++i) {
    for (const auto [j, numerator] : matrix[i].nonzeros())
      entries.emplace_back(i, j, nearest_double({numerator, matrix[i].denominator()}));
  }
  result.setFromTriplets(entries.begin(), entries.end());
  return result;
}

inline Eigen::SparseMatrix<double> to_eigen_sparse(const BlockMatrix& a) {
  Eigen::SparseMatrix<double> result(static_cast<Eigen::Index>(a.rows()),
                                     static_cast<Eigen::Index>(a.columns()));
  std::vector<Eigen::Triplet<double>> entries;
  for (std::size_t j = 0; j < a.columns(); ++j) {
    for (const auto& [i, value] : a.column(j)) entries.emplace_back(i, j, nearest_double(value));
  }
  result.setFromTriplets(entries.begin(), entries.end());
  return result;
}

}  // namespace zform
