// An MDP in compressed columns, to and from the plain structure.
#include <fmt/core.h>

#include <numeric>
#include <utility>

#include "base/arithmetic_state.hpp"
#include "mdp/mdp.hpp"
#include "zform/error.hpp"

namespace zform {
namespace detail {
namespace {

// A sum of probabilities may miss 1 by the inverse of this.
constexpr std::int64_t kInverseSlack = 100000;

// False unless every successor exists and every probability is in words.
bool fill_short_moves(std::span<const Entry> transitions, std::size_t states,
                      std::vector<ShortMove>& moves) {
  moves.clear();
  for (const auto& [successor, chance] : transitions) {
    if (successor >= states || sgn(chance.get_num()) < 0 || sgn(chance.get_den()) <= 0 ||
        !chance.get_num().fits_slong_p() || !chance.get_den().fits_slong_p()) {
      return false;
    }
    moves.push_back({static_cast<std::uint32_t>(successor), chance.get_num().get_si(),
                     chance.get_den().get_si()});
  }
  return true;
}

void append_checked(MdpStore& store, SparseColumn transitions, std::size_t states) {
  const std::string place = store.place(store.moves.columns());
  mpq_class sum;
  for (Entry& entry : transitions) {
    entry.value = canonical(entry.value, place);
    if (entry.row >= states) {
      throw Error(place, fmt::format("successor index {} is not below the number of states, {}",
                                     entry.row, states));
    }
    if (sgn(entry.value) < 0) throw Error(place, "a probability is negative");
    sum += entry.value;
  }
  if (!near_one(sum)) throw Error(place, bad_sum(sum));
  if (sum != 1) ++store.inexact;
  store.moves.append(std::move(transitions));
}

PackedMdp pack(const Mdp& mdp) {
  PackedMdp::Builder builder(mdp.states.size(), mdp.discount, mdp.sense);
  for (const State& state : mdp.states) {
    builder.add_state(state.name, state.opponent);
    for (const Action& action : state.actions)
      builder.add_action(action.reward, action.transitions, action.name);
  }
  return std::move(builder).finish(mdp.objective);
}

// One step of Euclid's first, since the numbers of a distribution often divide each other.
std::int64_t common_factor(std::int64_t a, std::int64_t b) {
  if (a == b || a == 1) return a;
  const std::int64_t rest = std::max(a, b) % std::min(a, b);
  return rest == 0 ? std::min(a, b) : std::gcd(rest, std::min(a, b));
}

std::size_t checked_index(std::size_t index, std::size_t count, const char* place) {
  if (index < count) return index;
  throw Error(place, fmt::format("index {} is not below their number, {}", index, count));
}

}  // namespace

std::string name_or_position(const std::string& name, std::size_t position) {
  return name.empty() ? std::to_string(position + 1) : name;
}

void ActionNames::push_back(std::string_view name) {
  if (!codes_.empty() && codes_.back() != kNumbered && names_[codes_.back()] == name) {
    return codes_.push_back(codes_.back());
  }

  const auto [found, fresh] = known_.try_emplace(std::string(name), names_.size());
  if (fresh) names_.emplace_back(name);
  codes_.push_back(found->second);
}

void MdpStore::add_state() {
  moves.block_starts.push_back(moves.block_starts.back());
  opponent.push_back(false);
}

void MdpStore::add_action(NumberList::Code reward) {
  ++moves.block_starts.back();
  rewards.codes.push_back(reward);
}

void MdpStore::rescale() {
  if (std::exchange(inexact, 0) == 0) return;
  ColumnStore exact;
  exact.block_starts = moves.block_starts;
  std::vector<WordEntry> words;
  for (std::size_t c = 0; c < moves.columns(); ++c) {
    if (moves.is_short(c)) {
      // The sum is near the denominator, so it is a word too.
      std::int64_t total = 0;
      words.clear();
      for (const std::size_t e : moves.entries(c)) {
        words.push_back({moves.entry_rows[e], moves.numerators.word(e)});
        total += words.back().value;
      }
      exact.append_words(words, total);
      continue;
    }
    const mpq_class sum = fraction(moves.sum(c), moves.denominators[c]);
    SparseColumn column = moves.sparse_column(c);
    for (Entry& entry : column) entry.value /= sum;
    exact.append(std::move(column));
  }
  moves = std::move(exact);
}

std::string MdpStore::state_name(std::size_t state) const {
  return state < state_names.size() ? state_names[state] : std::to_string(state);
}

std::string MdpStore::place(std::size_t action) const {
  const std::size_t state = moves.block_of(action);
  const std::size_t position = moves.block(state).position(action);
  return "state " + name_or_position(state_name(state), state) + ", action " +
         name_or_position(action_names.of(action, position), position);
}

bool MdpStore::is_terminal(std::size_t state) const {
  for (const std::size_t e : moves.block_entries(state)) {
    if (moves.entry_rows[e] != state) return false;
  }
  for (const std::size_t c : moves.block(state)) {
    if (rewards.codes[c] != NumberList::kZero) return false;
  }
  return true;
}

bool append_plain(ColumnStore& moves, const std::vector<ShortMove>& distribution,
                  std::size_t* inexact) {
  std::int64_t common = 1;
  for (std::size_t k = 0; k < distribution.size(); ++k) {
    const auto [successor, above, below] = distribution[k];
    if (above == 0 || above > below || (k > 0 && distribution[k - 1].successor >= successor) ||
        (below != common &&
         __builtin_mul_overflow(common, below / common_factor(common, below), &common))) {
      return false;
    }
  }
  const auto share = [common](const ShortMove& move) {
    return move.below == common ? move.above : move.above * (common / move.below);
  };
  const std::int64_t slack = inexact != nullptr ? common / kInverseSlack : 0;
  std::int64_t missing = common;
  std::int64_t divisor = common;
  for (const ShortMove& move : distribution) {
    if (share(move) - slack > missing) return false;
    missing -= share(move);
    if (divisor != 1) divisor = common_factor(divisor, share(move));
  }
  if (missing > slack || divisor != 1) return false;
  if (missing != 0) ++*inexact;
  for (const ShortMove& move : distribution) moves.add_integer(move.successor, share(move));
  moves.denominators.push_back(common);
  moves.column_starts.push_back(moves.entry_rows.size());
  return true;
}

bool near_one(const mpq_class& sum) {
  return sum == 1 || abs(sum - 1) * kInverseSlack <= 1;
}

std::string bad_sum(const mpq_class& sum) {
  const DefaultArithmetic arithmetic;
  return fmt::format("the probabilities sum to {:.9g}, which is not within 1e-5 of 1",
                     to_double(sum.get_num(), sum.get_den()));
}

std::string inexact_sums(const std::string& first, std::size_t count, bool rescaled) {
  return fmt::format("{}: the probabilities sum to nearly but not exactly 1{}; {}", first,
                     count > 1 ? fmt::format(", as in {} more rows", count - 1) : "",
                     rescaled
                         ? "without a discount that would change the answer, so they are rescaled"
                         : "they are used as written, and `normalize` rescales them");
}

mpq_class checked_discount(const mpq_class& discount) {
  mpq_class value = canonical(discount, "discount");
  if (value < 0 || value > 1) throw Error("discount", "it must lie between 0 and 1");
  return value;
}

}  // namespace detail

PackedMdp::PackedMdp(std::shared_ptr<const detail::MdpStore> store) : store_(std::move(store)) {}

PackedMdp::PackedMdp(const Mdp& mdp) : PackedMdp(detail::pack(mdp)) {}

struct PackedMdp::Builder::Draft {
  void end_state() const {
    if (store.states() == 0 || store.moves.block(store.states() - 1).size() > 0) return;
    throw Error("state " + detail::name_or_position(store.state_names.back(), store.states() - 1),
                "it has no action");
  }

  std::size_t states = 0;
  detail::MdpStore store;
  std::vector<detail::ShortMove> moves;
};

PackedMdp::Builder::Builder(std::size_t states, const mpq_class& discount, Sense sense)
    : draft_(std::make_unique<Draft>()) {
  if (states == 0) throw Error("MDP", "it has no state");
  if (states > UINT32_MAX) throw Error("MDP", "it has more than 2³² − 1 states");
  draft_->store.discount = detail::checked_discount(discount);
  draft_->store.sense = sense;
  draft_->states = states;
}

PackedMdp::Builder::~Builder() = default;

void PackedMdp::Builder::add_state(std::string name, bool opponent) {
  draft_->end_state();
  detail::MdpStore& store = draft_->store;
  store.add_state();
  store.opponent.back() = opponent;
  store.state_names.push_back(std::move(name));
}

void PackedMdp::Builder::add_action(const mpq_class& reward, std::span<const Entry> transitions,
                                    std::string_view name) {
  detail::MdpStore& store = draft_->store;
  if (store.states() == 0) throw Error("MDP", "an action comes before the first state");
  const std::size_t c = store.moves.columns();
  store.add_action(detail::NumberList::kZero);
  store.action_names.push_back(name);
  if (reward.get_den() != 1) {
    const bool valid = sgn(reward.get_den()) != 0;
    store.rewards.set(c, detail::canonical(reward, valid ? "" : store.place(c)));
  } else if (sgn(reward) != 0) {
    store.rewards.set(c, reward);
  }
  if (!detail::fill_short_moves(transitions, draft_->states, draft_->moves) ||
      !detail::append_plain(store.moves, draft_->moves, &store.inexact)) {
    detail::append_checked(store, {transitions.begin(), transitions.end()}, draft_->states);
  }
}

PackedMdp PackedMdp::Builder::finish(std::optional<Objective> objective) && {
  draft_->end_state();
  if (draft_->store.states() != draft_->states) {
    throw Error("MDP", fmt::format("{} states were added, but {} were announced",
                                   draft_->store.states(), draft_->states));
  }
  draft_->store.objective = std::move(objective);
  return detail::MdpAccess::model(std::move(draft_->store));
}

PackedMdp normalize(const PackedMdp& mdp) {
  if (detail::store_of(mdp).inexact == 0) return mdp;
  detail::MdpStore copy = detail::store_of(mdp);
  copy.rescale();
  return detail::MdpAccess::model(std::move(copy));
}

std::optional<std::string> warning_of_sums(const PackedMdp& mdp, bool rescaled) {
  const detail::MdpStore& store = detail::store_of(mdp);
  if (store.inexact == 0) return std::nullopt;
  std::size_t first = 0;
  while (store.moves.sum(first) == store.moves.denominators[first]) ++first;
  return detail::inexact_sums(store.place(first), store.inexact, rescaled);
}

Mdp PackedMdp::unpacked() const {
  const detail::MdpStore& store = *store_;
  Mdp mdp{std::vector<State>(states()), store.discount, store.sense, store.objective};
  for (std::size_t s = 0; s < states(); ++s) {
    State& state = mdp.states[s];
    state.name = store.state_name(s);
    state.opponent = store.opponent[s];
    state.actions.reserve(store.moves.block(s).size());
    for (const std::size_t c : store.moves.block(s)) {
      state.actions.push_back({store.rewards[c], store.moves.sparse_column(c),
                               store.action_names.of(c, state.actions.size())});
    }
  }
  return mdp;
}

std::size_t PackedMdp::states() const {
  return store_->states();
}

BlockMatrix PackedMdp::transitions() const {
  return detail::MatrixAccess::matrix(
      std::shared_ptr<const detail::ColumnStore>(store_, &store_->moves));
}

const mpq_class& PackedMdp::discount() const {
  return store_->discount;
}

Sense PackedMdp::sense() const {
  return store_->sense;
}

const std::optional<Objective>& PackedMdp::objective() const {
  return store_->objective;
}

bool PackedMdp::is_opponent(std::size_t state) const {
  return store_->opponent[detail::checked_index(state, states(), "states")];
}

std::string PackedMdp::state_name(std::size_t state) const {
  return store_->state_name(detail::checked_index(state, states(), "states"));
}

std::string PackedMdp::action_name(std::size_t state, std::size_t position) const {
  const detail::IndexRange actions =
      store_->moves.block(detail::checked_index(state, states(), "states"));
  return store_->action_names.of(
      actions[detail::checked_index(position, actions.size(), "actions")], position);
}

}  // namespace zform
