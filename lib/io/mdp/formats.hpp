// The formats that hold an MDP or a game. Each is described at the top of its reader.
#pragma once

#include <iosfwd>
#include <string>
#include <vector>

#include "io/text/source.hpp"
#include "zform/io.hpp"

namespace zform::detail {

Input read_cassandra(Source& source, const ReadOptions& options);
Input read_drn(Source& source, const ReadOptions& options);
Input read_tra(Source& source, const ReadOptions& options);

/// Both take a model that `PackedMdp::unpacked` returned, and return the warnings.
std::vector<std::string> write_cassandra(std::ostream& out, const Mdp& mdp, bool observations);
std::vector<std::string> write_drn(std::ostream& out, const Mdp& mdp, const Labels& labels);

}  // namespace zform::detail
