#include "mdp/undiscounted/game.hpp"

#include <algorithm>
#include <utility>

namespace zform::detail {
namespace {

class PartBuilder {
 public:
  PartBuilder(const Game& game, const std::vector<std::uint32_t>& places, const NumberList& x)
      : game_(game), store_(game.store()), places_(places), x_(x) {}

  void add_state(std::size_t j, const std::vector<bool>& usable) {
    // A block of several states is the leader's, since the follower has no choice in them.
    if (places_[j] < reversed_.size()) {
      reversed_.back() = false;
    } else {
      reversed_.push_back(game_.reversed[j]);
      matrix_.block_starts.push_back(matrix_.columns());
      rests_ = false;
    }
    for (const std::size_t c : store_.block(j)) {
      if (usable[c]) add_column(places_[j], c);
    }
    matrix_.block_starts.back() = matrix_.columns();
  }

  Part finish() && {
    return {{MatrixAccess::matrix(std::move(matrix_)), std::move(costs_), std::move(reversed_),
             std::move(exits_), game_.may_rest},
            std::move(columns_)};
  }

 private:
  void add_column(std::uint32_t block, std::size_t c) {
    bool leaves = false;
    bool moves = game_.exits[c];
    for (const std::size_t e : store_.entries(c)) {
      leaves = leaves || places_[store_.entry_rows[e]] == Part::kOutside;
      moves = moves || places_[store_.entry_rows[e]] != block;
    }
    if (moves) {
      store_.is_short(c) ? append_words(c) : append_fractions(c);
    } else if (game_.may_rest && game_.is_free(c) && !std::exchange(rests_, true)) {
      matrix_.add_integer(block, std::int64_t{1});
      matrix_.end_integer_column();
    } else {
      return;
    }
    columns_.push_back(c);
    exits_.push_back(leaves || !moves || game_.exits[c]);
    if (!leaves) return costs_.push_back(game_.costs[c]);
    known_.find(game_, c, x_, [this](std::size_t i) { return places_[i] == Part::kOutside; });
    known_.divide(cost_, store_.denominators, c);
    costs_.push_back(cost_);
  }

  void append_words(std::size_t c) {
    entries_.clear();
    for (const std::size_t e : store_.entries(c)) {
      const std::uint32_t row = places_[store_.entry_rows[e]];
      if (row != Part::kOutside) entries_.push_back({row, store_.numerators.word(e)});
    }
    std::sort(entries_.begin(), entries_.end(),
              [](const WordEntry& a, const WordEntry& b) { return a.row < b.row; });
    // Zeros are skipped.
    for (std::size_t k = 1; k < entries_.size(); ++k) {
      if (entries_[k].row == entries_[k - 1].row) {
        entries_[k].value += std::exchange(entries_[k - 1].value, 0);
      }
    }
    matrix_.append_words(entries_, store_.denominators.word(c));
  }

  void append_fractions(std::size_t c) {
    SparseColumn column = store_.sparse_column(c);
    for (Entry& entry : column) entry.row = places_[entry.row];
    std::erase_if(column, [](const Entry& entry) { return entry.row == Part::kOutside; });
    matrix_.append(std::move(column));
  }

  const Game& game_;
  const ColumnStore& store_;
  const std::vector<std::uint32_t>& places_;
  const NumberList& x_;

  ColumnStore matrix_;
  NumberList costs_;
  std::vector<bool> reversed_;
  std::vector<bool> exits_;
  std::vector<std::size_t> columns_;
  /// Whether the open block has its column for a rest.
  bool rests_ = false;

  std::vector<WordEntry> entries_;
  ReducedCost known_;
  mpq_class cost_;
};

}  // namespace

std::vector<bool> Game::states_of(Player player) const {
  std::vector<bool> owned = reversed;
  if (player == Player::leader) owned.flip();
  return owned;
}

std::vector<bool> Game::keeping_to(const Basis& policy, Player player,
                                   std::vector<bool> usable) const {
  const ColumnStore& columns = store();
  for (std::size_t j = 0; j < states(); ++j) {
    if (!owns(player, j)) continue;
    for (const std::size_t c : columns.block(j)) {
      if (c != columns.block(j)[policy[j]]) usable[c] = false;
    }
  }
  return usable;
}

std::vector<bool> Game::free_among(std::vector<bool> usable) const {
  for (std::size_t c = 0; c < usable.size(); ++c) usable[c] = usable[c] && is_free(c);
  return usable;
}

std::vector<bool> Game::staying_columns() const {
  std::vector<bool> staying = exits;
  staying.flip();
  return staying;
}

// Until the end of `find`, `above` has the opposite sign.
void ReducedCost::start(const Game& game, std::size_t c) {
  above = 0;
  if (game.is_free(c)) return;
  game.store().denominators.add_product(above, c, game.costs[c].get_num());
  mpz_neg(above.get_mpz_t(), above.get_mpz_t());
  below = game.costs[c].get_den();
}

void ReducedCost::add(const PackedIntegers& factors, std::size_t e, const mpq_class& value) {
  const mpz_class& denominator = value.get_den();
  if (sgn(above) == 0) below = denominator;
  if (below == denominator) return factors.add_product(above, e, value.get_num());
  mpz_gcd(common_.get_mpz_t(), below.get_mpz_t(), denominator.get_mpz_t());
  mpz_divexact(factor_.get_mpz_t(), below.get_mpz_t(), common_.get_mpz_t());
  if (common_ != denominator) {
    mpz_divexact(common_.get_mpz_t(), denominator.get_mpz_t(), common_.get_mpz_t());
    above *= common_;
    below *= common_;
  }
  factor_ *= value.get_num();
  factors.add_product(above, e, factor_);
}

void ReducedCost::divide(mpq_class& result, const PackedIntegers& divisors, std::size_t i) const {
  result = 0;
  if (sgn(above) == 0) return;
  result.get_num() = above;
  result.get_den() = 0;
  divisors.add_product(result.get_den(), i, below);
  if (result.get_den() != 1) result.canonicalize();
}

std::size_t own_entry(const ColumnStore& store, std::size_t j, std::size_t c) {
  const auto rows = store.entry_rows.begin();
  return static_cast<std::size_t>(
      std::lower_bound(rows + static_cast<std::ptrdiff_t>(store.entries(c).first),
                       rows + static_cast<std::ptrdiff_t>(store.entries(c).stop), j) -
      rows);
}

Basis Part::inherit(const Game& whole, const Basis& policy) const {
  Basis own(game.states());
  for (std::size_t b = 0; b < own.size(); ++b) {
    for (const std::size_t c : game.store().block(b)) {
      const std::size_t j = whole.store().block_of(columns[c]);
      if (columns[c] == whole.store().block(j)[policy[j]])
        own[b] = game.store().block(b).position(c);
    }
  }
  return own;
}

void Part::hand_back(const Game& whole, const Basis& own, Basis& policy) const {
  for (const std::size_t c : game.store().columns_of(own)) {
    const std::size_t j = whole.store().block_of(columns[c]);
    policy[j] = whole.store().block(j).position(columns[c]);
  }
}

Part make_part(const Context& context, const Game& game, std::span<const std::uint32_t> states,
               const std::vector<std::uint32_t>& places, const std::vector<bool>& usable,
               const NumberList& x) {
  PartBuilder builder(game, places, x);
  for (std::size_t k = 0; k < states.size(); ++k) {
    if (k % 64 == 0) context.check();
    builder.add_state(states[k], usable);
  }
  return std::move(builder).finish();
}

Part merge_ranks(const Context& context, const Game& game, const std::vector<std::uint32_t>& ranks,
                 const std::vector<bool>& kept, const std::vector<bool>& usable,
                 const NumberList& x, std::vector<std::uint32_t>& places) {
  places.assign(game.states(), Part::kOutside);
  std::vector<std::uint32_t> block_of_rank(game.states(), Part::kOutside);
  std::vector<std::uint32_t> states;
  std::uint32_t blocks = 0;
  for (std::uint32_t j = 0; j < game.states(); ++j) {
    if (!kept[j]) continue;
    if (block_of_rank[ranks[j]] == Part::kOutside) block_of_rank[ranks[j]] = blocks++;
    places[j] = block_of_rank[ranks[j]];
    states.push_back(j);
  }
  if (blocks < states.size()) {
    std::stable_sort(states.begin(), states.end(),
                     [&](std::uint32_t a, std::uint32_t b) { return places[a] < places[b]; });
  }
  return make_part(context, game, states, places, usable, x);
}

}  // namespace zform::detail
