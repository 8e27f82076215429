// A host that uses Eigen with the vector instructions of its machine, which change how Eigen
// allocates. If the library had any of Eigen's symbols, the linker would merge the two.
#include <Eigen/IterativeLinearSolvers>
#include <Eigen/SparseLU>

#include "zform/zform.hpp"

int main() {
  constexpr int kOrder = 50;
  Eigen::SparseMatrix<double> matrix(kOrder, kOrder);
  for (int i = 0; i < kOrder; ++i) matrix.insert(i, i) = 2;
  matrix.makeCompressed();
  const Eigen::VectorXd right = Eigen::VectorXd::Ones(kOrder);
  const Eigen::VectorXd x = Eigen::SparseLU<Eigen::SparseMatrix<double>>(matrix).solve(right);

  const zform::LpResult factored = zform::solve_lp(zform::generate({"forest", 200}));
  const zform::LpResult iterated = zform::solve_lp(zform::generate({"sparse", 320}));
  const bool answered =
      factored.hidden_k == zform::Verdict::yes && iterated.hidden_k == zform::Verdict::yes;
  return answered && x.sum() == kOrder / 2.0 ? 0 : 1;
}
