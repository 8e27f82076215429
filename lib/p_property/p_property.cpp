#include "zform/p_property.hpp"

#include "matrix/column_store.hpp"
#include "p_property/p_steps.hpp"

namespace zform {
namespace {

struct Words {
  std::string_view name;
  std::string_view phrase;
};

Words words_for(Argument argument) {
  switch (argument) {
    case Argument::z_pattern:
      return {"z-pattern", "A has the Z sign pattern, and pᵀA > 0 for a positive p"};
    case Argument::hidden_k:
      return {"hidden-k", "A is hidden K"};
    case Argument::negated:
      return {"negated", "A is hidden K once some blocks are negated"};
    case Argument::transpose:
      return {"transpose", "A reduces to (I, M), and (I, Mᵀ) is hidden K"};
    case Argument::dominance:
      return {"dominance", "A is diagonally dominant after a scaling of its rows"};
    case Argument::definite:
      return {"definite", "A reduces to (I, M), with M positive definite after a diagonal scaling"};
    case Argument::components:
      return {"components", "A is reducible, and each component has the P-property"};
    case Argument::enumeration:
      return {"enumeration", "the bases were enumerated"};
    case Argument::small_minor:
      return {"small-minor", "a basis at or near the first is singular or has the wrong sign"};
    case Argument::row_sum:
      return {"row-sum", "the sum of all rows of A preserves no sign"};
    case Argument::eigenvalue:
      return {"eigenvalue", "C⁻¹B has a real eigenvalue that is not positive, for bases B and C"};
    case Argument::local_search:
      return {"local-search", "a walk over adjacent bases met a change of sign"};
    case Argument::pivoting:
      return {"pivoting", "a pivoting rule met a pivot of the wrong sign, or cycled"};
    case Argument::none:
      break;
  }
  return {"none", "nothing settled it"};
}

}  // namespace

std::string_view argument_name(Argument argument) {
  return words_for(argument).name;
}

std::string_view describe(Argument argument) {
  return words_for(argument).phrase;
}

PResult test_p_property(const Problem& problem, const Options& options) {
  detail::check_problem(problem);
  return detail::p_steps(detail::Context(options), problem, detail::Reach::all);
}

}  // namespace zform
