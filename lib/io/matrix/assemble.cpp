// From a matrix and the options to the problem that they stand for.
#include <numeric>
#include <utility>

#include "io/matrix/grid.hpp"
#include "matrix/reductions.hpp"

namespace zform::detail {
namespace {

using Columns = std::vector<SparseColumn>;

// The block sizes from the options or the file. None means a square M.
Sizes find_blocks(Grid& grid, const Source& source, const ReadOptions& options) {
  const std::size_t n = grid.store.columns();
  Sizes given = options.blocks;
  for (const std::size_t size : given) {
    if (size == 0 || size > n) {
      source.fail({}, "`blocks` has the size {}, but a block has from 1 to {} columns", size, n);
    }
  }
  if (given.size() == 1) {
    if (n % given[0] != 0) source.fail({}, "{} columns do not fall into blocks of {}", n, given[0]);
    given = Sizes(n / given[0], given[0]);
  }
  if (!given.empty() && !grid.blocks.empty() && given != grid.blocks) {
    source.fail(grid.blocks_at, "these blocks are not those of `blocks`");
  }
  Sizes blocks = given.empty() ? std::move(grid.blocks) : std::move(given);
  if (blocks.empty()) return blocks;
  const std::size_t total = std::accumulate(blocks.begin(), blocks.end(), std::size_t{0});
  if (total != n) {
    source.fail(grid.blocks_at, "the matrix has {} columns, but the blocks add up to {}", n, total);
  }
  if (grid.open_rows ? grid.rows > blocks.size() : grid.rows != blocks.size()) {
    source.fail(grid.blocks_at, "the matrix has {} rows, but {} blocks; it needs one for each row",
                grid.rows, blocks.size());
  }
  return blocks;
}

// (I, M), without taking the integers of M apart.
BlockMatrix store_beside_identity(const ColumnStore& square) {
  ColumnStore store;
  for (std::uint32_t j = 0; j < square.columns(); ++j) {
    const WordEntry unit{j, 1};
    store.append_words({&unit, 1});
    for (const std::size_t e : square.entries(j)) {
      store.entry_rows.push_back(square.entry_rows[e]);
      store.numerators.push_back(square.numerators[e]);
    }
    store.denominators.push_back(square.denominators[j]);
    store.column_starts.push_back(store.entry_rows.size());
  }
  return std::move(store).finish(Sizes(square.columns(), 2));
}

Columns square_of(const Grid& grid, Source& source, bool leontief) {
  source.charge(2 * kFractionBytes *
                static_cast<double>(grid.store.entry_rows.size() + grid.store.columns()));
  Columns square(grid.store.columns());
  for (std::size_t j = 0; j < square.size(); ++j) {
    square[j] = grid.store.sparse_column(j);
    if (!leontief) continue;
    for (Entry& entry : square[j]) entry.value = -entry.value;
    square[j].push_back({j, 1});
    merge_repeats(square[j]);
    drop_zeros(square[j]);
  }
  return square;
}

Columns transposed(const Columns& square, std::size_t height, Source& source) {
  Columns rows(height);
  for (std::size_t j = 0; j < square.size(); ++j) {
    for (const Entry& entry : square[j]) rows[entry.row].push_back({j, entry.value});
  }
  for (const SparseColumn& row : rows) source.charge_column(row);
  return rows;
}

// A vector of the options: its entries, or else those of its file.
std::vector<mpq_class> given_vector(const std::string& option, const std::filesystem::path& file,
                                    std::vector<mpq_class> entries, DecimalMark decimal,
                                    Source& source) {
  if (file.empty()) {
    for (mpq_class& entry : entries) entry = canonical(entry, option);
    return entries;
  }
  if (!entries.empty()) source.fail({}, "{} is given both as a file and as entries", option);
  NotedVector read = read_noted_vector(file, decimal);
  source.warnings().insert(source.warnings().end(), read.warnings.begin(), read.warnings.end());
  return std::move(read.entries);
}

// A coefficient is an input for one unit of output. In unlike units one may exceed 1, but hardly
// one in most columns, and never a sector's use of its own product.
void warn_of_flows(const ColumnStore& table, Source& source) {
  std::size_t large_columns = 0;
  bool large_diagonal = false;
  for (std::size_t j = 0; j < table.columns(); ++j) {
    bool large = false;
    for (const std::size_t e : table.entries(j)) {
      if (table.numerators[e] <= table.denominators[j]) continue;
      large = true;
      large_diagonal = large_diagonal || table.entry_rows[e] == j;
    }
    if (large) ++large_columns;
  }
  if (!large_diagonal && 2 * large_columns <= table.columns()) return;
  source.warn(
      {},
      fmt::format(
          "{} of the {} columns have an entry above 1, so this looks like a table of flows, but "
          "`leontief` takes it for coefficients; divide each column by its sector's total output",
          large_columns, table.columns()));
}

// From `q`, or from `demand`.
std::vector<mpq_class> given_q(std::size_t rows, Source& source, const ReadOptions& options) {
  const bool demand = has_demand(options);
  const std::string option = demand ? "`demand`" : "`q`";
  const std::filesystem::path& file = demand ? options.demand : options.q;
  std::vector<mpq_class> q = given_vector(
      option, file, demand ? options.demand_entries : options.q_entries, options.decimal, source);
  if (q.size() != rows) {
    source.fail({}, "the matrix has {} rows, but {} has {} entries", rows,
                file.empty() ? option : file.string(), q.size());
  }
  if (demand) {
    for (mpq_class& entry : q) entry = -entry;
  }
  return q;
}

// Cottle and Dantzig's N, whose rows fall into one block for each column.
Input vertical_input(Grid& grid, Source& source, const ReadOptions& options) {
  const std::size_t m = grid.store.columns();
  const Sizes blocks = options.blocks.size() == 1 ? Sizes(m, options.blocks[0]) : options.blocks;
  std::size_t total = 0;
  for (const std::size_t size : blocks) total += std::min(size, grid.rows + 1);
  if (blocks.size() != m || total != grid.rows) {
    source.fail(
        {},
        "the matrix has {} rows and {} columns, so `blocks` must divide its rows into {} blocks",
        grid.rows, m, m);
  }
  if (options.transpose || options.leontief) {
    source.fail({}, "{} needs a square M without blocks",
                options.transpose ? "`transpose`" : "`leontief`");
  }
  if (!grid.blocks.empty() || !grid.costs.empty() || !grid.reversed.empty() || has_costs(options)) {
    source.fail({},
                "a tall matrix takes its blocks from `blocks` and its costs from `q`, and can have "
                "no others");
  }
  VerticalLcp lcp{blocks, square_of(grid, source, false), {}};
  transposed(lcp.columns, grid.rows, source);  // Its rows too must be within the limits.
  lcp.q = has_q(options) ? given_q(grid.rows, source, options) : std::vector<mpq_class>(grid.rows);
  Input input{to_problem(lcp), ModelKind::vertical};
  if (has_q(options)) {
    input.vertical = std::move(lcp);
  } else {
    input.problem.costs.clear();
  }
  return input;
}

Input square_input(Grid& grid, Source& source, const ReadOptions& options) {
  const std::size_t m = grid.store.columns();
  if (grid.open_rows ? grid.rows > m : grid.rows != m) {
    source.fail(
        {}, "the matrix has {} rows and {} columns, so it is no square M; {}", grid.rows, m,
        grid.rows < m
            ? "give its block sizes with `blocks`"
            : "if its rows fall into blocks, as in a vertical LCP, give their sizes with `blocks`");
  }
  if (has_q(options) || has_demand(options)) grid.q = given_q(m, source, options);
  if (options.leontief) warn_of_flows(grid.store, source);
  if (grid.q.empty() && !options.leontief && !options.transpose) {
    return {{store_beside_identity(grid.store)}, ModelKind::square};
  }
  Columns square = square_of(grid, source, options.leontief);
  if (grid.q.empty()) {
    return {
        {beside_identity(options.transpose ? transposed(square, m, source) : std::move(square))},
        ModelKind::square};
  }
  if (!grid.costs.empty() || !grid.reversed.empty() || has_costs(options)) {
    source.fail({}, "an LCP takes its costs from q, and can have no others and no reversed blocks");
  }
  transposed(square, m, source);  // Solving will need Mᵀ, so it too must be within the limits.
  Lcp lcp{square, std::move(grid.q)};
  Problem problem =
      options.transpose ? to_problem(lcp) : Problem{beside_identity(std::move(square))};
  return {std::move(problem), ModelKind::lcp, {}, std::move(lcp)};
}

void add_costs(Problem& problem, Grid& grid, Source& source, const ReadOptions& options) {
  const BlockMatrix& a = problem.matrix;
  if (has_costs(options)) {
    problem.costs =
        given_vector("`costs`", options.costs, options.cost_entries, options.decimal, source);
    if (problem.costs.size() != a.columns()) {
      source.fail({}, "A has {} columns, but {} has {} costs", a.columns(),
                  options.costs.empty() ? "`costs`" : options.costs.string(), problem.costs.size());
    }
  } else if (!grid.costs.empty()) {
    problem.costs = std::move(grid.costs);
    if (problem.costs.size() != a.columns()) {
      source.fail(grid.costs_at, "there are {} costs, but A has {} columns", problem.costs.size(),
                  a.columns());
    }
  }
  for (const std::size_t block : grid.reversed) {
    if (block == 0 || block > a.rows()) {
      source.fail(grid.reversed_at, "there is no block {}: they count from 1 to {}", block,
                  a.rows());
    }
    problem.reversed.resize(a.rows());
    problem.reversed[block - 1] = true;
  }
}

}  // namespace

Input assemble(Grid grid, Source& source, const ReadOptions& options) {
  if (!options.blocks.empty() && grid.rows > grid.store.columns())
    return vertical_input(grid, source, options);
  const Sizes blocks = find_blocks(grid, source, options);
  if (!blocks.empty() &&
      (options.transpose || options.leontief || has_q(options) || !grid.q.empty())) {
    source.fail({}, "{} needs a square M without blocks",
                options.transpose  ? "`transpose`"
                : options.leontief ? "`leontief`"
                                   : "an LCP's q");
  }
  Input input = blocks.empty() ? square_input(grid, source, options)
                               : Input{{std::move(grid.store).finish(blocks)}};
  add_costs(input.problem, grid, source, options);
  return input;
}

}  // namespace zform::detail
