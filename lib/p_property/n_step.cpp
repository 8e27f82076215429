// Theorem 2 on n-step vectors. For a hidden K matrix, C⁻¹b > 0 holds for every basis C exactly when
// X̄b > 0. Each X̄C is a K-matrix, whose inverse has no negative entry, so X̄b > 0 suffices. And
// row i of X̄ is row i of the inverse of one basis, so it is necessary.
#include "zform/n_step.hpp"

#include <algorithm>
#include <utility>

#include "exact/solve.hpp"
#include "matrix/column_store.hpp"
#include "morris/hidden_k.hpp"
#include "morris/lp.hpp"
#include "morris/z_form.hpp"
#include "p_property/n_step.hpp"
#include "zform/error.hpp"
#include "zform/memory.hpp"

namespace zform {
namespace detail {
namespace {

// The b whose products with the numerators of the rows of X̄ are given.
RationalVector preimage(const Context& context, const RationalMatrix& x_bar,
                        const Integers& products) {
  return ExactSolver(context, x_bar).solve(Side::right, products).value();
}

RationalMatrix generators_of(const Context& context, const RationalMatrix& x_bar) {
  const std::size_t m = x_bar.size();
  RationalMatrix generators(m);
  const auto find = [&](std::size_t i) {
    Integers unit(m);
    unit[i] = x_bar[i].denominator();
    generators[i] = preimage(context, x_bar, unit);
  };
  find(0);
  const std::size_t bytes_each = sizeof(mpz_class) + bit_length(generators[0].numerators()) / 8;
  const auto bytes = static_cast<double>(m * m) * static_cast<double>(bytes_each);
  Context::require_memory(2 * bytes, "the inverse of X̄", "a test of one vector needs far less");
  context.parallel_for(m - 1, [&](std::size_t i) {
    find(i + 1);
    context.report("generators of the cone", i + 1, m);
  });
  return generators;
}

// The centre has each row's product equal to that row's 1-norm, so it stays inside when its entries
// move by less than 1. Shorter multiples are tried first.
RationalVector small_member(const Context& context, const RationalMatrix& x_bar) {
  const std::size_t m = x_bar.size();
  Integers norms(m);
  for (std::size_t i = 0; i < m; ++i) {
    for (const mpz_class& entry : x_bar[i].numerators()) norms[i] += abs(entry);
  }
  const Integers centre = preimage(context, x_bar, norms).numerators();
  mpz_class largest;
  for (const mpz_class& entry : centre) largest = std::max<mpz_class>(largest, abs(entry));
  for (mpz_class size = 1;; size += 1 + size / (size < 1000 ? 8 : 1)) {
    context.check();
    Integers b(m);
    for (std::size_t j = 0; j < m; ++j) {
      b[j] = (2 * size * centre[j] + sgn(centre[j]) * largest) / (2 * largest);
    }
    if (has_positive_image(x_bar, b)) return primitive(std::move(b));
  }
}

std::vector<Record> member_claims(const LpResult& lp, const RationalVector& b) {
  std::vector<Record> claims;
  claims.push_back(claim("z-form").with("x_bar", lp.x));
  claims.push_back(claim("hidden-k").with("x", std::string("z-form")).with("p", lp.scaling));
  claims.push_back(claim("n-step").with("b", b));
  return claims;
}

NStepResult find_cone(const Context& context, const Problem& problem) {
  const LpResult lp = lp_steps(context, problem.matrix, Proof::compact);
  NStepResult result;
  result.found = lp.hidden_k;
  if (lp.hidden_k == Verdict::no) {
    result.certificate = certify(context, problem, lp_claims(lp));
    return result;
  }
  result.generators = generators_of(context, lp.x);
  result.member = small_member(context, lp.x);
  result.certificate = certify(context, problem, member_claims(lp, result.member));
  return result;
}

MembershipResult test_member(const Context& context, const Problem& problem,
                             const RationalVector& b) {
  const BlockMatrix& a = problem.matrix;
  const LpResult lp = lp_steps(context, a, Proof::compact);
  MembershipResult result;
  result.is_n_step = result.hidden_k = lp.hidden_k;
  if (lp.hidden_k == Verdict::no) {
    result.certificate = certify(context, problem, lp_claims(lp));
    return result;
  }
  std::vector<mpq_class> weights;
  weights.reserve(a.rows());
  for (const RationalVector& row : lp.x) {
    weights.push_back(
        fraction(inner_product(row, b.numerators()), row.denominator() * b.denominator()));
  }
  result.weights = RationalVector(weights);
  std::vector<Record> claims = member_claims(lp, b);
  const auto least = std::min_element(weights.begin(), weights.end());
  if (sgn(*least) <= 0) {
    // Row i of X̄ is row i of the inverse of that row's basis.
    result.is_n_step = Verdict::no;
    result.block = static_cast<std::size_t>(least - weights.begin());
    result.basis = first_tight(store_of(a), lp.x[result.block], 0);
    const BasicVector w{*result.basis,
                        ExactSolver(context, a, *result.basis).solve(Side::right, b).value()};
    claims.back() = claim("not-n-step").with("b", b).with("w", to_record(w));
  }
  result.certificate = certify(context, problem, std::move(claims));
  return result;
}

// With C the start and D the other columns, M = S·(C⁻¹D)ᵀ·S, where S negates the reversed blocks.
std::optional<Rows> lcp_matrix(const Context& context, const System& system, const Basis& start) {
  const BlockMatrix& a = system.matrix;
  const std::size_t m = a.rows();
  Context::require_memory(200 * static_cast<double>(m * m), "the search for an n-step vector",
                          "the default rule needs far less");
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
      if (is_reversed(system.reversed, i) != is_reversed(system.reversed, j))
        rows[j][i] = -rows[j][i];
    }
  }
  return rows;
}

// Every b with Xb > 0 is an n-step vector, so X⁻¹e can be cut short while that holds.
std::vector<mpq_class> short_member(const Context& context, const RationalMatrix& x) {
  Integers denominators;
  for (const RationalVector& row : x) denominators.push_back(row.denominator());
  const Integers exact = preimage(context, x, denominators).numerators();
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

}  // namespace detail

NStepResult n_step_vectors(const Problem& problem, const Options& options) {
  detail::check_problem(problem);
  return detail::or_undecided([&] { return detail::find_cone(detail::Context(options), problem); });
}

MembershipResult test_n_step(const Problem& problem, const RationalVector& b,
                             const Options& options) {
  detail::check_problem(problem);
  detail::check_length(b.size(), problem.matrix.rows(), "b");
  return detail::or_undecided(
      [&] { return detail::test_member(detail::Context(options), problem, b); });
}

ZeroPattern zero_pattern(const RationalMatrix& z_form, const BlockMatrix& a) {
  const std::size_t m = a.rows();
  const auto fits = [&](const RationalVector& row) { return row.size() == a.columns(); };
  if (z_form.size() != m || !std::all_of(z_form.begin(), z_form.end(), fits)) {
    throw Error("Z-form", "it must have as many rows and columns as the matrix");
  }
  require_memory(16 * static_cast<double>(m) * static_cast<double>(a.columns()), "the zeros");
  ZeroPattern pattern;
  pattern.zeros.resize(m);
  std::vector<std::size_t> nonzeros(a.columns());
  for (std::size_t i = 0; i < m; ++i) {
    for (std::size_t c = 0; c < a.columns(); ++c) {
      if (sgn(z_form[i].numerator(c)) == 0) {
        pattern.zeros[i].push_back(c);
      } else {
        ++nonzeros[c];
      }
    }
  }
  Basis diagonal(m);
  for (std::size_t j = 0; j < m; ++j) {
    std::size_t c = a.block_start(j);
    for (; nonzeros[c] != 1 || sgn(z_form[j].numerator(c)) == 0; ++c) {
      if (++diagonal[j] == a.block_size(j)) return pattern;
    }
  }
  pattern.diagonal_basis = std::move(diagonal);
  return pattern;
}

}  // namespace zform
