// The one list of commands and flags, from which come the parser, the help, the manual page and
// the shell completion.
#pragma once

#include <gmpxx.h>

#include <cstddef>
#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "cli/arguments.hpp"

namespace zform::cli {

struct CommandInfo {
  Command command;
  std::string_view name;
  std::string_view operands;
  std::size_t least_operands;
  std::size_t most_operands;
  std::string_view summary;
};

/// The text given for a flag or an operand. Each reading throws Error at `place`.
struct Value {
  std::string place;
  std::string text;

  [[nodiscard]] mpq_class number() const;
  [[nodiscard]] std::size_t count(std::size_t least, std::size_t most) const;
  /// The parts between commas or blanks.
  [[nodiscard]] std::vector<Value> parts() const;
  [[nodiscard]] bool names_file() const;
  /// The numbers of a list such as -2 or 1,1/2. None, if the text is meant for a file.
  [[nodiscard]] std::vector<mpq_class> listed_numbers() const;
  [[nodiscard]] std::vector<std::size_t> counts(std::size_t least) const;
};

struct Flag {
  std::string_view group;
  /// With its dashes. A short form comes first, before a comma.
  std::string_view names;
  /// Empty for a switch; else a placeholder such as FILE, or the choices "a|b|c".
  std::string_view value;
  /// One bit for each Command.
  unsigned commands;
  std::string_view help;
  void (*set)(Arguments&, const Value&);

  [[nodiscard]] bool serves(Command command) const {
    return (commands >> static_cast<unsigned>(command) & 1U) != 0;
  }
  [[nodiscard]] std::string_view long_name() const { return names.substr(names.find("--")); }
};

std::span<const CommandInfo> commands();
std::span<const Flag> flags();

bool takes_objective(Command command);

/// A message of the library, with flags for its options: --proof bounds for `proof = bounds`.
std::string in_flags(std::string text);

/// The non-empty pieces of a text between any of the separators.
std::vector<std::string> split(std::string_view text, std::string_view separators);

}  // namespace zform::cli
