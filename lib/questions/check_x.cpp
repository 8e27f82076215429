// A claimed solution X of LP(A). The dual constraints do not mention X, so the library's own duals
// certify any feasible X that reaches the optimum.
#include <fmt/core.h>

#include <algorithm>
#include <map>
#include <span>
#include <utility>

#include "exact/products.hpp"
#include "matrix/column_store.hpp"
#include "morris/lp.hpp"
#include "questions/violations.hpp"
#include "zform/check.hpp"
#include "zform/error.hpp"

namespace zform {
namespace detail {
namespace {

void check_square(const RationalMatrix& x, std::size_t m) {
  if (x.size() != m) throw Error("X", fmt::format("it has {} rows, but needs {}", x.size(), m));
  for (std::size_t i = 0; i < m; ++i) {
    if (x[i].size() != m) {
      throw Error("X", fmt::format("row {} has {} entries, but needs {}", i + 1, x[i].size(), m));
    }
  }
}

// Looks at the entries of row i of XA in block j.
void inspect_block(std::size_t i, std::size_t j, std::span<const mpq_class> entries,
                   XCheckResult& check) {
  using Kind = Violation::Kind;
  std::size_t nearest = 0;
  for (std::size_t k = 0; k < entries.size(); ++k) {
    const mpq_class& entry = entries[k];
    if (abs(entry) < abs(entries[nearest])) nearest = k;
    if (i != j && sgn(entry) > 0) check.violations.push_back({Kind::positive, i, j, k, entry});
    if (i == j && entry > 1) check.violations.push_back({Kind::above_one, i, j, k, entry - 1});
    if (i == j && sgn(entry) <= 0) {
      check.form_violations.push_back({Kind::not_positive, i, j, k, -entry});
    }
  }
  if (i != j && sgn(entries[nearest]) != 0) {
    check.form_violations.push_back({Kind::no_zero, i, j, nearest, abs(entries[nearest])});
  }
}

// Outside its own block, a block of zeros breaks no condition. So only the others are written out.
void inspect(const Context& context, const BlockMatrix& a, const RationalMatrix& x,
             XCheckResult& check) {
  std::vector<std::map<std::size_t, std::vector<mpq_class>>> blocks_by_row(a.rows());
  std::vector<SparseColumn> columns = product_columns(context, x, a);
  std::vector<mpq_class> sums(a.columns());
  for (std::size_t j = 0; j < a.rows(); ++j) {
    blocks_by_row[j][j].resize(a.block_size(j));
    for (std::size_t k = 0; k < a.block_size(j); ++k) {
      const std::size_t c = a.block_start(j) + k;
      for (Entry& entry : columns[c]) {
        context.check();
        sums[c] += entry.value;
        std::vector<mpq_class>& block = blocks_by_row[entry.row][j];
        block.resize(a.block_size(j));
        block[k] = std::move(entry.value);
      }
    }
  }
  for (std::size_t i = 0; i < a.rows(); ++i) {
    context.check();
    for (const auto& [j, entries] : blocks_by_row[i]) inspect_block(i, j, entries, check);
  }
  put_worst_first(context, check.violations);
  check.value = *std::min_element(sums.begin(), sums.end());
  check.inspected = true;
  check.feasible = check.violations.empty();
  check.is_z_form =
      check.form_violations.empty() &&
      std::none_of(check.violations.begin(), check.violations.end(),
                   [](const Violation& v) { return v.kind == Violation::Kind::positive; });
}

// The library's `lp-explicit` claim, with the claimed X in place of its own.
Record optimality_claim(const LpResult& lp, const RationalMatrix& x) {
  std::vector<Record> claims = lp_claims(lp);
  Record record{.fields = {}, .version = claims.back().version};
  for (Field& field : claims.back().fields) {
    if (field.key != "scaling" && field.key != "x") record.fields.push_back(std::move(field));
  }
  return std::move(record).with("x", x);
}

void compare(const Context& context, const Problem& problem, const RationalMatrix& x,
             XCheckResult& check) {
  const BlockMatrix& a = problem.matrix;
  LpResult& lp = check.lp;
  const Proof level = proof_level(a, context.options().proof);
  lp = lp_steps(context, a, level);
  // Bounds that enclose the claimed value cannot tell whether it is optimal.
  if (check.feasible && !lp.d && check.value >= lp.d_lower)
    lp = lp_steps(context, a, Proof::compact);
  if (lp.d) check.gap = *lp.d - check.value;
  const bool optimal = check.feasible && lp.d == check.value;
  const bool positive = check.feasible && sgn(check.value) > 0;
  if (optimal && positive && !lp.duals) lp = lp_steps(context, a, Proof::explicit_duals);
  lp.certificate = certify(context, problem, lp_claims(lp));
  check.optimal = optimal ? Verdict::yes : Verdict::no;

  std::vector<Record> claims;
  if (check.is_z_form) claims.push_back(claim("z-form").with("x_bar", x));
  if (optimal && positive) {
    claims.push_back(optimality_claim(lp, x));
  } else if (positive) {
    claims.push_back(claim("hidden-k").with("x", x).with("p", ones(a.rows())));
  }
  if (!claims.empty()) check.certificate = certify(context, problem, std::move(claims));
  if (!optimal || !positive) check.certificate.append(lp.certificate);
}

}  // namespace
}  // namespace detail

XCheckResult check_x(const Problem& problem, const Rows& x, const Options& options) {
  return detail::or_undecided([&] { return check_sparse_x(problem, to_matrix(x), options); });
}

XCheckResult check_sparse_x(const Problem& problem, const RationalMatrix& x,
                            const Options& options) {
  return detail::or_undecided([&] {
    detail::check_problem(problem);
    detail::check_square(x, problem.matrix.rows());
    const detail::Context context(options);
    XCheckResult check;
    const Options lenient = detail::with_grace(context);
    detail::inspect(detail::Context(lenient), problem.matrix, x, check);
    try {
      detail::compare(context, problem, x, check);
    } catch (const detail::Undecided& undecided) {
      check.reason = undecided.what();
      if (!check.feasible) check.optimal = Verdict::no;
    }
    return check;
  });
}

}  // namespace zform
