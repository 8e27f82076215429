#include "floating/factor.hpp"

#include <cblas.h>
#include <f77blas.h>

#include <algorithm>
#include <cmath>
#include <numeric>
#include <utility>

namespace zform::detail {
namespace {

template <class T>
std::vector<T> dense_basis(const Context& context, const ScaledMatrix<T>& a, const Basis& basis) {
  const std::size_t m = basis.size();
  const double bytes_each = sizeof(T) + static_cast<double>(a.arithmetic.bits) / 8;
  Context::require_memory(2 * bytes_each * static_cast<double>(m * m), "a dense factorisation",
                          "this question has no sparse method");
  std::vector<T> columns = zeros(context, m * m, a.arithmetic.number(0));
  for (std::size_t j = 0; j < m; ++j) {
    a.scatter(a.store.block(j)[basis[j]], &columns[j * m]);
  }
  return columns;
}

// The work of one call is bounded, so that the question can end between two.
class LapackFactor final : public Factor<double> {
 public:
  LapackFactor(const Context& context, std::vector<double> columns, std::size_t m)
      : context_(context), size_(static_cast<blasint>(m)), factors_(std::move(columns)), swaps_(m) {
    const bool short_enough = std::pow(static_cast<double>(m), 3) < tuning::kMostBlasWork;
    const blasint panel = short_enough ? size_ : kPanel;
    for (blasint first = 0; first < size_ && !singular_; first += panel) {
      const blasint width = std::min(panel, size_ - first);
      factor_panel(first, width);
      if (width < size_ && !singular_) update_others(first, width);
    }
  }

  [[nodiscard]] bool singular() const { return singular_; }
  void solve_left(std::vector<double>& x) const override { solve('T', x.data(), 1); }

  // The inverse by rows for 'T', and by columns for 'N'.
  [[nodiscard]] DenseMatrix inverse(char form) const {
    const std::size_t m = swaps_.size();
    DenseMatrix result(context_, m, m);
    for (std::size_t i = 0; i < m; ++i) result(i, i) = 1;
    const std::size_t batch = batch_of_blas(2 * static_cast<double>(m * m));
    for (std::size_t i = 0; i < m; i += batch) {
      context_.check();
      solve(form, &result(i, 0), static_cast<blasint>(std::min(batch, m - i)));
    }
    return result;
  }

 private:
  static constexpr blasint kPanel = 256;

  double* at(blasint row, blasint column) {
    return &factors_[static_cast<std::size_t>(column) * swaps_.size() +
                     static_cast<std::size_t>(row)];
  }

  void factor_panel(blasint first, blasint width) {
    blasint height = size_ - first;
    blasint info = 0;
    blasint* swaps = &swaps_[static_cast<std::size_t>(first)];
    const BlasCall call;
    BLASFUNC(dgetrf)(&height, &width, at(first, first), &size_, swaps, &info);
    for (blasint k = 0; k < width; ++k) swaps[k] += first;
    singular_ = info != 0;
  }

  // Brings the panel's swaps to all other columns, and its multiples to those on its right.
  void update_others(blasint first, blasint width) {
    const blasint next = first + width;
    const auto swap_rows = [&](blasint column, blasint count) {
      blasint top = first + 1;
      blasint bottom = next;
      blasint step = 1;
      BLASFUNC(dlaswp)(&count, at(0, column), &size_, &top, &bottom, swaps_.data(), &step);
    };
    if (const BlasCall call; first > 0) swap_rows(0, first);
    const auto batch = static_cast<blasint>(batch_of_blas(2.0 * width * (size_ - first)));
    for (blasint column = next; column < size_; column += batch) {
      context_.check();
      const blasint count = std::min(batch, size_ - column);
      const BlasCall call;
      swap_rows(column, count);
      cblas_dtrsm(CblasColMajor, CblasLeft, CblasLower, CblasNoTrans, CblasUnit, width, count, 1,
                  at(first, first), size_, at(first, column), size_);
      cblas_dgemm(CblasColMajor, CblasNoTrans, CblasNoTrans, size_ - next, count, width, -1,
                  at(next, first), size_, at(first, column), size_, 1, at(next, column), size_);
    }
  }

  void solve(char form, double* vectors, blasint count) const {
    blasint size = size_;
    blasint info = 0;
    const BlasCall call;
    BLASFUNC(dgetrs)
    (&form, &size, &count, const_cast<double*>(factors_.data()), &size,
     const_cast<blasint*>(swaps_.data()), vectors, &size, &info);
  }

  const Context& context_;
  blasint size_;
  std::vector<double> factors_;
  std::vector<blasint> swaps_;
  bool singular_ = false;
};

// Gaussian elimination on Mᵀ, whose rows are the columns given, with partial pivoting.
template <class T>
class WideFactor final : public Factor<T> {
 public:
  WideFactor(const Context& context, std::vector<T> columns, std::size_t m)
      : factors_(std::move(columns)), order_(m) {
    std::iota(order_.begin(), order_.end(), 0);
    for (std::size_t k = 0; k < m && !singular_; ++k) {
      context.check();
      for (std::size_t i = k + 1; i < m; ++i) {
        if (abs(row(k)[k]) < abs(row(i)[k])) std::swap(order_[i], order_[k]);
      }
      const T* pivot_row = row(k);
      singular_ = sign_of(pivot_row[k]) == 0;
      for (std::size_t i = k + 1; i < m && !singular_; ++i) {
        T* target = &factors_[order_[i] * m];
        if (sign_of(target[k]) == 0) continue;
        if (i % 16 == 0) context.check();
        target[k] = target[k] / pivot_row[k];
        subtract_multiple(target + k + 1, target[k], pivot_row + k + 1, m - k - 1);
      }
    }
  }

  [[nodiscard]] bool singular() const { return singular_; }

  void solve_left(std::vector<T>& x) const override {
    const std::size_t m = x.size();
    std::vector<T> y;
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
  [[nodiscard]] const T* row(std::size_t i) const { return &factors_[order_[i] * order_.size()]; }

  std::vector<T> factors_;
  std::vector<std::size_t> order_;
  bool singular_ = false;
};

template <class Kind>
std::unique_ptr<Kind> unless_singular(std::unique_ptr<Kind> factor) {
  return factor->singular() ? nullptr : std::move(factor);
}

}  // namespace

std::unique_ptr<Factor<double>> factor_dense(const Context& context, std::vector<double> columns,
                                             std::size_t m) {
  return unless_singular(std::make_unique<LapackFactor>(context, std::move(columns), m));
}

std::unique_ptr<Factor<double>> factor_basis(const Context& context, const ScaledMatrix<double>& a,
                                             const Basis& basis) {
  context.check();
  if (a.is_sparse()) return factor_sparse_basis(context, a, basis);
  return factor_dense(context, dense_basis(context, a, basis), basis.size());
}

template <class T>
std::unique_ptr<Factor<T>> factor_basis(const Context& context, const ScaledMatrix<T>& a,
                                        const Basis& basis) {
  return unless_singular(
      std::make_unique<WideFactor<T>>(context, dense_basis(context, a, basis), basis.size()));
}

// LAPACK reads the rows as columns, and so must write the inverse's rows as columns too.
std::optional<DenseMatrix> inverse_of(const Context& context, const DenseMatrix& matrix) {
  const LapackFactor factor(context, matrix.entries, matrix.rows);
  if (factor.singular()) return std::nullopt;
  DenseMatrix inverse = factor.inverse('N');
  return inverse.finite() ? std::optional(std::move(inverse)) : std::nullopt;
}

std::vector<double> invert_basis(const Context& context, const ScaledMatrix<double>& a,
                                 const Basis& basis) {
  context.check();
  const std::size_t m = basis.size();
  const LapackFactor factor(context, dense_basis(context, a, basis), m);
  if (factor.singular()) return {};
  return factor.inverse('T').entries;
}

template <class T>
std::vector<T> invert_basis(const Context& context, const ScaledMatrix<T>& a, const Basis& basis) {
  const auto factor = factor_basis(context, a, basis);
  std::vector<T> inverse;
  for (std::size_t i = 0; factor && i < basis.size(); ++i) {
    context.check();
    std::vector<T> row(basis.size(), a.arithmetic.number(0));
    row[i] = a.arithmetic.number(1);
    factor->solve_left(row);
    inverse.insert(inverse.end(), row.begin(), row.end());
  }
  return inverse;
}

template std::unique_ptr<Factor<DoubleDouble>> factor_basis(const Context&,
                                                            const ScaledMatrix<DoubleDouble>&,
                                                            const Basis&);
template std::unique_ptr<Factor<Real>> factor_basis(const Context&, const ScaledMatrix<Real>&,
                                                    const Basis&);
template std::vector<DoubleDouble> invert_basis(const Context&, const ScaledMatrix<DoubleDouble>&,
                                                const Basis&);
template std::vector<Real> invert_basis(const Context&, const ScaledMatrix<Real>&, const Basis&);

}  // namespace zform::detail
