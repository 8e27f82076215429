#include "families/random_families.hpp"

#include <algorithm>
#include <numeric>
#include <utility>

#include "matrix/column_store.hpp"

namespace zform::detail {
namespace {

using Words = std::vector<WordEntry>;
using Shorts = std::vector<std::int16_t>;

// Draws from a 64-bit linear congruential generator, and collects the columns made of the draws.
class Draft {
 public:
  explicit Draft(const Instance& instance) : order_(instance.order), state_(instance.seed) {}

  std::int16_t between(int low, int high) {
    return static_cast<std::int16_t>(low + static_cast<int>(below(high - low + 1)));
  }
  std::uint32_t below(std::uint64_t count) {
    state_ = state_ * 6364136223846793005U + 1442695040888963407U;
    return static_cast<std::uint32_t>((state_ >> 33U) % count);
  }

  void add(const Words& column) { builder_.append_words(column); }
  template <typename Value>
  void add_dense(const Value& value) {
    column_.clear();
    for (std::uint32_t i = 0; i < order_; ++i) column_.push_back({i, value(i)});
    add(column_);
  }

  // The costs are the last draws.
  Problem finish(std::size_t actions) && {
    std::vector<mpq_class> costs(order_ * actions);
    for (mpq_class& cost : costs) cost = between(-99, 99);
    return {std::move(builder_).finish(std::vector<std::size_t>(order_, actions)),
            std::move(costs)};
  }

 private:
  std::size_t order_;
  std::uint64_t state_;
  ColumnStore builder_;
  Words column_;
};

// Vectors are padded with zeros to whole runs, a loop over which compilers turn into vector code.
constexpr std::size_t kRun = 64;

Shorts draw_vector(Draft& draft, std::size_t m, int low, int high) {
  Shorts entries((m + kRun - 1) / kRun * kRun);
  for (std::size_t i = 0; i < m; ++i) entries[i] = draft.between(low, high);
  return entries;
}

std::int64_t dot(const Shorts& a, const Shorts& b) {
  std::int64_t total = 0;
  for (std::size_t start = 0; start < a.size(); start += kRun) {
    std::int32_t sum = 0;
    for (std::size_t i = 0; i < kRun; ++i) sum += a[start + i] * b[start + i];
    total += sum;
  }
  return total;
}

// For each action, the weights w of its successors. Its column is 10·Σw·e_state − 9w.
std::vector<Shorts> draw_weights(Draft& draft, const Instance& instance) {
  std::vector<Shorts> weights(instance.order * instance.actions);
  for (Shorts& action : weights) {
    action = draw_vector(draft, instance.order, 0, 9);
    ++action[draft.below(instance.order)];
  }
  return weights;
}

std::int64_t own_weight(const Shorts& weights) {
  return 10 * std::accumulate(weights.begin(), weights.end(), std::int64_t{0});
}

}  // namespace

Problem random_mdp(const Instance& instance) {
  Draft draft(instance);
  const std::vector<Shorts> weights = draw_weights(draft, instance);
  for (std::size_t c = 0; c < weights.size(); ++c) {
    const std::int64_t own = own_weight(weights[c]);
    const std::size_t state = c / instance.actions;
    draft.add_dense(
        [&](std::size_t i) { return (i == state ? own : 0) - std::int64_t{9} * weights[c][i]; });
  }
  return std::move(draft).finish(instance.actions);
}

Problem random_hidden(const Instance& instance) {
  Draft draft(instance);
  const std::vector<Shorts> weights = draw_weights(draft, instance);
  std::vector<Shorts> mix(instance.order);
  for (Shorts& row : mix) row = draw_vector(draft, instance.order, -9, 9);
  for (std::size_t c = 0; c < weights.size(); ++c) {
    const std::int64_t own = own_weight(weights[c]);
    const std::size_t state = c / instance.actions;
    draft.add_dense(
        [&](std::size_t i) { return own * mix[i][state] - 9 * dot(mix[i], weights[c]); });
  }
  return std::move(draft).finish(instance.actions);
}

Problem random_skew(const Instance& instance) {
  const bool scaled = instance.family == "scaled";
  const std::size_t m = instance.order;
  Draft draft(instance);
  std::vector<Shorts> square(m, Shorts(m));
  for (std::size_t i = 0; i < m; ++i) {
    square[i][i] = draft.between(10, 30);
    for (std::size_t j = 0; j < i; ++j) {
      square[i][j] = draft.between(-9, 9);
      square[j][i] = static_cast<std::int16_t>(-square[i][j]);
    }
  }
  const Shorts left = scaled ? draw_vector(draft, m, 1, 99) : Shorts(m, 1);
  const Shorts right = scaled ? draw_vector(draft, m, 1, 99) : Shorts(m, 1);
  for (std::uint32_t j = 0; j < m; ++j) {
    draft.add({{j, 1}});
    draft.add_dense([&](std::size_t i) { return std::int64_t{square[i][j]} * left[i] * right[j]; });
  }
  return std::move(draft).finish(2);
}

Problem random_sparse(const Instance& instance) {
  Draft draft(instance);
  Words column;
  const auto add = [&column](std::uint32_t row, std::int64_t value) {
    auto at = std::find_if(column.begin(), column.end(),
                           [row](const auto& entry) { return entry.row >= row; });
    if (at == column.end() || at->row != row) at = column.insert(at, {row, 0});
    at->value += value;
  };
  for (std::size_t c = 0; c < instance.order * instance.actions; ++c) {
    column.clear();
    for (int successor = 0; successor < 3; ++successor) {
      const std::uint32_t target = draft.below(instance.order);
      const std::int64_t weight = draft.between(1, 9);
      add(target, -19 * weight);
      add(static_cast<std::uint32_t>(c / instance.actions), 20 * weight);
    }
    draft.add(column);
  }
  return std::move(draft).finish(instance.actions);
}

}  // namespace zform::detail
