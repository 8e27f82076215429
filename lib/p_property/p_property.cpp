#include "zform/p_property.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <array>
#include <utility>

#include "certificate/claim.hpp"
#include "matrix/column_store.hpp"
#include "matrix/reductions.hpp"
#include "p_property/p_steps.hpp"
#include "witness/witness.hpp"
#include "zform/error.hpp"
#include "zform/solve.hpp"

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

// The witness of a basis that is singular, or whose determinant changes sign across `block`.
Witness witness_across(const detail::Context& context, const BlockMatrix& a,
                       std::vector<Minor> minors, std::size_t block) {
  const RationalVector y = detail::vector_from_exchange(context, a, minors[0].basis, block).value();
  return {detail::primitive(y.numerators()), std::move(minors)};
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

Witness witness_from_vector(const BlockMatrix& a, const RationalVector& y, const Options& options) {
  detail::check_length(y.size(), a.rows(), "y");
  if (!detail::refutes(a, y)) throw Error("y", "it is zero, or preserves a sign in some block");
  const detail::Context context(options);
  try {
    return {y, detail::offending_bases(context, a, y)};
  } catch (const detail::Undecided&) {
    return {y};
  }
}

Witness witness_from_bases(const BlockMatrix& a, const std::vector<Basis>& bases) {
  if (bases.empty() || bases.size() > 2) throw Error("bases", "give one basis, or two");
  for (const Basis& basis : bases) detail::check_basis(a, basis, "bases");
  const Options options;
  const detail::Context context(options);
  try {
    const auto minor_of = [&](const Basis& basis) {
      return Minor{basis, detail::peeled_determinant(a, basis)};
    };
    std::array ends{minor_of(bases.front()), minor_of(bases.back())};
    if (sgn(ends[0].determinant) * sgn(ends[1].determinant) > 0) {
      throw Error("bases", "none is singular, and no two determinants differ in sign");
    }
    // Bisection on the blocks in which the two differ.
    while (true) {
      std::vector<std::size_t> differing;
      for (std::size_t j = 0; j < a.rows(); ++j) {
        if (ends[0].basis[j] != ends[1].basis[j]) differing.push_back(j);
      }
      for (const Minor& end : ends) {
        if (sgn(end.determinant) == 0) return witness_across(context, a, {end}, 0);
      }
      if (differing.size() == 1)
        return witness_across(context, a, {ends[0], ends[1]}, differing[0]);
      differing.resize(differing.size() / 2);
      Basis middle = ends[0].basis;
      for (const std::size_t j : differing) middle[j] = ends[1].basis[j];
      Minor minor = minor_of(middle);
      const bool like_first = sgn(minor.determinant) == sgn(ends[0].determinant);
      ends[like_first ? 0 : 1] = std::move(minor);
    }
  } catch (const detail::Undecided& undecided) {
    throw Error("bases", undecided.what());
  }
}

bool stands_for_square(const BlockMatrix& a) {
  if (!detail::has_two_columns_a_block(a) || !detail::has_diagonal_first_basis(a)) return false;
  const detail::ColumnStore& store = detail::store_of(a);
  for (std::size_t c = 0; c < a.columns(); c += 2) {
    if (store.numerators.word(store.column_starts[c]) != 1 || store.denominators.word(c) != 1) {
      return false;
    }
  }
  return true;
}

std::optional<PrincipalMinor> principal_minor(const BlockMatrix& a, const Witness& witness) {
  if (!stands_for_square(a)) return std::nullopt;
  for (const Minor& minor : witness.minors) {
    detail::check_basis(a, minor.basis, "witness");
    if (sgn(minor.determinant) > 0) continue;
    PrincipalMinor result{{}, minor.determinant};
    for (std::size_t j = 0; j < minor.basis.size(); ++j) {
      if (minor.basis[j] == 1) result.indices.push_back(j);
    }
    return result;
  }
  return std::nullopt;
}

SignResult sign_preservation(const Problem& problem, const RationalVector& y,
                             const Options& options) {
  detail::check_problem(problem);
  const BlockMatrix& a = problem.matrix;
  detail::check_length(y.size(), a.rows(), "y");
  if (detail::bit_length(y.numerators()) == 0) throw Error("y", "it must not be zero");
  const detail::Context context(options);
  SignResult result;
  result.product = y * a;
  if (const auto block = detail::preserving_block(a, result.product)) {
    result.preserved = Verdict::yes;
    result.block = *block;
    result.sign = sgn(result.product.numerators()[a.block_start(*block)]);
    result.certificate = detail::certify(context, problem,
                                         detail::claim("sign-preserving")
                                             .with("y", y)
                                             .with("block", static_cast<int>(*block + 1))
                                             .with("sign", result.sign));
    return result;
  }
  result.preserved = Verdict::no;
  result.witness = {y, detail::make_witness(context, a, y).minors};
  result.certificate = detail::certify(context, problem, detail::not_p_claim(*result.witness));
  return result;
}

PositiveVectorResult positive_row_vector(const Problem& problem, const Options& options) {
  detail::check_problem(problem);
  const BlockMatrix& a = problem.matrix;
  Options exact = options;
  exact.proof = Proof::compact;
  exact.rule = Rule::automatic;
  SolveResult cover =
      solve({a, std::vector<mpq_class>(a.columns(), 1), std::vector<bool>(a.rows(), true)}, exact);
  PositiveVectorResult result;
  if (cover.ending == Ending::solved) {
    result.found = Verdict::yes;
    result.y = std::move(cover.v);
    result.product = result.y * a;
    result.certificate =
        detail::certify(detail::Context(options), problem,
                        detail::claim("sign-preserving").with("y", result.y).with("sign", 1));
  } else if (cover.witness) {
    result.found = Verdict::no;
    result.witness = std::move(cover.witness);
    result.certificate =
        detail::certify(detail::Context(options), problem, detail::not_p_claim(*result.witness));
  } else {
    result.reason = std::move(cover.reason);
  }
  return result;
}

}  // namespace zform
