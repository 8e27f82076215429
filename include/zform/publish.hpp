// Results in forms that other programs can check, and that papers and talks can show.
// Each writer throws Error before it writes anything, as for a result about another matrix.
// `save_file` makes a file of its text.
#pragma once

#include <iosfwd>
#include <string>
#include <string_view>
#include <vector>

#include "zform/export.hpp"
#include "zform/lp.hpp"
#include "zform/names.hpp"
#include "zform/problem.hpp"
#include "zform/rational.hpp"

namespace zform {

enum class LpFormat {
  lp,   ///< the CPLEX LP format: it maximises d
  mps,  ///< free MPS, which has no portable way to maximise: it minimises −d
};
constexpr std::string_view names_of(LpFormat /*any*/) {
  return "lp|mps";
}

/// LP(A), in the free variables X_i_j and d. It is exact: each row is cleared of denominators.
/// It has 2m terms for each nonzero of A.
ZFORM_API void write_lp(std::ostream& out, const BlockMatrix& a, LpFormat format);

/// The scaling LP of Ā = X̄A, in x_i ≥ 0 and a free d, likewise exact. Costs `multiply`.
/// Throws Error unless X̄ is m × m.
ZFORM_API void write_scaling_lp(std::ostream& out, const BlockMatrix& a,
                                const RationalMatrix& x_bar, LpFormat format);

/// The same two, which also return a warning if a number is too long for common solvers.
ZFORM_API std::vector<std::string> export_lp(std::ostream& out, const BlockMatrix& a,
                                             LpFormat format);
ZFORM_API std::vector<std::string> export_scaling_lp(std::ostream& out, const BlockMatrix& a,
                                                     const RationalMatrix& x_bar, LpFormat format);

/// LP(A) with its optimum and a derivation of the bound, in version 1.0 of the VIPR format. It has
/// the length of LP(A) and the duals together. Throws Error unless the result has explicit duals,
/// or has d = 0 and m·n ≤ 300, where the simplex method finds a dual solution in seconds.
ZFORM_API void write_vipr(std::ostream& out, const BlockMatrix& a, const LpResult& result);

enum class Latex {
  document,  ///< compiles as it stands, on a page that is as large as the matrices need
  fragment,  ///< the displays alone, which need no package
};
constexpr std::string_view names_of(Latex /*any*/) {
  return "document|fragment";
}

/// A, X̄ and Ā with block bars; from an LpResult also the scaling and d. A long fraction is shown
/// rounded, and marked so. Costs `multiply`. Throws Error if the matrices have over 12,500
/// entries or would not fit TeX's largest page, if X̄ is not m × m, or if the result is undecided.
ZFORM_API void write_latex(std::ostream& out, const BlockMatrix& a, const RationalMatrix& x_bar,
                           Latex style = Latex::document);
ZFORM_API void write_latex(std::ostream& out, const BlockMatrix& a, const LpResult& result,
                           Latex style = Latex::document);

/// A picture of the signs and zeros of Ā = X̄A beside those of A, which reads in grey too. Beyond
/// 1,000 columns it shows their density. Costs `multiply`. Throws Error unless X̄ is m × m.
ZFORM_API void write_svg(std::ostream& out, const BlockMatrix& a, const RationalMatrix& x_bar);

}  // namespace zform
