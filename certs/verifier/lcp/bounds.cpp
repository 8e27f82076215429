// Two proofs that a box holds a solution of an LCP.
#include "variables.hpp"

namespace zform::verifier {
namespace {

// Let f_j be the least variable of block j. It is ≥ 0 where z_j is at its upper bound, and ≤ 0
// where z_j is at its lower one. By the theorem of Poincaré and Miranda, f has a zero in the box.
void require_faces(const Box& box, const Replay& replay) {
  const Problem& problem = replay.problem;
  const Matrix& a = problem.a;
  parallel_for(replay.threads, a.m(), [&](size_t j) {
    REQUIRE(box.lower.num[j] <= box.upper.num[j], "the bounds on z_", j + 1, " cross");
    bool falls = false;
    for (size_t c = a.start[j]; c < a.start[j + 1]; ++c) {
      REQUIRE(extreme(problem, c, box, -1, j) >= 0, variable_name(a, c),
              " may be negative at the upper bound on z_", j + 1);
      falls = falls || extreme(problem, c, box, 1, j) <= 0;
    }
    REQUIRE(falls, "all of block ", j + 1, " may be positive at the lower bound on z_", j + 1);
  });
}

// z solves the LCP for q − e, and the solution moves by at most κ‖e‖ as q does by e.
void require_near(const Json& claim, const Replay& replay) {
  const Matrix& a = replay.problem.a;
  const std::vector<mpq_class>& costs = replay.problem.costs;
  REQUIRE(replay.sensitivity, "it needs an earlier p-property claim with the method definite");
  const Vector v = read_negated(claim["z"], a.m());
  const mpq_class radius = read_number(claim["radius"]);
  REQUIRE(radius >= 0, "the radius must not be negative");
  const Product product = times(v, a, replay.threads);
  mpq_class squares;
  for (size_t j = 0; j < a.m(); ++j) {
    REQUIRE(v.num[j] <= 0, "z_", j + 1, " must not be negative");
    const mpq_class w = costs[2 * j + 1] - product.at(2 * j + 1);
    if (v.num[j] != 0 || w < 0) squares += w * w;
  }
  const mpq_class& kappa = *replay.sensitivity;
  REQUIRE(radius * radius >= kappa * kappa * squares, "the radius is too small");
}

}  // namespace

Box read_box(const Json& claim, size_t size) {
  Box box;
  if (claim.find("radius")) {
    const Vector z = read_vector(claim["z"], size);
    const mpq_class radius = read_number(claim["radius"]);
    box.lower.den = box.upper.den = z.den * radius.get_den();
    for (const mpz_class& entry : z.num) {
      const mpz_class centre = entry * radius.get_den(), half = radius.get_num() * z.den;
      box.lower.num.push_back(centre > half ? mpz_class(centre - half) : mpz_class(0));
      box.upper.num.emplace_back(centre + half);
    }
    return box;
  }
  box = {read_vector(claim["lower"], size), read_vector(claim["upper"], size)};
  for (mpz_class& entry : box.lower.num) entry *= box.upper.den;
  for (mpz_class& entry : box.upper.num) entry *= box.lower.den;
  box.lower.den = box.upper.den *= box.lower.den;
  return box;
}

mpq_class extreme(const Problem& problem, size_t column, const Box& box, int sign,
                  std::optional<size_t> face) {
  const Column& row = problem.a.columns[column];
  mpz_class sum;
  for (const auto& [k, num] : row.entries) {
    const bool at_upper = k == face ? sign < 0 : sgn(num) == sign;
    add_product(sum, num, (at_upper ? box.upper : box.lower).num[k]);
  }
  return problem.costs[column] + fraction(sum, row.den * box.lower.den);
}

Statement check_lcp_bounds(const Json& claim, Replay& replay) {
  if (claim.find("radius")) {
    claim.require_keys({"kind", "z", "radius"});
    require_near(claim, replay);
    return {words("the LCP has one solution, and no entry of it is further from z than ",
                  read_number(claim["radius"]))};
  }
  claim.require_keys({"kind", "lower", "upper"});
  require_faces(read_box(claim, replay.problem.a.m()), replay);
  return {"the LCP has a solution with lower ≤ z ≤ upper", "it is the only solution"};
}

}  // namespace zform::verifier
