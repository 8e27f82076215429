// LU factorisations in floating point: dense through LAPACK or in wider numbers, and sparse.
#pragma once

#include <cstddef>
#include <memory>
#include <optional>
#include <vector>

#include "floating/dense_matrix.hpp"
#include "floating/incomplete_lu.hpp"
#include "floating/scaled_matrix.hpp"
#include "runtime/context.hpp"

namespace zform::detail {

/// For one thread at a time. It must not outlive its context.
template <class T>
class Factor {
 public:
  virtual ~Factor() = default;
  /// x ← x·M⁻¹
  virtual void solve_left(std::vector<T>& x) const = 0;
};

/// For the factors of a basis of A. The growth of one arbitrary vector under its inverse estimates
/// the condition number.
template <class T>
bool is_well_conditioned(const Factor<T>& factor, const ScaledMatrix<T>& a) {
  std::vector<T> probe;
  probe.reserve(a.store.rows());
  for (std::size_t j = 0; j < a.store.rows(); ++j)
    probe.push_back(a.arithmetic.number(jitter(j) - 1.5));
  factor.solve_left(probe);
  return largest_size(probe) < a.arithmetic.number(1, a.arithmetic.bits - 16);
}

/// The factors of an m × m matrix given column after column, or null if it looks singular.
std::unique_ptr<Factor<double>> factor_dense(const Context& context, std::vector<double> columns,
                                             std::size_t m);

/// The factors of a basis, or null if it looks singular.
std::unique_ptr<Factor<double>> factor_basis(const Context& context, const ScaledMatrix<double>& a,
                                             const Basis& basis);
template <class T>
std::unique_ptr<Factor<T>> factor_basis(const Context& context, const ScaledMatrix<T>& a,
                                        const Basis& basis);
std::unique_ptr<Factor<double>> factor_sparse_basis(const Context& context,
                                                    const ScaledMatrix<double>& a,
                                                    const Basis& basis);

/// The same for a matrix that is given by its columns.
std::unique_ptr<Factor<double>> factor_sparse(const Context& context, SparseRows<double> columns);

/// Nothing if the matrix looks singular.
std::optional<DenseMatrix> inverse_of(const Context& context, const DenseMatrix& matrix);

/// The inverse of a basis, row after row, or nothing if it looks singular.
std::vector<double> invert_basis(const Context& context, const ScaledMatrix<double>& a,
                                 const Basis& basis);
template <class T>
std::vector<T> invert_basis(const Context& context, const ScaledMatrix<T>& a, const Basis& basis);

}  // namespace zform::detail
