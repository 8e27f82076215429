// Bounds on LP(A) from rows of X̄ that are cut off, for a sparse A with the Z sign pattern.
//
// Let φ be a row of X̄, and uᵀA > 0. Then (φ − θu)⁺ keeps the signs outside its own block: the
// multiple of u lowers every entry of φᵀA, which leaves room for rounding, and where a value is
// raised to zero, its own block has no positive term left and the others only fall. The row misses
// its zeros by about θ, and has as many nonzeros as φ has values above that.
#pragma once

#include <optional>

#include "morris/lp_bounds.hpp"

namespace zform::detail {

/// `u` is the cover, or near it. Nothing if the rows are hardly sparse, or the check fails.
std::optional<Enclosure> enclose_by_cut_rows(const Context& context, const BlockMatrix& a,
                                             const RationalVector& u, const mpq_class& tolerance);

}  // namespace zform::detail
