// Lemke's method in doubles, as Siconos has it, with its default options but no limit on the
// pivots. usage: bench_siconos_lemke M.mtx Q
//
// It prints the seconds of the solver alone, its status, its pivots, and the largest |min(z_j,
// w_j)|.
#include <LinearComplementarityProblem.h>
#include <NonSmoothDrivers.h>
#include <NumericsMatrix.h>
#include <SolverOptions.h>
#include <fmt/core.h>
#include <lcp_cst.h>

#include <algorithm>
#include <climits>
#include <cmath>
#include <vector>

#include "stopwatch.hpp"
#include "zform/io.hpp"

int main(int argc, char** argv) {
  if (argc != 3) return 2;
  const zform::Lcp lcp = zform::read_file(argv[1], {.q = argv[2]}).lcp.value_or(zform::Lcp{});
  const std::size_t n = lcp.q.size();
  NumericsMatrix* m = NM_create(NM_DENSE, static_cast<int>(n), static_cast<int>(n));
  std::fill_n(m->matrix0, n * n, 0.0);
  std::vector<double> q(n);
  for (std::size_t j = 0; j < n; ++j) {
    q[j] = lcp.q[j].get_d();
    for (const auto& [i, value] : lcp.columns[j]) m->matrix0[j * n + i] = value.get_d();
  }
  LinearComplementarityProblem problem{static_cast<int>(n), m, q.data()};
  SolverOptions* options = solver_options_create(SICONOS_LCP_LEMKE);
  options->iparam[SICONOS_IPARAM_MAX_ITER] = INT_MAX;
  std::vector<double> z(n);
  std::vector<double> w(n);
  int status = 0;
  const double seconds = zform::bench::seconds_of(
      [&] { status = linearComplementarity_driver(&problem, z.data(), w.data(), options); });

  w = q;
  for (std::size_t j = 0; j < n; ++j) {
    for (const auto& [i, value] : lcp.columns[j]) w[i] += value.get_d() * z[j];
  }
  double residual = 0;
  for (std::size_t j = 0; j < n; ++j) residual = std::max(residual, std::abs(std::min(z[j], w[j])));
  fmt::print("{} {} {} {}\n", seconds, status, options->iparam[SICONOS_IPARAM_ITER_DONE], residual);
}
