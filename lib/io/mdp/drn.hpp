// Storm's direct encoding. Comments that start with "// zform" carry what it has no place for: the
// discount, the sense, and the names of states.
#pragma once

#include <iosfwd>
#include <string>
#include <vector>

#include "io/text/source.hpp"
#include "zform/io.hpp"

namespace zform::detail {

Input read_drn(Source& source, const ReadOptions& options);

/// Takes a model that `checked` returned, and returns the warnings.
std::vector<std::string> write_drn(std::ostream& out, const Mdp& mdp);

}  // namespace zform::detail
