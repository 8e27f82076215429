// An incomplete LU of a sparse K-matrix, in Markowitz's order, with rows cut to a fixed width. It
// is exact on paths, trees, cycles and narrow bands, where iterations are slowest. Elsewhere the
// weight that a row loses can go to the entries that it keeps: its sum then stays right, and with
// it the slow modes that a discount near 1 brings.
#pragma once

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <numeric>
#include <optional>
#include <span>
#include <utility>
#include <vector>

#include "base/real.hpp"
#include "matrix/sparse_elimination.hpp"
#include "runtime/context.hpp"

namespace zform::detail {

template <class T>
struct SparseRows {
  using Term = SparseTerm<T>;

  [[nodiscard]] std::size_t size() const { return starts.size() - 1; }
  void end_row() { starts.push_back(terms.size()); }
  /// target −= row k·x
  void subtract_dot(T& target, const std::vector<T>& x, std::size_t k) const {
    for (std::size_t e = starts[k]; e < starts[k + 1]; ++e) {
      subtract_product(target, terms[e].value, x[terms[e].index]);
    }
  }

  std::vector<Term> terms;
  std::vector<std::size_t> starts{0};
};

template <class T>
class IncompleteLu {
 public:
  /// No row of the factors has more than twice `width` entries. Nothing if a pivot is not
  /// positive, or if it takes more than so many products.
  static std::optional<IncompleteLu> factorise(const Context& context, const SparseRows<T>& matrix,
                                               std::size_t width, bool keep_sums,
                                               std::size_t most_work = SIZE_MAX) {
    return Elimination(matrix, width, keep_sums).run(context, most_work);
  }

  /// Calls visit(index, pivot, terms) for each step, where the terms are the rest of its column.
  template <class Visit>
  void for_each_step(const Visit& visit) const {
    for (std::size_t k = 0; k < order_.size(); ++k) {
      const std::size_t start = lower_.starts[k];
      visit(order_[k], pivots_[k],
            std::span(lower_.terms).subspan(start, lower_.starts[k + 1] - start));
    }
  }

  [[nodiscard]] std::vector<T> solve(std::vector<T> x) const {
    for (std::size_t k = 0; k < order_.size(); ++k) {
      T& entry = x[order_[k]];
      entry = entry / pivots_[k];
      for (std::size_t e = lower_.starts[k]; e < lower_.starts[k + 1]; ++e) {
        subtract_product(x[lower_.terms[e].index], lower_.terms[e].value, entry);
      }
    }
    for (std::size_t k = order_.size(); k-- > 0;) upper_.subtract_dot(x[order_[k]], x, k);
    return x;
  }

 private:
  class Elimination;

  /// For each step: its index, its pivot, the pivot's column, and its row over the pivot.
  std::vector<std::uint32_t> order_;
  std::vector<T> pivots_;
  SparseRows<T> lower_;
  SparseRows<T> upper_;
};

template <class T>
class IncompleteLu<T>::Elimination {
 public:
  Elimination(const SparseRows<T>& matrix, std::size_t width, bool keep_sums)
      : width_(width),
        keep_sums_(keep_sums),
        rows_(matrix.size()),
        users_(matrix.size()),
        counts_(matrix.size()),
        places_(matrix.size()) {
    for (std::uint32_t k = 0; k < matrix.size(); ++k) {
      for (std::size_t e = matrix.starts[k]; e < matrix.starts[k + 1]; ++e) {
        const Term& term = matrix.terms[e];
        term.index == k ? diagonal_.push_back(term.value) : append(k, term);
      }
      trim(rows_[k]);
    }
  }

  std::optional<IncompleteLu> run(const Context& context, std::size_t most_work) && {
    std::size_t work = 0;
    std::size_t checked = 0;
    std::vector<std::uint32_t> active(rows_.size());
    std::iota(active.begin(), active.end(), 0);
    for (std::size_t allowance = 1; !active.empty();) {
      std::vector<std::uint32_t> kept;
      for (const std::uint32_t k : active) {
        if (rows_[k].size() * counts_[k] > allowance) {
          kept.push_back(k);
          continue;
        }
        work += 1 + rows_[k].size() * counts_[k];
        if (work - checked > 4096) {
          context.check();
          checked = work;
        }
        if (sign_of(diagonal_[k]) <= 0 || work > most_work) return std::nullopt;
        eliminate(k);
      }
      if (8 * (active.size() - kept.size()) < active.size()) allowance += 1 + allowance / 3;
      active = std::move(kept);
    }
    return std::move(lu_);
  }

 private:
  using Term = typename SparseRows<T>::Term;
  using Row = std::vector<Term>;

  static auto find(Row& row, std::uint32_t index) {
    return std::find_if(row.begin(), row.end(), [&](const Term& t) { return t.index == index; });
  }

  void append(std::uint32_t k, const Term& term) {
    std::vector<std::uint32_t>& users = users_[term.index];
    if (users.size() > 4 * std::size_t{counts_[term.index]} + 16) {
      std::sort(users.begin(), users.end());
      users.erase(std::unique(users.begin(), users.end()), users.end());
      std::erase_if(users, [&](auto i) { return find(rows_[i], term.index) == rows_[i].end(); });
    }
    users.push_back(k);
    ++counts_[term.index];
    rows_[k].push_back(term);
  }

  // Entries off the diagonal are negative, so the least are the heaviest.
  void trim(Row& row) {
    if (row.size() <= 2 * width_) return;
    const auto cut = row.begin() + static_cast<std::ptrdiff_t>(width_);
    std::nth_element(row.begin(), cut, row.end(),
                     [](const Term& a, const Term& b) { return a.value < b.value; });
    const auto add = [](const T& sum, const Term& term) { return sum + term.value; };
    const T kept = std::accumulate(row.begin() + 1, cut, row[0].value, add);
    const T factor = std::accumulate(cut, row.end(), kept, add) / kept;
    for (auto term = cut; term != row.end(); ++term) --counts_[term->index];
    row.erase(cut, row.end());
    if (!keep_sums_ || !is_finite(factor)) return;
    for (Term& term : row) term.value = term.value * factor;
  }

  void eliminate(std::uint32_t k) {
    Row source = std::exchange(rows_[k], {});
    for (Term& term : source) {
      term.value = term.value / diagonal_[k];
      --counts_[term.index];
    }
    for (const std::uint32_t user : std::exchange(users_[k], {})) {
      Row& target = rows_[user];
      const auto found = find(target, k);
      if (found == target.end()) continue;
      const T multiple = found->value;
      std::swap(*found, target.back());
      target.pop_back();
      subtract_multiple(user, multiple, source);
      lu_.lower_.terms.push_back({user, multiple});
    }
    lu_.lower_.end_row();
    lu_.upper_.terms.insert(lu_.upper_.terms.end(), source.begin(), source.end());
    lu_.upper_.end_row();
    lu_.order_.push_back(k);
    lu_.pivots_.push_back(diagonal_[k]);
  }

  void subtract_multiple(std::uint32_t k, const T& multiple, const Row& source) {
    Row& target = rows_[k];
    for (std::uint32_t place = 0; place < target.size(); ++place) {
      places_[target[place].index] = place;
    }
    for (const Term& term : source) {
      const std::uint32_t place = places_[term.index];
      if (term.index == k) {
        subtract_product(diagonal_[k], multiple, term.value);
      } else if (place < target.size() && target[place].index == term.index) {
        subtract_product(target[place].value, multiple, term.value);
      } else {
        append(k, {term.index, -(multiple * term.value)});
      }
    }
    trim(target);
  }

  std::size_t width_;
  bool keep_sums_;
  IncompleteLu lu_;
  std::vector<T> diagonal_;
  /// What remains, without the diagonal.
  std::vector<Row> rows_;
  /// For each column: the rows that have or once had an entry in it, and how many still do.
  std::vector<std::vector<std::uint32_t>> users_;
  std::vector<std::uint32_t> counts_;
  /// Where each column was last seen in a row.
  std::vector<std::uint32_t> places_;
};

}  // namespace zform::detail
