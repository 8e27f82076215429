#include "witness/witness.hpp"

#include <algorithm>
#include <stdexcept>
#include <utility>

#include "exact/bareiss.hpp"
#include "exact/solve.hpp"
#include "matrix/column_store.hpp"
#include "matrix/reductions.hpp"

namespace zform::detail {
namespace {

// A square matrix without its columns of one nonzero and their rows. Most bases of (I, M) leave
// little.
struct Core {
  std::vector<std::size_t> rows;
  std::vector<std::size_t> columns;
  // Nothing if no column is left.
  std::optional<BlockMatrix> matrix;
  // The whole determinant is this times that of `matrix`.
  mpq_class factor = 1;
};

bool is_odd(std::vector<std::size_t> permutation) {
  bool odd = false;
  for (std::size_t i = 0; i < permutation.size(); ++i) {
    while (permutation[i] != i) {
      std::swap(permutation[i], permutation[permutation[i]]);
      odd = !odd;
    }
  }
  return odd;
}

// Column `stays` is never taken out.
Core peel(const std::vector<SparseColumn>& square, std::optional<std::size_t> stays = {}) {
  const std::size_t m = square.size();
  Core core;
  std::vector<bool> taken(m);
  std::vector<std::size_t> row_of(m);
  for (std::size_t j = 0; j < m; ++j) {
    if (j == stays || square[j].size() != 1 || taken[square[j][0].row]) {
      core.columns.push_back(j);
      continue;
    }
    row_of[j] = square[j][0].row;
    taken[row_of[j]] = true;
    core.factor *= square[j][0].value;
  }
  std::vector<std::size_t> place(m);
  for (std::size_t i = 0; i < m; ++i) {
    if (taken[i]) continue;
    place[i] = core.rows.size();
    row_of[core.columns[place[i]]] = i;
    core.rows.push_back(i);
  }
  if (is_odd(std::move(row_of))) core.factor = -core.factor;
  if (core.columns.empty()) return core;
  ColumnStore builder;
  for (const std::size_t j : core.columns) {
    SparseColumn column;
    for (const Entry& entry : square[j]) {
      if (!taken[entry.row]) column.push_back({place[entry.row], entry.value});
    }
    builder.append(std::move(column));
  }
  core.matrix = std::move(builder).finish_square();
  return core;
}

mpq_class determinant_of(const Context& context, const std::vector<SparseColumn>& square) {
  const Core core = peel(square);
  if (!core.matrix) return core.factor;
  return core.factor * ExactSolver(context, *core.matrix, first_basis(*core.matrix)).determinant();
}

std::vector<SparseColumn> columns_of(const BlockMatrix& a, const Basis& basis) {
  std::vector<SparseColumn> columns;
  columns.reserve(basis.size());
  for (const std::size_t c : store_of(a).columns_of(basis)) columns.push_back(a.column(c));
  return columns;
}

// Two bases with yᵀA ≤ 0 on `low` and ≥ 0 on `high`. They differ only where yᵀA has no zero.
struct Bracket {
  Basis low;
  Basis high;
};

Bracket bracket(const BlockMatrix& a, const RationalVector& y) {
  const ColumnStore& store = store_of(a);
  Bracket result{first_basis(a), first_basis(a)};
  for (std::size_t j = 0; j < a.rows(); ++j) {
    for (std::size_t k = 0; k < store.block(j).size(); ++k) {
      const int sign = sgn(store.dot(y.numerators(), store.block(j)[k]));
      if (sign <= 0) result.low[j] = k;
      if (sign >= 0) result.high[j] = k;
      if (sign == 0) break;
    }
  }
  return result;
}

// The combination of two columns, with positive weights, that y is orthogonal to.
SparseColumn orthogonal_mixture(const RationalVector& y, SparseColumn low,
                                const SparseColumn& high) {
  const auto dot = [&](const SparseColumn& column) {
    mpq_class sum;
    for (const Entry& entry : column) sum += y.numerators()[entry.row] * entry.value;
    return sum;
  };
  const mpq_class weight = -dot(low) / dot(high);
  for (const Entry& entry : high) low.push_back({entry.row, entry.value * weight});
  return low;
}

// Whether the determinants take about a second, here and in the verifier's plain elimination.
bool bases_are_cheap(const BlockMatrix& a, const RationalVector& y) {
  const ColumnStore& store = store_of(a);
  const Bracket ends = bracket(a, y);
  double order = 0;
  double mixed = 0;
  double bits = 0;
  for (std::size_t j = 0; j < a.rows(); ++j) {
    std::size_t longest = 0;
    bool single = ends.low[j] == ends.high[j];
    mixed += single ? 0 : 1;
    for (const std::size_t k : {ends.low[j], ends.high[j]}) {
      const IndexRange column = store.entries(store.block(j)[k]);
      single = single && column.size() == 1;
      longest = std::max(longest, store.most_bits(column));
    }
    order += single ? 0 : 1;
    // A unit column adds nothing to the length of a determinant.
    bits += static_cast<double>(longest) + (single ? -1 : 3);
  }
  const double words = 1 + bits / 64;
  const double mixed_words =
      words + (mixed - 1) * static_cast<double>(bit_length(y.numerators())) / 64;
  const double cube = order * order * order;
  return words < tuning::kMostMinorWords && elimination_is_affordable(cube, bits) &&
         mixed * (cube * mixed_words + 1000 * static_cast<double>(a.rows())) <
             tuning::kMostMinorWork;
}

}  // namespace

std::optional<std::size_t> preserving_block(const BlockMatrix& a, const RationalVector& y) {
  const ColumnStore& store = store_of(a);
  for (std::size_t j = 0; j < a.rows(); ++j) {
    std::optional<int> kept;
    for (const std::size_t c : store.block(j)) {
      const int sign = sgn(store.dot(y.numerators(), c));
      kept = sign == kept.value_or(sign) ? sign : 0;
      if (kept == 0) break;
    }
    if (kept != 0) return j;
  }
  return std::nullopt;
}

bool refutes(const BlockMatrix& a, const RationalVector& y) {
  return y.size() == a.rows() && bit_length(y.numerators()) > 0 && !preserving_block(a, y);
}

Witness make_witness(const Context& context, const BlockMatrix& a, const RationalVector& y) {
  if (!refutes(a, y)) throw std::logic_error("a supposed witness preserves a sign");
  Witness witness{primitive(y.numerators())};
  try {
    if (bases_are_cheap(a, witness.y)) witness.minors = offending_bases(context, a, witness.y);
  } catch (const Undecided&) {
    witness.minors.clear();  // y is a proof on its own.
  }
  return witness;
}

// Mixing the two ends of each block gives a singular matrix. The determinant is linear in each
// column, so one end of each mixture keeps it on the far side of zero from the basis `low`.
std::vector<Minor> offending_bases(const Context& context, const BlockMatrix& a,
                                   const RationalVector& y) {
  const Bracket ends = bracket(a, y);
  std::vector<SparseColumn> square = columns_of(a, ends.low);
  const Minor low{ends.low, determinant_of(context, square)};
  if (sgn(low.determinant) == 0) return {low};

  const auto end = [&](const Basis& basis, std::size_t j) {
    return a.column(a.block_start(j) + basis[j]);
  };
  for (std::size_t j = 0; j < a.rows(); ++j) {
    if (ends.low[j] == ends.high[j]) continue;
    square[j] = orthogonal_mixture(y, end(ends.low, j), end(ends.high, j));
  }
  Basis basis = ends.low;
  for (std::size_t j = 0; j < a.rows(); ++j) {
    if (ends.low[j] == ends.high[j]) continue;
    context.check();
    square[j] = end(ends.low, j);
    if (sgn(determinant_of(context, square)) != sgn(low.determinant)) continue;
    square[j] = end(ends.high, j);
    basis[j] = ends.high[j];
  }
  const Minor other{std::move(basis), determinant_of(context, square)};
  if (sgn(other.determinant) == 0) return {other};
  return sgn(low.determinant) > 0 ? std::vector{low, other} : std::vector{other, low};
}

mpq_class peeled_determinant(const Context& context, const BlockMatrix& a, const Basis& basis) {
  return determinant_of(context, columns_of(a, basis));
}

// Row `block` of B⁻¹ gives a zero in every other block, and in its own the ratios of determinants.
std::optional<RationalVector> vector_from_exchange(const Context& context, const BlockMatrix& a,
                                                   const Basis& basis, std::size_t block) {
  const Core core = peel(columns_of(a, basis), block);
  const Basis only(core.columns.size());
  const ExactSolver square(context, core.matrix.value(), only);
  const auto place = std::lower_bound(core.columns.begin(), core.columns.end(), block);
  auto row = square.inverse_row(static_cast<std::size_t>(place - core.columns.begin()));
  RationalVector y =
      padded(row ? std::move(*row) : square.null_vector(Side::left), core.rows, a.rows());
  if (!refutes(a, y)) return std::nullopt;
  return y;
}

Record not_p_claim(const Witness& witness) {
  Record record = claim("not-p").with("y", witness.y);
  if (witness.minors.empty()) return record;
  std::vector<Record> bases;
  bases.reserve(witness.minors.size());
  for (const Minor& minor : witness.minors) {
    bases.push_back(
        Record{}.with("basis", Indices{minor.basis}).with("determinant", minor.determinant));
  }
  return std::move(record).with("bases", std::move(bases));
}

}  // namespace zform::detail
