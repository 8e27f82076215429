// The two steps for LP(A) in doubles, with no proof: `bench_plain_rows FILE.tra.gz DISCOUNT` prints
// d and the mean number of nonzeros in a row of X̄. It reads PRISM's explicit files by itself.
//
// Row i is φ(j) = γ·min over the actions of Σ P·φ, on the attractor of i and with φ(i) = 1. The
// scaling solves Σ x_i·φ_i = 1/(1 − γ).
#include <algorithm>
#include <cmath>
#include <cstdio>
#include <cstdlib>
#include <tuple>
#include <utility>
#include <vector>

#include "plain_files.hpp"

namespace {

constexpr double kAccuracy = 1e-12;

struct Term {
  int state;
  double value;
};

struct Model {
  /// The actions of state s are those from starts[s] up to starts[s + 1].
  std::vector<int> starts;
  std::vector<int> owners;
  /// Each successor with γ times its probability.
  std::vector<std::vector<Term>> actions;
  /// The actions that may lead to each state.
  std::vector<std::vector<int>> sources;
};

Model read_model(const char* path, double discount) {
  zform::bench::PlainFile file(path);
  const bool chain = file.has_two_words();
  Model model;
  model.sources.resize(file.take<std::size_t>());
  for (std::pair last{-1, -1}; file.next_line();) {
    const int state = file.take();
    file.take_player();
    const int choice = chain ? 0 : file.take();
    const int successor = file.take();
    const double probability = file.take_fraction();
    if (state != last.first) model.starts.push_back(static_cast<int>(model.actions.size()));
    if (std::exchange(last, {state, choice}) != std::pair(state, choice)) {
      model.actions.emplace_back();
      model.owners.push_back(state);
    }
    model.actions.back().push_back({successor, discount * probability});
    model.sources.at(successor).push_back(static_cast<int>(model.actions.size()) - 1);
  }
  model.starts.push_back(static_cast<int>(model.actions.size()));
  return model;
}

class RowFinder {
 public:
  explicit RowFinder(const Model& model)
      : model_(model),
        phi_(model.sources.size()),
        met_(model.actions.size(), -1),
        seen_(phi_.size(), -1),
        left_(phi_.size()) {}

  // The row without its entry 1, and the largest entry of X̄A in it.
  std::pair<std::vector<Term>, double> row(int i) {
    const std::vector<int> support = attractor(i);
    phi_[i] = 1;
    for (double change = 1; change > kAccuracy;) {
      change = 0;
      for (std::size_t k = 1; k < support.size(); ++k) {
        const double value = least(support[k]);
        change = std::max(change, value - std::exchange(phi_[support[k]], value));
      }
    }
    std::pair<std::vector<Term>, double> found{{}, 1 - least(i)};
    for (const int j : support) {
      if (j != i) found.first.push_back({j, phi_[j]});
      phi_[j] = 0;
    }
    return found;
  }

 private:
  std::vector<int> attractor(int i) {
    std::vector<int> members{i};
    for (std::size_t next = 0; next < members.size(); ++next) {
      for (const int action : model_.sources[members[next]]) {
        const int j = model_.owners[action];
        if (j == i || std::exchange(met_[action], i) == i) continue;
        if (std::exchange(seen_[j], i) != i) left_[j] = model_.starts[j + 1] - model_.starts[j];
        if (--left_[j] == 0) members.push_back(j);
      }
    }
    return members;
  }

  [[nodiscard]] double least(int j) const {
    double best = 1;
    for (int action = model_.starts[j]; action < model_.starts[j + 1]; ++action) {
      double sum = 0;
      for (const auto& [t, weight] : model_.actions[action]) sum += weight * phi_[t];
      best = std::min(best, sum);
    }
    return best;
  }

  const Model& model_;
  std::vector<double> phi_;
  std::vector<int> met_;
  std::vector<int> seen_;
  std::vector<int> left_;
};

// Gauss–Seidel, from the longest row to the shortest, in which order X̄ is triangular or nearly so.
std::vector<double> scaling(const std::vector<std::vector<Term>>& rows, double cover) {
  std::vector<std::size_t> order(rows.size());
  for (std::size_t i = 0; i < order.size(); ++i) order[i] = i;
  std::stable_sort(order.begin(), order.end(),
                   [&](std::size_t i, std::size_t k) { return rows[i].size() > rows[k].size(); });
  std::vector<double> x(rows.size());
  std::vector<double> others(rows.size());
  for (double change = cover; change > kAccuracy * cover;) {
    change = 0;
    for (const std::size_t i : order) {
      const double step = cover - others[i] - x[i];
      if (std::abs(step) <= kAccuracy * cover) continue;
      change = std::max(change, std::abs(step));
      x[i] += step;
      for (const auto& [j, value] : rows[i]) others[j] += step * value;
    }
  }
  return x;
}

}  // namespace

int main(int argc, char** argv) {
  if (argc != 3) {
    std::fputs("usage: bench_plain_rows FILE.tra.gz DISCOUNT\n", stderr);
    return 2;
  }
  const double discount = std::strtod(argv[2], nullptr);
  const Model model = read_model(argv[1], discount);

  RowFinder finder(model);
  std::vector<std::vector<Term>> rows(model.sources.size());
  std::vector<double> peaks(rows.size());
  double nonzeros = 0;
  for (std::size_t i = 0; i < rows.size(); ++i) {
    std::tie(rows[i], peaks[i]) = finder.row(static_cast<int>(i));
    nonzeros += static_cast<double>(rows[i].size() + 1);
  }
  const std::vector<double> x = scaling(rows, 1 / (1 - discount));
  double largest = 0;
  for (std::size_t i = 0; i < x.size(); ++i) largest = std::max(largest, x[i] * peaks[i]);
  std::printf("%.10g %.0f\n", 1 / largest, nonzeros / static_cast<double>(rows.size()));
}
