// The second of the paper's two steps, in exact arithmetic.
//
// Let u solve uᵀA ≥ e with equality on a basis C. If X̄C is a K-matrix, the v with vᵀX̄ = uᵀ is
// positive and is Proposition 7's vector. If it is not, A is not hidden K. So all pivoting runs on
// the short entries of A, and the long ones of X̄ meet one linear system.
#pragma once

#include <gmpxx.h>

#include <cstddef>
#include <optional>
#include <vector>

#include "base/integers.hpp"
#include "complementarity/system.hpp"
#include "runtime/context.hpp"
#include "zform/lp.hpp"

namespace zform::detail {

/// The system whose solution is u.
class CoverSystem {
 public:
  explicit CoverSystem(const BlockMatrix& a)
      : costs_(a.columns(), 1), reversed_(a.rows(), true), system_{a, costs_, reversed_} {}
  CoverSystem(const CoverSystem&) = delete;
  CoverSystem& operator=(const CoverSystem&) = delete;

  [[nodiscard]] const System& get() const { return system_; }

 private:
  std::vector<mpq_class> costs_;
  std::vector<bool> reversed_;
  System system_;
};

/// The largest entry of yᵀA in a block, and the first position that has it.
struct Peak {
  mpq_class value;
  std::size_t position = 0;
};
Peak block_peak(const BlockMatrix& a, const Integers& y, std::size_t block);

struct Scaling {
  RationalVector x;
  mpq_class d;
  /// The first entry of diag(x)Ā that is 1 lies in this block, at this position.
  std::size_t block = 0;
  std::size_t position = 0;
};

/// The optimum of the scaling LP, or nothing if A is not hidden K.
std::optional<Scaling> solve_scaling(const Context& context, const BlockMatrix& a,
                                     const RationalMatrix& x_bar, const RationalVector& u);

/// A w ≥ 0, w ≠ 0 in short integers on the basis C with X̄Aw ≤ 0, if floating point suggests one and
/// the exact check agrees. It costs little where A looks hidden K.
std::optional<BasicVector> guess_refutation(const Context& context, const BlockMatrix& a,
                                            const RationalMatrix& x_bar, const Outcome& cover);

/// Such a w, once `solve_scaling` has shown that there is one.
BasicVector exact_refutation(const Context& context, const BlockMatrix& a,
                             const RationalMatrix& x_bar, const Basis& cover);

/// The duals of both programs. Ties go to the first column, so they depend on A alone.
Duals solve_duals(const Context& context, const BlockMatrix& a, const RationalMatrix& x_bar,
                  const RationalVector& u, const Scaling& scaling);

/// The numerators of each row.
std::vector<const Integers*> numerators_of(const RationalMatrix& rows);

}  // namespace zform::detail
