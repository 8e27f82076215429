#include "zform/p_property.hpp"

#include <array>

#include "matrix/column_store.hpp"
#include "p_property/p_steps.hpp"

namespace zform {
namespace {

// In the order of the enumerators.
constexpr std::array<std::string_view, 14> kPhrases{
    "nothing settled it",
    "A has the Z sign pattern, and pᵀA > 0 for a positive p",
    "A is hidden K",
    "A is hidden K once some blocks are negated",
    "A reduces to (I, M), and (I, Mᵀ) is hidden K",
    "A is diagonally dominant after a scaling of its rows",
    "A reduces to (I, M), with M positive definite after a diagonal scaling",
    "A is reducible, and each component has the P-property",
    "the bases were enumerated",
    "a basis at or near the first is singular or has the wrong sign",
    "the sum of all rows of A preserves no sign",
    "C⁻¹B has a real eigenvalue that is not positive, for bases B and C",
    "a walk over adjacent bases met a change of sign",
    "a pivoting rule met a pivot of the wrong sign, or cycled",
};
static_assert(kPhrases.size() == static_cast<std::size_t>(Argument::pivoting) + 1);

}  // namespace

std::string_view argument_name(Argument argument) {
  return name_of(argument);
}

std::string_view describe(Argument argument) {
  return kPhrases.at(static_cast<std::size_t>(argument));
}

PResult test_p_property(const Problem& problem, const Options& options) {
  detail::check_problem(problem);
  return detail::or_undecided(
      [&] { return detail::p_steps(detail::Context(options), problem, detail::Reach::all); });
}

}  // namespace zform
