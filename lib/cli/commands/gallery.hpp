// zform examples: the published examples, put to the ordinary commands.
#pragma once

#include <string>

#include "cli/arguments.hpp"
#include "cli/job.hpp"

namespace zform::cli {

struct Gallery {
  /// A failure, if any answer differs from the published one.
  Status status;
  std::string report;
};

/// Fills the folder of -o with inputs, certificates and the index.
Gallery write_gallery(const Arguments& arguments);

}  // namespace zform::cli
