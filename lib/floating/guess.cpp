#include "floating/guess.hpp"

#include <optional>
#include <set>
#include <utility>

#include "floating/factor.hpp"

namespace zform::detail {
namespace {

using std::abs;

template <class T>
class Guesser {
 public:
  Guesser(const Context& context, const ScaledMatrix<T>& a, const std::vector<T>& costs,
          const std::vector<Sense>& senses, Basis&& start)
      : context_(context),
        a_(a),
        costs_(costs),
        senses_(senses),
        m_(senses.size()),
        zero_(a.arithmetic.number(0)),
        rounding_(a.arithmetic.number(1, 4 - a.arithmetic.bits)),
        noise_(a.arithmetic.number(1, 16 - a.arithmetic.bits)),
        guess_{.basis = std::move(start)} {}

  Guess<T> run(Persistence persistence) && {
    const int most_paths = persistence == Persistence::homotopy ? tuning::kMostPaths : 0;
    for (int paths = 0; !iterate_policies() && paths < most_paths && follow_path(); ++paths) {
    }
    return std::move(guess_);
  }

 private:
  [[nodiscard]] std::size_t basic(std::size_t j) const {
    return a_.store.block(j)[guess_.basis[j]];
  }

  // Positive for a column that violates its sign.
  [[nodiscard]] T violation(std::size_t j, const T& reduced_cost) const {
    return senses_[j] == Sense::nonnegative ? -reduced_cost : reduced_cost;
  }

  template <class Visit>
  void for_each_free_column(const Visit& visit) const {
    for (std::size_t j = 0; j < m_; ++j) {
      if (senses_[j] == Sense::held) continue;
      for (const std::size_t c : a_.store.block(j)) {
        if (c != basic(j)) visit(j, c);
      }
    }
  }

  // Whether a violation exceeds what rounding the terms of its own sum can explain.
  [[nodiscard]] bool exceeds_rounding(const T& amount, std::size_t c) const {
    T size = abs(costs_[c]);
    for (const std::size_t e : a_.store.entries(c)) {
      size = size + abs(a_.values[e] * guess_.v[a_.store.entry_rows[e]]);
    }
    return size * rounding_ < amount;
  }

  bool end_with(GuessEnd end) {
    guess_.end = end;
    return true;
  }

  // True if the guess has ended; false if policy iteration cycles or makes no headway.
  bool iterate_policies() {
    const std::size_t patience = tuning::kMostStalledRounds + (a_.is_sparse() ? m_ / 8 : 0);
    std::set<Basis> seen;
    std::size_t fewest = m_ + 1;
    std::size_t stalled = 0;
    int quiet_rounds = 0;
    while (true) {
      const auto factor = factor_basis(context_, a_, guess_.basis);
      if (!factor) return end_with(GuessEnd::singular);
      guess_.v.clear();
      for (std::size_t j = 0; j < m_; ++j) guess_.v.push_back(costs_[basic(j)]);
      factor->solve_left(guess_.v);
      const T serious = largest_size(guess_.v) * noise_;
      if (!is_finite(serious)) return end_with(GuessEnd::gave_up);

      Basis next = guess_.basis;
      std::vector<T> worst(m_, zero_);
      for_each_free_column([&](std::size_t j, std::size_t c) {
        T reduced_cost = costs_[c];
        a_.subtract_dot(reduced_cost, guess_.v, c);
        const T amount = violation(j, reduced_cost);
        if (!(worst[j] < amount) || !(serious < amount || exceeds_rounding(amount, c))) return;
        worst[j] = amount;
        next[j] = a_.store.block(j).position(c);
      });
      std::size_t switches = 0;
      for (std::size_t j = 0; j < m_; ++j) switches += next[j] != guess_.basis[j] ? 1 : 0;

      // Ties look like small violations of either sign for ever, so those get only a few rounds.
      const bool quiet = !(serious < largest_size(worst));
      const bool cycles = !seen.insert(guess_.basis).second;
      if (switches == 0 || (quiet && (cycles || ++quiet_rounds > tuning::kMostQuietRounds))) {
        guess_.reliable = is_well_conditioned(*factor, a_);
        return end_with(GuessEnd::solved);
      }
      stalled = switches < fewest ? 0 : stalled + 1;
      fewest = std::min(fewest, switches);
      if (cycles || stalled > patience) {
        guess_.reliable = is_well_conditioned(*factor, a_);
        return false;
      }
      guess_.basis = std::move(next);
      guess_.pivots += switches;
    }
  }

  // Follows the solution for the costs c + t·cover down to t = 0. False if the guess has ended.
  bool follow_path() {
    std::vector<T> inverse = invert_basis(context_, a_, guess_.basis);
    if (inverse.empty()) return !end_with(GuessEnd::singular);
    std::vector<T> reduced(costs_.size(), zero_);
    std::vector<T> cover(costs_.size(), zero_);
    for_each_free_column([&](std::size_t j, std::size_t c) {
      reduced[c] = costs_[c];
      a_.subtract_dot(reduced[c], guess_.v, c);
      cover[c] = -violation(j, a_.arithmetic.number(jitter(c)));
    });
    const T negligible = largest_size(guess_.v) * rounding_;

    for (std::size_t step = 0; step < 100 * costs_.size() + 1000; ++step) {
      context_.check();
      std::optional<std::pair<std::size_t, std::size_t>> entering;
      T latest = zero_;
      for_each_free_column([&](std::size_t j, std::size_t c) {
        const T amount = violation(j, reduced[c]);
        const T slope = -violation(j, cover[c]);
        if (!(negligible < amount) || sign_of(slope) <= 0 || !(latest * slope < amount)) return;
        latest = amount / slope;
        entering = {j, c};
      });
      if (!entering) return true;
      if (!exchange(entering->first, entering->second, inverse, reduced, cover)) return false;
    }
    return false;
  }

  bool exchange(std::size_t block, std::size_t column, std::vector<T>& inverse,
                std::vector<T>& reduced, std::vector<T>& cover) {
    // −B⁻¹ times the entering column.
    std::vector<T> image(m_, zero_);
    for (const std::size_t e : a_.store.entries(column)) {
      for (std::size_t i = 0; i < m_; ++i) {
        subtract_product(image[i], inverse[i * m_ + a_.store.entry_rows[e]], a_.values[e]);
      }
    }
    if (sign_of(image[block]) >= 0) {
      guess_.block = block;
      return !end_with(GuessEnd::wrong_sign);
    }
    // The new row of B⁻¹, negated.
    std::vector<T> row;
    row.reserve(m_);
    for (std::size_t k = 0; k < m_; ++k) row.push_back(inverse[block * m_ + k] / image[block]);
    for (std::size_t i = 0; i < m_; ++i) {
      if (i == block || sign_of(image[i]) == 0) continue;
      const T factor = image[i];
      for (std::size_t k = 0; k < m_; ++k) subtract_product(inverse[i * m_ + k], factor, row[k]);
    }
    for (std::size_t k = 0; k < m_; ++k) inverse[block * m_ + k] = -row[k];

    const T entering_cost = std::exchange(reduced[column], zero_);
    const T entering_cover = std::exchange(cover[column], zero_);
    guess_.basis[block] = a_.store.block(block).position(column);
    ++guess_.pivots;
    for_each_free_column([&](std::size_t /*j*/, std::size_t c) {
      T entry = zero_;
      a_.subtract_dot(entry, row, c);
      subtract_product(reduced[c], entering_cost, entry);
      subtract_product(cover[c], entering_cover, entry);
    });
    return true;
  }

  const Context& context_;
  const ScaledMatrix<T>& a_;
  const std::vector<T>& costs_;
  const std::vector<Sense>& senses_;
  std::size_t m_;
  T zero_;
  /// Relative sizes: of one sum's rounding, and of what a whole solve may plausibly lose.
  T rounding_;
  T noise_;
  Guess<T> guess_;
};

}  // namespace

template <class T>
Guess<T> guess_basis(const Context& context, const ScaledMatrix<T>& a, const std::vector<T>& costs,
                     const std::vector<Sense>& senses, Basis start, Persistence persistence) {
  return Guesser<T>(context, a, costs, senses, std::move(start)).run(persistence);
}

template Guess<double> guess_basis(const Context&, const ScaledMatrix<double>&,
                                   const std::vector<double>&, const std::vector<Sense>&, Basis,
                                   Persistence);
template Guess<DoubleDouble> guess_basis(const Context&, const ScaledMatrix<DoubleDouble>&,
                                         const std::vector<DoubleDouble>&,
                                         const std::vector<Sense>&, Basis, Persistence);

template Guess<Real> guess_basis(const Context&, const ScaledMatrix<Real>&,
                                 const std::vector<Real>&, const std::vector<Sense>&, Basis,
                                 Persistence);

}  // namespace zform::detail
