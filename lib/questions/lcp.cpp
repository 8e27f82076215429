// Solves an LCP, and chooses how. The methods for the P-property come first, since they are
// quickest and often succeed without it. Then come complementary pivots, and at last the complete
// search.
#include "zform/lcp.hpp"

#include <stdexcept>
#include <utility>

#include "complementarity/by_components.hpp"
#include "exact/solve.hpp"
#include "floating/factor.hpp"
#include "lcp/bounds.hpp"
#include "lcp/paths.hpp"
#include "lcp/search.hpp"
#include "p_property/attempts.hpp"
#include "p_property/p_steps.hpp"
#include "p_property/semidefinite.hpp"
#include "questions/solve_steps.hpp"
#include "witness/negative_minor.hpp"
#include "witness/witness.hpp"
#include "zform/error.hpp"

namespace zform {
namespace detail {
namespace {

bool is_about_solutions(const Record& record) {
  return record.at<std::string>("kind").starts_with("solution");
}

class LcpSolver {
 public:
  LcpSolver(const Problem& lcp, const Options& options)
      : start_(checked_start(lcp, options)), context_(options), lcp_(lcp), a_(lcp.matrix) {}

  LcpResult run(Wanted wanted) && {
    try {
      context_.check();
      find_one();
      if (wanted == Wanted::all && result_.ending == Ending::solved) find_others();
    } catch (const Undecided& undecided) {
      give_up(undecided.what());
    } catch (const std::bad_alloc&) {
      give_up("memory ran out");
    }
    if (result_.witness) claims_.insert(claims_.begin(), not_p_claim(*result_.witness));
    if (!claims_.empty()) result_.certificate = certify_lcp(context_, lcp_, std::move(claims_));
    SolveResult& same = result_.as_problem;
    same.ending = result_.ending;
    same.unique = result_.unique;
    same.witness = result_.witness;
    same.reason = result_.reason;
    same.certificate = result_.certificate;
    return std::move(result_);
  }

 private:
  void give_up(const std::string& reason) {
    result_.reason = feasible_ ? reason + "; some z ≥ 0 has w ≥ 0" : reason;
    result_.ending = Ending::undecided;
  }

  void find_one() {
    const Options& options = context_.options();
    if (options.rule != Rule::automatic) return adopt(solve(lcp_, context_.remaining()));
    if (sign_pattern(store_of(a_)) == SignPattern::z) {
      SolveResult found = solve_with_k_matrices(lcp_, context_.remaining());
      if (found.unique) result_.argument = Argument::z_pattern;
      if (found.ending != Ending::does_not_apply) return adopt(std::move(found));
    }
    if (options.proof != Proof::bounds) return is_game(lcp_) ? as_game() : solve_as_fits();
    if (const std::optional<PProof> proof = prove_for_bounds(context_, a_))
      return with_proof(*proof);
    result_.ending = Ending::does_not_apply;
    result_.reason =
        "bounds need an H-matrix with a positive diagonal, or a positive definite M, and neither "
        "was proven; solve exactly instead";
  }

  void as_game() {
    result_.game = true;
    keep_witness({unit_vector(a_.rows(), 0), 1});  // The diagonal of M is zero.
    if (!take(solve_game(context_, lcp_))) throw std::logic_error("a game has no solution");
  }

  // A large sparse LCP may need bounds, so a proof of the P-property comes first.
  void solve_as_fits() {
    const bool large = a_.rows() > tuning::kMostRowsForLemkeFirst && store_of(a_).is_sparse();
    std::optional<PProof> proof =
        large ? prove_dominant(context_, a_, tuning::kBrief) : std::nullopt;
    const bool irregular =
        !proof && a_.rows() > tuning::kMostRowsForDenseProof && looks_irregular();
    if (large && !proof && !irregular) proof = prove_by_cholesky(context_, a_, tuning::kLong);
    if (proof) return with_proof(*proof);
    // On a Z-matrix, principal pivots never go back, and take many steps at once.
    without_proof(irregular && !(large && sign_pattern(store_of(a_)) == SignPattern::z));
    if (result_.ending == Ending::solved && !result_.witness) look_for_uniqueness();
  }

  void adopt(SolveResult found) {
    result_.ending = found.ending;
    result_.unique = found.unique;
    result_.reason = found.reason;
    claims_ = claims_of(found.certificate);
    std::erase_if(claims_, is_about_solutions);
    if (found.witness) claims_.erase(claims_.begin());
    result_.witness = found.witness;
    const SolveResult& same = result_.as_problem = std::move(found);
    if (same.ending == Ending::solved) solved(negated(same.v), same.policy);
    if (same.ending == Ending::enclosed)
      enclosed(from_bounds_on_v(same.lower, same.upper, same.policy));
  }

  void with_proof(const PProof& proof) {
    claim_uniqueness(proof);
    const Proof level = context_.options().proof;
    Basis guess = guess_for(context_, lcp_, proof);
    const bool exact =
        level != Proof::bounds &&
        (level != Proof::automatic || !looks_long(context_, a_, guess, tuning::kMostExactLcpBits));
    if (exact) {
      start_ = std::move(guess);
      by_principal_pivots(Climb::to_the_end, true);
    } else {
      enclosed(enclose_lcp(context_, lcp_, proof, std::move(guess)));
    }
  }

  void without_proof(bool lemke_first) {
    const bool moderate = a_.rows() <= tuning::kMostRowsForDenseProof;
    if (!lemke_first && by_principal_pivots(moderate ? Climb::to_the_end : Climb::doubles_only))
      return;

    if (result_.witness && take({.farkas = farkas_along(lcp_, result_.witness->y)})) return;
    const Finding path = by_lemke(lemke_first);
    if (take(path)) return;
    // It may have the P-property after all.
    if (!result_.witness && !path.met_ray && by_principal_pivots(Climb::to_the_end)) return;
    if (a_.rows() > tuning::kMostRowsForExactLemke) {
      Finding point = decide_feasibility(context_, lcp_);
      feasible_ = point.z.has_value();
      if (take(feasible_ ? solve_by_restarts(context_, lcp_) : std::move(point))) return;
    }
    Search search = search_tree(context_, lcp_, Wanted::one);
    if (!search.solutions.empty()) return solved(search.solutions.front());
    if (search.tree.empty()) throw Undecided(search.reason);
    refuted(std::move(search.tree));
  }

  // Whether a small minor refutes the P-property, or M looks singular. Principal pivots would then
  // wander.
  bool looks_irregular() {
    if (const auto found = refute_sparsely(context_, a_)) {
      keep_witness(found->y);
      return true;
    }
    const ScaledMatrix<double> scaled(a_, {});
    const auto factor = factor_basis(context_, scaled, last_basis(a_));
    return !factor || !is_well_conditioned(*factor, scaled);
  }

  // False if they meet a witness, or give up.
  bool by_principal_pivots(Climb climb, bool guessed = false) {
    try {
      Outcome outcome = solve_by_components(context_, {a_, lcp_.costs, lcp_.reversed},
                                            {.start = start_, .guessed = guessed, .climb = climb})
                            .value();
      result_.as_problem.pivots += outcome.effort.pivots;
      outcome.solved ? solved(negated(outcome.vector), std::move(outcome.basis))
                     : keep_witness(outcome.vector);
      return outcome.solved;
    } catch (const GuessFailed&) {
      return false;
    }
  }

  // The null vector of a singular M is a witness, which a second thread finds meanwhile.
  Finding by_lemke(bool may_be_singular) {
    Finding found;
    std::optional<RationalVector> y;
    const auto work = [&](std::size_t task) {
      if (task == 0) found = solve_by_lemke(context_, lcp_);
      if (task == 1) y = ExactSolver(context_, a_, last_basis(a_)).find_null_vector(Side::left);
    };
    try {
      context_.parallel_for(may_be_singular && !result_.witness ? 2 : 1, work);
      if (!y && !result_.witness) y = cheap_refutation(context_, a_);
    } catch (const Undecided&) {
      if (!found) throw;  // An answer stands without a witness.
    }
    if (y) keep_witness(*y);
    return found;
  }

  bool take(Finding found) {
    result_.as_problem.pivots += found.pivots;
    if (!found) return false;
    if (found.pivots > 0) result_.as_problem.rule = Rule::lemke;
    result_.as_problem.rounds = found.pivots;
    if (found.z) solved(*found.z);
    if (found.farkas) refuted({Record{}.with("y", RationalVector(std::move(*found.farkas), 1))});
    return true;
  }

  void find_others() {
    if (!result_.unique && !result_.witness) decide_p_property();
    result_.solutions = {result_.z};
    if (result_.unique) return;
    std::optional<Record> semidefinite;
    Search search;
    if (has_two_columns_a_block(a_)) {
      search = search_tree(context_, lcp_, Wanted::all_alike, result_.z);
      if (search.solutions.size() == 1 && !search.tree.empty()) {
        Semidefiniteness decision = decide_semidefinite(context_, a_);
        if (auto* keys = std::get_if<Record>(&decision)) semidefinite = std::move(*keys);
      }
    }
    if (!search.segment && !semidefinite)
      search = search_tree(context_, lcp_, Wanted::all, result_.z);
    result_.solutions = std::move(search.solutions);
    if (search.segment) {
      const auto& [from, to] = *search.segment;
      result_.segment = {from, to};
      claims_.push_back(claim("segment").with("from", from).with("to", to));
    } else if (search.tree.empty()) {
      throw Undecided(search.reason);
    } else {
      result_.unique = result_.solutions.size() == 1;
      claims_.push_back(claim("all-solutions")
                            .with("solutions", result_.solutions)
                            .with("tree", std::move(search.tree)));
      if (semidefinite) claims_.back().add("semidefinite", *std::move(semidefinite));
    }
  }

  void decide_p_property() {
    PResult test = p_steps(context_, lcp_, Reach::all);
    result_.witness = std::move(test.witness);
    if (test.p_property != Verdict::yes) return;
    result_.unique = true;
    result_.argument = test.argument;
    claims_.insert(claims_.begin(), claims_of(test.certificate).front());
  }

  void look_for_uniqueness() {
    try {
      Trial trial = test_uniqueness(context_, a_);
      if (trial.proof) claim_uniqueness(std::move(*trial.proof));
      if (trial.refutation) keep_witness(trial.refutation->y);
      if (!trial.proof && !trial.refutation &&
          count_bases(a_.block_sizes()) <= tuning::kBasesOfAMoment)
        decide_p_property();
    } catch (const Undecided&) {
      return;  // The solution stands without it.
    }
  }

  void claim_uniqueness(PProof proof) {
    result_.unique = true;
    result_.argument = proof.argument;
    claims_.insert(claims_.begin(), to_claim(std::move(proof)));
  }

  void keep_witness(const RationalVector& y) {
    prefer_negative_minor(context_, a_, result_.witness.emplace(make_witness(context_, a_, y)));
  }

  void solved(RationalVector z, std::optional<Basis> basis = {}) {
    result_.ending = Ending::solved;
    result_.w = w_of(lcp_, z);
    result_.as_problem.v = negated(z);
    result_.as_problem.policy = basis ? *std::move(basis) : zeros_of(lcp_, z, result_.w);
    result_.z = std::move(z);
    claims_.push_back(solution_claim(result_.z, result_.w));
  }

  void enclosed(LcpBounds bounds) {
    result_.ending = Ending::enclosed;
    result_.z_bounds = {bounds.lower, bounds.upper};
    result_.w_bounds = {bound_on_w(lcp_, bounds, -1), bound_on_w(lcp_, bounds, 1)};
    SolveResult& same = result_.as_problem;
    same.lower = negated(bounds.upper);
    same.upper = negated(bounds.lower);
    same.loss = largest_width(bounds);
    same.policy = std::move(bounds.basis);
    claims_.push_back(std::move(bounds.claim));
  }

  void refuted(std::vector<Record> tree) {
    result_.ending = Ending::no_solution;
    if (tree.size() == 1) result_.farkas = tree.front().at<RationalVector>("y");
    result_.reason = result_.farkas ? "there is no solution, since no z ≥ 0 has w ≥ 0"
                                    : "there is no solution, as a complete search shows";
    claims_.push_back(claim("no-solution").with("tree", std::move(tree)));
  }

  Basis start_;
  Context context_;
  const Problem& lcp_;
  const BlockMatrix& a_;
  /// Whether some z ≥ 0 is known to have w ≥ 0.
  bool feasible_ = false;
  /// All but that of the witness.
  std::vector<Record> claims_;
  LcpResult result_;
};

template <class Model>
LcpResult answer_lcp(const Model& lcp, Options options, Wanted wanted) {
  if (wanted == Wanted::all) {
    options.proof = Proof::compact;
    options.rule = Rule::automatic;
    options.start.clear();
    options.covering.clear();
  }
  return or_undecided([&] {
    const Problem problem = to_problem(lcp);
    return LcpSolver(problem, options).run(wanted);
  });
}

template <class Model>
LcpResult along_n_step(const Model& lcp, const Options& options) {
  return or_undecided([&] {
    const Problem problem = to_problem(lcp);
    LcpResult result;
    SolveResult& found = result.as_problem = solve_n_step(problem, options);
    result.ending = found.ending;
    result.unique = found.unique;
    result.witness = found.witness;
    result.reason = found.reason;
    result.certificate = in_lcp_terms(found.certificate);
    if (found.ending != Ending::solved) return result;
    result.z = negated(found.v);
    result.w = w_of(problem, result.z);
    return result;
  });
}

}  // namespace
}  // namespace detail

LcpResult solve_lcp(const Lcp& lcp, const Options& options) {
  return detail::answer_lcp(lcp, options, detail::Wanted::one);
}

LcpResult solve_lcp(const VerticalLcp& lcp, const Options& options) {
  return detail::answer_lcp(lcp, options, detail::Wanted::one);
}

LcpResult solve_n_step(const Lcp& lcp, const Options& options) {
  return detail::along_n_step(lcp, options);
}

LcpResult solve_n_step(const VerticalLcp& lcp, const Options& options) {
  return detail::along_n_step(lcp, options);
}

LcpResult all_solutions(const Lcp& lcp, const Options& options) {
  return detail::answer_lcp(lcp, options, detail::Wanted::all);
}

LcpResult all_solutions(const VerticalLcp& lcp, const Options& options) {
  return detail::answer_lcp(lcp, options, detail::Wanted::all);
}

Certificate in_lcp_terms(const Certificate& certificate) {
  using namespace detail;
  const CertificateBody* body = body_of(certificate);
  if (body == nullptr || body->lcp) return certificate;
  if (body->model || !is_lcp(*body->problem)) throw Error("certificate", "it is not about an LCP");
  std::vector<Record> claims = claims_of(certificate);
  for (Record& record : claims) {
    const std::string kind = record.at<std::string>("kind");
    if (kind == "solution") {
      const RationalVector z = negated(record.at<RationalVector>("v"));
      record = solution_claim(z, w_of(*body->problem, z));
    } else if (kind == "solution-bounds") {
      record = from_bounds_on_v(record.at<RationalVector>("lower"),
                                record.at<RationalVector>("upper"), {})
                   .claim;
    }
  }
  const Options options{.threads = body->threads};
  return certify_lcp(Context(options), *body->problem, std::move(claims));
}

}  // namespace zform
