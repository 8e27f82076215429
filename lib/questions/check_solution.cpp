// Checks a claimed v or policy against Proposition 1, by the signs of its reduced costs. A v that
// was rounded fails, but the columns that are best against it are most often right, and one exact
// solve then corrects it.
#include <fmt/core.h>

#include <utility>

#include "matrix/column_store.hpp"
#include "p_property/attempts.hpp"
#include "questions/violations.hpp"
#include "witness/witness.hpp"
#include "zform/check.hpp"
#include "zform/decimal.hpp"
#include "zform/error.hpp"
#include "zform/solve.hpp"

namespace zform {
namespace detail {
namespace {

void require_costs(const Problem& problem) {
  check_problem(problem);
  if (problem.costs.empty()) throw Error("costs", "the problem has none, so it has no solution");
}

struct Inspection {
  // In each block, the column with the least reduced cost, or the largest in a reversed block.
  Basis best;
  std::vector<Violation> violations;
};

Inspection inspect(const Context& question, const Problem& problem, const RationalVector& v) {
  const Options lenient = with_grace(question);
  const Context context(lenient);
  const ColumnStore& store = store_of(problem.matrix);
  Inspection found{Basis(store.rows()), {}};
  for (std::size_t j = 0; j < store.rows(); ++j) {
    context.check();
    const int sense = sense_of(problem, j);
    mpq_class least;
    for (std::size_t k = 0; k < store.block(j).size(); ++k) {
      // The reduced cost times the denominator of v, which may be long.
      const std::size_t c = store.block(j)[k];
      const mpq_class slack =
          sense * (canonical(problem.costs[c], "costs") * v.denominator() -
                   fraction(store.dot(v.numerators(), c), store.denominators[c]));
      if (sgn(slack) < 0) {
        found.violations.push_back(
            {Violation::Kind::wrong_sign, 0, j, k, -slack / v.denominator()});
      }
      if (k > 0 && slack >= least) continue;
      least = slack;
      found.best[j] = k;
    }
    if (sgn(least) > 0) {
      found.violations.push_back(
          {Violation::Kind::not_tight, 0, j, found.best[j], least / v.denominator()});
    }
  }
  put_worst_first(context, found.violations);
  return found;
}

// The v of a policy, from the problem that has no other columns. That keeps sparse ones sparse.
SolveResult evaluate(const Problem& problem, const Basis& policy, Options options) {
  const BlockMatrix& a = problem.matrix;
  ColumnStore builder;
  std::vector<mpq_class> costs;
  costs.reserve(policy.size());
  for (const std::size_t c : store_of(a).columns_of(policy)) {
    builder.append(a.column(c));
    costs.push_back(problem.costs[c]);
  }
  options.proof = Proof::compact;
  options.rule = Rule::automatic;
  options.start.clear();
  options.covering.clear();
  return solve({std::move(builder).finish_square(), std::move(costs)}, options);
}

Certificate certify_solution(const Context& context, const Problem& problem,
                             const RationalVector& v, const Basis& policy) {
  std::vector<Record> claims;
  try {
    if (auto proof = cheap_proof(context, problem.matrix)) claims.push_back(std::move(*proof));
  } catch (const Undecided&) {
    claims.clear();  // The solution stands without its uniqueness.
  }
  claims.push_back(claim("solution").with("v", v).with("policy", Indices{policy}));
  return certify(context, problem, std::move(claims));
}

mpq_class largest_difference(const RationalVector& left, const RationalVector& right) {
  mpz_class largest;
  for (std::size_t i = 0; i < left.size(); ++i) {
    largest = std::max<mpz_class>(largest, abs(left.numerators()[i] * right.denominator() -
                                               right.numerators()[i] * left.denominator()));
  }
  return fraction(largest, left.denominator() * right.denominator());
}

}  // namespace

std::string amount_text(const mpq_class& amount) {
  constexpr std::size_t kMostBits = 40;
  if (bit_length(amount.get_num()) + bit_length(amount.get_den()) <= kMostBits) {
    return amount.get_str();
  }
  return "about " + Decimal::rounded(amount.get_num(), amount.get_den(), 3).text();
}

}  // namespace detail

std::string describe(const Violation& violation) {
  const std::size_t i = violation.row + 1;
  const std::size_t j = violation.block + 1;
  const std::size_t k = violation.position + 1;
  const std::string amount = detail::amount_text(abs(violation.amount));
  switch (violation.kind) {
    case Violation::Kind::above_one:
      return fmt::format("entry ({}; {},{}) of XA exceeds 1 by {}", i, j, k, amount);
    case Violation::Kind::positive:
      return fmt::format("entry ({}; {},{}) of XA is {}, and must not be positive", i, j, k,
                         amount);
    case Violation::Kind::not_positive:
      return fmt::format("condition (1) fails: entry ({}; {},{}) of XA is {}", i, j, k,
                         sgn(violation.amount) == 0 ? "0" : "negative by " + amount);
    case Violation::Kind::no_zero:
      return fmt::format(
          "condition (3) fails at (i, j) = ({}, {}): the nearest entry, ({}; {},{}), misses 0 by "
          "{}",
          i, j, i, j, k, amount);
    case Violation::Kind::wrong_sign:
      return fmt::format("the reduced cost of column ({},{}) has the wrong sign, by {}", j, k,
                         amount);
    case Violation::Kind::not_tight:
      break;
  }
  return fmt::format("no reduced cost of block {} is 0: that of column ({},{}) misses by {}", j, j,
                     k, amount);
}

SolutionCheckResult check_solution(const Problem& problem, const RationalVector& v,
                                   const Options& options) {
  return detail::or_undecided([&] {
    detail::require_costs(problem);
    detail::check_length(v.size(), problem.matrix.rows(), "v");
    const detail::Context context(options);
    detail::Inspection found = detail::inspect(context, problem, v);
    SolutionCheckResult check;
    check.correct = found.violations.empty() ? Verdict::yes : Verdict::no;
    check.v = v;
    check.policy = std::move(found.best);
    check.violations = std::move(found.violations);
    if (check.correct == Verdict::no) {
      SolveResult exact = detail::evaluate(problem, check.policy, context.remaining());
      if (exact.ending != Ending::solved ||
          !detail::inspect(context, problem, exact.v).violations.empty()) {
        check.reason = exact.ending == Ending::undecided
                           ? std::move(exact.reason)
                           : "the claim's best choices do not determine a solution";
        return check;
      }
      check.distance = detail::largest_difference(v, exact.v);
      check.corrected = std::move(exact.v);
    }
    check.certificate =
        detail::certify_solution(context, problem, check.corrected.value_or(v), check.policy);
    return check;
  });
}

SolutionCheckResult check_policy(const Problem& problem, const Basis& policy,
                                 const Options& options) {
  return detail::or_undecided([&] {
    detail::require_costs(problem);
    detail::check_basis(problem.matrix, policy, "policy");
    const detail::Context context(options);
    SolveResult exact = detail::evaluate(problem, policy, options);
    SolutionCheckResult check;
    check.policy = policy;
    if (exact.witness) {
      check.correct = Verdict::no;
      check.reason = "the basis of the policy is singular";
      const Witness witness = detail::make_witness(context, problem.matrix, exact.witness->y);
      check.certificate = detail::certify(context, problem, detail::not_p_claim(witness));
    } else if (exact.ending == Ending::solved) {
      check.v = std::move(exact.v);
      check.violations = detail::inspect(context, problem, check.v).violations;
      check.correct = check.violations.empty() ? Verdict::yes : Verdict::no;
      if (check.violations.empty()) {
        check.certificate = detail::certify_solution(context, problem, check.v, policy);
      }
    } else {
      check.reason = std::move(exact.reason);
    }
    return check;
  });
}

}  // namespace zform
