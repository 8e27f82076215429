// Matrix Market files. Comments that start with "%zform" carry the blocks, c and max lines of .blk.
#pragma once

#include <iosfwd>
#include <string>
#include <vector>

#include "io/matrix/grid.hpp"

namespace zform::detail {

Grid read_matrix_market(Source& source);

/// Returns the warnings.
std::vector<std::string> write_matrix_market(std::ostream& out, const Problem& problem);

}  // namespace zform::detail
