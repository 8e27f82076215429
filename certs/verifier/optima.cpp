// Claims about LP(A): maximise d, where XA meets condition (2), has no entry above 1, and has
// column sums of at least d. The scaling LP is the same with X = diag(x)X̄.
#include <algorithm>

#include "claims.hpp"

namespace zform::verifier {
namespace {

Vector ones(size_t m) {
  return {Integers(m, 1)};
}

// The largest entry of diag(scaling)·XA in any row's own block, for a scaling ≥ 0.
mpq_class largest_entry(const Transform& transform, const Vector& scaling) {
  mpq_class largest = scaling.num[0] * transform.rows[0].largest;
  for (size_t i = 1; i < scaling.num.size(); ++i) {
    largest = std::max<mpq_class>(largest, scaling.num[i] * transform.rows[i].largest);
  }
  return largest / scaling.den;
}

Product column_sums(const Transform& transform, const Vector& scaling, const Replay& replay) {
  return times(times(scaling, transform.x, replay.threads), replay.problem.a, replay.threads);
}

// diag(scaling)·X and d are feasible for LP(A). They are `tight` if the largest entry is 1 and some
// column of each block sums to d.
void require_feasible(const Transform& transform, const Vector& scaling, const mpq_class& d,
                      bool tight, Replay& replay) {
  const Matrix& a = replay.problem.a;
  require_nonnegative(scaling, "the scaling");
  const mpq_class largest = largest_entry(transform, scaling);
  REQUIRE(largest <= 1, "the scaled XA has the entry ", largest, ", above 1");
  REQUIRE(!tight || largest == 1, "the largest entry of the scaled XA is ", largest, ", not 1");
  const Product sums = column_sums(transform, scaling, replay);
  parallel_for(replay.threads, a.m(), [&](size_t j) {
    bool attained = false;
    for (size_t c = a.start[j]; c < a.start[j + 1]; ++c) {
      const int excess = sums.compare(c, d);
      REQUIRE(excess >= 0, "column (", a.name(c), ") sums to ", sums.at(c), ", below d = ", d);
      attained = attained || excess == 0;
    }
    REQUIRE(!tight || attained, "no column of block ", j + 1, " sums to d");
  });
  if (d > 0) replay.p_property = true;
}

// Aw, for the multipliers w of the column sums.
Vector weighted_columns(const Json& claim, const Matrix& a) {
  const BasicVector w = read_basic_vector(claim["w"], a);
  require_nonnegative(w.values, "w");
  REQUIRE(w.values.sum() == 1, "w sums to ", w.values.sum(), ", not 1");
  return times(a, w);
}

Rows identity(size_t m) {
  Rows rows;
  for (size_t i = 0; i < m; ++i) rows.push_back({{{i, 1}}, 1});
  return rows;
}

// Whether Σ ε_i/κ_i ≤ room. The exact sum of many rows is very long, so it comes second to the sum
// of the terms rounded up.
bool gaps_fit(const Transform& transform, const mpq_class& room) {
  if (room > 0) {
    const mpz_class scale = (room.get_den() << 64) / room.get_num() + 1;
    mpz_class units;
    for (const Transform::Row& row : transform.rows) {
      const mpq_class term = row.gap / row.largest;
      units += term.get_num() * scale / term.get_den() + 1;
    }
    if (units <= room * scale) return true;
  }
  mpq_class sum;
  for (const Transform::Row& row : transform.rows) {
    sum += row.gap / row.largest;
    if (sum > room) return false;
  }
  return true;
}

Statement optimum(const mpq_class& d) {
  return {words("the optimum of LP(A) is d = ", d, ", so A is ", d > 0 ? "" : "not ", "hidden K")};
}

}  // namespace

// Weak duality: any feasible X′ and d′ have d′ ≤ eᵀX′Aw = Σ_i (X′Ay_i)_i ≤ Σ_i y_ii = d.
Statement check_lp_explicit(const Json& claim, Replay& replay) {
  claim.require_keys({"kind", "x", "scaling", "d", "w", "y"}, {"uses"});
  const Matrix& a = replay.problem.a;
  const mpq_class d = read_number(claim["d"]);
  const auto transform = transform_of(claim["x"], replay);
  const std::optional<Json> scaling = claim.find("scaling");
  require_feasible(*transform, scaling ? read_vector(*scaling, a.m()) : ones(a.m()), d, false,
                   replay);

  const Vector aw = weighted_columns(claim, a);
  const std::optional<Json> uses = claim.find("uses");
  const std::vector<Json> items = uses ? claim["y"].list() : claim["y"].list(a.m());
  const std::vector<Json> chosen = uses ? uses->list(a.m()) : std::vector<Json>();
  std::vector<Indices> users(items.size());
  for (size_t i = 0; i < a.m(); ++i) users[uses ? chosen[i].index(items.size()) : i].push_back(i);
  std::vector<mpq_class> own(a.m());
  parallel_for(replay.threads, items.size(), [&](size_t k) {
    const BasicVector y = read_basic_vector(items[k], a);
    require_nonnegative(y.values, words("y_", k + 1));
    require_equal(times(a, y), aw, words("Ay_", k + 1, " and Aw"));
    for (const size_t i : users[k]) own[i] = y.values.at(i);
  });
  mpq_class objective;
  for (const mpq_class& term : own) objective += term;
  REQUIRE(objective == d, "the dual objective is ", objective, ", not d = ", d);
  return optimum(d);
}

// Weak duality: any feasible x′ and d′ have d′ ≤ x′ᵀĀw = Σ_i x′_i Ā_iik y_i ≤ Σ_i y_i = d.
Statement check_scaling_lp(const Json& claim, Replay& replay) {
  claim.require_keys({"kind", "scaling", "d", "w", "y"});
  const Matrix& a = replay.problem.a;
  const Transform& z_form = *earlier_z_form(replay);
  const mpq_class d = read_number(claim["d"]);
  require_feasible(z_form, read_vector(claim["scaling"], a.m()), d, false, replay);

  const Vector aw = weighted_columns(claim, a);
  const BasicVector y = read_basic_vector(claim["y"], a);
  require_nonnegative(y.values, "y");
  parallel_for(replay.threads, a.m(), [&](size_t i) {
    // The denominator of row i of X̄ stands on both sides, and is left out.
    const Column& row = z_form.x[i];
    const Column& column = a.columns[y.columns[i]];
    REQUIRE(
        dot(row, column) * y.values.num[i] * aw.den == dot(aw.num, row) * column.den * y.values.den,
        "Ā_iik·y_i differs from entry i of Āw for i = ", i + 1);
  });
  REQUIRE(y.values.sum() == d, "y sums to ", y.values.sum(), ", not d = ", d);
  return {words("the optimum of the scaling LP of this Z-form is d = ", d)};
}

// Propositions 5 and 7: tight constraints on a Z-form imply a dual solution with the value d.
Statement check_lp_compact(const Json& claim, Replay& replay) {
  claim.require_keys({"kind", "scaling", "d"});
  const mpq_class d = read_number(claim["d"]);
  REQUIRE(d > 0, "d is ", d, ", and must be positive");
  const Vector scaling = read_vector(claim["scaling"], replay.problem.a.m());
  require_feasible(*earlier_z_form(replay), scaling, d, true, replay);
  return optimum(d);
}

// X/κ is feasible with the value s/κ. The upper bound is on the value of a dual solution, which is
// not formed: docs/certificates.md derives it.
Statement check_lp_bounds(const Json& claim, Replay& replay) {
  claim.require_keys({"kind", "x", "d_lower", "d_upper"}, {"scaling", "row"});
  const Matrix& a = replay.problem.a;
  const mpq_class lower = read_number(claim["d_lower"]);
  const mpq_class upper = read_number(claim["d_upper"]);
  const std::optional<Json> given = claim.find("scaling"), row = claim.find("row");
  const Vector scaling = given ? read_vector(*given, a.m()) : ones(a.m());
  require_positive(scaling, "the scaling");
  const bool has_x = claim.version() == 1 || claim.find("x");
  const Transform transform =
      make_transform(has_x ? read_rows(claim["x"], a.m(), replay.threads) : identity(a.m()), a,
                     replay.threads, row.has_value());

  const Product sums = column_sums(transform, scaling, replay);
  std::vector<mpq_class> least_sums(a.m());
  parallel_for(replay.threads, a.m(), [&](size_t j) { least_sums[j] = sums.least(j); });
  const mpq_class s = *std::ranges::min_element(least_sums);
  const mpq_class s_prime = *std::ranges::max_element(least_sums);
  REQUIRE(s > 0, "a column of XA sums to ", s, ", and must sum to more than 0");

  // Now condition (1) holds too, so no divisor below is zero.
  const mpq_class kappa = largest_entry(transform, scaling);
  REQUIRE(lower > 0, "d_lower must be positive");
  REQUIRE(lower <= s / kappa, "d_lower is above the proven ", mpq_class(s / kappa));
  if (row) {
    const size_t h = row->index(a.m());
    require_unattracted(h, transform, a);
    const mpq_class bound = s_prime / (scaling.at(h) * transform.rows[h].largest);
    REQUIRE(upper >= bound, "d_upper is below the proven ", bound);
  } else {
    REQUIRE(gaps_fit(transform, s * (upper / s_prime - 1 / kappa)),
            "d_upper is below the proven bound");
  }
  replay.p_property = true;
  if (lower == upper) return optimum(lower);
  return {words("A is hidden K, and the optimum d of LP(A) has ", lower, " ≤ d ≤ ", upper)};
}

// X = A⁻¹ is feasible with d = 1, and no column sum can exceed the one entry that may be positive.
Statement check_lp_square(const Json& claim, Replay& replay) {
  WELL_FORMED(claim.version() >= 2, "this kind needs version 2");
  claim.require_keys({"kind"});
  REQUIRE(replay.problem.a.n() == replay.problem.a.m(), "a block has more than one column");
  REQUIRE(replay.p_property, "it needs an earlier claim that proves the P-property");
  return optimum(1);
}

}  // namespace zform::verifier
