// Section 2 of the paper. With z = c_Ĉ − Ĉᵀv for the reduced costs of the last columns, those of
// the others are w = (c_N − Âᵀc_Ĉ) + Âᵀz.
#include <fmt/core.h>

#include "base/arithmetic_state.hpp"
#include "base/integers.hpp"
#include "exact/solve.hpp"
#include "matrix/column_store.hpp"
#include "runtime/context.hpp"
#include "runtime/memory.hpp"
#include "zform/error.hpp"
#include "zform/models.hpp"
#include "zform/rational_lu.hpp"

namespace zform {
namespace {

[[noreturn]] void refuse_singular() {
  throw Error("matrix", "the basis of its last columns is singular, so it lacks the P-property");
}

std::vector<mpq_class> last_costs(const Problem& problem) {
  detail::check_problem(problem);
  if (problem.costs.empty()) throw Error("costs", "the reduction to an LCP needs them");
  const BlockMatrix& a = problem.matrix;
  std::vector<mpq_class> costs;
  for (std::size_t j = 0; j < a.rows(); ++j) {
    costs.push_back(detail::canonical(problem.costs[detail::store_of(a).block(j).last()], "costs"));
  }
  return costs;
}

// Each entry of Â is a quotient of two minors, and most are as long as the determinant.
void check_room(const BlockMatrix& a, const mpq_class& determinant) {
  const auto bits = static_cast<double>(detail::bit_length(determinant.get_num()) +
                                        detail::bit_length(determinant.get_den()));
  const double bytes = static_cast<double>(a.rows() * (a.columns() - a.rows())) * (100 + bits / 4);
  if (detail::memory_allows(bytes)) return;
  throw MemoryError("matrix",
                    fmt::format("its LCP takes about {:.3g} GB, which is more memory than "
                                "there is",
                                bytes / 1e9));
}

}  // namespace

VerticalLcp to_vertical_lcp(const Problem& problem) {
  const detail::DefaultArithmetic arithmetic;
  const std::vector<mpq_class> basic_costs = last_costs(problem);
  const BlockMatrix& a = problem.matrix;
  const detail::ColumnStore& store = detail::store_of(a);
  const RationalLu lu(a, detail::last_basis(a));
  check_room(a, lu.determinant());
  if (lu.singular()) refuse_singular();
  VerticalLcp lcp{{}, std::vector<SparseColumn>(a.rows()), {}};
  for (std::size_t j = 0; j < a.rows(); ++j) {
    lcp.block_sizes.push_back(a.block_size(j) - 1);
    for (const std::size_t c : store.block(j)) {
      if (c == store.block(j).last()) break;
      const std::vector<mpq_class> hat = lu.solve({store.dense_column(c), store.denominators[c]})
                                             .value_or(RationalVector())
                                             .entries();
      mpq_class q = detail::canonical(problem.costs[c], "costs");
      for (std::size_t i = 0; i < hat.size(); ++i) {
        if (hat[i] == 0) continue;
        q -= hat[i] * basic_costs[i];
        const int sign = detail::sense_of(problem, j) * detail::sense_of(problem, i);
        lcp.columns[i].push_back({lcp.q.size(), sign * hat[i]});
      }
      lcp.q.emplace_back(detail::sense_of(problem, j) * q);
    }
  }
  return lcp;
}

RationalVector from_vertical_lcp(const Problem& problem, const RationalVector& z) {
  std::vector<mpq_class> rhs = last_costs(problem);
  if (z.size() != rhs.size()) {
    throw Error("z", fmt::format("it has {} entries, but needs {}", z.size(), rhs.size()));
  }
  const std::vector<mpq_class> entries = z.entries();
  for (std::size_t j = 0; j < rhs.size(); ++j) rhs[j] -= detail::sense_of(problem, j) * entries[j];
  const Options options;
  const detail::Context context(options);
  std::optional<RationalVector> v = detail::or_memory_error("matrix", [&] {
    return detail::ExactSolver(context, problem.matrix, detail::last_basis(problem.matrix))
        .solve(detail::Side::left, RationalVector(rhs));
  });
  if (!v) refuse_singular();
  return *std::move(v);
}

}  // namespace zform
