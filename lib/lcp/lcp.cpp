// Complementarity problems as block matrices. For v = −z the reduced cost of e_j at cost 0 is z_j,
// and that of a row of N at cost q_i is w_i.
#include <fmt/core.h>

#include <utility>

#include "base/integers.hpp"
#include "lcp/lcp.hpp"
#include "matrix/column_store.hpp"
#include "zform/error.hpp"
#include "zform/models.hpp"

namespace zform {
namespace {

using Columns = std::vector<SparseColumn>;
using Sizes = std::vector<std::size_t>;

void check_shape(const Sizes& blocks, const Columns& columns, std::size_t rows) {
  if (columns.empty()) throw Error("LCP", "its matrix has no column");
  if (blocks.size() != columns.size()) {
    throw Error("LCP",
                fmt::format("there are {} blocks, but {} columns", blocks.size(), columns.size()));
  }
  std::size_t total = 0;
  for (const std::size_t size : blocks) total += std::min(size, rows + 1);
  if (total != rows) {
    throw Error("q",
                fmt::format("it has {} entries, but needs one for each row of the matrix", rows));
  }
  for (std::size_t j = 0; j < columns.size(); ++j) {
    for (const Entry& entry : columns[j]) {
      if (entry.row < rows) continue;
      throw Error(fmt::format("column {}", j + 1),
                  fmt::format("row index {} is not below {}", entry.row, rows));
    }
  }
}

Columns columns_of(const Rows& rows, std::size_t width, const std::vector<mpq_class>& q) {
  detail::check_length(q.size(), rows.size(), "q");
  Columns columns(width);
  for (std::size_t i = 0; i < rows.size(); ++i) {
    const std::string place = fmt::format("row {}", i + 1);
    if (rows[i].size() != width) {
      throw Error(place, fmt::format("it has {} entries, but needs {}", rows[i].size(), width));
    }
    for (std::size_t j = 0; j < width; ++j) {
      mpq_class value = detail::canonical(rows[i][j], place);
      if (value != 0) columns[j].push_back({i, std::move(value)});
    }
  }
  return columns;
}

Problem problem_of(const Sizes& blocks, const Columns& columns, const std::vector<mpq_class>& q) {
  check_shape(blocks, columns, q.size());
  Columns rows(q.size());
  const std::string place = "LCP";
  for (std::size_t j = 0; j < columns.size(); ++j) {
    for (const Entry& entry : columns[j]) {
      rows[entry.row].push_back({j, detail::canonical(entry.value, place)});
    }
  }
  detail::ColumnStore builder;
  Sizes sizes;
  std::vector<mpq_class> costs;
  costs.reserve(blocks.size() + q.size());
  for (std::size_t j = 0, i = 0; j < blocks.size(); ++j) {
    builder.append({{j, 1}});
    costs.emplace_back(0);
    for (std::size_t k = 0; k < blocks[j]; ++k, ++i) {
      builder.append(std::move(rows[i]));
      costs.push_back(detail::canonical(q[i], "q"));
    }
    sizes.push_back(blocks[j] + 1);
  }
  return {std::move(builder).finish(sizes), std::move(costs)};
}

LcpSolution solution_of(const Problem& lcp, const RationalVector& v) {
  if (v.size() != lcp.matrix.rows()) {
    throw Error("v", fmt::format("it has {} entries, but needs {}", v.size(), lcp.matrix.rows()));
  }
  RationalVector z = detail::negated(v);
  RationalVector w = detail::w_of(lcp, z);
  return {std::move(z), std::move(w)};
}

}  // namespace

Lcp Lcp::from_rows(const Rows& m, std::vector<mpq_class> q) {
  VerticalLcp vertical = VerticalLcp::from_rows(Sizes(m.size(), 1), m, std::move(q));
  return {std::move(vertical.columns), std::move(vertical.q)};
}

VerticalLcp VerticalLcp::from_rows(Sizes block_sizes, const Rows& n, std::vector<mpq_class> q) {
  Columns columns = columns_of(n, block_sizes.size(), q);
  check_shape(block_sizes, columns, q.size());
  for (mpq_class& entry : q) entry = detail::canonical(entry, "q");
  return {std::move(block_sizes), std::move(columns), std::move(q)};
}

Problem to_problem(const Lcp& lcp) {
  return problem_of(Sizes(lcp.columns.size(), 1), lcp.columns, lcp.q);
}

Problem to_problem(const VerticalLcp& lcp) {
  return problem_of(lcp.block_sizes, lcp.columns, lcp.q);
}

LcpSolution lcp_solution(const Lcp& lcp, const RationalVector& v) {
  return solution_of(to_problem(lcp), v);
}

LcpSolution lcp_solution(const VerticalLcp& lcp, const RationalVector& v) {
  return solution_of(to_problem(lcp), v);
}

}  // namespace zform
