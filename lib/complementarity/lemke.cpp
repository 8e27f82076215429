// Lemke's rule, in Cottle and Dantzig's form for blocks of any size.
//
// The costs are c + t·p, where the covering p is zero on the starting basis and favours it. A
// vertex of the path is a point (v, t) with m + 1 tight columns: one in each block, and a second in
// one of them. The older of that pair is released, and the first column to become tight takes its
// place. The bound t ≥ 0 is one more column, (0, −1) at no cost, and the path ends when it is tight
// again.
//
// Ties are broken as if the k-th column outside the start cost εᵏ more, so no vertex comes back.
// Along a ray, the direction of v times A is ≤ 0 on the start and ≥ 0 on the tight columns, or the
// other way round in a reversed block: it preserves no sign.
//
// Lemke and Howson's start, for a game, leaves t at 0 and releases the column of the first block.
// Two pivots make all slacks nonnegative, and the path ends when that block has a tight column
// again.
#include <fmt/core.h>

#include <algorithm>
#include <cmath>
#include <utility>

#include "complementarity/integer_system.hpp"
#include "complementarity/rules.hpp"
#include "zform/error.hpp"

namespace zform::detail {
namespace {

// A column whose slack falls at `rate`, with the number by which it is being compared.
struct Blocker {
  std::size_t column;
  mpz_class rate;
  mpz_class key;
};

void keep_least_ratios(std::vector<Blocker>& blockers) {
  const auto below = [](const Blocker& a, const Blocker& b) {
    return a.key * b.rate < b.key * a.rate;
  };
  const Blocker least = *std::min_element(blockers.begin(), blockers.end(), below);
  std::erase_if(blockers, [&](const Blocker& blocker) { return below(least, blocker); });
}

class Lemke {
 public:
  Lemke(const Context& context, const System& system, Basis start,
        const std::vector<mpq_class>& covering)
      : context_(context),
        system_(system),
        store_(system_.store()),
        artificial_(store_.columns()),
        tight_(store_.columns_of(start)),
        senses_(artificial_ + 1, 1),
        last_row_(last_row(start, covering)),
        lu_(augmented(start), context.interrupt()) {
    for (std::size_t c = 0; c < artificial_; ++c) senses_[c] = system_.sense(store_.block_of(c));
    tight_.push_back(artificial_);
    path_.basis = std::move(start);
  }

  Path run(const PivotCallback& on_pivot, Covering kind) && {
    const bool n_step = kind == Covering::n_step;
    const bool game = kind == Covering::none;
    if (lu_.singular()) {
      return end(PathEnd::refuted, lu_.null_vector(Side::left), "the starting basis is singular");
    }
    for (std::size_t released = game ? 0 : store_.rows();;) {
      context_.check();
      const std::size_t leaving = tight_[released];
      const RationalVector point = lu_.solve(Side::left, system_.costs_of(tight_));
      const RationalVector direction = lu_.inverse_row(released);
      const bool raising = game ? path_.pivots < 2 : leaving == artificial_;
      std::vector<Blocker> blockers = find_blockers(point, direction, leaving, raising);
      if (blockers.empty() && leaving == artificial_) return solved(point);
      if (blockers.empty()) {
        return end(PathEnd::ray, direction.numerators(), "Lemke's rule stopped on a ray");
      }
      const std::size_t entering = first_blocker(std::move(blockers));
      if (n_step && sgn(last_row_[entering]) == 0) return not_n_step(entering);
      lu_.replace_column(released, column(entering));
      tight_[released] = entering;
      if (!n_step) count(on_pivot, entering, leaving);
      if (entering == artificial_) return solved(lu_.solve(Side::left, system_.costs_of(tight_)));

      const std::size_t block = store_.block_of(entering);
      const std::size_t older = store_.block(block)[path_.basis[block]];
      if (n_step) count(on_pivot, entering, older);
      path_.basis[block] = store_.block(block).position(entering);
      if (game && block == 0) return solved(lu_.solve(Side::left, system_.costs_of(tight_)));
      released = slot_of(older);
    }
  }

 private:
  // −p for the integer columns, and −1 for the artificial one.
  [[nodiscard]] Integers last_row(const Basis& start, const std::vector<mpq_class>& given) const {
    std::vector<mpq_class> row(artificial_ + 1);
    row.back() = -1;
    for (std::size_t j = 0, k = 0; j < store_.rows(); ++j) {
      for (const std::size_t c : store_.block(j)) {
        if (c == store_.block(j)[start[j]]) continue;
        const mpq_class entry = given.empty() ? mpq_class(1) : canonical(given[k++], "covering");
        row[c] = -system_.sense(j) * entry * store_.denominators[c];
      }
    }
    return RationalVector(row).numerators();
  }

  [[nodiscard]] Integers column(std::size_t c) const {
    Integers entries = c == artificial_ ? Integers(store_.rows()) : store_.dense_column(c);
    entries.push_back(last_row_[c]);
    return entries;
  }

  [[nodiscard]] std::vector<Integers> augmented(const Basis& start) const {
    std::vector<Integers> columns = system_.dense_basis(start, store_.rows() + 1);
    columns.push_back(column(artificial_));
    return columns;
  }

  [[nodiscard]] std::size_t slot_of(std::size_t c) const {
    return static_cast<std::size_t>(std::find(tight_.begin(), tight_.end(), c) - tight_.begin());
  }

  // How fast the slack of column c grows with that of column `tight`, whose row of the inverse is
  // given.
  [[nodiscard]] mpz_class growth(const RationalVector& row, std::size_t tight,
                                 std::size_t c) const {
    mpz_class product = row.numerators().back() * last_row_[c];
    if (c != artificial_) product += store_.dot(row.numerators(), c);
    return senses_[tight] * senses_[c] * product;
  }

  [[nodiscard]] mpz_class slack(const RationalVector& point, std::size_t c) const {
    mpz_class reduced_cost = -point.numerators().back() * last_row_[c];
    if (c != artificial_) reduced_cost += system_.reduced_cost(point, c);
    return senses_[c] * reduced_cost;
  }

  // At first the released slack rises until the last negative slack is zero. Later a slack falls to
  // zero.
  [[nodiscard]] std::vector<Blocker> find_blockers(const RationalVector& point,
                                                   const RationalVector& direction,
                                                   std::size_t leaving, bool first) const {
    std::vector<Blocker> blockers;
    for (std::size_t c = 0; c <= artificial_; ++c) {
      if (c % 64 == 63) context_.check();
      mpz_class rate = (first ? 1 : -1) * growth(direction, leaving, c);
      if (sgn(rate) <= 0) continue;
      mpz_class key = slack(point, c);
      if (!first || sgn(key) < 0) blockers.push_back({c, std::move(rate), std::move(key)});
    }
    return blockers;
  }

  [[nodiscard]] std::size_t first_blocker(std::vector<Blocker> blockers) const {
    keep_least_ratios(blockers);
    if (blockers.back().column == artificial_) return artificial_;
    for (std::size_t k = 0; blockers.size() > 1; ++k) {
      if (sgn(last_row_[k]) == 0) continue;
      // The k-th perturbation adds to the slack of column k alone, unless that is tight.
      if (const std::size_t slot = slot_of(k); slot < tight_.size()) {
        context_.check();
        const RationalVector row = lu_.inverse_row(slot);
        for (Blocker& blocker : blockers) blocker.key = -growth(row, k, blocker.column);
        keep_least_ratios(blockers);
      } else {
        std::erase_if(blockers, [k](const Blocker& blocker) { return blocker.column == k; });
      }
    }
    return blockers[0].column;
  }

  void count(const PivotCallback& on_pivot, std::size_t entering, std::size_t leaving) {
    path_.rounds = ++path_.pivots;
    if (!on_pivot) return;
    Pivot pivot;
    pivot.round = path_.rounds;
    if (entering != artificial_) pivot.entering = entering;
    if (leaving != artificial_) pivot.leaving = leaving;
    on_pivot(pivot);
  }

  Path solved(const RationalVector& point) {
    path_.end = PathEnd::solved;
    path_.vector = system_.solution(point);
    return std::move(path_);
  }

  Path end(PathEnd how, Integers y, std::string reason) {
    y.pop_back();
    path_.end = how;
    path_.vector = RationalVector(std::move(y), 1);
    path_.reason = std::move(reason);
    return std::move(path_);
  }

  Path not_n_step(std::size_t entering) {
    path_.end = PathEnd::does_not_apply;
    path_.reason = fmt::format(
        "the covering is no n-step vector: after {} pivots, entry {} of z falls back to zero",
        path_.pivots, store_.block_of(entering) + 1);
    return std::move(path_);
  }

  const Context& context_;
  IntegerSystem system_;
  const ColumnStore& store_;
  /// The index of the column for t ≥ 0.
  std::size_t artificial_;
  /// The column at each place of the factorisation.
  std::vector<std::size_t> tight_;
  /// For each column, the sign that turns its reduced cost into a slack; 0 if it has no say.
  std::vector<int> senses_;
  Integers last_row_;
  IntegerLu lu_;
  Path path_;
};

// The word operations of a pivot, which grow as the factors grow longer.
double pivot_work(const BlockMatrix& a, std::size_t pivots_before) {
  const auto m = static_cast<double>(a.rows());
  const auto words = static_cast<double>(store_of(a).numerators.most_bits() + 2) / 64;
  const double entries = m * m + static_cast<double>(a.nonzeros());
  return 1e4 +
         entries * (50 + std::pow(std::min(m, static_cast<double>(pivots_before)) * words, 1.6));
}

}  // namespace

void check_covering(const BlockMatrix& a, const std::vector<mpq_class>& covering) {
  const std::size_t outside = a.columns() - a.rows();
  if (!covering.empty() && covering.size() != outside) {
    throw Error("covering", fmt::format("it has {} entries, but {} columns lie outside a basis",
                                        covering.size(), outside));
  }
  for (std::size_t k = 0; k < covering.size(); ++k) {
    if (sgn(canonical(covering[k], "covering")) > 0) continue;
    throw Error("covering", fmt::format("entry {} is not positive", k + 1));
  }
}

Path follow_lemke(const Context& context, const System& system, Basis start,
                  const std::vector<mpq_class>& covering, const PivotCallback& on_pivot,
                  Covering kind) {
  check_covering(system.matrix, covering);
  return Lemke(context, system, std::move(start), covering).run(on_pivot, kind);
}

Path try_lemke(const Context& context, const System& system, Basis start) {
  double work = 0;
  std::size_t pivots = 0;
  const auto watch = [&](const Pivot& /*pivot*/) {
    if (work >= tuning::kMostLemkeWork) throw GuessFailed();
    work += pivot_work(system.matrix, pivots++);
  };
  try {
    return follow_lemke(context, system, std::move(start), context.options().covering, watch);
  } catch (const GuessFailed&) {
    Path path;
    path.reason = fmt::format("it had not ended after {} pivots; `rule = lemke` goes on", pivots);
    return path;
  }
}

}  // namespace zform::detail
