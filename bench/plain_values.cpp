// Value iteration in doubles, with no proof and no look at the graph. It starts from zero, and
// stops once no value changes by more than one part in a million. It prints the value of the
// initial state and the number of sweeps.
//
// usage: bench_plain_values TRA LAB max|min TARGET AVOID [SREW TREW]
// The two sets are labels or their negations, joined by &. With rewards it finds those until the
// target, and otherwise the probability of reaching it. In a game, all but player 0 oppose.
#include <cmath>
#include <sstream>
#include <string>
#include <utility>
#include <vector>

#include "plain_files.hpp"

namespace {

using zform::bench::PlainFile;

constexpr double kLargestChange = 1e-6;
constexpr long kMostSweeps = 1'000'000;

struct Game {
  explicit Game(const char* path) {
    PlainFile file(path);
    chain = file.has_two_words();
    for (std::pair last{-1, -1}; file.next_line();) {
      const int state = file.take();
      const int player = file.take_player();
      const int choice = chain ? 0 : file.take();
      if (state != last.first) {
        first_actions.push_back(first_moves.size());
        opposes.push_back(static_cast<char>(player != 0));
      }
      if (std::exchange(last, {state, choice}) != std::pair(state, choice)) {
        first_moves.push_back(successors.size());
      }
      successors.push_back(file.take());
      chances.push_back(file.take_fraction());
    }
    rewards.resize(first_moves.size());
    first_actions.push_back(first_moves.size());
    first_moves.push_back(successors.size());
  }

  // An MDP's file repeats the reward of a choice for each successor.
  void read_rewards(const char* of_states, const char* of_choices) {
    for (PlainFile file(of_choices); file.next_line();) {
      const int state = file.take();
      const int choice = file.take();
      file.take();
      rewards.at(first_actions.at(state) + choice) = file.take_fraction();
    }
    for (PlainFile file(of_states); file.next_line();) {
      const int state = file.take();
      const double reward = file.take_fraction();
      for (std::size_t c = first_actions.at(state); c < first_actions.at(state + 1); ++c)
        rewards[c] += reward;
    }
  }

  bool chain = false;
  std::vector<std::size_t> first_actions;
  std::vector<char> opposes;
  std::vector<std::size_t> first_moves;
  std::vector<double> rewards;
  std::vector<int> successors;
  std::vector<double> chances;
};

// Each state has a bit for each of its labels.
struct LabelBits {
  LabelBits(const char* path, std::size_t states) : bits(states) {
    PlainFile file(path);
    names = file.rest();
    while (file.next_line()) {
      unsigned long& own = bits.at(file.take());
      while (file.has_more()) own |= 1UL << file.take<unsigned>();
    }
  }

  [[nodiscard]] std::vector<char> where(const std::string& expression) const {
    std::vector<char> marks(bits.size(), static_cast<char>(!expression.empty()));
    std::istringstream parts(expression);
    for (std::string part; std::getline(parts, part, '&');) {
      const bool negated = part.starts_with('!');
      const std::string before =
          names.substr(0, names.find('"' + part.substr(negated ? 1 : 0) + '"'));
      const auto bit = static_cast<unsigned>(std::count(before.begin(), before.end(), ' '));
      for (std::size_t s = 0; s < bits.size(); ++s) {
        if (((bits[s] >> bit & 1U) != 0) == negated) marks[s] = 0;
      }
    }
    return marks;
  }

  std::string names;
  std::vector<unsigned long> bits;
};

long iterate(const Game& game, bool maximises, const std::vector<char>& stops,
             std::vector<double>& values) {
  std::vector<double> next = values;
  long sweeps = 0;
  for (bool moved = true; moved && sweeps < kMostSweeps; ++sweeps) {
    moved = false;
    for (std::size_t s = 0; s < values.size(); ++s) {
      if (stops[s] != 0) continue;
      const bool high = maximises != (game.opposes[s] != 0);
      double best = high ? 0 : HUGE_VAL;
      for (std::size_t c = game.first_actions[s]; c < game.first_actions[s + 1]; ++c) {
        double total = game.rewards[c];
        for (std::size_t e = game.first_moves[c]; e < game.first_moves[c + 1]; ++e) {
          total += game.chances[e] * values[game.successors[e]];
        }
        best = high ? std::max(best, total) : std::min(best, total);
      }
      next[s] = best;
      moved = moved || best - values[s] > kLargestChange * best;
    }
    values.swap(next);
  }
  return sweeps;
}

}  // namespace

int main(int argc, char** argv) {
  if (argc != 6 && argc != 8) {
    std::fputs("usage: bench_plain_values TRA LAB max|min TARGET AVOID [SREW TREW]\n", stderr);
    return 2;
  }
  Game game(argv[1]);
  if (argc == 8) game.read_rewards(argv[6], argv[7]);
  const LabelBits labels(argv[2], game.opposes.size());
  const std::vector<char> target = labels.where(argv[4]);
  std::vector<char> stops = labels.where(argv[5]);
  std::vector<double> values(stops.size());
  for (std::size_t s = 0; s < stops.size(); ++s) {
    if (target[s] != 0) stops[s] = 1;
    if (target[s] != 0 && argc == 6) values[s] = 1;
  }
  const long sweeps = iterate(game, std::string(argv[3]) == "max", stops, values);
  const std::vector<char> initial = labels.where("init");
  std::printf("%.17g %ld\n",
              values.at(std::find(initial.begin(), initial.end(), 1) - initial.begin()), sweeps);
}
