// Cassandra's format for MDPs and POMDPs, which pomdp-solve reads.
#pragma once

#include <iosfwd>
#include <string>
#include <vector>

#include "io/text/source.hpp"
#include "zform/io.hpp"

namespace zform::detail {

Input read_cassandra(Source& source, const ReadOptions& options);

/// Takes a model that `checked` returned, and returns the warnings.
std::vector<std::string> write_cassandra(std::ostream& out, const Mdp& mdp);

}  // namespace zform::detail
