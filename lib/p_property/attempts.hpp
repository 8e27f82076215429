// Which arguments for and against the P-property are tried, in what order, and at what sizes. The
// question is co-NP-complete, but each argument settles a common class at polynomial cost.
#pragma once

#include <optional>

#include "p_property/arguments.hpp"

namespace zform::detail {

/// A matrix, and what the attempts have learnt of it. They end at a proof or a refutation.
struct Trial {
  BlockMatrix matrix;
  bool not_hidden_k = false;
  std::optional<PProof> proof = {};
  std::optional<PRefutation> refutation = {};
};

enum class Stage {
  sparse,    ///< in time near that of reading the matrix
  brief,     ///< dense attempts, in a fraction of a second
  long_run,  ///< some seconds, for a matrix with too many bases to enumerate at once
};

/// Makes the attempts of one stage, unless the trial has ended. Throws Undecided if time runs out.
void attempt(const Context& context, Stage stage, Trial& trial);

/// For other questions: a `hidden-k` or `p-property` claim that stands alone, if one is found at
/// sparse cost or, for moderate m, with a few dense factorisations.
std::optional<Record> cheap_proof(const Context& context, const BlockMatrix& a);

/// What a solution's uniqueness is worth: such a proof or, for moderate m, a fraction of a second
/// more on the hidden K test and on a witness.
Trial test_uniqueness(const Context& context, const BlockMatrix& a);

}  // namespace zform::detail
