#include "p_property/attempts.hpp"

#include <array>
#include <iterator>
#include <limits>
#include <span>
#include <utility>

#include "matrix/reductions.hpp"
#include "morris/lp.hpp"
#include "p_property/enumeration/enumeration.hpp"

namespace zform::detail {
namespace {

using tuning::Budget;
using tuning::kBriefSize;
using tuning::kLargestSize;

void keep(Trial& trial, std::optional<PProof> proof) {
  trial.proof = std::move(proof);
}
void keep(Trial& trial, std::optional<PRefutation> refutation) {
  trial.refutation = std::move(refutation);
}

// Puts one of the functions of arguments.hpp or search.hpp to a trial.
template <auto argument>
void by(const Context& context, const Budget& budget, Trial& trial) {
  if constexpr (requires { argument(context, trial.matrix, budget); }) {
    keep(trial, argument(context, trial.matrix, budget));
  } else {
    keep(trial, argument(context, trial.matrix));
  }
}

void by_hidden_k(const Context& context, const Budget& /*budget*/, Trial& trial) {
  if (!trial.not_hidden_k) trial.proof = prove_hidden_k(context, trial.matrix);
}

// Floating point misses a hidden K matrix whose d is tiny.
void by_exact_lp(const Context& context, const Budget& /*budget*/, Trial& trial) {
  const BlockMatrix& a = trial.matrix;
  if (trial.not_hidden_k || context.options().rule != Rule::automatic ||
      a.rows() > tuning::kMostExactLpRows || exact_lp_bits(a) > tuning::kMostExactLpBits) {
    return;
  }
  LpResult lp = lp_steps(context, a, Proof::compact);
  if (lp.witness) {
    trial.refutation = {Argument::pivoting, std::move(lp.witness->y)};
  } else if (lp.hidden_k == Verdict::yes) {
    trial.proof = proof_from_lp(lp);
  } else {
    trial.not_hidden_k = true;
  }
}

// Hidden K says more than definiteness, so it comes first. But on a sizeable (I, M) it takes far
// longer to fail, and the two change places.
enum class If { always, square, not_square, many_bases };

// An argument is tried if its condition holds, and its cost m²n is above the first figure and at
// most the second. Those without a figure look after their own budget.
struct Attempt {
  void (*argument)(const Context&, const Budget&, Trial&);
  If condition = If::always;
  double least_cost = 0;
  double most_cost = std::numeric_limits<double>::infinity();
};

// clang-format off
constexpr std::array<Attempt, 2> kSparseAttempts{{
    {by<prove_dominant>},
    {by<refute_sparsely>}}};

constexpr std::array<Attempt, 7> kBriefAttempts{{
    {by<prove_by_cholesky>},
    {by<refute_by_search>},
    {by<prove_definite>,   If::square},
    {by_hidden_k,          If::always,     0, kBriefSize},
    {by<prove_definite>,   If::not_square},
    {by<prove_negated>,    If::always,     0, kBriefSize},
    {by<prove_transpose>,  If::always,     0, kBriefSize}}};

constexpr std::array<Attempt, 10> kLongAttempts{{
    {by<prove_dominant>},
    {by<prove_by_cholesky>},
    {by_hidden_k,          If::not_square, kBriefSize, kLargestSize},
    {by<prove_definite>},
    {by<refute_by_search>, If::many_bases},
    {by_hidden_k,          If::square,     kBriefSize, kLargestSize},
    {by<prove_negated>,    If::always,     kBriefSize, kLargestSize},
    {by<prove_transpose>,  If::always,     kBriefSize, kLargestSize},
    {by<refute_definite>},
    {by_exact_lp}}};

constexpr std::array<Attempt, 5> kCheapProofs{{
    {by<prove_dominant>},
    {by<prove_by_cholesky>},
    {by<prove_definite>,   If::square},
    {by_hidden_k,          If::always,     0, tuning::kCheapSize},
    {by<prove_definite>,   If::not_square}}};
// clang-format on

bool applies(const Context& context, const Attempt& attempt, const BlockMatrix& a) {
  if (dense_work(a) <= attempt.least_cost || dense_work(a) > attempt.most_cost) return false;
  if (attempt.condition == If::always) return true;
  if (attempt.condition == If::many_bases)
    return !enumeration_is_quick(context, count_bases(a.block_sizes()));
  const bool square = a.rows() > tuning::kSizeableSquare && has_diagonal_first_basis(a);
  return square == (attempt.condition == If::square);
}

void try_in_order(const Context& context, std::span<const Attempt> attempts, const Budget& budget,
                  Trial& trial) {
  for (const Attempt& next : attempts) {
    if (trial.proof || trial.refutation) return;
    if (applies(context, next, trial.matrix)) next.argument(context, budget, trial);
  }
}

}  // namespace

void attempt(const Context& context, Stage stage, Trial& trial) {
  if (stage == Stage::sparse) return try_in_order(context, kSparseAttempts, tuning::kBrief, trial);
  if (stage == Stage::brief) return try_in_order(context, kBriefAttempts, tuning::kBrief, trial);
  context.report("longer searches", 0, 1);
  try_in_order(context, kLongAttempts, tuning::kLong, trial);
}

Record to_claim(PProof proof) {
  const bool hidden_k =
      proof.argument == Argument::z_pattern || proof.argument == Argument::hidden_k;
  Record record = claim(hidden_k ? "hidden-k" : "p-property").from_version(proof.method.version);
  std::vector<Field>& keys = proof.method.fields;
  std::move(keys.begin() + (hidden_k ? 1 : 0), keys.end(), std::back_inserter(record.fields));
  return record;
}

std::optional<Record> cheap_proof(const Context& context, const BlockMatrix& a) {
  Trial trial{a};
  try_in_order(context, kCheapProofs, tuning::kBrief, trial);
  if (!trial.proof) return std::nullopt;
  return to_claim(std::move(*trial.proof));
}

Trial test_uniqueness(const Context& context, const BlockMatrix& a) {
  Trial trial{a};
  try_in_order(context, kCheapProofs, tuning::kBrief, trial);
  if (trial.proof || a.rows() > tuning::kMostRowsForDenseProof) return trial;
  trial.proof = prove_hidden_k(context, a);
  if (auto y = trial.proof ? std::nullopt : cheap_refutation(context, a)) {
    trial.refutation = {Argument::small_minor, std::move(*y)};
  }
  return trial;
}

}  // namespace zform::detail
