// Theorem 2: A is hidden K exactly when its Z-form X̄A has a positive p with pᵀX̄A > 0, which makes
// every basis of X̄A a K-matrix. So either answer has a short proof. For yes it is an X with those
// signs, and p. For no it is a w ≥ 0, w ≠ 0 on one basis C with X̄Cw ≤ 0: then pᵀX̄Cw would be both
// positive and not.
#pragma once

#include <optional>

#include "complementarity/system.hpp"
#include "runtime/context.hpp"
#include "zform/lp.hpp"

namespace zform::detail {

/// An X in short numbers for which XA has the signs of a Z-form and positive column sums, checked
/// exactly: with p = e it makes a `hidden-k` claim. It costs about what `--proof bounds` does, and
/// gives up as soon as floating point suggests that A is not hidden K.
std::optional<RationalMatrix> try_hidden_k(const Context& context, const BlockMatrix& a);

/// A w ≥ 0, w ≠ 0 in short integers on the basis C with X̄Aw ≤ 0, if floating point suggests one and
/// the exact check agrees. It costs little where A looks hidden K. It is dense, so it gives nothing
/// for a large sparse X̄.
std::optional<BasicVector> guess_refutation(const Context& context, const BlockMatrix& a,
                                            const RationalMatrix& x_bar, const Outcome& cover);

/// Such a w, once `scaling_from` has shown that there is one.
BasicVector exact_refutation(const Context& context, const BlockMatrix& a,
                             const RationalMatrix& x_bar, const Basis& cover);

}  // namespace zform::detail
