#include "floating/factor.hpp"

#include <f77blas.h>

#include <numeric>
#include <utility>

namespace zform::detail {
namespace {

template <class T>
std::vector<T> dense_basis(const ScaledMatrix<T>& a, const Basis& basis) {
  const std::size_t m = basis.size();
  const double bytes_each = sizeof(T) + static_cast<double>(a.arithmetic.bits) / 8;
  Context::require_memory(2 * bytes_each * static_cast<double>(m * m), "a dense factorisation",
                          "this question has no sparse method");
  std::vector<T> columns(m * m, a.arithmetic.number(0));
  for (std::size_t j = 0; j < m; ++j) {
    a.scatter(a.store.block(j)[basis[j]], &columns[j * m]);
  }
  return columns;
}

class LapackFactor final : public Factor<double> {
 public:
  LapackFactor(std::vector<double> columns, std::size_t m)
      : size_(static_cast<blasint>(m)), factors_(std::move(columns)), swaps_(m) {
    blasint info = 0;
    BLASFUNC(dgetrf)(&size_, &size_, factors_.data(), &size_, swaps_.data(), &info);
    singular_ = info != 0;
  }

  [[nodiscard]] bool singular() const { return singular_; }
  void solve_left(std::vector<double>& x) const override { solve('T', x.data(), 1); }

  // The inverse by rows for 'T', and by columns for 'N'.
  [[nodiscard]] DenseMatrix inverse(char form) const {
    DenseMatrix result(swaps_.size(), swaps_.size());
    for (std::size_t i = 0; i < result.rows; ++i) result(i, i) = 1;
    solve(form, result.entries.data(), size_);
    return result;
  }

 private:
  void solve(char form, double* vectors, blasint count) const {
    blasint size = size_;
    blasint info = 0;
    BLASFUNC(dgetrs)
    (&form, &size, &count, const_cast<double*>(factors_.data()), &size,
     const_cast<blasint*>(swaps_.data()), vectors, &size, &info);
  }

  blasint size_;
  std::vector<double> factors_;
  std::vector<blasint> swaps_;
  bool singular_;
};

// Gaussian elimination on Mᵀ, whose rows are the columns given, with partial pivoting.
class MpfrFactor final : public Factor<Real> {
 public:
  MpfrFactor(const Context& context, std::vector<Real> columns, std::size_t m)
      : factors_(std::move(columns)), order_(m) {
    std::iota(order_.begin(), order_.end(), 0);
    for (std::size_t k = 0; k < m && !singular_; ++k) {
      context.check();
      for (std::size_t i = k + 1; i < m; ++i) {
        if (mpfr_cmpabs(row(i)[k].get(), row(k)[k].get()) > 0) std::swap(order_[i], order_[k]);
      }
      const Real* pivot_row = row(k);
      singular_ = sign_of(pivot_row[k]) == 0;
      for (std::size_t i = k + 1; i < m && !singular_; ++i) {
        Real* target = &factors_[order_[i] * m];
        if (sign_of(target[k]) == 0) continue;
        target[k] = target[k] / pivot_row[k];
        for (std::size_t j = k + 1; j < m; ++j)
          subtract_product(target[j], target[k], pivot_row[j]);
      }
    }
  }

  [[nodiscard]] bool singular() const { return singular_; }

  void solve_left(std::vector<Real>& x) const override {
    const std::size_t m = x.size();
    std::vector<Real> y;
    y.reserve(m);
    for (std::size_t i = 0; i < m; ++i) {
      y.push_back(x[order_[i]]);
      for (std::size_t j = 0; j < i; ++j) subtract_product(y[i], row(i)[j], y[j]);
    }
    for (std::size_t i = m; i-- > 0;) {
      for (std::size_t j = i + 1; j < m; ++j) subtract_product(y[i], row(i)[j], y[j]);
      y[i] = y[i] / row(i)[i];
    }
    x = std::move(y);
  }

 private:
  [[nodiscard]] const Real* row(std::size_t i) const {
    return &factors_[order_[i] * order_.size()];
  }

  std::vector<Real> factors_;
  std::vector<std::size_t> order_;
  bool singular_ = false;
};

template <class Kind>
std::unique_ptr<Kind> unless_singular(std::unique_ptr<Kind> factor) {
  return factor->singular() ? nullptr : std::move(factor);
}

}  // namespace

std::unique_ptr<Factor<double>> factor_dense(std::vector<double> columns, std::size_t m) {
  return unless_singular(std::make_unique<LapackFactor>(std::move(columns), m));
}

std::unique_ptr<Factor<double>> factor_basis(const Context& context, const ScaledMatrix<double>& a,
                                             const Basis& basis) {
  context.check();
  if (a.is_sparse()) return factor_sparse_basis(a, basis);
  return factor_dense(dense_basis(a, basis), basis.size());
}

std::unique_ptr<Factor<Real>> factor_basis(const Context& context, const ScaledMatrix<Real>& a,
                                           const Basis& basis) {
  return unless_singular(
      std::make_unique<MpfrFactor>(context, dense_basis(a, basis), basis.size()));
}

// LAPACK reads the rows as columns, and so must write the inverse's rows as columns too.
std::optional<DenseMatrix> inverse_of(const DenseMatrix& matrix) {
  const LapackFactor factor(matrix.entries, matrix.rows);
  if (factor.singular()) return std::nullopt;
  DenseMatrix inverse = factor.inverse('N');
  return inverse.finite() ? std::optional(std::move(inverse)) : std::nullopt;
}

std::vector<double> invert_basis(const Context& context, const ScaledMatrix<double>& a,
                                 const Basis& basis) {
  context.check();
  const std::size_t m = basis.size();
  const LapackFactor factor(dense_basis(a, basis), m);
  if (factor.singular()) return {};
  return factor.inverse('T').entries;
}

std::vector<Real> invert_basis(const Context& context, const ScaledMatrix<Real>& a,
                               const Basis& basis) {
  const auto factor = factor_basis(context, a, basis);
  std::vector<Real> inverse;
  for (std::size_t i = 0; factor && i < basis.size(); ++i) {
    context.check();
    std::vector<Real> row(basis.size(), a.arithmetic.number(0));
    row[i] = a.arithmetic.number(1);
    factor->solve_left(row);
    inverse.insert(inverse.end(), row.begin(), row.end());
  }
  return inverse;
}

}  // namespace zform::detail
