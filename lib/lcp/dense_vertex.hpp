// The vertices of float_edge.hpp, on a dense inverse.
//
// Only the *core* is inverted: the rows of M whose w is 0, in the columns of those unknowns, z_j or
// t, that are free. So a pivot costs the nonzeros of M, and the square of the size of z's support.
#pragma once

#include <algorithm>
#include <cmath>
#include <cstddef>
#include <utility>
#include <vector>

#include "lcp/float_edge.hpp"
#include "runtime/context.hpp"

namespace zform::detail {

template <class T>
class DenseVertex {
 public:
  DenseVertex(const Context& context, FloatEdge<T>& edge)
      : context_(context), edge_(edge), a_(edge.a), m_(a_.store.rows()), place_(m_ + 1, kNone) {}

  bool release(std::size_t variable) {
    context_.check();
    released_ = variable;
    if (is_row(variable)) {
      column_ = inverse_[slot_of(variable)];
    } else {
      column_.assign(free_.size(), edge_.zero);
      for (std::size_t s = 0; s < tight_.size(); ++s)
        subtract_slot(s, entry(tight_[s], unknown_of(variable)));
    }
    compute_rates();
    if (error_is_below(edge_.below_largest(75))) return true;
    const bool usable = error_is_below(edge_.below_largest(50));
    for (std::size_t s = 0; s < tight_.size(); ++s) subtract_slot(s, error_at(s));
    compute_rates();
    return usable;
  }

  void block(std::size_t variable) {
    const std::vector<T> row = row_of(variable);
    for (T& value : column_) value = value / edge_.rates[variable];
    if (!is_row(released_))
      add_unknown(unknown_of(released_), a_.arithmetic.number(1) / edge_.rates[variable]);
    for (std::size_t s = 0; s < tight_.size(); ++s) {
      if (sign_of(row[s]) == 0) continue;
      subtract_multiple(inverse_[s].data(), row[s], column_.data(), column_.size());
    }
    if (is_row(released_)) {
      const std::size_t slot = slot_of(released_);
      remove_at(tight_, slot);
      remove_at(inverse_, slot);
    }
    if (!is_row(variable)) return remove_unknown(unknown_of(variable));
    tight_.push_back(variable);
    inverse_.push_back(column_);
  }

  /// By elimination with partial pivoting.
  bool rebuild(const std::vector<std::size_t>& zeros) {
    using std::abs;
    free_.clear();
    tight_.clear();
    inverse_.clear();
    std::ranges::fill(place_, kNone);
    std::vector<std::size_t> rows;
    std::vector<bool> stays(m_ + 1);
    for (const std::size_t c : zeros) {
      if (is_row(c)) {
        rows.push_back(c);
      } else {
        stays[unknown_of(c)] = true;
      }
    }
    for (std::size_t j = 0; j <= m_; ++j) {
      if (stays[j]) continue;
      release(j == m_ ? edge_.t : a_.store.block(j).first);
      const auto best = std::ranges::max_element(rows, [&](std::size_t c, std::size_t d) {
        return abs(edge_.rates[c]) < abs(edge_.rates[d]);
      });
      if (!(edge_.noise() < abs(edge_.rates[*best]))) return false;
      block(*best);
      rows.erase(best);
    }
    return true;
  }

 private:
  static constexpr std::size_t kNone = SIZE_MAX;

  template <class Item>
  static void remove_at(std::vector<Item>& items, std::size_t place) {
    std::swap(items[place], items.back());
    items.pop_back();
  }

  [[nodiscard]] std::size_t unknown_of(std::size_t variable) const {
    return a_.store.block_of(variable);
  }
  [[nodiscard]] bool is_row(std::size_t variable) const {
    return variable != a_.store.block_starts[unknown_of(variable)];
  }
  [[nodiscard]] std::size_t slot_of(std::size_t variable) const {
    return static_cast<std::size_t>(std::ranges::find(tight_, variable) - tight_.begin());
  }

  [[nodiscard]] const T& entry(std::size_t c, std::size_t unknown) const {
    if (unknown == m_) return edge_.cover[c];
    const IndexRange entries = a_.store.entries(c);
    const std::uint32_t* rows = a_.store.entry_rows.data();
    const auto e = static_cast<std::size_t>(
        std::lower_bound(rows + entries.first, rows + entries.stop, unknown) - rows);
    return e < entries.stop && rows[e] == unknown ? a_.values[e] : edge_.zero;
  }

  void subtract_slot(std::size_t slot, const T& factor) {
    if (sign_of(factor) == 0) return;
    subtract_multiple(column_.data(), factor, inverse_[slot].data(), column_.size());
  }

  void compute_rates() {
    std::vector<T> falls(m_ + 1, edge_.zero);
    for (std::size_t k = 0; k < free_.size(); ++k) falls[free_[k]] = -column_[k];
    if (!is_row(released_)) falls[unknown_of(released_)] = a_.arithmetic.number(-1);
    edge_.turn(falls);
  }

  // The rate of a row of the core is 0, or 1 if it was released.
  [[nodiscard]] T error_at(std::size_t slot) const {
    return edge_.rates[tight_[slot]] + a_.arithmetic.number(tight_[slot] == released_ ? -1 : 0);
  }

  [[nodiscard]] bool error_is_below(const T& limit) const {
    using std::abs;
    for (std::size_t s = 0; s < tight_.size(); ++s) {
      if (!(abs(error_at(s)) < limit)) return false;
    }
    return true;
  }

  // How a variable depends on each row of the core.
  [[nodiscard]] std::vector<T> row_of(std::size_t variable) const {
    std::vector<std::pair<std::size_t, T>> terms;
    edge_.for_each_term(variable, [&](std::size_t unknown, const T& value) {
      if (place_[unknown] != kNone) terms.emplace_back(place_[unknown], -value);
    });
    std::vector<T> row(tight_.size(), edge_.zero);
    for (std::size_t s = 0; s < tight_.size(); ++s) {
      T sum = edge_.zero;
      for (const auto& [place, value] : terms) subtract_product(sum, value, inverse_[s][place]);
      row[s] = std::move(sum);
    }
    return row;
  }

  void add_unknown(std::size_t unknown, T rate) {
    place_[unknown] = free_.size();
    free_.push_back(unknown);
    column_.push_back(std::move(rate));
    for (std::vector<T>& column : inverse_) column.push_back(edge_.zero);
  }

  void remove_unknown(std::size_t unknown) {
    const std::size_t place = place_[unknown];
    place_[free_.back()] = place;
    place_[unknown] = kNone;
    remove_at(free_, place);
    for (std::vector<T>& column : inverse_) remove_at(column, place);
  }

  const Context& context_;
  FloatEdge<T>& edge_;
  const ScaledMatrix<T>& a_;
  std::size_t m_;

  /// The free unknowns, and the place of each unknown among them.
  std::vector<std::size_t> free_;
  std::vector<std::size_t> place_;
  /// The rows of the core, and for each how the free unknowns depend on it.
  std::vector<std::size_t> tight_;
  std::vector<std::vector<T>> inverse_;

  /// The variable of the edge, and the rates of the free unknowns along it.
  std::size_t released_ = 0;
  std::vector<T> column_;
};

}  // namespace zform::detail
