// A hidden K matrix has the P-property. So has A if it becomes hidden K once some blocks are
// negated, which changes the sign of all determinants alike, or if it reduces to (I, M) and (I, Mᵀ)
// is hidden K, since M and Mᵀ have the same principal minors.
#include <cmath>
#include <utility>

#include "exact/products.hpp"
#include "exact/solve.hpp"
#include "floating/float_tableau.hpp"
#include "matrix/column_store.hpp"
#include "matrix/reductions.hpp"
#include "morris/hidden_k.hpp"
#include "p_property/arguments.hpp"

namespace zform::detail {
namespace {

// Adds the keys of a `hidden-k` claim about A to a method.
std::optional<PProof> with_hidden_k(const Context& context, const BlockMatrix& a, Argument argument,
                                    Record method) {
  std::optional<RationalMatrix> x = try_hidden_k(context, a);
  if (!x) return std::nullopt;
  return PProof{argument, std::move(method).with("x", std::move(*x)).with("p", ones(a.rows()))};
}

// Entry (i, j) sums the tableau's entries between blocks i and j, each over its column's pivot.
DenseMatrix couplings(const FloatTableau& tableau) {
  const std::size_t m = tableau.basis().size();
  DenseMatrix sums(m, m);
  for (std::size_t c = 0; c < tableau.columns(); ++c) {
    for (std::size_t i = 0; i < m; ++i) {
      const std::size_t j = tableau.block(c);
      if (i != j) sums(j, i) = sums(i, j) += tableau.entry(i, c) / tableau.pivot(c);
    }
  }
  return sums;
}

// Negating block j negates row and column j of the tableau. Blocks are settled one by one, the most
// strongly coupled first, so that their couplings get the sign `wanted`.
std::vector<std::size_t> blocks_to_negate(const DenseMatrix& sums, int wanted) {
  const std::size_t m = sums.rows;
  std::vector<int> signs(m);
  std::vector<double> pull(m);
  for (std::size_t step = 0; step < m; ++step) {
    std::size_t next = m;
    for (std::size_t j = 0; j < m; ++j) {
      if (signs[j] == 0 && (next == m || std::abs(pull[j]) > std::abs(pull[next]))) next = j;
    }
    signs[next] = pull[next] < 0 ? -1 : 1;
    for (std::size_t j = 0; j < m; ++j) pull[j] += wanted * signs[next] * sums(next, j);
  }
  std::vector<std::size_t> negated;
  for (std::size_t j = 0; j < m; ++j) {
    if (signs[j] < 0) negated.push_back(j);
  }
  return negated;
}

}  // namespace

PProof proof_from_lp(const LpResult& lp) {
  if (lp.x.empty()) return {Argument::z_pattern, p_method("hidden-k").with("p", lp.scaling)};
  return {Argument::hidden_k, p_method("hidden-k").with("x", lp.x).with("p", lp.scaling)};
}

std::optional<PProof> prove_hidden_k(const Context& context, const BlockMatrix& a) {
  return with_hidden_k(context, a, Argument::hidden_k, p_method("hidden-k"));
}

// The tableau of a K-matrix has no positive entry off its diagonal, and that of its inverse no
// negative one.
std::optional<PProof> prove_negated(const Context& context, const BlockMatrix& a) {
  if (a.columns() == a.rows()) return std::nullopt;
  const auto tableau = FloatTableau::at(context, {a, {}}, first_basis(a));
  if (!tableau) return std::nullopt;
  const DenseMatrix sums = couplings(*tableau);
  for (const int wanted : {-1, 1}) {
    const std::vector<std::size_t> blocks = blocks_to_negate(sums, wanted);
    if (blocks.empty()) continue;
    auto proof = with_hidden_k(context, with_negated_blocks(a, blocks), Argument::negated,
                               p_method("hidden-k").with("negated", Indices{blocks}));
    if (proof) return proof;
  }
  return std::nullopt;
}

std::optional<PProof> prove_transpose(const Context& context, const BlockMatrix& a) {
  if (!has_two_columns_a_block(a)) return std::nullopt;
  BlockMatrix reduced = a;
  if (!has_diagonal_first_basis(a)) {
    const auto inverse =
        inverse_is_affordable(a) ? ExactSolver(context, a, first_basis(a)).inverse() : std::nullopt;
    if (!inverse) return std::nullopt;
    reduced = premultiplied(context, *inverse, a);
  }
  return with_hidden_k(context, transposed_square(reduced), Argument::transpose,
                       p_method("transpose"));
}

}  // namespace zform::detail
