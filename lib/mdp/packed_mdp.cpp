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

std::string name_or_position(const std::string& name, std::size_t position) {
  return name.empty() ? std::to_string(position + 1) : name;
}

// Nothing unless every successor exists and every probability is in words.
std::vector<ShortMove> short_moves(const SparseColumn& transitions, std::size_t states) {
  std::vector<ShortMove> moves;
  moves.reserve(transitions.size());
  for (const auto& [successor, chance] : transitions) {
    if (successor >= states || sgn(chance.get_num()) < 0 || sgn(chance.get_den()) <= 0 ||
        !chance.get_num().fits_slong_p() || !chance.get_den().fits_slong_p()) {
      return {};
    }
    moves.push_back({static_cast<std::uint32_t>(successor), chance.get_num().get_si(),
                     chance.get_den().get_si()});
  }
  return moves;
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

MdpStore pack(const Mdp& mdp) {
  if (mdp.states.empty()) throw Error("MDP", "it has no state");
  MdpStore store;
  store.discount = checked_discount(mdp.discount);
  store.sense = mdp.sense;
  for (const State& state : mdp.states) {
    if (state.actions.empty()) {
      throw Error("state " + name_or_position(state.name, store.states()), "it has no action");
    }
    store.add_state();
    store.opponent.back() = state.opponent;
    store.state_names.push_back(state.name);
    for (const Action& action : state.actions) {
      const std::size_t c = store.moves.columns();
      store.add_action(NumberList::kZero);
      store.action_names.push_back(action.name);
      if (action.reward.get_den() == 1) {
        store.rewards.set(c, action.reward);
      } else {
        const bool valid = sgn(action.reward.get_den()) != 0;
        store.rewards.set(c, canonical(action.reward, valid ? "" : store.place(c)));
      }
      if (!append_plain(store.moves, short_moves(action.transitions, mdp.states.size()))) {
        append_checked(store, action.transitions, mdp.states.size());
      }
    }
  }
  return store;
}

std::size_t checked_index(std::size_t index, std::size_t count, const char* place) {
  if (index < count) return index;
  throw Error(place, fmt::format("index {} is not below their number, {}", index, count));
}

}  // namespace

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
  for (std::size_t c = 0; c < moves.columns(); ++c) {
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

bool append_plain(ColumnStore& moves, const std::vector<ShortMove>& distribution) {
  std::int64_t common = 1;
  for (std::size_t k = 0; k < distribution.size(); ++k) {
    const auto [successor, above, below] = distribution[k];
    if (above == 0 || above > below || (k > 0 && distribution[k - 1].successor >= successor) ||
        (below != common &&
         __builtin_mul_overflow(common, below / std::gcd(common, below), &common))) {
      return false;
    }
  }
  const auto share = [common](const ShortMove& move) {
    return move.below == common ? move.above : move.above * (common / move.below);
  };
  std::int64_t missing = common;
  std::int64_t divisor = common;
  for (const ShortMove& move : distribution) {
    missing -= share(move);
    if (missing < 0) return false;
    if (divisor != 1) divisor = std::gcd(divisor, share(move));
  }
  if (missing != 0 || divisor != 1) return false;
  for (const ShortMove& move : distribution) moves.add_integer(move.successor, share(move));
  moves.denominators.push_back(common);
  moves.column_starts.push_back(moves.entry_rows.size());
  return true;
}

bool near_one(const mpq_class& sum) {
  return sum == 1 || abs(sum - 1) * 100000 <= 1;
}

std::string bad_sum(const mpq_class& sum) {
  const DefaultArithmetic arithmetic;
  return fmt::format("the probabilities sum to {:.9g}, which is not within 1e-5 of 1",
                     to_double(sum.get_num(), sum.get_den()));
}

mpq_class checked_discount(const mpq_class& discount) {
  mpq_class value = canonical(discount, "discount");
  if (value < 0 || value > 1) throw Error("discount", "it must lie between 0 and 1");
  return value;
}

}  // namespace detail

PackedMdp::PackedMdp(std::shared_ptr<const detail::MdpStore> store) : store_(std::move(store)) {}

PackedMdp::PackedMdp(const Mdp& mdp) : PackedMdp(detail::MdpAccess::model(detail::pack(mdp))) {}

Mdp PackedMdp::unpacked() const {
  const detail::MdpStore& store = *store_;
  Mdp mdp{std::vector<State>(states()), store.discount, store.sense};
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
