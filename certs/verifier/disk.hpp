// The files of the command: whole, unpacked, and with what lies beside a .tra file.
#pragma once

#include "support.hpp"

namespace zform::verifier {

/// The text of a plain or gzipped file, or for - of the standard input.
std::string read_file(const std::string& name);
/// The same with its name, which a failure then shows. It may also be a tar archive of one file.
File load(const std::string& name);

/// Adds the labels and the rewards that lie beside a .tra file, unless such files are given.
void find_companions(Options& options);

/// A file name may hold any letters, but nothing that steers a terminal.
std::string printable(std::string name);

}  // namespace zform::verifier
