#include "lcp/bounds.hpp"

#include <algorithm>
#include <utility>

#include "complementarity/by_components.hpp"
#include "complementarity/fast_path.hpp"
#include "floating/refinement.hpp"
#include "lcp/float_lemke.hpp"
#include "lcp/sparse_guesses.hpp"
#include "matrix/reductions.hpp"
#include "witness/search.hpp"

namespace zform::detail {
namespace {

// −v without its negative entries, and with so many more binary places.
RationalVector nonnegative_z(const RationalVector& v, std::size_t places = 0) {
  Integers z(v.size());
  for (const auto [j, entry] : v.nonzeros()) {
    if (sgn(entry) < 0) z[j] = -entry << places;
  }
  return {std::move(z), v.denominator() << places};
}

// A variable, times the denominators of z and of its column.
mpq_class scaled_variable(const Problem& lcp, const RationalVector& z, std::size_t c) {
  const ColumnStore& store = store_of(lcp.matrix);
  return lcp.costs[c] * (store.denominators[c] * z.denominator()) + store.dot(z.numerators(), c);
}

// z ± τ·s, where τ is over the denominator of z.
LcpBounds box_around(const RationalVector& z, const mpz_class& tau, const Integers& s) {
  Integers lower(z.size());
  Integers upper(z.size());
  for (std::size_t j = 0; j < z.size(); ++j) {
    const mpz_class half = tau * s[j];
    if (z.numerator(j) > half) lower[j] = z.numerator(j) - half;
    upper[j] = z.numerator(j) + half;
  }
  return {{std::move(lower), z.denominator()}, {std::move(upper), z.denominator()}, {}, {}};
}

Record box_claim(const LcpBounds& bounds) {
  return claim("solution-bounds").with("lower", bounds.lower).with("upper", bounds.upper);
}

LcpBounds by_dominance(const Context& context, const Problem& lcp, const RationalVector& v,
                       const Integers& s) {
  const ColumnStore& store = store_of(lcp.matrix);
  const RationalVector z = nonnegative_z(v, bit_length(s));
  mpq_class tau;
  for (std::size_t j = 0; j < store.rows(); ++j) {
    context.check();
    std::optional<mpq_class> least;
    for (const std::size_t c : store.block(j)) {
      mpz_class excess;
      for (const std::size_t e : store.entries(c)) {
        const std::size_t k = store.entry_rows[e];
        excess += (k == j ? s[k] : -s[k]) * abs(store.numerators[e]);
      }
      mpq_class ratio = scaled_variable(lcp, z, c) / excess;
      if (!least || ratio < *least) least = std::move(ratio);
    }
    tau = std::max<mpq_class>(tau, abs(least.value()));
  }
  LcpBounds bounds = box_around(z, (tau.get_num() + tau.get_den() - 1) / tau.get_den(), s);
  bounds.claim = box_claim(bounds);
  return bounds;
}

LcpBounds by_definiteness(const Context& context, const Problem& lcp, const RationalVector& v,
                          const mpq_class& sensitivity) {
  const RationalVector z = nonnegative_z(v);
  mpq_class squares;
  for (std::size_t j = 0; j < z.size(); ++j) {
    context.check();
    const mpq_class w =
        scaled_variable(lcp, z, 2 * j + 1) / store_of(lcp.matrix).denominators[2 * j + 1];
    if (sgn(z.numerator(j)) > 0 || sgn(w) < 0) squares += w * w;
  }
  squares *= sensitivity * sensitivity;
  const mpz_class radius = sqrt(mpz_class(squares.get_num() / squares.get_den())) + sgn(squares);
  LcpBounds bounds = box_around(z, radius, Integers(z.size(), 1));
  bounds.claim =
      claim("solution-bounds").with("z", z).with("radius", fraction(radius, z.denominator()));
  return bounds;
}

}  // namespace

std::optional<PProof> prove_for_bounds(const Context& context, const BlockMatrix& a) {
  if (auto proof = prove_dominant(context, a, tuning::kBrief)) return proof;
  if (refute_sparsely(context, a)) return std::nullopt;
  if (auto proof = prove_by_cholesky(context, a, tuning::kLong)) return proof;
  if (auto proof = prove_dominant(context, a, tuning::kLong)) return proof;
  return prove_definite(context, a, tuning::kLong);
}

Basis guess_for(const Context& context, const Problem& lcp, const PProof& proof) {
  const ScaledMatrix<double> a(lcp.matrix, {}, balancing_shifts(lcp.matrix));
  if (proof.argument != Argument::definite) return guess_by_sweeps(context, a, a.costs(lcp.costs));
  return a.is_sparse() ? guess_by_interior_points(context, a, a.costs(lcp.costs))
                       : first_basis(lcp.matrix);
}

LcpBounds enclose_lcp(const Context& context, const Problem& lcp, const PProof& proof,
                      Basis start) {
  const auto enclose = [&](const RationalVector& v, const Basis& basis) {
    LcpBounds bounds = proof.argument == Argument::definite
                           ? by_definiteness(context, lcp, v, proof.sensitivity)
                           : by_dominance(context, lcp, v, dominant_scaling(proof).numerators());
    bounds.basis = basis;
    return bounds;
  };
  const System system{lcp.matrix, lcp.costs, lcp.reversed};
  const FloatCopies copies(lcp.matrix, balancing_shifts(lcp.matrix));
  Approximation guess(std::move(start));
  for (int round = 0; round < tuning::kMostBoundRounds; ++round) {
    if (!guess.improve(context, copies, lcp.costs, senses_of(system))) break;
    LcpBounds bounds = enclose(guess.v, guess.basis);
    const mpq_class largest =
        fraction(std::ranges::max(bounds.lower.numerators()), bounds.lower.denominator());
    if (largest_width(bounds) <= context.options().tolerance * largest) return bounds;
  }
  const Outcome exact = solve_by_components(context, system, {guess.basis}).value();
  return enclose(exact.vector, exact.basis);
}

// Raising a lower bound to 0 only lowers the other rows of a K-matrix.
LcpBounds from_bounds_on_v(const RationalVector& lower, const RationalVector& upper, Basis policy) {
  LcpBounds bounds{nonnegative_z(upper), negated(lower), std::move(policy), {}};
  bounds.claim = box_claim(bounds);
  return bounds;
}

mpq_class largest_width(const LcpBounds& bounds) {
  mpz_class largest;
  for (std::size_t j = 0; j < bounds.lower.size(); ++j) {
    largest = std::max<mpz_class>(largest, bounds.upper.numerator(j) - bounds.lower.numerator(j));
  }
  return fraction(largest, bounds.lower.denominator());
}

RationalVector bound_on_w(const Problem& lcp, const LcpBounds& bounds, int sign) {
  const ColumnStore& store = store_of(lcp.matrix);
  std::vector<mpq_class> w;
  for (const std::size_t c : later_columns(lcp.matrix)) {
    mpz_class sum;
    for (const std::size_t e : store.entries(c)) {
      const RationalVector& end = store.numerators.sign(e) == sign ? bounds.upper : bounds.lower;
      store.numerators.add_product(sum, e, end.numerator(store.entry_rows[e]));
    }
    const mpq_class value =
        lcp.costs[c] + fraction(sum, store.denominators[c] * bounds.lower.denominator());
    w.push_back(sgn(value) > 0 ? value : 0);
  }
  return RationalVector(w);
}

}  // namespace zform::detail
