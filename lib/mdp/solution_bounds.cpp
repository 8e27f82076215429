#include "mdp/solution_bounds.hpp"

#include <algorithm>
#include <array>
#include <bit>
#include <climits>
#include <utility>

#include "complementarity/by_components.hpp"
#include "floating/values.hpp"

namespace zform::detail {
namespace {

constexpr long kDoubleBits = 53;

// The sum of a column's integers in size is below 2 to this power.
long norm_bits(const ColumnStore& store, std::size_t c) {
  std::size_t longest = 0;
  for (const std::size_t e : store.entries(c)) {
    longest = std::max(longest, store.numerators.bits(e));
  }
  return static_cast<long>(longest + std::bit_width(store.entries(c).size()));
}

// The length of the largest ratio of a column's norm to its divisor.
long amplification(const ColumnStore& store, const PackedIntegers& divisors) {
  long bits = 0;
  for (std::size_t c = 0; c < store.columns(); ++c) {
    bits = std::max(bits, norm_bits(store, c) - static_cast<long>(divisors.bits(c)) + 1);
  }
  return bits;
}

// Products of one vector with the integers of columns. A million scattered numbers would miss the
// cache at every term, so short ones are kept side by side and fetched early, and a constant vector
// is kept as one number.
class PackedDot {
 public:
  PackedDot(const ColumnStore& store, const Integers& y) : store_(store), y_(y) {
    if (bit_length(y) > 62) return;
    for (const mpz_class& entry : y) words_.push_back(entry.get_si());
    if (std::equal(words_.begin() + 1, words_.end(), words_.begin())) mask_ = 0;
  }

  void operator()(mpz_class& sum, std::size_t c) const {
    // Eight products of short numbers fit in 128 bits.
    constexpr std::size_t kRun = 8;
    constexpr std::size_t kAhead = 32;
    const PackedIntegers& entries = store_.numerators;
    const std::vector<std::uint32_t>& rows = store_.entry_rows;
    const std::size_t end = store_.column_starts[c + 1];
    sum = 0;
    for (std::size_t first = store_.column_starts[c]; first < end; first += kRun) {
      __int128_t run = 0;
      for (std::size_t e = first; e < std::min(first + kRun, end); ++e) {
        if (words_.empty() || !entries.is_short(e)) {
          entries.add_product(sum, e, y_[rows[e]]);
          continue;
        }
        __builtin_prefetch(&words_[rows[std::min(e + kAhead, rows.size() - 1)] & mask_]);
        run += static_cast<__int128_t>(entries.word(e)) * words_[rows[e] & mask_];
      }
      const auto size = static_cast<__uint128_t>(run < 0 ? -run : run);
      const std::array limbs{static_cast<mp_limb_t>(size), static_cast<mp_limb_t>(size >> 64)};
      mpz_t view;
      mpz_add(sum.get_mpz_t(), sum.get_mpz_t(), mpz_roinit_n(view, limbs.data(), run < 0 ? -2 : 2));
    }
  }

 private:
  const ColumnStore& store_;
  const Integers& y_;
  /// Empty unless every entry is short.
  std::vector<std::int64_t> words_;
  std::uint32_t mask_ = ~0U;
};

std::optional<Cover> check_cover(const ColumnStore& store, Integers p) {
  if (sgn(*std::min_element(p.begin(), p.end())) <= 0) return std::nullopt;
  const PackedDot dot(store, p);
  PackedIntegers sums;
  sums.reserve(store.columns());
  mpz_class sum;
  for (std::size_t c = 0; c < store.columns(); ++c) {
    dot(sum, c);
    if (sgn(sum) <= 0) return std::nullopt;
    sums.push_back(sum);
  }
  return Cover{std::move(p), std::move(sums)};
}

// Under discount 1, p is about the longest expected time to absorption.
std::optional<Cover> cover_from_times(const Context& context, const ColumnStore& store, long bits) {
  PackedIntegers diagonal;
  for (std::size_t j = 0; j < store.rows(); ++j) {
    for (const std::size_t e : store.block_entries(j)) {
      if (store.entry_rows[e] == j) diagonal.push_back(store.numerators[e]);
    }
  }
  const std::vector<bool> reversed(store.rows(), true);
  const Integers ones(store.rows(), 1);
  const std::vector<WideDouble> costs(store.columns(), {1, 0});
  const ValueProblem times{store, reversed, ones, diagonal, costs, false, 0.25, 0};
  std::optional<Integers> p =
      guess_values(context, times, bits, 2 + amplification(store, diagonal));
  return p ? check_cover(store, std::move(*p)) : std::nullopt;
}

// The least and the greatest of some integers.
struct Range {
  void include(const mpz_class& below, const mpz_class& above) {
    if (empty || below < low) low = below;
    if (empty || above > high) high = above;
    empty = false;
  }

  bool empty = true;
  mpz_class low;
  mpz_class high;
};

// Holds u as integers over 2^places, and refines it: what u lacks is the solution for its own
// reduced costs, which are known exactly and can be magnified.
class Encloser {
 public:
  Encloser(const Context& context, const Problem& problem, const Cover& cover,
           const mpq_class& tolerance)
      : context_(context),
        problem_(problem),
        store_(store_of(problem.matrix)),
        cover_(cover),
        tolerance_(tolerance),
        heaviest_(*std::max_element(cover.p.begin(), cover.p.end())),
        lost_bits_(amplification(store_, cover.sums) + length(heaviest_)),
        places_(enough_places()),
        u_(store_.rows()),
        policy_(store_.rows()),
        ratios_(store_.columns()) {
    const long bits = static_cast<long>(places_) + lost_bits_;
    Context::require_memory(
        static_cast<double>(store_.rows()) * (200 + 0.5 * static_cast<double>(bits)),
        "the enclosure", "a larger --tolerance needs less");
    measure();
  }

  SolutionBounds run() && {
    for (const long bits : {kDoubleBits, 128 + 2 * lost_bits_}) {
      while (!is_narrow() && refine(bits)) {
      }
    }
    if (!is_narrow()) round_exact_solution();
    const mpz_class denominator = mpz_class(1) << places_;
    Integers lower = shifted(u_, range_.low);
    return {{std::move(lower), denominator},
            {shifted(std::move(u_), range_.high), denominator},
            std::move(policy_),
            fraction(width(), denominator)};
  }

  std::optional<Basis> guess() && {
    return is_narrow() || refine(kDoubleBits) ? std::optional(std::move(policy_)) : std::nullopt;
  }

 private:
  [[nodiscard]] int sense(std::size_t j) const {
    return is_reversed(problem_.reversed, j) ? -1 : 1;
  }

  // The best ratio of cost to norm in a block is at most the largest |v_i| in size. That tells how
  // fine a grid makes the rounding of u harmless.
  [[nodiscard]] mp_bitcnt_t enough_places() const {
    long size = LONG_MIN;
    for (std::size_t j = 0; j < store_.rows(); ++j) {
      long largest_gain = LONG_MIN;
      long least_price = LONG_MAX;
      for (const std::size_t c : store_.block(j)) {
        const mpq_class& cost = problem_.costs[c];
        const long bits = length(cost.get_num()) + static_cast<long>(store_.denominators.bits(c)) -
                          length(cost.get_den()) - norm_bits(store_, c) - 2;
        const int sign = sense(j) * sgn(cost);
        if (sign < 0) largest_gain = std::max(largest_gain, bits);
        least_price = std::min(least_price, sign > 0 ? bits : LONG_MIN);
      }
      size = std::max({size, largest_gain, least_price});
    }
    if (size == LONG_MIN) return 0;
    const long digits = length(tolerance_.get_den()) - length(tolerance_.get_num()) + 1;
    return static_cast<mp_bitcnt_t>(std::max(0L, digits + lost_bits_ + 6 - size));
  }

  void measure() {
    std::vector<Range> ranges(kChunks);
    const PackedDot dot(store_, u_);
    for_each_chunk(context_, store_, [&](std::size_t chunk, std::size_t first, std::size_t end) {
      Range range;
      Scratch scratch;
      for (std::size_t j = first; j < end; ++j) measure_block(j, dot, scratch, range);
      ranges[chunk] = range;
    });
    range_ = {};
    for (const Range& range : ranges) {
      if (!range.empty) range_.include(range.low, range.high);
    }
    // The largest |v_i| is at least this.
    size_ = 0;
    mpz_class bound;
    for (std::size_t i = 0; i < u_.size(); ++i) {
      const int sign = sgn(u_[i]) != 0 ? sgn(u_[i]) : sgn(range_.low);
      bound = (sign > 0 ? range_.low : range_.high) * cover_.p[i];
      bound += u_[i];
      if (sign <= 0) bound = -bound;
      if (bound > size_) size_ = bound;
    }
  }

  struct Scratch {
    mpz_class product;
    mpz_class above;
    mpz_class below;
    mpz_class ratio;
    mpz_class best;
  };

  // Works on ratios times the block's sense, so that the least is always the best. Its floor is
  // below every ratio of the block, and its ceiling is above that of the policy's column.
  void measure_block(std::size_t j, const PackedDot& dot, Scratch& s, Range& range) {
    const std::size_t first = store_.block_starts[j];
    bool best_is_whole = false;
    for (std::size_t c = first; c < store_.block_starts[j + 1]; ++c) {
      const mpq_class& cost = problem_.costs[c];
      s.product = cost.get_num() << places_;
      s.above = 0;
      store_.denominators.add_product(s.above, c, s.product);
      dot(s.product, c);
      mpz_submul(s.above.get_mpz_t(), s.product.get_mpz_t(), cost.get_den().get_mpz_t());
      s.below = 0;
      cover_.sums.add_product(s.below, c, cost.get_den());
      if (sense(j) < 0) s.above = -s.above;
      mpz_fdiv_qr(s.ratio.get_mpz_t(), s.above.get_mpz_t(), s.above.get_mpz_t(),
                  s.below.get_mpz_t());
      ratios_[c].mantissa = sense(j) * mpz_get_d_2exp(&ratios_[c].exponent, s.ratio.get_mpz_t());
      const bool whole = sgn(s.above) == 0;
      if (c == first || s.ratio < s.best || (whole && !best_is_whole && s.ratio == s.best)) {
        s.best.swap(s.ratio);
        best_is_whole = whole;
        policy_[j] = c - first;
      }
    }
    s.ratio = s.best + (best_is_whole ? 0 : 1);
    if (sense(j) > 0) return range.include(s.best, s.ratio);
    s.ratio = -s.ratio;
    s.best = -s.best;
    range.include(s.ratio, s.best);
  }

  [[nodiscard]] mpz_class width() const { return (range_.high - range_.low) * heaviest_; }

  [[nodiscard]] bool is_narrow() const {
    return width() * tolerance_.get_den() <= size_ * tolerance_.get_num();
  }

  [[nodiscard]] Integers shifted(Integers u, const mpz_class& multiple) const {
    for (std::size_t i = 0; i < u.size(); ++i) {
      mpz_addmul(u[i].get_mpz_t(), multiple.get_mpz_t(), cover_.p[i].get_mpz_t());
    }
    return u;
  }

  // False if this precision makes no headway. The bounds hold either way.
  bool refine(long bits) {
    const long shift = std::max(length(range_.low), length(range_.high));
    for (WideDouble& ratio : ratios_) ratio.exponent -= shift;
    // Half the width on each side, less room for rounding.
    constexpr double kShare = 0.4;
    ValueProblem correction{store_, problem_.reversed, cover_.p, cover_.sums, ratios_};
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
    measure();
    return x && (is_narrow() || 4 * width() < before);
  }

  void round_exact_solution() {
    const System system{problem_.matrix, problem_.costs, problem_.reversed};
    const RationalVector v = solve_by_components(context_, system, {policy_}).vector;
    for (std::size_t i = 0; i < u_.size(); ++i) {
      u_[i] = (v.numerators()[i] << places_) / v.denominator();
    }
    measure();
    if (!is_narrow()) throw std::logic_error("the rounded solution misses the tolerance");
  }

  const Context& context_;
  const Problem& problem_;
  const ColumnStore& store_;
  const Cover& cover_;
  const mpq_class& tolerance_;
  mpz_class heaviest_;
  /// One unit of error in u can widen the bounds by 2 to this power.
  long lost_bits_;
  mp_bitcnt_t places_;
  Integers u_;

  /// What `measure` finds for u.
  Basis policy_;
  std::vector<WideDouble> ratios_;
  Range range_;
  mpz_class size_;
};

}  // namespace

bool has_mdp_signs(const ColumnStore& store) {
  std::size_t positives = 0;
  for (std::size_t j = 0; j < store.rows(); ++j) {
    for (const std::size_t e : store.block_entries(j)) {
      const bool positive = store.numerators.sign(e) > 0;
      if (positive != (store.entry_rows[e] == j)) return false;
      positives += positive ? 1 : 0;
    }
  }
  return positives == store.columns();
}

std::optional<Cover> guess_cover(const Context& context, const BlockMatrix& a) {
  if (auto cover = check_cover(store_of(a), Integers(a.rows(), 1))) return cover;
  return cover_from_times(context, store_of(a), kDoubleBits);
}

std::optional<Cover> find_cover(const Context& context, const BlockMatrix& a) {
  if (auto cover = guess_cover(context, a)) return cover;
  const auto bits = static_cast<long>(256 + 2 * store_of(a).numerators.most_bits());
  if (auto cover = cover_from_times(context, store_of(a), bits)) return cover;
  const std::vector<mpq_class> ones(a.columns(), 1);
  const std::vector<bool> reversed(a.rows(), true);
  const Outcome exact = solve_by_components(context, {a, ones, reversed}, {first_basis(a)});
  return exact.solved ? check_cover(store_of(a), exact.vector.numerators()) : std::nullopt;
}

SolutionBounds enclose_solution(const Context& context, const Problem& problem, const Cover& cover,
                                const mpq_class& tolerance) {
  return Encloser(context, problem, cover, tolerance).run();
}

std::optional<Basis> guess_policy(const Context& context, const Problem& problem,
                                  const Cover& cover) {
  const mpq_class tolerance(1, 1000000000000);
  return Encloser(context, problem, cover, tolerance).guess();
}

}  // namespace zform::detail
