// Two proofs that H = C·diag(s)·Dᵀ + D·diag(s)·Cᵀ is positive definite, where block j of A is
// column j of C beside column j of D. Both rest on Gershgorin's theorem: a symmetric matrix is
// positive definite if its diagonal dominates its rows.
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

bool dominates(size_t i, const Terms& row, const Integers& weights) {
  mpq_class excess;
  for (const auto& [k, value] : row)
    excess += (k == i ? value : mpq_class(-abs(value))) * weights[k];
  return excess > 0;
}

}  // namespace

void require_definite(const Json& record, const Matrix& a, unsigned threads) {
  const size_t m = a.m();
  const Vector s = read_vector(record["scaling"], m);
  require_positive(s, "the scaling");
  const Rows h = symmetric_sum(a, s, threads);

  if (!record.find("l")) {
    // H is symmetric, so its rows serve as its columns. Their one denominator changes no sign.
    const Rows r = read_rows(record["r"], m, threads);
    const Integers ones(m, 1);
    for_each_product(products(r, h, m, threads), r, m, threads, [&](size_t i, const Column& row) {
      REQUIRE(dominates(i, with_denominators(row, r), ones), "the diagonal does not dominate row ",
              i + 1, " of RHRᵀ");
    });
    return;
  }
  const Rows l = read_rows(record["l"], m, threads);
  const Vector p = read_vector(record["p"], m);
  require_positive(p, "p");
  for_each_product(l, l, m, threads, [&](size_t i, const Column& row) {
    Terms difference = terms_of(h[i]);
    for (const auto& [k, value] : with_denominators(row, l)) difference.emplace_back(k, -value);
    REQUIRE(dominates(i, collect(std::move(difference)), p.num),
            "the diagonal does not dominate row ", i + 1, " of (H − LLᵀ)·diag(p)");
  });
}

}  // namespace zform::verifier
