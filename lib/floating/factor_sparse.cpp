// Solves with a sparse basis in doubles, through Eigen.
#include <Eigen/IterativeLinearSolvers>
#include <Eigen/SparseLU>

#include <limits>
#include <optional>

#include "floating/factor.hpp"

namespace zform::detail {
namespace {

using EigenRows = Eigen::SparseMatrix<double, Eigen::RowMajor>;

// The graphs whose factors fill in are the well connected ones, and on those an iteration ends in
// some tens of steps. So a matrix that is known to be regular is factored only once that fails.
// The iteration of krylov.hpp would serve too, but would change the last digits of certified
// bounds.
class SparseFactor final : public Factor<double> {
 public:
  explicit SparseFactor(EigenRows& transpose) { transpose_.swap(transpose); }

  bool factor() const {
    factors_.emplace(Eigen::SparseMatrix<double>(transpose_));
    return factors_->info() == Eigen::Success;
  }

  void solve_left(std::vector<double>& x) const override {
    Eigen::Map<Eigen::VectorXd> entries(x.data(), static_cast<Eigen::Index>(x.size()));
    const Eigen::VectorXd rhs = entries;
    if (!factors_) {
      constexpr double kMostResidual = 1e-14;
      Eigen::BiCGSTAB<EigenRows> iteration(transpose_);
      // The first residual is the method's shadow vector, and a sparse one makes it break down.
      const Eigen::VectorXd start = Eigen::VectorXd::LinSpaced(rhs.size(), 0, rhs.norm() / 1024);
      entries = iteration.setMaxIterations(tuning::kMostKrylovSteps).solveWithGuess(rhs, start);
      if ((transpose_ * entries - rhs).norm() <= kMostResidual * entries.norm()) return;
      factor();
    }
    if (factors_->info() == Eigen::Success) {
      entries = factors_->solve(rhs).eval();
    } else {
      entries.setConstant(std::numeric_limits<double>::quiet_NaN());
    }
  }

 private:
  EigenRows transpose_;
  mutable std::optional<Eigen::SparseLU<Eigen::SparseMatrix<double>>> factors_;
};

}  // namespace

std::unique_ptr<Factor<double>> factor_sparse_basis(const ScaledMatrix<double>& a,
                                                    const Basis& basis) {
  const auto m = static_cast<Eigen::Index>(basis.size());
  EigenRows rows(m, m);
  bool dominant = true;
  for (std::size_t j = 0; j < basis.size(); ++j) {
    const std::size_t c = a.store.block(j)[basis[j]];
    rows.startVec(static_cast<Eigen::Index>(j));
    double excess = 0;
    for (const std::size_t e : a.store.entries(c)) {
      const std::size_t i = a.store.entry_rows[e];
      rows.insertBack(static_cast<Eigen::Index>(j), static_cast<Eigen::Index>(i)) = a.values[e];
      excess +=
          std::scalbln(i == j ? std::abs(a.values[e]) : -std::abs(a.values[e]), -a.row_shifts[i]);
    }
    dominant = dominant && excess > 1e-9;
  }
  rows.finalize();
  // Eigen's LU does not end on a matrix of very few nonzeros, which is singular anyway.
  if (rows.nonZeros() < m) return nullptr;
  auto factor = std::make_unique<SparseFactor>(rows);
  if ((dominant && basis.size() >= tuning::kLeastRowsToIterate) || factor->factor()) return factor;
  return nullptr;
}

}  // namespace zform::detail
