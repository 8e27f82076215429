// A vertex of the polyhedron z ≥ 0, w = q + t·p + Mz ≥ 0, t ≥ 0 in floating point, and the edges
// from it.
//
// Only the *core* is inverted: the rows of M whose w is 0, in the columns of those unknowns, z_j or
// t, that are free. So a pivot costs the nonzeros of M, and the square of the size of z's support.
#pragma once

#include <algorithm>
#include <cstddef>
#include <utility>
#include <vector>

#include "floating/scaled_matrix.hpp"
#include "runtime/context.hpp"

namespace zform::detail {

/// The variables are the columns of A, and after them t. The unknowns are z, and after them t.
template <class T>
class FloatVertex {
 public:
  /// The vertex at which all unknowns are 0.
  FloatVertex(const Context& context, const ScaledMatrix<T>& a)
      : context_(context),
        a_(a),
        m_(a.store.rows()),
        t_(a.store.columns()),
        zero_(a.arithmetic.number(0)),
        cover_(t_, zero_),
        place_(m_ + 1, kNone),
        direction_(m_ + 1, zero_),
        rates_(t_ + 1, zero_) {}

  /// p, with an entry for each column. It may change only while t is 0.
  void set_cover(std::vector<T> cover) { cover_ = std::move(cover); }

  /// Turns to the edge on which this variable, which is 0, rises. False if rounding has spoilt the
  /// inverse.
  bool release(std::size_t variable) {
    context_.check();
    released_ = variable;
    if (is_row(variable)) {
      column_ = inverse_[slot_of(variable)];
    } else {
      column_.assign(free_.size(), zero_);
      for (std::size_t s = 0; s < tight_.size(); ++s)
        subtract_slot(s, entry(tight_[s], unknown_of(variable)));
    }
    compute_rates();
    if (error_is_below(-3 * a_.arithmetic.bits / 4)) return true;
    const bool usable = error_is_below(-a_.arithmetic.bits / 2);
    for (std::size_t s = 0; s < tight_.size(); ++s) subtract_slot(s, error_at(s));
    compute_rates();
    return usable;
  }

  /// How fast each variable changes along that edge.
  [[nodiscard]] const std::vector<T>& rates() const { return rates_; }

  /// Moves to the vertex of that edge at which this variable is 0.
  void block(std::size_t variable) {
    const std::vector<T> row = row_of(variable);
    for (T& value : column_) value = value / rates_[variable];
    if (!is_row(released_))
      add_unknown(unknown_of(released_), a_.arithmetic.number(1) / rates_[variable]);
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

  /// Goes to the vertex with these m + 1 variables at 0, by elimination with partial pivoting.
  /// False if they look dependent.
  bool rebuild(const std::vector<std::size_t>& zeros) {
    free_.clear();
    tight_.clear();
    inverse_.clear();
    std::ranges::fill(place_, kNone);
    std::vector<std::size_t> rows;
    std::vector<bool> stays(m_ + 1);
    for (const std::size_t c : zeros) {
      if (is_row(c))
        rows.push_back(c);
      else
        stays[unknown_of(c)] = true;
    }
    for (std::size_t j = 0; j <= m_; ++j) {
      if (stays[j]) continue;
      release(j == m_ ? t_ : a_.store.block(j).first);
      const auto best = std::ranges::max_element(rows, [&](std::size_t c, std::size_t d) {
        return size_of(rates_[c]) < size_of(rates_[d]);
      });
      if (!(noise() < size_of(rates_[*best]))) return false;
      block(*best);
      rows.erase(best);
    }
    return true;
  }

  /// A rate of this size may well be zero.
  [[nodiscard]] T noise() const {
    return largest_rate_ * a_.arithmetic.number(1, -3 * a_.arithmetic.bits / 5);
  }

 private:
  static constexpr std::size_t kNone = SIZE_MAX;

  static T size_of(const T& value) { return sign_of(value) < 0 ? -value : value; }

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
    if (unknown == m_) return cover_[c];
    const IndexRange entries = a_.store.entries(c);
    const std::uint32_t* rows = a_.store.entry_rows.data();
    const auto e = static_cast<std::size_t>(
        std::lower_bound(rows + entries.first, rows + entries.first + entries.size(), unknown) -
        rows);
    return e < entries.first + entries.size() && rows[e] == unknown ? a_.values[e] : zero_;
  }

  void subtract_slot(std::size_t slot, const T& factor) {
    if (sign_of(factor) == 0) return;
    subtract_multiple(column_.data(), factor, inverse_[slot].data(), column_.size());
  }

  void compute_rates() {
    // Negated, since the products subtract.
    std::ranges::fill(direction_, zero_);
    for (std::size_t k = 0; k < free_.size(); ++k) direction_[free_[k]] = -column_[k];
    if (!is_row(released_)) direction_[unknown_of(released_)] = a_.arithmetic.number(-1);
    rates_[t_] = -direction_[m_];
    for (std::size_t c = 0; c < t_; ++c) {
      rates_[c] = cover_[c] * rates_[t_];
      a_.subtract_dot(rates_[c], direction_, c);
    }
    largest_rate_ = largest_size(rates_);
  }

  // The rate of a row of the core is 0, or 1 if it was released.
  [[nodiscard]] T error_at(std::size_t slot) const {
    return rates_[tight_[slot]] + a_.arithmetic.number(tight_[slot] == released_ ? -1 : 0);
  }

  [[nodiscard]] bool error_is_below(long exponent) const {
    const T limit = largest_rate_ * a_.arithmetic.number(1, exponent);
    for (std::size_t s = 0; s < tight_.size(); ++s) {
      if (!(size_of(error_at(s)) < limit)) return false;
    }
    return true;
  }

  // How a variable depends on each row of the core.
  [[nodiscard]] std::vector<T> row_of(std::size_t variable) const {
    std::vector<std::pair<std::size_t, T>> terms;
    const auto add = [&](std::size_t unknown, const T& value) {
      if (place_[unknown] != kNone) terms.emplace_back(place_[unknown], -value);
    };
    add(m_, variable == t_ ? a_.arithmetic.number(1) : cover_[variable]);
    for (const std::size_t e : variable == t_ ? IndexRange{} : a_.store.entries(variable)) {
      add(a_.store.entry_rows[e], a_.values[e]);
    }
    std::vector<T> row(tight_.size(), zero_);
    for (std::size_t s = 0; s < tight_.size(); ++s) {
      T sum = zero_;
      for (const auto& [place, value] : terms) subtract_product(sum, value, inverse_[s][place]);
      row[s] = std::move(sum);
    }
    return row;
  }

  void add_unknown(std::size_t unknown, T rate) {
    place_[unknown] = free_.size();
    free_.push_back(unknown);
    column_.push_back(std::move(rate));
    for (std::vector<T>& column : inverse_) column.push_back(zero_);
  }

  void remove_unknown(std::size_t unknown) {
    const std::size_t place = place_[unknown];
    place_[free_.back()] = place;
    place_[unknown] = kNone;
    remove_at(free_, place);
    for (std::vector<T>& column : inverse_) remove_at(column, place);
  }

  const Context& context_;
  const ScaledMatrix<T>& a_;
  std::size_t m_;
  /// The index of t among the variables.
  std::size_t t_;
  T zero_;
  std::vector<T> cover_;

  /// The free unknowns, and the place of each unknown among them.
  std::vector<std::size_t> free_;
  std::vector<std::size_t> place_;
  /// The rows of the core, and for each how the free unknowns depend on it.
  std::vector<std::size_t> tight_;
  std::vector<std::vector<T>> inverse_;

  /// The edge: its variable, the rates of the free unknowns, those of all negated, and those of the
  /// variables.
  std::size_t released_ = 0;
  std::vector<T> column_;
  std::vector<T> direction_;
  std::vector<T> rates_;
  T largest_rate_ = zero_;
};

}  // namespace zform::detail
