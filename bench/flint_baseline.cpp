// The plain way with FLINT: `bench_flint_baseline form|lp FILE` prints the seconds of one Dixon
// solve for each row of X̄ and, for lp, of the scaling's system too. The bases are given, and
// nothing is checked or written in that time. It fails unless the answer is the library's.
#include <gmpxx.h>
#include <mpfr.h>

#include <flint/fmpz_mat.h>

#include <iostream>
#include <string>

#include "complementarity/fast_path.hpp"
#include "exact/flint_matrix.hpp"
#include "morris/scaling_lp.hpp"
#include "stopwatch.hpp"
#include "zform/io.hpp"
#include "zform/lp.hpp"

namespace {

using namespace zform;
using namespace zform::detail;

// The x with xᵀM = rhsᵀ.
template <class Solver>
RationalVector solve_with(Solver solver, const IntegerSquare& matrix, const Integers& rhs) {
  const std::size_t m = rhs.size();
  FlintMatrix transpose(m, m);
  FlintMatrix right(m, 1);
  FlintMatrix solution(m, 1);
  FlintMatrix denominator(1, 1);
  transpose.assign_transpose(matrix);
  for (std::size_t i = 0; i < rhs.size(); ++i) fmpz_set_mpz(right.at(i), rhs[i].get_mpz_t());
  solver(solution.get(), denominator.at(0), transpose.get(), right.get());
  Integers numerators(rhs.size());
  for (std::size_t i = 0; i < rhs.size(); ++i) numerators[i] = solution.read(i);
  return {std::move(numerators), denominator.read(0)};
}

int compare(const std::string& job, const Problem& problem) {
  const BlockMatrix& a = problem.matrix;
  const std::size_t m = a.rows();
  const ZFormResult form = z_form(problem);
  RationalMatrix x_bar;
  double seconds = bench::seconds_of([&] {
    for (std::size_t i = 0; i < m; ++i) {
      Integers unit(m);
      unit[i] = store_of(a).denominators[a.block_start(i) + form.bases[i][i]];
      x_bar.push_back(solve_with(fmpz_mat_solve_dixon_den, {a, form.bases[i], false}, unit));
    }
  });
  bool agree = x_bar == form.x_bar;

  if (job == "lp") {
    const Options options;
    const Context context(options);
    const Outcome cover = FastPath(context, a).solve(cover_system(a), last_basis(a));
    RationalVector t;
    seconds += bench::seconds_of([&] {
      t = solve_with(fmpz_mat_solve_multi_mod_den, IntegerSquare(numerators_of(x_bar)),
                     cover.vector.numerators());
    });
    mpq_class peak;
    for (std::size_t i = 0; i < m; ++i) {
      peak = std::max<mpq_class>(peak, t.numerators()[i] * block_peak(a, x_bar[i], i).value);
    }
    const mpq_class d = t.denominator() * cover.vector.denominator() / peak;
    agree = agree && d == solve_lp(problem, {.proof = Proof::compact}).d;
  }
  std::cout << seconds << '\n';
  return agree ? 0 : 1;
}

}  // namespace

int main(int argc, char** argv) try {
  if (argc == 3) return compare(argv[1], read_file(argv[2]).problem);
  std::cerr << "usage: bench_flint_baseline form|lp FILE\n";
  return 2;
} catch (const std::exception& error) {
  std::cerr << error.what() << '\n';
  return 2;
}
