// The formats that hold a matrix. Each is described at the top of its own file.
#pragma once

#include <iosfwd>
#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "io/matrix/grid.hpp"
#include "io/matrix/table_cells.hpp"

namespace zform::detail {

/// What the caller expects, which settles some layouts that could be read in two ways.
enum class Shape { any, square, vector };

Grid read_blk(Source& source);
Grid read_matrix_market(Source& source);
/// CSV, TSV, or numbers between blanks.
Grid read_table(Source& source, Shape shape, DecimalMark decimal);
/// Any text that no other format claims is tried as a table, so this is where the search ends.
[[noreturn]] void refuse_unknown_format(const Source& source);
/// Lines of row, column and value.
Grid read_triplets(Source& source, DecimalMark decimal);
bool looks_like_triplets(std::span<const Record> records);
/// A matrix in one of the notations of notations.hpp.
bool is_pasted(std::string_view text);
Grid read_pasted(Source& source, Shape shape);
/// M and q.
Grid read_siconos(Source& source);

/// Takes a line that starts with `blocks`, `c` or `max`, and appends its values to the grid's.
/// Returns false for any other line.
bool read_blk_statement(std::string_view line, Grid& grid, Source& source);
/// What the `max` line lists: the reversed blocks, from 1.
std::vector<std::size_t> reversed_blocks(const Problem& problem);

/// In rows with bars where those are easy to read, in bare rows, or in sparse columns.
enum class BlkLayout { automatic, rows, columns };

void write_blk(std::ostream& out, const Problem& problem, BlkLayout layout);
/// Returns the warnings.
std::vector<std::string> write_matrix_market(std::ostream& out, const Problem& problem);

/// The same for rows, whose entries need no common denominator in a column.
void write_blk(std::ostream& out, const RationalMatrix& rows,
               const std::vector<std::size_t>& block_sizes);
std::vector<std::string> write_matrix_market(std::ostream& out, const RationalMatrix& rows,
                                             const std::vector<std::size_t>& block_sizes);

}  // namespace zform::detail
