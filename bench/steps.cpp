// Where the time of the exact path goes, step by step, on one thread.
#include <benchmark/benchmark.h>

#include "complementarity/fast_path.hpp"
#include "exact/solve.hpp"
#include "morris/scaling_lp.hpp"
#include "morris/z_form.hpp"
#include "zform/families.hpp"

namespace {

using namespace zform;
using namespace zform::detail;

// The results of all steps on one member of `mdp`, so that each can be repeated alone.
struct Steps {
  explicit Steps(const benchmark::State& state)
      : problem(generate({"mdp", static_cast<std::size_t>(state.range(0))})),
        form(z_form(problem, options)),
        u(FastPath(context, problem.matrix)
              .solve(cover_system(problem.matrix), last_basis(problem.matrix))
              .vector) {}

  Options options{.threads = 1};
  Context context{options};
  Problem problem;
  ZFormResult form;
  RationalVector u;
};

template <class Step>
void measure(benchmark::State& state, const Step& step) {
  const Steps steps(state);
  while (state.KeepRunning()) benchmark::DoNotOptimize(step(steps));
}

void one_row_lifted(benchmark::State& state) {
  measure(state, [](const Steps& s) {
    Integers unit(s.problem.matrix.rows());
    unit[0] = 1;
    return ExactSolver(s.context, s.problem.matrix, s.form.bases[0]).solve(Side::left, unit);
  });
}

void all_rows(benchmark::State& state) {
  measure(state, [](const Steps& s) { return z_form_rows(s.context, s.problem.matrix); });
}

void scaling(benchmark::State& state) {
  measure(state, [](const Steps& s) {
    const RationalVector t = solve_weights(s.context, s.form.x_bar, s.u).value();
    return scaling_from(s.context, s.problem.matrix, s.form.x_bar, s.u, t);
  });
}

void z_form_as_text(benchmark::State& state) {
  measure(state, [](const Steps& s) {
    return certify(s.context, s.problem, z_form_claim(s.form)).json();
  });
}

void orders(benchmark::internal::Benchmark* benchmark) {
  benchmark->Arg(50)->Arg(100)->Arg(200)->Unit(benchmark::kMillisecond);
}

BENCHMARK(one_row_lifted)->Apply(orders);
BENCHMARK(all_rows)->Apply(orders);
BENCHMARK(scaling)->Apply(orders);
BENCHMARK(z_form_as_text)->Apply(orders);

}  // namespace

BENCHMARK_MAIN();
