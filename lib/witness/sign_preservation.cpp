// The public questions on sign preservation, whose mathematics is in witness.hpp.
#include "zform/witness.hpp"

#include <array>
#include <utility>

#include "matrix/column_store.hpp"
#include "matrix/reductions.hpp"
#include "witness/witness.hpp"
#include "zform/error.hpp"

namespace zform {
namespace {

// The witness of a basis that is singular, or whose determinant changes sign across `block`.
Witness witness_across(const detail::Context& context, const BlockMatrix& a,
                       std::vector<Minor> minors, std::size_t block) {
  const RationalVector y = detail::vector_from_exchange(context, a, minors[0].basis, block).value();
  return {detail::primitive(y.numerators()), std::move(minors)};
}

}  // namespace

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
      return Minor{basis, detail::peeled_determinant(context, a, basis)};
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
    throw MemoryError("bases", undecided.what());
  }
}

bool stands_for_square(const BlockMatrix& a) {
  if (!detail::has_two_columns_a_block(a) || !detail::has_diagonal_first_basis(a)) return false;
  const detail::ColumnStore& store = detail::store_of(a);
  for (std::size_t c = 0; c < a.columns(); c += 2) {
    if (store.numerators.word(store.entries(c).first) != 1 || store.denominators.word(c) != 1) {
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
  return detail::or_undecided([&] {
    detail::check_problem(problem);
    const BlockMatrix& a = problem.matrix;
    detail::check_length(y.size(), a.rows(), "y");
    if (detail::bit_length(y.numerators()) == 0) throw Error("y", "it must not be zero");
    const detail::Context context(options);
    SignResult result;
    result.product = y * a;
    if (const auto block = detail::preserving_block(a, y)) {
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
  });
}

}  // namespace zform
