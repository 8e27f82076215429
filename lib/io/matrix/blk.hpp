// The .blk format, which holds any Problem exactly.
#pragma once

#include <iosfwd>
#include <string_view>

#include "io/matrix/grid.hpp"

namespace zform::detail {

Grid read_blk(Source& source);

/// Takes a line that starts with `blocks`, `c` or `max`, and appends its values to the grid's.
/// Returns false for any other line.
bool read_blk_statement(std::string_view line, Grid& grid, Source& source);

/// In rows with bars where those are easy to read, in bare rows, or in sparse columns.
enum class BlkLayout { automatic, rows, columns };

void write_blk(std::ostream& out, const Problem& problem, BlkLayout layout);

}  // namespace zform::detail
