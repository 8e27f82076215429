// The published examples as data: each input, the questions put to it, and what its source says of
// the answers. `zform examples` runs them all.
#pragma once

#include <string>
#include <variant>
#include <vector>

#include "zform/export.hpp"
#include "zform/families.hpp"
#include "zform/models.hpp"

namespace zform {

struct PublishedExample {
  struct File {
    std::string name;
    /// Its text; or a model for `write_mdp`, in the format that the name suggests; or the argument
    /// of `write_instance`.
    std::variant<std::string, Mdp, Instance> content;
  };

  /// One value in the JSON report of a run.
  struct Finding {
    std::string quantity;
    /// A JSON pointer. A last # asks for a length, and "/error" for the cause of a refusal.
    std::string pointer;
    /// The value, with lists in round brackets. Empty where no source gives one.
    std::string published = {};
  };

  struct Run {
    /// Tells its certificate from the others of the example.
    std::string label;
    /// A command line of `zform`, without the input.
    std::string command;
    std::vector<Finding> findings;
  };

  std::string title;
  std::string description;
  /// Empty for an example of our own. Those come last.
  std::string source;
  /// The input, and then any other file that the commands name.
  std::vector<File> files;
  std::vector<Run> runs;
};

ZFORM_API std::vector<PublishedExample> published_examples();

}  // namespace zform
