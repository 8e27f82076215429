// Proposition 3: a problem on a hidden K matrix is an MDP. Multiplying A by X changes no reduced
// cost, only the coordinates of v. If X is feasible for LP(A) with the value d, each column of XA
// is e_j − γ·p, where γ = 1 − d, p ≥ 0 and Σp ≤ 1. That is an action with the discount γ, once an
// absorbing state takes the probability that is left.
#include "zform/equivalent_mdp.hpp"

#include <fmt/core.h>

#include <utility>

#include "exact/products.hpp"
#include "matrix/column_store.hpp"
#include "morris/lp.hpp"
#include "morris/z_form.hpp"
#include "zform/error.hpp"

namespace zform {
namespace detail {
namespace {

// The nonzeros of XA, or somewhat more.
double product_size(const RationalMatrix& x, const BlockMatrix& a) {
  const ColumnStore& store = store_of(a);
  std::vector<double> row_lengths(a.rows());
  for (const std::uint32_t i : store.entry_rows) ++row_lengths[i];
  double size = 0;
  for (const RationalVector& row : x) {
    double terms = 0;
    for (const auto [i, numerator] : row.nonzeros()) terms += row_lengths[i];
    size += std::min(terms, static_cast<double>(a.columns()));
  }
  return size;
}

// Each entry of the exact MDP is about as long as the scaling, whose length shows only once it is
// known: structure can make it short.
LpResult solve_for_scaling(const Context& context, const BlockMatrix& a) {
  const Need need = is_lean(context, a) ? Need::any_x : Need::x_bar_if_exact;
  Proof asked = context.options().proof;
  if (asked != Proof::automatic) return lp_steps(context, a, asked, nullptr, need);
  if (proof_level(a, asked) != Proof::bounds) asked = Proof::compact;
  LpResult lp = lp_steps(context, a, asked, nullptr, need);
  const double bits = product_size(lp.x, a) * static_cast<double>(numerator_bits(lp.scaling));
  const double most_bits =
      tuning::kMostExactMdpBits + tuning::kCompactBitsANonzero * static_cast<double>(a.nonzeros());
  if (lp.proof == Proof::bounds || bits <= most_bits) return lp;
  return lp_steps(context, a, Proof::bounds, nullptr, need);
}

void build(const Context& context, const Problem& problem, const LpResult& lp,
           EquivalentMdpResult& result) {
  const ColumnStore& store = store_of(problem.matrix);
  const std::size_t m = store.rows();
  const std::size_t n = store.columns();
  const auto bytes_each =
      64 + static_cast<double>(numerator_bits(lp.scaling) + numerator_bits(lp.x[0])) / 4;
  Context::require_memory(5 * bytes_each * product_size(lp.x, problem.matrix), "the equivalent MDP",
                          lp.proof == Proof::bounds ? "a larger `tolerance` may need less"
                                                    : "`proof = bounds` needs far less");
  const mpq_class& d = lp.d_lower;
  const mpq_class discount = 1 - d;
  std::vector<mpq_class> scaling(m);
  context.parallel_for(m, [&](std::size_t i) { scaling[i] = lp.scaling[i]; });
  const RationalVector summed_rows = combination(lp.scaling, lp.x, context.interrupt());
  context.check();
  const RationalVector sums = summed_rows * problem.matrix;

  std::vector<SparseColumn> columns = product_columns(context, lp.x, problem.matrix);
  std::vector<SparseColumn> transitions(n + 1, {{m, 1}});
  context.parallel_for(n, [&](std::size_t c) {
    SparseColumn& column = columns[c];
    for (Entry& entry : column) {
      context.check();
      entry.value *= scaling[entry.row];
    }
    if (mpq_class rest = d - sums[c]; sgn(rest) != 0) column.push_back({m, std::move(rest)});
    if (sgn(discount) == 0) return;
    transitions[c].clear();
    transitions[c].reserve(column.size());
    const std::size_t j = store.block_of(c);
    for (const auto& [i, entry] : column) {
      context.check();
      const mpq_class mass = (i == j ? 1 : 0) - entry;
      if (sgn(mass) != 0) transitions[c].push_back({i, mass / discount});
    }
  });
  columns.push_back({{m, d}});

  ColumnStore builder;
  for (SparseColumn& column : columns) {
    context.check();
    builder.append(std::move(column));
  }
  std::vector<std::size_t> block_sizes = problem.matrix.block_sizes();
  block_sizes.push_back(1);
  Problem mdp{std::move(builder).finish(block_sizes), problem.costs, problem.reversed};
  if (!mdp.costs.empty()) mdp.costs.emplace_back(0);
  if (!mdp.reversed.empty()) mdp.reversed.push_back(false);
  result.discount = discount;
  result.least = lp.d.has_value();
  result.mdp = std::move(mdp);
  result.transitions = std::move(transitions);
  result.x = optimal_x(lp);
}

void add_claims(const LpResult& lp, const EquivalentMdpResult& result,
                std::vector<Record>& claims) {
  Record hidden = lp.proof != Proof::bounds ? claim("hidden-k").with("x", std::string("z-form"))
                                            : claim("hidden-k").with("x", lp.x);
  claims.push_back(std::move(hidden).with("p", lp.scaling));
  Record mdp = claim("equivalent-mdp")
                   .with("discount", result.discount)
                   .with("transitions", result.transitions);
  const std::vector<mpq_class>& costs = result.mdp->costs;
  claims.push_back(costs.empty() ? std::move(mdp) : std::move(mdp).with("c", costs));
}

}  // namespace
}  // namespace detail

EquivalentMdpResult equivalent_mdp(const Problem& problem, const Options& options) {
  detail::check_problem(problem);
  return detail::or_undecided([&] {
    const detail::Context context(options);
    EquivalentMdpResult result;
    const LpResult lp = detail::solve_for_scaling(context, problem.matrix);
    std::vector<detail::Record> claims = detail::lp_claims(lp);
    if (lp.hidden_k == Verdict::yes) {
      detail::build(context, problem, lp, result);
      detail::add_claims(lp, result, claims);
    }
    result.found = lp.hidden_k;
    result.witness = lp.witness;
    result.certificate = detail::certify(context, problem, std::move(claims));
    return result;
  });
}

RationalVector original_solution(const EquivalentMdpResult& result, const RationalVector& values) {
  if (result.found != Verdict::yes) throw Error("equivalent MDP", "none was found");
  if (values.size() != result.x.size() + 1) {
    throw Error("values", fmt::format("there are {}, but the MDP has {} states", values.size(),
                                      result.x.size() + 1));
  }
  for (const RationalVector& row : result.x) {
    if (row.size() != result.x.size()) throw Error("equivalent MDP", "its X is not square");
  }
  return detail::combination(values, result.x);
}

}  // namespace zform
