// Gaussian elimination on sparse equations, in any field. Pivots are chosen for Markowitz's count,
// the most fill that they can cause, among those that the field admits. It stops once what remains
// has filled in, and leaves that to a dense method.
//
// A Field has a type Value, whose default is zero, and these functions:
//   multiply_add(a, b, c)       a + b·c
//   add_products(a, terms, x)   a + Σ term.value·x[term.index]
//   negate(a), invert(a)
//   size(a)                     a pivot must not be far smaller than the others of its equation
#pragma once

#include <algorithm>
#include <cstdint>
#include <functional>
#include <numeric>
#include <utility>
#include <vector>

#include "base/tuning.hpp"

namespace zform::detail {

template <class Value>
struct SparseTerm {
  std::uint32_t index;
  Value value;
};

/// Nonzero terms, each of another unknown.
template <class Value>
using SparseEquation = std::vector<SparseTerm<Value>>;

template <class Field>
class SparseElimination {
 public:
  using Value = typename Field::Value;
  using Term = SparseTerm<Value>;
  using Equation = SparseEquation<Value>;

  /// What is left: the equations that have not become 0 = 0, and the unknowns without a pivot. The
  /// terms are numbered by their place in `unknowns`.
  struct Rest {
    std::vector<std::uint32_t> names;
    std::vector<Equation> equations;
    std::vector<std::uint32_t> unknowns;
  };

  /// There are as many unknowns as equations. `watch` is called before each pivot with the terms
  /// that are held, and may throw. It stops at so many cells for each term that remains.
  SparseElimination(Field field, std::vector<Equation> equations, std::size_t cells_a_term,
                    const std::function<void(std::size_t)>& watch)
      : field_(field) {
    Work(*this, std::move(equations), cells_a_term).run(watch);
  }

  Rest& rest() { return rest_; }
  [[nodiscard]] const Rest& rest() const { return rest_; }

  /// Does to a right-hand side what was done to the equations.
  void forward(std::vector<Value>& rhs) const {
    for (const Step& step : steps_) {
      const Value value = rhs[step.equation];
      if (value == Value{}) continue;
      for (const Term& term : step.multiples) {
        rhs[term.index] = field_.multiply_add(rhs[term.index], value, term.value);
      }
    }
  }

  /// Finds the unknowns that have pivots, from that right-hand side and the unknowns of the rest.
  void backward(const std::vector<Value>& rhs, Value* unknowns) const {
    for (auto step = steps_.rbegin(); step != steps_.rend(); ++step) {
      const Value sum = field_.add_products(rhs[step->equation], step->others, unknowns);
      unknowns[step->unknown] = field_.multiply_add({}, sum, step->inverse);
    }
  }

  /// Calls visit(equation) for each equation that gave a pivot.
  template <class Visit>
  void for_each_pivot(const Visit& visit) const {
    for (const Step& step : steps_) visit(step.equation);
  }

 private:
  class Work;

  struct Step {
    std::uint32_t equation;
    std::uint32_t unknown;
    Value inverse;
    /// The multiples of this equation that were added to others.
    std::vector<Term> multiples;
    /// Its other terms, negated.
    Equation others;
  };

  Field field_;
  std::vector<Step> steps_;
  Rest rest_;
};

template <class Field>
class SparseElimination<Field>::Work {
 public:
  Work(SparseElimination& result, std::vector<Equation> equations, std::size_t cells_a_term)
      : result_(result),
        field_(result.field_),
        cells_a_term_(cells_a_term),
        equations_(std::move(equations)),
        users_(equations_.size()),
        counts_(equations_.size()),
        scattered_(equations_.size()),
        active_(equations_.size()) {
    std::iota(active_.begin(), active_.end(), 0);
    for (const std::uint32_t e : active_) {
      for (const Term& term : equations_[e]) enlist(e, term.index);
    }
    result_.steps_.reserve(equations_.size());
  }

  // Passes over the equations take every pivot within an allowance, which rises when few are left.
  void run(const std::function<void(std::size_t)>& watch) {
    for (std::size_t allowance = 0; !filled_in(active_.size());) {
      watch(terms_ + stored_);
      std::vector<std::uint32_t> kept;
      std::size_t left = active_.size();
      for (const std::uint32_t e : active_) {
        if (!equations_[e].empty()) {
          const Term pivot = choose_pivot(e);
          if ((equations_[e].size() - 1) * (counts_[pivot.index] - 1) > allowance ||
              filled_in(left)) {
            kept.push_back(e);
            continue;
          }
          watch(terms_ + stored_);
          eliminate(e, pivot);
        }
        --left;
      }
      if (32 * (active_.size() - left) <= left) allowance += 1 + allowance / 4;
      active_ = std::move(kept);
    }
    hand_over_rest();
  }

 private:
  [[nodiscard]] bool filled_in(std::size_t size) const {
    return cells_a_term_ * terms_ >= size * size;
  }

  void enlist(std::uint32_t e, std::uint32_t unknown) {
    users_[unknown].push_back(e);
    ++counts_[unknown];
    ++terms_;
  }

  void delist(std::uint32_t unknown) {
    --counts_[unknown];
    --terms_;
  }

  // The diagonal is favoured, since it keeps a symmetric pattern symmetric.
  [[nodiscard]] Term choose_pivot(std::uint32_t e) const {
    const Equation& equation = equations_[e];
    double largest = 0;
    for (const Term& term : equation) largest = std::max(largest, field_.size(term.value));
    Term best = equation.front();
    std::size_t least = SIZE_MAX;
    for (const Term& term : equation) {
      if (field_.size(term.value) < tuning::kLeastPivotShare * largest) continue;
      const std::size_t cost = (counts_[term.index] - 1) * (term.index == e ? 1 : 2);
      if (cost >= least) continue;
      least = cost;
      best = term;
    }
    return best;
  }

  void eliminate(std::uint32_t e, Term pivot) {
    const auto is_pivot = [&pivot](const Term& term) { return term.index == pivot.index; };
    Step step{e, pivot.index, field_.invert(pivot.value), {}, std::exchange(equations_[e], {})};
    for (const Term& term : step.others) delist(term.index);
    std::erase_if(step.others, is_pivot);
    step.multiples.reserve(counts_[pivot.index]);
    for (const std::uint32_t user : std::exchange(users_[pivot.index], {})) {
      Equation& target = equations_[user];
      const auto found = std::find_if(target.begin(), target.end(), is_pivot);
      if (found == target.end()) continue;
      const Value multiple = field_.negate(field_.multiply_add({}, found->value, step.inverse));
      *found = target.back();
      target.pop_back();
      delist(pivot.index);
      add_multiple(user, step.others, multiple);
      step.multiples.push_back({user, multiple});
    }
    for (Term& term : step.others) term.value = field_.negate(term.value);
    stored_ += step.others.size() + step.multiples.size();
    result_.steps_.push_back(std::move(step));
  }

  void add_multiple(std::uint32_t e, const Equation& source, Value multiple) {
    const auto is_zero = [](const Term& term) { return term.value == Value{}; };
    Equation& target = equations_[e];
    for (const Term& term : source) scattered_[term.index] = term.value;
    bool cancels = false;
    for (Term& term : target) {
      term.value =
          field_.multiply_add(term.value, std::exchange(scattered_[term.index], {}), multiple);
      cancels |= is_zero(term);
    }
    for (const Term& term : source) {
      if (scattered_[term.index] == Value{}) continue;
      scattered_[term.index] = {};
      target.push_back({term.index, field_.multiply_add({}, term.value, multiple)});
      cancels |= is_zero(target.back());
      enlist(e, term.index);
    }
    if (!cancels) return;
    for (const Term& term : target) {
      if (is_zero(term)) delist(term.index);
    }
    std::erase_if(target, is_zero);
  }

  // An unknown that no equation has any more comes first.
  void hand_over_rest() {
    Rest& rest = result_.rest_;
    std::vector<bool> solved(counts_.size());
    for (const Step& step : result_.steps_) solved[step.unknown] = true;
    for (std::uint32_t i = 0; i < counts_.size(); ++i) {
      if (!solved[i]) rest.unknowns.push_back(i);
    }
    std::stable_partition(rest.unknowns.begin(), rest.unknowns.end(),
                          [this](std::uint32_t i) { return counts_[i] == 0; });
    std::vector<std::uint32_t> places(counts_.size());
    for (std::uint32_t k = 0; k < rest.unknowns.size(); ++k) places[rest.unknowns[k]] = k;
    for (const std::uint32_t e : active_) {
      if (equations_[e].empty()) continue;
      for (Term& term : equations_[e]) term.index = places[term.index];
      rest.names.push_back(e);
      rest.equations.push_back(std::move(equations_[e]));
    }
  }

  SparseElimination& result_;
  Field field_;
  std::size_t cells_a_term_;
  std::vector<Equation> equations_;
  /// For each unknown: the equations that have or once had it, and how many still do.
  std::vector<std::vector<std::uint32_t>> users_;
  std::vector<std::uint32_t> counts_;
  /// The terms of the equations that are left, and those of the steps.
  std::size_t terms_ = 0;
  std::size_t stored_ = 0;
  std::vector<Value> scattered_;
  std::vector<std::uint32_t> active_;
};

}  // namespace zform::detail
