#include "p_property/n_step_covering.hpp"

#include <algorithm>
#include <optional>
#include <utility>

#include "exact/solve.hpp"
#include "matrix/column_store.hpp"
#include "morris/hidden_k.hpp"
#include "morris/lp.hpp"

namespace zform::detail {
namespace {

// With C the start and D the other columns, M = S·(C⁻¹D)ᵀ·S, where S negates the reversed blocks.
std::optional<Rows> lcp_matrix(const Context& context, const System& system, const Basis& start) {
  const BlockMatrix& a = system.matrix;
  const std::size_t m = a.rows();
  Context::require_memory(200 * static_cast<double>(m * m), "the search for an n-step vector",
                          "give one as the covering");
  Rows rows(m, std::vector<mpq_class>(m));
  bool identity = true;
  for (std::size_t j = 0; j < m; ++j) {
    for (const Entry& entry : a.column(2 * j + 1 - start[j])) rows[j][entry.row] = entry.value;
    identity = identity && a.column(2 * j + start[j]) == SparseColumn{{j, 1}};
  }
  for (std::size_t j = 0; j < m; ++j) {
    context.check();
    if (!identity) {
      const auto row = ExactSolver(context, a, start).solve(Side::right, RationalVector(rows[j]));
      if (!row) return std::nullopt;
      rows[j] = row->entries();
    }
    for (std::size_t i = 0; i < m; ++i) {
      if (system.is_reversed(i) != system.is_reversed(j)) rows[j][i] = -rows[j][i];
    }
  }
  return rows;
}

// Every b with Xb > 0 is an n-step vector, so X⁻¹e can be cut short while that holds.
std::vector<mpq_class> short_member(const Context& context, const RationalMatrix& x) {
  Integers denominators;
  for (const RationalVector& row : x) denominators.push_back(row.denominator());
  const Integers exact =
      ExactSolver(context, x).solve(Side::right, denominators).value().numerators();
  const std::size_t bits = bit_length(exact);
  for (std::size_t kept = 4;; kept += kept / 2) {
    Integers b = exact;
    for (mpz_class& entry : b) entry >>= bits - std::min(kept, bits);
    if (has_positive_image(x, b)) return {b.begin(), b.end()};
  }
}

}  // namespace

std::vector<mpq_class> n_step_covering(const Context& context, const System& system,
                                       const Basis& start) {
  const std::optional<Rows> square = lcp_matrix(context, system, start);
  if (!square) return {};
  const BlockMatrix a = BlockMatrix::from_square(*square);
  if (const auto x = try_hidden_k(context, a)) return short_member(context, *x);
  const LpResult lp = lp_steps(context, a, Proof::bounds);
  return lp.hidden_k == Verdict::yes ? short_member(context, lp.x) : std::vector<mpq_class>{};
}

}  // namespace zform::detail
