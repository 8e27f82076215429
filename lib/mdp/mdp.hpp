// What the builder of an MDP shares with the readers and writers of MDP files.
#pragma once

#include <gmpxx.h>

#include <cstddef>
#include <string>

#include "zform/models.hpp"

namespace zform::detail {

/// "state left, action 2": by name where there is one, else by position from 1.
std::string action_place(const Mdp& mdp, std::size_t state, std::size_t action);

/// Whether probabilities with this sum may be used as written: it is within 1e-5 of 1.
bool near_one(const mpq_class& sum);

/// Says that probabilities have this sum, and so are no distribution.
std::string bad_sum(const mpq_class& sum);

/// A copy with every number in lowest terms and every action's transitions merged. Throws Error as
/// `to_problem` does, but does not ask whether the policies of an undiscounted model end.
Mdp checked(const Mdp& mdp);

/// The common denominator of a distribution that is as plain as can be: short positive numbers
/// that sum to 1, by rising successor. Otherwise 0.
std::int64_t plain_denominator(const SparseColumn& transitions);

}  // namespace zform::detail
