#include "morris/row_solver.hpp"

#include <algorithm>
#include <utility>

#include "complementarity/by_components.hpp"
#include "matrix/reductions.hpp"

namespace zform::detail {
namespace {

// The integers of a column, in the rows of some rising blocks.
void append_part(ColumnStore& part, const ColumnStore& store, std::size_t c,
                 const std::vector<std::size_t>& blocks) {
  for (const std::size_t e : store.entries(c)) {
    const auto found = std::lower_bound(blocks.begin(), blocks.end(), store.entry_rows[e]);
    if (found == blocks.end() || *found != store.entry_rows[e]) continue;
    const auto row = static_cast<std::size_t>(found - blocks.begin());
    if (store.numerators.is_short(e)) {
      part.add_integer(row, store.numerators.word(e));
    } else {
      part.add_integer(row, store.numerators.long_value(e));
    }
  }
  part.end_integer_column();
}

}  // namespace

bool sweeps_pay(const ColumnStore& store) {
  return store.rows() >= tuning::kLeastRowsToSweep && !store.is_sparse();
}

double determinant_bits(const ColumnStore& store) {
  std::size_t bits = 0;
  for (std::size_t j = 0; j < store.rows(); ++j) bits += store.most_bits(store.block_entries(j));
  return static_cast<double>(bits);
}

RowSolver::RowSolver(const Context& context, const BlockMatrix& a, double most_bits)
    : context_(context), a_(a), store_(store_of(a)), most_bits_(most_bits) {
  if (context.options().rule != Rule::automatic) return;
  if (sweeps_pay(store_)) sweep();
  if (!store_.is_sparse()) return;
  z_signs_ = sign_pattern(store_) == SignPattern::z;
  spaces_.emplace(index_.emplace(store_, context.interrupt()));
}

void RowSolver::sweep() {
  using tuning::kSweptRows;
  const std::size_t m = a_.rows();
  const Sweeper sweeper(context_, whole().doubles(), last_basis(a_));
  guesses_.resize(m);
  context_.parallel_for((m + kSweptRows - 1) / kSweptRows, [&](std::size_t batch) {
    const std::size_t first = batch * kSweptRows;
    std::vector<std::vector<double>> costs;
    for (std::size_t i = first; i < std::min(m, first + kSweptRows); ++i) {
      costs.emplace_back(a_.columns())[store_.block(i).last()] = 1;
    }
    std::vector<SweptRow> swept = sweeper.solve(first, costs, tuning::kBasisAccuracy);
    std::move(swept.begin(), swept.end(), &guesses_[first]);
  });
}

const FastPath& RowSolver::whole() const {
  const std::lock_guard lock(making_whole_);
  return whole_ ? *whole_ : whole_.emplace(context_, a_);
}

FoundRow RowSolver::solve(std::size_t i) const {
  if (spaces_) {
    FoundRow row = spaces_->with([&](Space& space) { return solve_on_support(i, space); });
    if (row.end != FoundRow::End::not_reached) return row;
    if (static_cast<double>(a_.rows()) * determinant_bits(store_) > most_bits_) {
      return {FoundRow::End::given_up};
    }
  }
  const OwnedSystem system = row_system(a_, i);
  if (guesses_.empty()) return judge(i, whole().solve(system, last_basis(a_)));
  return judge(i, whole().solve(system, guesses_[i].basis, !guesses_[i].v.empty()));
}

FoundRow RowSolver::outline(std::size_t i) const {
  std::vector<std::size_t> blocks{i};
  if (z_signs_ && spaces_) {
    blocks = spaces_->with([i](Space& space) {
      space.support.restart(i);
      space.support.close();
      return space.support.members();
    });
  }
  std::sort(blocks.begin(), blocks.end());
  Integers marks(blocks.size(), 1);
  return {FoundRow::End::row,
          RationalVector::sparse(a_.rows(), std::move(blocks), std::move(marks), 1)};
}

FoundRow RowSolver::judge(std::size_t i, Outcome outcome) const {
  if (!outcome.solved || !positive_on_block(a_, outcome.vector, i)) {
    return {FoundRow::End::witness, std::move(outcome.vector)};
  }
  RationalVector& row = outcome.vector;
  if (outcome.effort.rung == Effort::Rung::exact) row = row.reduced();
  if (2 * row.nonzeros().count() < row.size()) row = scaled(row, 1);
  return {FoundRow::End::row, std::move(row), outcome.effort};
}

// A row that is not reached here is left to the whole matrix, which also gives any witness.
FoundRow RowSolver::solve_on_support(std::size_t i, Space& space) const {
  Attractor& support = space.support;
  support.restart(i);
  // It may grow until its parts together are as large as A.
  for (std::size_t total = 0; total < a_.rows();) {
    support.close();
    const std::size_t size = support.members().size();
    total += size;
    if (!z_signs_ && 2 * size > a_.rows()) break;
    FoundRow row = solve_on_part(i, support.members());
    if (row.end != FoundRow::End::row || (z_signs_ && size == 1)) return row;

    const RationalVector dots = space.times_a(row.vector);
    for (const auto [c, dot] : dots.nonzeros()) {
      if (sgn(dot) > 0) support.admit(index_->blocks[c]);
    }
    if (support.members().size() == size) return row;
  }
  return {};
}

// Block i is cut down to one column, which alone has a cost. Under the Z sign pattern e_i serves
// for that column, and cuts the cycles through i.
FoundRow RowSolver::solve_on_part(std::size_t i, std::vector<std::size_t> blocks) const {
  std::sort(blocks.begin(), blocks.end());
  const std::size_t last = store_.block(i).last();
  Outcome outcome{true, {}, {Integers{store_.integer_at(i, last) < 0 ? -1 : 1}, 1}, {}};
  if (blocks.size() > 1) {
    ColumnStore builder;
    std::vector<std::size_t> sizes;
    std::size_t own = 0;
    for (const std::size_t j : blocks) {
      sizes.push_back(j == i ? 1 : store_.block(j).size());
      if (j != i) {
        for (const std::size_t c : store_.block(j)) append_part(builder, store_, c, blocks);
      } else if (own = builder.columns(); z_signs_) {
        builder.add_integer(sizes.size() - 1, std::int64_t{1});
        builder.end_integer_column();
      } else {
        append_part(builder, store_, last, blocks);
      }
    }
    const BlockMatrix part = std::move(builder).finish(sizes);
    OwnedSystem system{part, std::vector<mpq_class>(part.columns())};
    system.costs[own] = 1;
    auto found = solve_by_components(context_, system, {last_basis(part), false, most_bits_, true});
    if (!found) return {FoundRow::End::given_up};
    outcome = std::move(*found);
  }
  const RationalVector row = RationalVector::sparse(
      a_.rows(), std::move(blocks), outcome.vector.numerators(), outcome.vector.denominator());
  if (!outcome.solved || !positive_on_block(a_, row, i)) return {};
  const mpq_class factor =
      fraction(row.denominator() * store_.denominators[last], store_.dot(row, last));
  return {FoundRow::End::row, scaled(row, factor).reduced(), outcome.effort};
}

}  // namespace zform::detail
