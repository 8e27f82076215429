#include "witness/search.hpp"

#include <algorithm>
#include <cmath>
#include <utility>

#include "floating/suspects.hpp"
#include "matrix/column_store.hpp"
#include "matrix/reductions.hpp"
#include "witness/witness.hpp"

namespace zform::detail {
namespace {

// A row that keeps one strict sign in no block.
std::optional<std::size_t> unsteady_row(const ColumnStore& store) {
  std::vector<bool> steady(store.rows());
  std::vector<long> signs(store.rows());
  for (std::size_t j = 0; j < store.rows(); ++j) {
    for (const std::size_t e : store.block_entries(j)) {
      signs[store.entry_rows[e]] += store.numerators.sign(e);
    }
    for (const std::size_t e : store.block_entries(j)) {
      const long sum = std::exchange(signs[store.entry_rows[e]], 0);
      if (std::abs(sum) == static_cast<long>(store.block(j).size())) {
        steady[store.entry_rows[e]] = true;
      }
    }
  }
  const auto found = std::find(steady.begin(), steady.end(), false);
  if (found == steady.end()) return std::nullopt;
  return static_cast<std::size_t>(found - steady.begin());
}

// For a diagonal first basis: a 2 × 2 minor on the last columns that has the wrong sign.
std::optional<RationalVector> bad_pair(const Context& context, const BlockMatrix& a) {
  const ColumnStore& store = store_of(a);
  for (std::size_t j = 0; j < a.rows(); ++j) {
    context.check();
    const std::size_t c = store.block(j).last();
    const mpz_class own = store.integer_at(j, c);
    for (const std::size_t e : store.entries(c)) {
      const std::size_t i = store.entry_rows[e];
      if (i >= j) break;
      const std::size_t other = store.block(i).last();
      const mpz_class across = store.integer_at(j, other) * store.numerators[e];
      const mpz_class along = store.integer_at(i, other) * own;
      if (sgn(along - across) == sgn(along)) continue;
      return padded({{own, -store.numerators[e]}, 1}, {i, j}, a.rows());
    }
  }
  return std::nullopt;
}

std::optional<PRefutation> search_densely(const Context& context, const BlockMatrix& a,
                                          double work) {
  std::optional<RationalVector> y;
  int false_alarms = 0;
  const Suspect suspect = [&](const Basis& basis, std::size_t block) {
    y = vector_from_exchange(context, a, basis, block);
    return y || ++false_alarms >= tuning::kMostFalseAlarms;
  };
  std::optional<FloatTableau> tableau;
  if (a.columns() > a.rows()) tableau = FloatTableau::at(context, {a, {}}, first_basis(a));
  // Rounding can hide that the first basis is singular.
  suspect(first_basis(a), 0);
  if (y) return PRefutation{Argument::small_minor, std::move(*y)};
  if (!tableau) return std::nullopt;

  // A walk of many more steps than there are bases finds nothing new.
  const double walk = std::min(work, 1000 * to_double(count_bases(a.block_sizes()), 1));
  for (const Argument argument :
       {Argument::small_minor, Argument::eigenvalue, Argument::local_search}) {
    false_alarms = 0;
    if (argument == Argument::small_minor) search_small_minors(context, *tableau, work, suspect);
    if (argument == Argument::eigenvalue) search_eigenvalues(context, *tableau, 2 * work, suspect);
    if (argument == Argument::local_search) search_by_descent(context, *tableau, walk, suspect);
    if (y) return PRefutation{argument, std::move(*y)};
  }
  return std::nullopt;
}

// With a diagonal first basis, a y that refutes a principal part refutes A. The parts tried are
// neighbourhoods in the graph of A.
std::optional<PRefutation> search_neighbourhoods(const Context& context, const BlockMatrix& a,
                                                 double work) {
  const ColumnStore& store = store_of(a);
  std::vector<bool> covered(a.rows());
  for (std::size_t root = 0; root < a.rows() && work > 0; ++root) {
    if (covered[root]) continue;
    std::vector<std::size_t> blocks{root};
    for (std::size_t next = 0; next < blocks.size(); ++next) {
      covered[blocks[next]] = true;
      for (const std::size_t e : store.block_entries(blocks[next])) {
        if (blocks.size() == tuning::kNeighbourhoodRows) break;
        if (std::find(blocks.begin(), blocks.end(), store.entry_rows[e]) != blocks.end()) continue;
        blocks.push_back(store.entry_rows[e]);
      }
    }
    std::sort(blocks.begin(), blocks.end());
    work -= 4 * tuning::kNeighbourhoodWork;
    if (auto found =
            search_densely(context, principal_part(a, blocks), tuning::kNeighbourhoodWork)) {
      return PRefutation{found->argument, padded(found->y, blocks, a.rows())};
    }
  }
  return std::nullopt;
}

}  // namespace

std::optional<PRefutation> refute_sparsely(const Context& context, const BlockMatrix& a) {
  std::optional<RationalVector> y;
  if (const auto row = unsteady_row(store_of(a))) {
    y = padded({{1}, 1}, {*row}, a.rows());
  } else if (has_diagonal_first_basis(a)) {
    // Row j is steady, which only block j allows: so every column has an entry in its own row.
    y = bad_pair(context, a);
  }
  if (y && refutes(a, *y)) return PRefutation{Argument::small_minor, std::move(*y)};
  // In a process without a discount, every column sums to zero.
  if (!refutes(a, ones(a.rows()))) return std::nullopt;
  return PRefutation{Argument::row_sum, ones(a.rows())};
}

std::optional<PRefutation> refute_by_search(const Context& context, const BlockMatrix& a,
                                            const tuning::Budget& budget) {
  const double work = budget.search_work;
  const auto cells = static_cast<double>(a.rows() * a.columns());
  if (dense_work(a) <= budget.search_size && cells <= tuning::kMostTableauCells) {
    return search_densely(context, a, work);
  }
  if (!has_diagonal_first_basis(a)) return std::nullopt;
  return search_neighbourhoods(context, a, 2 * work);
}

std::optional<RationalVector> cheap_refutation(const Context& context, const BlockMatrix& a) {
  auto found = refute_sparsely(context, a);
  if (!found) found = refute_by_search(context, a, tuning::kBrief);
  if (!found) return std::nullopt;
  return std::move(found->y);
}

}  // namespace zform::detail
