// The values of a Question with their proof, from which the public results are made.
#pragma once

#include <optional>

#include "certificate/claim.hpp"
#include "mdp/undiscounted/question.hpp"
#include "zform/undiscounted.hpp"

namespace zform::detail {

struct Solution {
  /// The exact x, or else a lower bound beside an upper one.
  NumberList lower;
  std::optional<NumberList> upper_if_other;
  Basis policy;
  /// For each player, the `ranks` and `waits` that show that its half of the policy cannot idle.
  Record leader_ranks;
  Record follower_ranks;

  [[nodiscard]] bool exact() const { return !upper_if_other; }
  [[nodiscard]] const NumberList& upper() const { return upper_if_other ? *upper_if_other : lower; }
};

/// Solves the game in which only the `usable` columns count.
Solution solve_question(const Context& context, const Question& question,
                        const std::vector<bool>& usable, Proof proof);

/// The ranks for the bound x that a player keeps, where only the `allowed` columns can be played.
Record find_ranks(const Context& context, const Question& question, Player player,
                  const NumberList& x, std::vector<bool> allowed,
                  const std::vector<std::uint32_t>& levels);

/// In the model's own terms, without a certificate.
ValuesResult publish(const Question& question, const Solution& solution);
Record values_claim(const Question& question, const Solution& solution, const ValuesResult& result);
/// The model and the objective, as a certificate states them.
Record model_record(const Question& question);
/// `publish`, with the certificate.
ValuesResult certified(const Context& context, const Question& question, const Solution& solution,
                       const PackedMdp& given);

/// Throws Error if the options name a rule.
void check_rule(const Options& options);

}  // namespace zform::detail
