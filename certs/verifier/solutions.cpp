// Claims about the v of Proposition 1: the reduced costs c − vᵀA have a zero in each block, and
// are ≥ 0 on ordinary blocks and ≤ 0 on reversed ones.
#include "lcp/variables.hpp"

namespace zform::verifier {
std::vector<int> reduced_signs(const Vector& v, const Replay& replay) {
  const Problem& problem = replay.problem;
  REQUIRE(!problem.costs.empty(), "the problem has no costs");
  const Product product = times(v, problem.a, replay.threads);
  std::vector<int> signs(problem.a.n());
  parallel_for(replay.threads, signs.size(),
               [&](size_t c) { signs[c] = -product.compare(c, problem.costs[c]); });
  return signs;
}

void require_solution(const std::vector<int>& signs, const Replay& replay) {
  const Matrix& a = replay.problem.a;
  for (size_t j = 0; j < a.m(); ++j) {
    const int forbidden = replay.problem.reversed[j] ? 1 : -1;
    bool has_zero = false;
    for (size_t c = a.start[j]; c < a.start[j + 1]; ++c) {
      REQUIRE(signs[c] != forbidden,
              replay.lcp ? variable_name(a, c) : words("entry (", a.name(c), ") of c − vᵀA"),
              " must not be ", forbidden > 0 ? "positive" : "negative");
      has_zero = has_zero || signs[c] == 0;
    }
    REQUIRE(has_zero, replay.lcp ? "z and w have" : "c − vᵀA has", " no zero in block ", j + 1);
  }
}

Statement check_solution(const Json& claim, Replay& replay) {
  if (replay.lcp && !claim.find("v")) return check_lcp_solution(claim, replay);
  claim.require_keys({"kind", "v", "policy"});
  const Matrix& a = replay.problem.a;
  const std::vector<int> signs = reduced_signs(read_vector(claim["v"], a.m()), replay);
  require_solution(signs, replay);
  const std::optional<Json> policy = claim.find("policy");
  for (const size_t c : policy ? read_basis(*policy, a) : Indices()) {
    REQUIRE(signs[c] == 0, "c − vᵀA is not zero on the policy's column (", a.name(c), ")");
  }
  return {policy ? "v solves the problem, and the policy attains it" : "v solves the problem",
          "v is the only solution"};
}

// Each block has a column with (v − lower)ᵀa ≥ 0. These form a K-matrix, whose inverse is
// nonnegative, so v ≥ lower; and likewise v ≤ upper. It stays so if blocks are cut to the policy.
Statement check_solution_bounds(const Json& claim, Replay& replay) {
  if (replay.lcp && !claim.find("policy")) return check_lcp_bounds(claim, replay);
  claim.require_keys({"kind", "lower", "upper", "policy", "loss"});
  const Matrix& a = replay.problem.a;
  REQUIRE(!earlier_hidden_k(replay).transform, "the hidden-k claim must have no x");
  const Vector lower = read_vector(claim["lower"], a.m());
  const Vector upper = read_vector(claim["upper"], a.m());
  const Indices policy = read_basis(claim["policy"], a);
  const mpq_class loss = read_number(claim["loss"]);
  const std::vector<int> below = reduced_signs(lower, replay);
  const std::vector<int> above = reduced_signs(upper, replay);
  const mpq_class scaled_loss = loss * lower.den * upper.den;
  parallel_for(replay.threads, a.m(), [&](size_t j) {
    const bool reversed = replay.problem.reversed[j];
    for (size_t c = a.start[j]; c < a.start[j + 1]; ++c) {
      REQUIRE(below[c] >= 0 || (reversed && c != policy[j]), "entry (", a.name(c),
              ") of c − lowerᵀA must not be negative");
      REQUIRE(above[c] <= 0 || (!reversed && c != policy[j]), "entry (", a.name(c),
              ") of c − upperᵀA must not be positive");
    }
    const mpz_class width = upper.num[j] * lower.den - lower.num[j] * upper.den;
    REQUIRE(width <= scaled_loss, "entry ", j + 1, " of upper − lower is above the loss");
  });
  return {
      words("the only solution v has lower ≤ v ≤ upper, and in no state does the policy lose "
            "more than ",
            loss)};
}

// Proposition 3. The added state has the value 0, so the MDP's values u give the reduced costs
// c − uᵀ·diag(p)·XA: those of v = Xᵀ·diag(p)·u.
Statement check_equivalent_mdp(const Json& claim, Replay& replay) {
  claim.require_keys({"kind", "discount", "transitions", "c"});
  const Matrix& a = replay.problem.a;
  const HiddenK& proof = earlier_hidden_k(replay);
  const mpq_class discount = read_number(claim["discount"]);
  REQUIRE(discount >= 0, "the discount must not be negative");
  REQUIRE(discount < 1, "the discount must be below 1");
  std::vector<mpq_class> costs = replay.problem.costs;
  if (!costs.empty()) costs.emplace_back(0);
  const std::optional<Json> stated = claim.find("c");
  REQUIRE(costs == (stated ? read_numbers(*stated, a.n() + 1) : std::vector<mpq_class>()),
          "c must be the problem's costs, if it has any, and then 0");

  const auto transitions = read_columns(claim["transitions"], a.m() + 1, a.n() + 1, replay.threads);
  const Matrix xa = proof.transform ? times(proof.transform->x, a, replay.threads) : a;
  std::vector<mpq_class> p(a.m());
  parallel_for(replay.threads, a.m(), [&](size_t i) { p[i] = proof.p.at(i); });
  parallel_for(replay.threads, a.n() + 1, [&](size_t c) {
    // The column of diag(p)·XA, less e_j − γ·P. The added action's column is zero.
    Terms difference = c < a.n() ? terms_of(xa.columns[c]) : Terms();
    for (auto& [i, value] : difference) value *= p[i];
    difference.emplace_back(a.block_of(c), -1);
    mpz_class total;
    for (const auto& [i, num] : transitions[c].entries) {
      REQUIRE(num >= 0, "action ", c + 1, " has a negative probability");
      total += num;
      difference.emplace_back(i, discount * fraction(num, transitions[c].den));
    }
    REQUIRE(total == transitions[c].den, "the probabilities of action ", c + 1, " do not sum to 1");
    for (const auto& [i, value] : collect(std::move(difference))) {
      REQUIRE(i == a.m() || value == 0, "action ", c + 1, " differs from diag(p)·XA in row ",
              i + 1);
    }
  });
  const bool game = replay.problem.reversed != std::vector<bool>(a.m());
  return {words(game ? "the game" : "the MDP", " with discount ", discount,
                " has the problem's reduced costs at every basis",
                costs.empty() ? " under any costs that leave the added action free" : "",
                ", so the same optimal bases")};
}

}  // namespace zform::verifier
