#include "morris/few_rows.hpp"

#include <algorithm>
#include <bit>
#include <set>
#include <utility>

namespace zform::detail {
namespace {

class FewRowSearch {
 public:
  FewRowSearch(const Context& context, const BlockMatrix& a, const RationalVector& u,
               double most_bits)
      : context_(context),
        a_(a),
        store_(store_of(a)),
        u_(u),
        most_bits_(most_bits),
        index_(store_, context.interrupt()),
        attractor_(index_),
        solved_(a.rows()) {}

  std::optional<FewRows> run() && {
    if (!mark_free_rows()) return std::nullopt;
    RationalVector weights(u_.numerators(), 1);
    for (int round = 0; round < tuning::kMostFewRowRounds; ++round) {
      const auto [peak, tops] = largest_entries(weights);
      const auto decides = [this](std::size_t h) { return solved_[h]; };
      if (const auto h = std::find_if(tops.begin(), tops.end(), decides); h != tops.end()) {
        return scale(*h, weights, peak);
      }
      if (tops.size() > tuning::kMostFewRows || !solve_rows_behind(tops)) break;
      std::optional<RationalVector> found = solve_weights(context_, x_, u_, most_bits_);
      if (!found || found->size() == 0) break;
      weights = std::move(*found);
    }
    return std::nullopt;
  }

 private:
  // Calls visit(i) on the attractor of each i, unless an earlier one holds i and `visit` has
  // returned true for that. The order is that of the verifier. False if it takes too long.
  template <class Visit>
  bool for_each_attractor(const Visit& visit) {
    const std::size_t m = a_.rows();
    const std::size_t most_work =
        tuning::kAttractorWork + tuning::kAttractorWorkANonzero * a_.nonzeros();
    covered_.assign(m, false);
    for (std::size_t stride = std::bit_floor(m); stride > 0; stride /= 2) {
      for (std::size_t i = stride - 1; i < m; i += 2 * stride) {
        if (covered_[i]) continue;
        context_.check();
        attractor_.restart(i);
        attractor_.close();
        if (attractor_.work() > most_work) return false;
        if (!visit(i)) continue;
        for (const std::size_t j : attractor_.members()) covered_[j] = covered_[j] || j != i;
      }
    }
    return true;
  }

  // The sign of A's entry in row j at one column of block j, less that at another.
  [[nodiscard]] int compare_own(std::size_t j, std::size_t c, std::size_t other) {
    left_ = 0;
    store_.denominators.add_product(left_, other, own_entry(j, c));
    right_ = 0;
    store_.denominators.add_product(right_, c, own_entry(j, other));
    return cmp(left_, right_);
  }

  const mpz_class& own_entry(std::size_t j, std::size_t c) {
    std::size_t e = store_.entries(c).first;
    while (store_.entry_rows[e] != j) ++e;
    if (!store_.numerators.is_short(e)) return store_.numerators.long_value(e);
    return entry_ = store_.numerators.word(e);
  }

  // A unit row counts as solved if its block is in no other attractor, and a column with its
  // largest entry meets nothing else of its own.
  bool mark_free_rows() {
    const std::size_t m = a_.rows();
    highest_.resize(m);
    for (std::size_t j = 0; j < m; ++j) {
      if (j % 256 == 0) context_.check();
      highest_[j] = store_.block(j).first;
      for (const std::size_t c : IndexRange{highest_[j] + 1, store_.block(j).stop}) {
        if (compare_own(j, c, highest_[j]) > 0) highest_[j] = c;
      }
    }
    const bool ended = for_each_attractor([&](std::size_t i) {
      for (const std::size_t c : store_.block(i)) {
        if (solved_[i] || attractor_.meets(c)) continue;
        solved_[i] = c == highest_[i] || compare_own(i, c, highest_[i]) == 0;
      }
      return true;
    });
    for (std::size_t j = 0; j < m; ++j) solved_[j] = solved_[j] && !covered_[j];
    return ended;
  }

  // The largest entry of the numerators of the weights, times those of X, times A; and its rows.
  std::pair<mpq_class, std::vector<std::size_t>> largest_entries(const RationalVector& weights) {
    mpq_class peak;
    mpq_class entry;
    std::vector<std::size_t> tops;
    for (std::size_t j = 0; j < a_.rows(); ++j) {
      if (j % 256 == 0) context_.check();
      if (replaced_.contains(j)) {
        entry = block_peak(a_, x_[j], j).value;
      } else {
        entry.get_num() = own_entry(j, highest_[j]);
        entry.get_den() = store_.denominators[highest_[j]];
      }
      entry.get_num() *= weights.numerator(j);
      left_ = entry.get_num() * peak.get_den();
      right_ = peak.get_num() * entry.get_den();
      if (left_ > right_) {
        peak = entry;
        tops.clear();
      }
      if (left_ >= right_) tops.push_back(j);
    }
    peak.canonicalize();
    return {peak, tops};
  }

  // Solves each row whose attractor holds one of these blocks.
  bool solve_rows_behind(const std::vector<std::size_t>& blocks) {
    std::vector<std::size_t> needed;
    const bool ended = for_each_attractor([&](std::size_t i) {
      const auto held = [this](std::size_t j) { return attractor_.holds(j); };
      const bool behind = std::any_of(blocks.begin(), blocks.end(), held);
      if (behind && !replaced_.contains(i)) needed.push_back(i);
      return !behind || replaced_.size() + needed.size() > tuning::kMostFewRows;
    });
    if (!ended || replaced_.size() + needed.size() > tuning::kMostFewRows) return false;
    if (!solver_) {
      solver_.emplace(context_, a_, most_bits_);
      x_ = identity_rows(a_.rows());
    }
    for (const std::size_t i : needed) {
      FoundRow row = solver_->solve(i);
      bits_ += stored_bits(row.vector);
      if (row.end != FoundRow::End::row || bits_ > most_bits_) return false;
      x_[i] = std::move(row.vector);
      replaced_.insert(i);
      solved_[i] = true;
    }
    return true;
  }

  FewRows scale(std::size_t h, const RationalVector& weights, const mpq_class& peak) {
    Integers factors = weights.numerators();
    for (const std::size_t i : replaced_) factors[i] *= x_[i].denominator();
    const mpq_class d = u_.denominator() * weights.denominator() / peak;
    return {std::move(x_), {scaled({std::move(factors), 1}, 1 / peak), d, h}};
  }

  const Context& context_;
  const BlockMatrix& a_;
  const ColumnStore& store_;
  const RationalVector& u_;
  double most_bits_;
  RowIndex index_;
  Attractor attractor_;
  std::optional<RowSolver> solver_;

  RationalMatrix x_;
  /// The rows of X that are those of X̄, and their length.
  std::set<std::size_t> replaced_;
  double bits_ = 0;
  /// Whether the largest entry of a row of the scaled XA is that of the scaled X̄A.
  std::vector<bool> solved_;
  std::vector<bool> covered_;
  /// In each block, a column with the largest entry in the block's own row.
  std::vector<std::size_t> highest_;
  /// Buffers, which spare an allocation for each column.
  mpz_class entry_;
  mpz_class left_;
  mpz_class right_;
};

}  // namespace

std::optional<FewRows> solve_by_few_rows(const Context& context, const BlockMatrix& a,
                                         const RationalVector& u, double most_bits) {
  return FewRowSearch(context, a, u, most_bits).run();
}

}  // namespace zform::detail
