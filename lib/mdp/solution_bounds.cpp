#include "mdp/solution_bounds.hpp"

#include <algorithm>
#include <climits>
#include <utility>

#include "complementarity/by_components.hpp"
#include "exact/products.hpp"
#include "floating/values.hpp"

namespace zform::detail {
namespace {

// The binary places of a grid so fine that rounding u to it is harmless. The best ratio of cost to
// norm in a block is at most the largest |v_i| in size, which gives the scale.
mp_bitcnt_t grid_places(const Problem& problem, const mpq_class& tolerance, long lost_bits) {
  const ColumnStore& store = store_of(problem.matrix);
  long size = LONG_MIN;
  for (std::size_t j = 0; j < store.rows(); ++j) {
    long largest_gain = LONG_MIN;
    long least_price = LONG_MAX;
    for (const std::size_t c : store.block(j)) {
      const mpq_class& cost = problem.costs[c];
      const long bits = length(cost.get_num()) + static_cast<long>(store.denominators.bits(c)) -
                        length(cost.get_den()) - norm_bits(store, c) - 2;
      const int sign = sense_of(problem, j) * sgn(cost);
      if (sign < 0) largest_gain = std::max(largest_gain, bits);
      least_price = std::min(least_price, sign > 0 ? bits : LONG_MIN);
    }
    size = std::max({size, largest_gain, least_price});
  }
  if (size == LONG_MIN) return 0;
  const long digits = length(tolerance.get_den()) - length(tolerance.get_num()) + 1;
  return static_cast<mp_bitcnt_t>(std::max(0L, digits + lost_bits + 6 - size));
}

// A ratio in units of the grid: its floor, and whether that is all of it.
struct GridRatio {
  bool operator<(const GridRatio& other) const {
    return floor < other.floor || (whole && !other.whole && floor == other.floor);
  }

  mpz_class floor;
  bool whole = false;
};

// Finds a column's reduced cost over its entry of pᵀA, times the sense of its block, so that the
// least ratio is always the best. Its buffers last from one column to the next.
struct RatioFinder {
  void operator()(GridRatio& ratio, std::size_t c, int sense) {
    const mpq_class& cost = problem.costs[c];
    term = cost.get_num() << places;
    above = 0;
    store_of(problem.matrix).denominators.add_product(above, c, term);
    u_times(term, c);
    mpz_submul(above.get_mpz_t(), term.get_mpz_t(), cost.get_den().get_mpz_t());
    if (sense < 0) above = -above;
    below = 0;
    cover.sums.add_product(below, c, cost.get_den());
    mpz_fdiv_qr(ratio.floor.get_mpz_t(), term.get_mpz_t(), above.get_mpz_t(), below.get_mpz_t());
    ratio.whole = sgn(term) == 0;
  }

  const Problem& problem;
  const Cover& cover;
  const PackedDot& u_times;
  mp_bitcnt_t places;
  mpz_class term = {};
  mpz_class above = {};
  mpz_class below = {};
};

struct Interval {
  mpz_class low;
  mpz_class high;
};

void widen(std::optional<Interval>& hull, const Interval& part) {
  if (!hull) hull = part;
  if (part.low < hull->low) hull->low = part.low;
  if (part.high > hull->high) hull->high = part.high;
}

// What one u shows, in units of the grid: u + t.low·p ≤ v ≤ u + t.high·p.
struct Measurement {
  // The best column of each block.
  Basis policy;
  // The ratio of each column, roughly.
  std::vector<WideDouble> ratios;
  Interval t;
};

Measurement measure(const Context& context, const Problem& problem, const Cover& cover,
                    const Integers& u, mp_bitcnt_t places) {
  const ColumnStore& store = store_of(problem.matrix);
  const PackedDot u_times(store, u);
  Measurement found{Basis(store.rows()), std::vector<WideDouble>(store.columns()), {}};
  std::vector<std::optional<Interval>> hulls(tuning::kChunks);
  for_each_chunk(context, store, [&](std::size_t chunk, IndexRange blocks) {
    RatioFinder find{problem, cover, u_times, places};
    GridRatio ratio;
    GridRatio best;
    Interval t_j;
    std::optional<Interval> hull;
    for (const std::size_t j : blocks) {
      const int sense = sense_of(problem, j);
      for (const std::size_t c : store.block(j)) {
        find(ratio, c, sense);
        WideDouble& rough = found.ratios[c];
        rough.mantissa = sense * mpz_get_d_2exp(&rough.exponent, ratio.floor.get_mpz_t());
        if (c != store.block(j).first && !(ratio < best)) continue;
        std::swap(best, ratio);
        found.policy[j] = store.block(j).position(c);
      }
      t_j.low = sense * best.floor;
      t_j.high = t_j.low;
      if (!best.whole) (sense > 0 ? t_j.high : t_j.low) += sense;
      widen(hull, t_j);
    }
    hulls[chunk] = std::move(hull);
  });
  for (const std::optional<Interval>& hull : hulls) {
    if (hull) widen(hulls[0], *hull);
  }
  found.t = hulls[0].value();
  return found;
}

// A lower bound on the largest |v_i|: how far from zero some enclosure keeps.
mpz_class least_size(const Integers& u, const Integers& p, const Interval& t) {
  mpz_class size;
  mpz_class bound;
  for (std::size_t i = 0; i < u.size(); ++i) {
    const int sign = sgn(u[i]) != 0 ? sgn(u[i]) : sgn(t.low);
    bound = (sign > 0 ? t.low : t.high) * p[i];
    bound += u[i];
    if (sign <= 0) bound = -bound;
    if (bound > size) size = bound;
  }
  return size;
}

// Starts from u = 0 and refines it. What u lacks is the solution for its own reduced costs, which
// are known exactly and can be magnified.
class Encloser {
 public:
  Encloser(const Context& context, const Problem& problem, const Cover& cover,
           const mpq_class& tolerance)
      : context_(context),
        problem_(problem),
        cover_(cover),
        tolerance_(tolerance),
        heaviest_(*std::max_element(cover.p.begin(), cover.p.end())),
        lost_bits_(amplification(store_of(problem.matrix), cover.sums) + length(heaviest_)),
        places_(grid_places(problem, tolerance, lost_bits_)),
        u_(cover.p.size()) {
    context.check();
    const auto bits = static_cast<double>(static_cast<long>(places_) + lost_bits_);
    Context::require_memory(static_cast<double>(u_.size()) * (200 + 0.5 * bits), "the enclosure",
                            "a larger `tolerance` needs less");
    remeasure();
  }

  SolutionBounds run() && {
    for (const long bits : {kDoubleBits, 128 + 2 * lost_bits_}) {
      while (!is_narrow() && refine(bits)) {
      }
    }
    if (!is_narrow()) round_exact_solution();
    RationalVector lower = shifted(u_, now_.t.low);
    const mpq_class loss = fraction(width(), lower.denominator());
    return {std::move(lower), shifted(std::move(u_), now_.t.high), std::move(now_.policy), loss};
  }

  std::optional<Basis> guess() && {
    return is_narrow() || refine(kDoubleBits) ? std::optional(std::move(now_.policy))
                                              : std::nullopt;
  }

 private:
  void remeasure() {
    now_ = {};  // Two measurements of a large model need not be held at once.
    now_ = measure(context_, problem_, cover_, u_, places_);
    size_ = least_size(u_, cover_.p, now_.t);
  }

  [[nodiscard]] mpz_class width() const { return (now_.t.high - now_.t.low) * heaviest_; }

  [[nodiscard]] bool is_narrow() const {
    return width() * tolerance_.get_den() <= size_ * tolerance_.get_num();
  }

  // u + t·p
  [[nodiscard]] RationalVector shifted(Integers u, const mpz_class& t) const {
    for (std::size_t i = 0; i < u.size(); ++i) {
      mpz_addmul(u[i].get_mpz_t(), t.get_mpz_t(), cover_.p[i].get_mpz_t());
    }
    return {std::move(u), mpz_class(1) << places_};
  }

  // One round of refinement. False if this precision makes no headway; the bounds hold either way.
  bool refine(long bits) {
    // The correction is x·p, where x solves the problem whose costs are the ratios, brought near 1.
    const long shift = std::max(length(now_.t.low), length(now_.t.high));
    for (WideDouble& ratio : now_.ratios) ratio.exponent -= shift;
    ValueProblem correction{store_of(problem_.matrix), problem_.reversed, cover_.p, cover_.sums,
                            now_.ratios};
    // Half the width on each side, less room for rounding.
    constexpr double kShare = 0.4;
    correction.absolute =
        kShare * to_double(size_ * tolerance_.get_num(), heaviest_ * tolerance_.get_den(), -shift);
    if (bit_length(u_) == 0) correction.relative = kShare * tolerance_.get_d();
    const long guard = length(heaviest_) - 1;
    std::optional<Integers> x = guess_values(context_, correction, bits, shift + guard);
    for (std::size_t i = 0; x && i < u_.size(); ++i) {
      mpz_class& change = (*x)[i];
      if (guard > 0) change = change * cover_.p[i] >> static_cast<mp_bitcnt_t>(guard);
      if (sgn(u_[i]) != 0) change += u_[i];
      u_[i].swap(change);
    }
    const mpz_class before = width();
    remeasure();
    return x && (is_narrow() || 4 * width() < before);
  }

  void round_exact_solution() {
    const System system{problem_.matrix, problem_.costs, problem_.reversed};
    const RationalVector v = solve_by_components(context_, system, {now_.policy}).value().vector;
    for (std::size_t i = 0; i < u_.size(); ++i) {
      u_[i] = (v.numerators()[i] << places_) / v.denominator();
    }
    remeasure();
    if (!is_narrow()) throw std::logic_error("the rounded solution misses the tolerance");
  }

  const Context& context_;
  const Problem& problem_;
  const Cover& cover_;
  const mpq_class& tolerance_;
  mpz_class heaviest_;
  /// One unit of error in u can widen the bounds by 2 to this power.
  long lost_bits_;
  mp_bitcnt_t places_;
  Integers u_;
  Measurement now_;
  mpz_class size_;
};

}  // namespace

SolutionBounds enclose_solution(const Context& context, const Problem& problem, const Cover& cover,
                                const mpq_class& tolerance) {
  return Encloser(context, problem, cover, tolerance).run();
}

std::optional<Basis> guess_policy(const Context& context, const Problem& problem,
                                  const Cover& cover) {
  const mpq_class tolerance(1, tuning::kPolicyResolution);
  return Encloser(context, problem, cover, tolerance).guess();
}

}  // namespace zform::detail
