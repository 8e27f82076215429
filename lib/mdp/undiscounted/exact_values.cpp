// Exact values, one strongly connected component after another. A state on no cycle takes its best
// column. In a larger component a policy is guessed in floating point, and its values are found
// exactly in the same way: by substitution, and by lifting on the policy's own cycles. The exact
// reduced costs then confirm the policy, or are the costs of the next guess.
#include <utility>

#include "exact/solve.hpp"
#include "matrix/components.hpp"
#include "mdp/undiscounted/guesses.hpp"
#include "mdp/undiscounted/values.hpp"

namespace zform::detail {
namespace {

// Finds x for the states that have usable columns, from that of the others.
class Sweep {
 public:
  Sweep(const Context& context, const Game& game, const std::vector<bool>& usable, NumberList& x,
        Basis& policy, double most_bits)
      : context_(context),
        game_(game),
        store_(game.store()),
        usable_(usable),
        x_(x),
        policy_(policy),
        most_bits_(most_bits) {}

  // `solve_cycles` takes a part and its policy, and returns its x. Throws TooLong.
  template <class SolveCycles>
  void run(const SolveCycles& solve_cycles, bool reports) {
    const Components components(store_, context_.interrupt(), usable_);
    std::vector<std::uint32_t> places(game_.states(), Part::kOutside);
    for (std::size_t k = 0; k < components.size(); ++k) {
      if (k % 16 == 0) context_.check();
      if (reports && k % 4096 == 0) context_.report("components", k, components.size());
      if (x_.bits() > most_bits_) throw TooLong();
      const std::span<const std::uint32_t> states = components[k];
      if (states.size() == 1) {
        solve_state(states[0]);
        continue;
      }
      for (std::uint32_t b = 0; b < states.size(); ++b) places[states[b]] = b;
      const Part part = make_part(context_, game_, states, places, usable_, x_);
      for (const std::uint32_t j : states) places[j] = Part::kOutside;
      const NumberList local = solve_cycles(part);
      for (std::size_t b = 0; b < states.size(); ++b) x_.set(states[b], local[b]);
    }
  }

 private:
  void solve_state(std::size_t j) {
    // The best so far has its code, or else is in `best_`.
    std::optional<NumberList::Code> code;
    const mpq_class* best = nullptr;
    for (const std::size_t c : store_.block(j)) {
      if (!usable_[c]) continue;
      const bool loops = store_.entries(c).size() == 0;
      if (loops && !(game_.may_rest && game_.is_free(c))) continue;
      const auto known = loops ? NumberList::kZero : unchanged_value(j, c);
      if (!known) {
        cost_.find(game_, c, x_, [j](std::size_t i) { return i != j; });
        cost_.divide(trial_, store_.numerators, own_entry(store_, j, c));
      }
      const mpq_class& value = known ? x_.number(*known) : trial_;
      if (best != nullptr &&
          (best == &value || (game_.reversed[j] ? value <= *best : value >= *best))) {
        continue;
      }
      if (!known) best_.swap(trial_);
      best = known ? &value : &best_;
      code = known;
      policy_[j] = store_.block(j).position(c);
    }
    if (best != nullptr) x_.codes[j] = code ? *code : x_.code_of(best_);
  }

  // Most steps of a real model are free, and lead to states of one value.
  [[nodiscard]] std::optional<NumberList::Code> unchanged_value(std::size_t j,
                                                                std::size_t c) const {
    if (!game_.is_free(c) || game_.exits[c]) return std::nullopt;
    std::optional<NumberList::Code> shared;
    for (const std::size_t e : store_.entries(c)) {
      const std::size_t i = store_.entry_rows[e];
      if (i == j) continue;
      if (shared && *shared != x_.codes[i]) return std::nullopt;
      shared = x_.codes[i];
    }
    return shared;
  }

  const Context& context_;
  const Game& game_;
  const ColumnStore& store_;
  const std::vector<bool>& usable_;
  NumberList& x_;
  Basis& policy_;
  double most_bits_;
  ReducedCost cost_;
  mpq_class trial_;
  mpq_class best_;
};

// For a chain from which the play ends.
NumberList lift_values(const Context& context, const Game& chain, double most_bits) {
  std::vector<mpq_class> costs;
  costs.reserve(chain.states());
  // Over their common denominator, the costs alone may be too long.
  mpz_class common = 1;
  for (std::size_t c = 0; c < chain.states(); ++c) {
    const mpq_class& cost = costs.emplace_back(chain.costs[c]);
    if (mpz_divisible_p(common.get_mpz_t(), cost.get_den_mpz_t()) != 0) continue;
    common = lcm(common, cost.get_den());
    const auto bits = static_cast<double>(chain.states() * bit_length(common));
    if (bits > most_bits) throw TooLong();
    context.check();
    Context::require_memory(bits / 4, "the exact values");
  }
  const Basis whole = first_basis(chain.matrix);
  const RationalVector solution = ExactSolver(context, chain.matrix, whole, most_bits)
                                      .solve(Side::left, RationalVector(costs))
                                      .value();
  NumberList x;
  for (const mpq_class& entry : solution.entries()) x.push_back(entry);
  return x;
}

NumberList values_of(const Context& context, const Game& game, Basis policy, double most_bits) {
  std::vector<bool> chosen(game.costs.size());
  for (const std::size_t c : game.store().columns_of(policy)) chosen[c] = true;
  NumberList x(game.states(), NumberList::kUnknown);
  Sweep(context, game, chosen, x, policy, most_bits)
      .run([&](const Part& part) { return lift_values(context, part.game, most_bits); }, false);
  return x;
}

// One step of Hoffman and Karp's method: the leader moves only against a best reply.
void improve_strictly(const Collapsed& collapsed, const Defects& defects, Basis& policy) {
  const Game& game = collapsed.game();
  const Basis before = policy;
  for (const Player player : {Player::follower, Player::leader}) {
    for (std::size_t j = 0; j < game.states(); ++j) {
      if (!game.owns(player, j)) continue;
      policy[j] = game.store().block(j).position(defects.best(game, j, policy));
    }
    if (policy != before) break;
  }
  collapsed.mend(policy);
}

// False if no guess changes the policy.
bool guess_better(const Context& context, const Collapsed& collapsed, const Defects& defects,
                  bool guessed, Basis& policy) {
  const Game& game = collapsed.game();
  if (game.states() < tuning::kLeastStatesToGuess) return false;
  const std::optional<long> exponent = defects.exponent(game, policy);
  if (!exponent) return false;
  const Basis before = policy;
  guess_policy(context, collapsed, defects, {*exponent, kDoubleBits, guessed}, policy);
  return policy != before;
}

// The policy is kept up to date, for the case that the values prove too long.
NumberList solve_game(const Context& context, const Collapsed& collapsed, Basis& policy,
                      double most_bits) {
  const Game& game = collapsed.game();
  // A chain has one policy.
  if (game.costs.size() == game.states()) return values_of(context, game, policy, most_bits);
  guess_better(context, collapsed, Defects(context, game, NumberList(game.states())), false,
               policy);
  for (int round = 0;; ++round) {
    NumberList x = values_of(context, game, policy, most_bits);

    const Defects defects(context, game, x);
    if (!defects.exponent(game, policy)) return x;
    if (round >= tuning::kMostRepairs || !guess_better(context, collapsed, defects, true, policy)) {
      improve_strictly(collapsed, defects, policy);
    }
  }
}

}  // namespace

bool find_exact_values(const Context& context, const Question& question, Settled& settled,
                       double most_bits) {
  const Game& game = question.game;
  const auto solve_cycles = [&](const Part& part) {
    const Collapsed collapsed(context, part.game);
    Basis policy = hurried_policy(context, collapsed.game());
    collapsed.mend(policy);
    const auto hand_back = [&] {
      part.hand_back(game, collapsed.expand(policy), settled.policy);
      for (const std::size_t c : part.columns) settled.guessed[question.index.blocks[c]] = true;
    };
    try {
      NumberList x = solve_game(context, collapsed, policy, most_bits);
      hand_back();
      return collapsed.expand(std::move(x));
    } catch (const TooLong&) {
      hand_back();
      throw;
    }
  };
  NumberList x = settled.x;
  try {
    Sweep(context, game, settled.usable, x, settled.policy, most_bits).run(solve_cycles, true);
  } catch (const TooLong&) {
    return false;
  }
  settled.x = std::move(x);
  return true;
}

}  // namespace zform::detail
