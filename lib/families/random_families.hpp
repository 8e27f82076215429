// The seeded families on which speed is measured. Their draws, and the order of the draws, are
// fixed for good: an instance is known by its family, order, actions and seed alone.
#pragma once

#include "zform/families.hpp"

namespace zform::detail {

/// Each takes an instance whose order and actions are positive and fit in memory.
Problem random_mdp(const Instance& instance);
Problem random_hidden(const Instance& instance);
/// The families skew and scaled.
Problem random_skew(const Instance& instance);
Problem random_sparse(const Instance& instance);

}  // namespace zform::detail
