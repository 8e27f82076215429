// Files from the disk: whole, unpacked, and with what lies beside a .tra file.
#pragma once

#include "support.hpp"

namespace zform::verifier {

/// The text of a plain or gzipped file, or for - of the standard input.
std::string read_file(const std::string& name);

/// Puts these files into the options, which then refer to `problem` for the text of that one.
void load_files(const Paths& paths, std::string& problem, Options& options);

/// A file name may hold any letters, but nothing that steers a terminal.
std::string printable(std::string name);

}  // namespace zform::verifier
