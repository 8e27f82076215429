// zform examples: the published examples, put to the ordinary commands.
#pragma once

#include <string>
#include <vector>

#include "cli/arguments.hpp"
#include "cli/job.hpp"

namespace zform::cli {

/// One value in the JSON report of a run.
struct Finding {
  std::string quantity;
  /// As for `Fields::plain`. "/error" is the cause for which the input is refused.
  std::string pointer;
  /// As `Fields::plain` spells it. Empty where no source gives a value.
  std::string published = {};
};

struct ExampleRun {
  /// Tells its certificate from the others of the example.
  std::string label;
  /// A command line, without the file.
  std::string command;
  std::vector<Finding> findings;
};

struct Example {
  std::string title;
  std::string description;
  std::string source;
  /// The name and the text of its input, and then of any other file that its commands name.
  std::vector<std::pair<std::string, std::string>> files;
  std::vector<ExampleRun> runs;
};

std::vector<Example> published_examples();

struct Gallery {
  /// A failure, if any answer differs from the published one.
  Status status;
  std::string report;
};

/// Fills the folder of -o with inputs, certificates and the index.
Gallery write_gallery(const Arguments& arguments);

}  // namespace zform::cli
