// Solves with a sparse basis in doubles. The unknowns of x·B = r are the rows of B, and each of its
// columns is an equation.
#include <cmath>
#include <limits>
#include <optional>

#include "floating/factor.hpp"
#include "floating/krylov.hpp"
#include "matrix/sparse_elimination.hpp"

namespace zform::detail {
namespace {

struct Doubles {
  using Value = double;

  static double multiply_add(double a, double b, double c) { return a + b * c; }
  static double add_products(double sum, const SparseEquation<double>& terms, const double* x) {
    for (const auto& [index, value] : terms) sum += value * x[index];
    return sum;
  }
  static double negate(double a) { return -a; }
  static double invert(double a) { return 1 / a; }
  static double size(double a) { return std::abs(a); }
};

std::vector<SparseEquation<double>> equations_of(const SparseRows<double>& rows) {
  std::vector<SparseEquation<double>> equations(rows.size());
  for (std::size_t k = 0; k < rows.size(); ++k) {
    equations[k].reserve(rows.starts[k + 1] - rows.starts[k]);
    for (std::size_t e = rows.starts[k]; e < rows.starts[k + 1]; ++e) {
      if (rows.terms[e].value != 0) equations[k].push_back(rows.terms[e]);
    }
  }
  return equations;
}

// Sparse elimination, and LAPACK for the part that fills in.
class SparseLu {
 public:
  SparseLu(const Context& context, const SparseRows<double>& rows)
      : sparse_({}, equations_of(rows), tuning::kFilledInDoubles,
                context.growth_watch(sizeof(SparseTerm<double>), "a sparse factorisation")) {
    auto& rest = sparse_.rest();
    const std::size_t size = rest.unknowns.size();
    singular_ = rest.equations.size() != size;
    if (singular_ || size == 0) return;
    Context::require_memory(8 * static_cast<double>(size * size), "a sparse factorisation",
                            "its factors fill in");
    std::vector<double> columns = zeros<double>(context, size * size);
    for (std::size_t k = 0; k < size; ++k) {
      for (const auto& [index, value] : rest.equations[k]) columns[k * size + index] = value;
    }
    rest.equations.clear();
    dense_ = factor_dense(context, std::move(columns), size);
    singular_ = dense_ == nullptr;
  }

  [[nodiscard]] bool singular() const { return singular_; }

  void solve(std::vector<double>& x) const {
    std::vector<double> rhs = x;
    sparse_.forward(rhs);
    if (dense_) {
      const auto& rest = sparse_.rest();
      std::vector<double> part(rest.names.size());
      for (std::size_t k = 0; k < part.size(); ++k) part[k] = rhs[rest.names[k]];
      dense_->solve_left(part);
      for (std::size_t k = 0; k < part.size(); ++k) x[rest.unknowns[k]] = part[k];
    }
    sparse_.backward(rhs, x.data());
  }

 private:
  SparseElimination<Doubles> sparse_;
  std::unique_ptr<Factor<double>> dense_;
  bool singular_ = false;
};

// The graphs whose factors fill in are the well connected ones, and on those an iteration ends in
// some tens of steps. So a matrix that is known to be regular is factored only once that fails.
class SparseFactor final : public Factor<double> {
 public:
  SparseFactor(const Context& context, SparseRows<double> rows, std::vector<double> diagonal)
      : context_(context), rows_(std::move(rows)), diagonal_(std::move(diagonal)) {}

  bool factor() const { return !lu_.emplace(context_, rows_).singular(); }

  void solve_left(std::vector<double>& x) const override {
    if (!lu_ && iterate(x)) return;
    if (lu_ ? !lu_->singular() : factor()) return lu_->solve(x);
    x.assign(x.size(), std::numeric_limits<double>::quiet_NaN());
  }

 private:
  // The residual that the iteration carries drifts from the true one, which a second run mends.
  bool iterate(std::vector<double>& x) const {
    const auto by_diagonal = [this](std::vector<double> y) {
      for (std::size_t k = 0; k < y.size(); ++k) y[k] /= diagonal_[k];
      return y;
    };
    const BiCgStab<double> method(context_, {}, rows_);
    std::vector<double> trial(x.size());
    const double goal = tuning::kIteratedResidual / 32 * largest_size(x);
    for (const int steps : {tuning::kMostKrylovSteps, tuning::kMostKrylovSteps / 8}) {
      trial = method.improve(by_diagonal, x, std::move(trial), goal, steps);
      const double residual = largest_size(method.subtract_image(x, trial));
      if (residual <= tuning::kIteratedResidual * largest_size(trial)) {
        x = std::move(trial);
        return true;
      }
    }
    return false;
  }

  const Context& context_;
  SparseRows<double> rows_;
  std::vector<double> diagonal_;
  mutable std::optional<SparseLu> lu_;
};

}  // namespace

std::unique_ptr<Factor<double>> factor_sparse(const Context& context, SparseRows<double> columns) {
  auto factor = std::make_unique<SparseFactor>(context, std::move(columns), std::vector<double>());
  return factor->factor() ? std::move(factor) : nullptr;
}

std::unique_ptr<Factor<double>> factor_sparse_basis(const Context& context,
                                                    const ScaledMatrix<double>& a,
                                                    const Basis& basis) {
  SparseRows<double> rows;
  std::vector<double> diagonal(basis.size());
  bool dominant = true;
  for (std::size_t j = 0; j < basis.size(); ++j) {
    double excess = 0;
    for (const std::size_t e : a.store.entries(a.store.block(j)[basis[j]])) {
      const std::uint32_t i = a.store.entry_rows[e];
      rows.terms.push_back({i, a.values[e]});
      if (i == j) diagonal[j] = a.values[e];
      excess +=
          std::scalbln(i == j ? std::abs(a.values[e]) : -std::abs(a.values[e]), -a.row_shifts[i]);
    }
    rows.end_row();
    dominant = dominant && excess > 1e-9;
  }
  auto factor = std::make_unique<SparseFactor>(context, std::move(rows), std::move(diagonal));
  if ((dominant && basis.size() >= tuning::kLeastRowsToIterate) || factor->factor()) return factor;
  return nullptr;
}

}  // namespace zform::detail
