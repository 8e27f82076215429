// Solves the problem of Proposition 1, and chooses how. A named rule follows its path. The default
// guesses and lifts, component by component; for an MDP or a game it starts from value iteration,
// and turns to bounds where the exact v would be huge. A proof of the P-property, where one is
// cheap, shows that the solution is unique.
#include "zform/solve.hpp"

#include <fmt/core.h>

#include <utility>

#include "certificate/claim.hpp"
#include "complementarity/by_components.hpp"
#include "complementarity/rules.hpp"
#include "mdp/solution_bounds.hpp"
#include "p_property/attempts.hpp"
#include "p_property/n_step.hpp"
#include "questions/solve_steps.hpp"
#include "witness/witness.hpp"
#include "zform/error.hpp"
#include "zform/p_property.hpp"

namespace zform {
namespace detail {
namespace {

std::size_t distance(const Basis& from, const Basis& to) {
  std::size_t count = 0;
  for (std::size_t j = 0; j < from.size(); ++j) count += from[j] != to[j] ? 1 : 0;
  return count;
}

class Solver {
 public:
  Solver(const Problem& problem, const Options& options)
      : start_(checked_start(problem, options)),
        context_(options),
        problem_(problem),
        a_(problem.matrix),
        system_{a_, problem.costs, problem.reversed} {
    result_.rule = options.rule;
  }

  SolveResult run(void (Solver::*search)()) && {
    try {
      (this->*search)();
    } catch (const Undecided& undecided) {
      result_.reason = undecided.what();
    }
    if (result_.witness) claims_.insert(claims_.begin(), not_p_claim(*result_.witness));
    if (!claims_.empty()) result_.certificate = certify(context_, problem_, std::move(claims_));
    return std::move(result_);
  }

  void by_rule() { take(follow_rule(context_, system_, start_)); }

  void by_default() {
    const bool mdp_signs = look_for_cover();
    if (cover_ || context_.options().proof != Proof::bounds) return guess_and_check();
    decline(mdp_signs ? "bounds do not apply: some policy is never discounted or absorbed"
                      : "bounds need the signs of an MDP or a game, with each column "
                        "positive in its own block's row alone; solve exactly instead");
  }

  void by_k_matrices() {
    look_for_cover();
    cover_ ? guess_and_check() : decline({});
  }

  void by_n_step() {
    result_.rule = Rule::lemke;
    if (a_.block_sizes() != std::vector<std::size_t>(a_.rows(), 2)) {
      return decline("n-step pivoting needs an LCP, with two columns in each block");
    }
    result_.covering = context_.options().covering;
    if (result_.covering.empty()) result_.covering = n_step_covering(context_, system_, start_);
    if (result_.covering.empty()) return decline("the matrix of this LCP has no n-step vector");
    take(follow_lemke(context_, system_, start_, result_.covering, context_.on_pivot(),
                      Covering::n_step));
  }

 private:
  // False if A has not even the signs for one.
  bool look_for_cover() {
    if (sign_pattern(store_of(a_)) != SignPattern::z) return false;
    cover_ = context_.options().proof == Proof::bounds ? find_cover(context_, a_)
                                                       : guess_cover(context_, a_);
    return true;
  }

  void guess_and_check() {
    const Proof proof = context_.options().proof;
    if (proof == Proof::bounds) return enclose();
    const bool may_enclose = cover_ && proof == Proof::automatic;
    ComponentPlan plan{start_};
    context_.check();
    if (may_enclose && looks_long(context_, a_, start_, tuning::kMostExactValueBits))
      return enclose();
    if (cover_ && a_.rows() >= tuning::kLeastRowsForValueIteration) {
      if (auto policy = guess_policy(context_, problem_, *cover_))
        plan = {std::move(*policy), true};
    }
    result_.pivots = distance(start_, plan.start);
    if (may_enclose) plan.most_bits = tuning::kMostExactValueBits;
    std::optional<Outcome> outcome = solve_by_components(context_, system_, std::move(plan));
    if (!outcome) return enclose();
    result_.pivots += outcome->effort.pivots;
    result_.policy = std::move(outcome->basis);
    if (outcome->solved) return solved(std::move(outcome->vector));
    result_.witness = make_witness(context_, a_, outcome->vector);
    fall_back_on_lemke();
  }

  void decline(std::string reason) {
    result_.ending = Ending::does_not_apply;
    result_.reason = std::move(reason);
  }

  void take(Path path) {
    result_.pivots += path.pivots;
    result_.rounds = path.rounds;
    result_.policy = std::move(path.basis);
    result_.cycle = std::move(path.cycle);
    if (path.end == PathEnd::solved) return solved(std::move(path.vector));
    if (path.end == PathEnd::does_not_apply) return decline(std::move(path.reason));
    result_.ending = path.end == PathEnd::cycle ? Ending::cycle
                     : path.end == PathEnd::ray ? Ending::ray
                                                : Ending::not_p;
    result_.reason = std::move(path.reason);
    if (path.vector.size() == 0) return;
    if (!result_.witness) result_.witness = make_witness(context_, a_, path.vector);
    result_.reason += "; the matrix lacks the P-property, and a solution may or may not exist";
  }

  // The witness already answers the question, so Lemke's rule gets a bounded try.
  void fall_back_on_lemke() {
    try {
      Path path = try_lemke(context_, system_, start_);
      if (path.end == PathEnd::too_long) throw Undecided(path.reason);
      result_.rule = Rule::lemke;
      take(std::move(path));
    } catch (const Undecided& undecided) {
      result_.ending = Ending::not_p;
      result_.reason = fmt::format(
          "the matrix lacks the P-property, and Lemke's rule was stopped: {}", undecided.what());
    }
  }

  void claim_cover() {
    claims_.push_back(claim("hidden-k").with("p", RationalVector(std::move(cover_->p), 1)));
    result_.unique = true;
  }

  void claim_uniqueness() {
    Trial trial = test_uniqueness(context_, a_);
    result_.unique = trial.proof.has_value();
    if (trial.proof) claims_.push_back(to_claim(std::move(*trial.proof)));
    if (trial.refutation) result_.witness = make_witness(context_, a_, trial.refutation->y);
  }

  void solved(RationalVector v) {
    result_.ending = Ending::solved;
    result_.v = std::move(v);
    if (cover_) {
      claim_cover();
    } else if (!result_.witness) {
      try {
        claim_uniqueness();
      } catch (const Undecided&) {
        result_.unique = false;  // The solution stands without it.
      }
    }
    claims_.push_back(
        claim("solution").with("v", result_.v).with("policy", Indices{result_.policy}));
  }

  void enclose() {
    context_.check();
    SolutionBounds bounds =
        enclose_solution(context_, problem_, *cover_, context_.options().tolerance);
    result_.ending = Ending::enclosed;
    result_.lower = std::move(bounds.lower);
    result_.upper = std::move(bounds.upper);
    result_.policy = std::move(bounds.policy);
    result_.loss = std::move(bounds.loss);
    result_.pivots = distance(start_, result_.policy);
    claim_cover();
    claims_.push_back(claim("solution-bounds")
                          .with("lower", result_.lower)
                          .with("upper", result_.upper)
                          .with("policy", Indices{result_.policy})
                          .with("loss", result_.loss));
  }

  Basis start_;
  Context context_;
  const Problem& problem_;
  const BlockMatrix& a_;
  System system_;
  std::optional<Cover> cover_;
  std::vector<Record> claims_;
  SolveResult result_;
};

}  // namespace

Basis checked_start(const Problem& problem, const Options& options) {
  check_problem(problem);
  if (problem.costs.empty()) throw Error("costs", "there are none, so there is nothing to solve");
  check_covering(problem.matrix, options.covering);
  return stated_start(options, problem.matrix);
}

SolveResult solve_with_k_matrices(const Problem& problem, const Options& options) {
  return Solver(problem, options).run(&Solver::by_k_matrices);
}

}  // namespace detail

SolveResult solve(const Problem& problem, const Options& options) {
  return detail::or_undecided([&] {
    using detail::Solver;
    return Solver(problem, options)
        .run(options.rule == Rule::automatic ? &Solver::by_default : &Solver::by_rule);
  });
}

SolveResult solve_n_step(const Problem& problem, const Options& options) {
  return detail::or_undecided([&] {
    Options any_rule = options;
    any_rule.rule = Rule::automatic;
    return detail::Solver(problem, any_rule).run(&detail::Solver::by_n_step);
  });
}

PositiveVectorResult positive_row_vector(const Problem& problem, const Options& options) {
  return detail::or_undecided([&] {
    detail::check_problem(problem);
    const BlockMatrix& a = problem.matrix;
    Options exact = options;
    exact.proof = Proof::compact;
    exact.rule = Rule::automatic;
    exact.start.clear();
    exact.covering.clear();
    detail::OwnedSystem system = detail::cover_system(a);
    SolveResult cover = solve({a, std::move(system.costs), std::move(system.reversed)}, exact);
    PositiveVectorResult result;
    if (cover.ending == Ending::solved) {
      result.found = Verdict::yes;
      result.y = std::move(cover.v);
      result.product = result.y * a;
      result.certificate =
          detail::certify(detail::Context(options), problem,
                          detail::claim("sign-preserving").with("y", result.y).with("sign", 1));
    } else if (cover.witness) {
      result.found = Verdict::no;
      result.witness = std::move(cover.witness);
      result.certificate =
          detail::certify(detail::Context(options), problem, detail::not_p_claim(*result.witness));
    } else {
      result.reason = std::move(cover.reason);
    }
    return result;
  });
}

}  // namespace zform
