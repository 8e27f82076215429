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

enum class Try {
  dominance,
  sparse_witness,
  search,
  definite,
  hidden_k,
  negated,
  transpose,
  indefinite,
  exact_lp
};

// Hidden K says more than definiteness, so it comes first. But on a sizeable (I, M) it takes far
// longer to fail, and the two change places.
enum class If { always, square, not_square, many_bases };

// An argument is tried if its condition holds, and its cost m²n is above the first figure and at
// most the second. Those without a figure look after their own budget.
struct Attempt {
  Try argument;
  If condition = If::always;
  double least_cost = 0;
  double most_cost = std::numeric_limits<double>::infinity();
};

using tuning::kBriefSize;
using tuning::kLargestSize;

// clang-format off
constexpr std::array<Attempt, 2> kSparseAttempts{{
    {Try::dominance},
    {Try::sparse_witness}}};

constexpr std::array<Attempt, 6> kBriefAttempts{{
    {Try::search},
    {Try::definite,  If::square},
    {Try::hidden_k,  If::always,     0, kBriefSize},
    {Try::definite,  If::not_square},
    {Try::negated,   If::always,     0, kBriefSize},
    {Try::transpose, If::always,     0, kBriefSize}}};

constexpr std::array<Attempt, 9> kLongAttempts{{
    {Try::dominance},
    {Try::hidden_k,  If::not_square, kBriefSize, kLargestSize},
    {Try::definite},
    {Try::search,    If::many_bases},
    {Try::hidden_k,  If::square,     kBriefSize, kLargestSize},
    {Try::negated,   If::always,     kBriefSize, kLargestSize},
    {Try::transpose, If::always,     kBriefSize, kLargestSize},
    {Try::indefinite},
    {Try::exact_lp}}};

constexpr std::array<Attempt, 4> kCheapProofs{{
    {Try::dominance},
    {Try::definite,  If::square},
    {Try::hidden_k,  If::always,     0, tuning::kCheapSize},
    {Try::definite,  If::not_square}}};
// clang-format on

bool applies(const Context& context, const Attempt& attempt, const BlockMatrix& a) {
  if (dense_work(a) <= attempt.least_cost || dense_work(a) > attempt.most_cost) return false;
  if (attempt.condition == If::always) return true;
  if (attempt.condition == If::many_bases)
    return !enumeration_is_quick(context, count_bases(a.block_sizes()));
  const bool square = a.rows() > tuning::kSizeableSquare && has_diagonal_first_basis(a);
  return square == (attempt.condition == If::square);
}

// Floating point misses a hidden K matrix whose d is tiny.
void try_exact_lp(const Context& context, Trial& trial) {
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

void try_argument(const Context& context, Try argument, const tuning::Budget& budget,
                  Trial& trial) {
  const BlockMatrix& a = trial.matrix;
  switch (argument) {
    case Try::dominance:
      trial.proof = prove_dominant(context, a, budget);
      return;
    case Try::definite:
      trial.proof = prove_definite(context, a, budget);
      return;
    case Try::hidden_k:
      if (!trial.not_hidden_k) trial.proof = prove_hidden_k(context, a);
      return;
    case Try::negated:
      trial.proof = prove_negated(context, a);
      return;
    case Try::transpose:
      trial.proof = prove_transpose(context, a);
      return;
    case Try::sparse_witness:
      trial.refutation = refute_sparsely(context, a);
      return;
    case Try::search:
      trial.refutation = refute_by_search(context, a, budget);
      return;
    case Try::indefinite:
      trial.refutation = refute_definite(context, a);
      return;
    case Try::exact_lp:
      return try_exact_lp(context, trial);
  }
}

void try_in_order(const Context& context, std::span<const Attempt> attempts,
                  const tuning::Budget& budget, Trial& trial) {
  for (const Attempt& next : attempts) {
    if (trial.proof || trial.refutation) return;
    if (applies(context, next, trial.matrix)) try_argument(context, next.argument, budget, trial);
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
  Record record = claim(hidden_k ? "hidden-k" : "p-property");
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

}  // namespace zform::detail
