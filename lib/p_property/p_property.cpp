#include "zform/p_property.hpp"

#include <array>

#include "matrix/column_store.hpp"
#include "p_property/p_steps.hpp"

namespace zform {
namespace {

struct Words {
  std::string_view name;
  std::string_view phrase;
};

// In the order of the enumerators.
constexpr std::array<Words, 14> kWords{{
    {"none", "nothing settled it"},
    {"z-pattern", "A has the Z sign pattern, and pᵀA > 0 for a positive p"},
    {"hidden-k", "A is hidden K"},
    {"negated", "A is hidden K once some blocks are negated"},
    {"transpose", "A reduces to (I, M), and (I, Mᵀ) is hidden K"},
    {"dominance", "A is diagonally dominant after a scaling of its rows"},
    {"definite", "A reduces to (I, M), with M positive definite after a diagonal scaling"},
    {"components", "A is reducible, and each component has the P-property"},
    {"enumeration", "the bases were enumerated"},
    {"small-minor", "a basis at or near the first is singular or has the wrong sign"},
    {"row-sum", "the sum of all rows of A preserves no sign"},
    {"eigenvalue", "C⁻¹B has a real eigenvalue that is not positive, for bases B and C"},
    {"local-search", "a walk over adjacent bases met a change of sign"},
    {"pivoting", "a pivoting rule met a pivot of the wrong sign, or cycled"},
}};
static_assert(kWords.size() == static_cast<std::size_t>(Argument::pivoting) + 1);

}  // namespace

std::string_view argument_name(Argument argument) {
  return kWords.at(static_cast<std::size_t>(argument)).name;
}

std::string_view describe(Argument argument) {
  return kWords.at(static_cast<std::size_t>(argument)).phrase;
}

PResult test_p_property(const Problem& problem, const Options& options) {
  detail::check_problem(problem);
  return detail::or_undecided(
      [&] { return detail::p_steps(detail::Context(options), problem, detail::Reach::all); });
}

}  // namespace zform
