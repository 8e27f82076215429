// Two proofs that H = C·diag(s)·Dᵀ + D·diag(s)·Cᵀ is positive definite, where block j of A is
// column j of C beside column j of D. Both rest on Gershgorin's theorem: a symmetric matrix is
// positive definite if its diagonal dominates its rows, and no eigenvalue is below the least
// excess.
#include <algorithm>
#include "claims.hpp"

namespace zform::verifier {
namespace {

// H = A·diag(s)·Bᵀ, where B is A with the two columns of each block exchanged.
Rows symmetric_sum(const Matrix& a, const Vector& s, unsigned threads) {
  Integers dens;
  std::vector<Column> exchanged;
  for (size_t j = 0; j < a.m(); ++j) {
    dens.emplace_back(a.columns[2 * j].den * a.columns[2 * j + 1].den);
    exchanged.insert(exchanged.end(), {a.columns[2 * j + 1], a.columns[2 * j]});
  }
  const Vector weights = divide(s, dens);
  Rows weighted = numerators_by_row(a.columns, a.m());
  for (Column& row : weighted) {
    for (auto& [c, num] : row.entries) num *= weights.num[c / 2];
    row.den = weights.den;
  }
  return products(weighted, numerators_by_row(exchanged, a.m()), a.n(), threads);
}

// Row i of a product with the transpose of a matrix, whose denominators were left out.
Terms with_denominators(const Column& row, const Rows& matrix) {
  Terms terms;
  for (const auto& [k, num] : row.entries) {
    terms.emplace_back(k, fraction(num, row.den * matrix[k].den));
  }
  return terms;
}

mpq_class excess(size_t i, const Terms& row, const Integers& weights) {
  mpq_class sum;
  for (const auto& [k, value] : row) sum += (k == i ? value : mpq_class(-abs(value))) * weights[k];
  return sum / weights[i];
}

// A μ with xᵀHx ≥ μ‖x‖² for all x, if R is invertible. Its sign is at least `least_sign`.
mpq_class least_eigenvalue(const Json& record, const Rows& h, int least_sign, unsigned threads) {
  const size_t m = h.size();
  const bool by_factor = record.find("l").has_value();
  const Rows factor = read_rows(record[by_factor ? "l" : "r"], m, threads);
  std::vector<mpq_class> excesses(m);
  mpq_class divisor = 1;
  if (by_factor) {
    const Vector p = read_vector(record["p"], m);
    require_positive(p, "p");
    for_each_product(factor, factor, m, threads, [&](size_t i, const Column& row) {
      Terms difference = terms_of(h[i]);
      for (const auto& [k, value] : with_denominators(row, factor))
        difference.emplace_back(k, -value);
      excesses[i] = excess(i, collect(std::move(difference)), p.num);
    });
  } else {
    // H is symmetric, so its rows serve as its columns. Their one denominator is left to the end.
    const Integers ones(m, 1);
    for_each_product(products(factor, h, m, threads), factor, m, threads,
                     [&](size_t i, const Column& row) {
                       excesses[i] = excess(i, with_denominators(row, factor), ones);
                     });
    mpq_class squares;
    for (const Column& row : factor) squares += fraction(dot(row, row), row.den * row.den);
    divisor = std::max(squares, divisor) * h[0].den;
  }
  for (size_t i = 0; i < m; ++i) {
    REQUIRE(sgn(excesses[i]) >= least_sign, "the diagonal does not dominate row ", i + 1, " of ",
            by_factor ? "(H − LLᵀ)·diag(p)" : "RHRᵀ");
  }
  return std::ranges::min(excesses) / divisor;
}

// Each row has a nonzero where no earlier one has.
void require_triangular(const Rows& r) {
  std::vector<bool> met(r.size());
  for (size_t i = 0; i < r.size(); ++i) {
    bool fresh = false;
    for (const auto& [k, num] : r[i].entries) {
      fresh = fresh || !met[k];
      met[k] = true;
    }
    REQUIRE(fresh, "row ", i + 1, " of R has no nonzero outside the columns of earlier rows");
  }
}

}  // namespace

mpq_class prove_definite(const Json& record, const Matrix& a, unsigned threads) {
  const Vector s = read_vector(record["scaling"], a.m());
  require_positive(s, "the scaling");
  const mpq_class mu = least_eigenvalue(record, symmetric_sum(a, s, threads), 1, threads);
  return 2 * fraction(std::ranges::max(s.num), s.den) / mu;
}

void require_semidefinite(const Json& record, const Matrix& a, unsigned threads) {
  if (!record.find("l")) {
    require_triangular(read_rows(record["r"], a.m(), threads));
  }
  least_eigenvalue(record, symmetric_sum(a, {Integers(a.m(), 1)}, threads), 0, threads);
}

}  // namespace zform::verifier
