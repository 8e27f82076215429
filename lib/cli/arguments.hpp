// What a command line asks for.
#pragma once

#include <cstddef>
#include <optional>
#include <string>
#include <vector>

#include "zform/classes.hpp"
#include "zform/io.hpp"
#include "zform/options.hpp"
#include "zform/publish.hpp"

namespace zform::cli {

/// Those up to `convert` read a problem, and those before `solve` ask about its matrix alone.
enum class Command {
  analyze,
  ptest,
  form,
  lp,
  solve,
  mdp,
  check,
  convert,
  generate,
  examples,
  completion,
  manual,
};

/// What the numbers in a policy stand for.
enum class Numbers { automatic, names, positions };
constexpr std::string_view names_of(Numbers /*any*/) {
  return "auto|names|positions";
}

/// How numbers are shown.
struct Style {
  /// Significant digits of a rounded decimal; 0 keeps fractions.
  std::size_t digits = 0;
  /// Nothing is shortened to fit a screen.
  bool full = false;
};

/// An empty string stands for a flag that was not given. A vector stays text until it is needed,
/// because --decimal bears on how its file is read.
struct Arguments {
  Command command = Command::analyze;
  std::vector<std::string> operands;
  /// If set, this text is the whole answer: the help, or the version.
  std::string help;

  ReadOptions read;
  Options options;
  std::string start;
  std::string covering;

  Style style;
  bool json = false;
  bool quiet = false;
  bool trace = false;
  std::optional<Latex> latex;

  std::string cert;
  std::string transpose_cert;
  std::string output;
  std::string to;
  std::string plot;
  std::string vipr;
  std::string write_x;
  std::string write_form;

  bool scaling = false;
  bool zeros = false;
  bool positive = false;
  bool n_step = false;
  std::string is_n_step;
  std::string sign;
  std::optional<MatrixClass> matrix_class;
  bool all = false;

  std::string x;
  std::string v;
  std::string z;
  std::string values;
  std::string policy;
  Numbers numbers = Numbers::automatic;

  /// The files that are to be written, among empty names.
  [[nodiscard]] std::vector<std::string> outputs() const {
    return {cert, transpose_cert, output, plot, vipr, write_x, write_form};
  }
  [[nodiscard]] bool needs_x_bar() const {
    return zeros || !plot.empty() || !write_x.empty() || !write_form.empty();
  }
};

/// Parses the words after the program's name. Throws Error on bad usage.
Arguments parse_arguments(std::vector<std::string> words);

}  // namespace zform::cli
