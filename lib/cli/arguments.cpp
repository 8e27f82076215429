#include "cli/arguments.hpp"

#include <fmt/core.h>

#include <CLI/CLI.hpp>
#include <algorithm>
#include <initializer_list>

#include "cli/flags.hpp"
#include "cli/help.hpp"
#include "zform/error.hpp"
#include "zform/version.hpp"

namespace zform::cli {
namespace {

// Flags may come before the command.
const CommandInfo* take_command(std::vector<std::string>& words) {
  for (auto word = words.begin(); word != words.end(); ++word) {
    for (const CommandInfo& info : commands()) {
      if (info.name != *word) continue;
      words.erase(word);
      return &info;
    }
    if (!words.front().starts_with('-')) break;
  }
  return nullptr;
}

[[noreturn]] void refuse_flag(const CommandInfo& info, const std::string& word) {
  const std::string given = word.substr(0, word.find('='));
  std::string others;
  for (const CommandInfo& other : commands()) {
    for (const Flag& flag : flags()) {
      if (flag.long_name() != given || !flag.serves(other.command)) continue;
      others += fmt::format("{}{}", others.empty() ? "" : ", ", other.name);
    }
  }
  if (!others.empty()) throw Error(given, fmt::format("it is for {}, not {}", others, info.name));
  throw Error(given, fmt::format("no such flag; see zform {} --help", info.name));
}

// Only the flags of one command are declared, since start-up is much of a small job's time.
void parse_flags(const CommandInfo& info, std::vector<std::string> words, Arguments& arguments) {
  CLI::App app;
  app.allow_extras();
  for (const Flag& flag : flags()) {
    if (!flag.serves(info.command)) continue;
    const auto set = [&flag, &arguments](const std::string& text) {
      const Value value{std::string(flag.long_name()), text};
      if (text.empty() && !flag.value.empty()) throw Error(value.place, "its value is empty");
      flag.set(arguments, value);
    };
    if (flag.value.empty()) {
      app.add_flag_callback(std::string(flag.names), [set] { set(""); });
    } else {
      app.add_option_function<std::string>(std::string(flag.names), set)
          ->type_name(std::string(flag.value));
    }
  }

  const auto mark = std::find(words.begin(), words.end(), "--");
  const std::vector<std::string> literal(mark == words.end() ? mark : mark + 1, words.end());
  words.erase(mark, words.end());
  std::reverse(words.begin(), words.end());
  try {
    app.parse(words);
  } catch (const CLI::CallForHelp&) {
    arguments.help = command_help(info);
    return;
  } catch (const CLI::ParseError& error) {
    throw Error(std::string(info.name), error.what());
  }
  for (const std::string& word : app.remaining()) {
    const bool dashed = word.size() > 1 && word[0] == '-' && (word[1] < '0' || word[1] > '9');
    if (dashed) refuse_flag(info, word);
    arguments.operands.push_back(word);
  }
  arguments.operands.insert(arguments.operands.end(), literal.begin(), literal.end());
}

auto count_given(std::initializer_list<bool> given) {
  return std::count(given.begin(), given.end(), true);
}

void check_combination(const CommandInfo& info, const Arguments& a) {
  const auto require = [&info](bool holds, const std::string& cause) {
    if (!holds) throw Error(std::string(info.name), cause);
  };
  require(info.least_operands <= a.operands.size() && a.operands.size() <= info.most_operands,
          fmt::format("usage: {}", usage(info)));
  const auto to_output = static_cast<std::size_t>(std::ranges::count(a.outputs(), "-"));
  require(count_given({a.json, a.latex.has_value()}) + to_output <= 1,
          "only one of --json, --latex and a file named - can go to standard output");
  require(a.options.proof != Proof::bounds || !a.needs_x_bar(),
          "--plot and --zeros need the exact Z-form, as do --write-x and --write-form, and "
          "--proof bounds does not find it");
  require(a.vipr.empty() || a.options.proof == Proof::automatic ||
              a.options.proof == Proof::explicit_duals,
          "--vipr needs the duals of --proof explicit");
  const bool named = a.options.rule != Rule::automatic;
  if (a.command == Command::ptest) {
    require(
        count_given({a.n_step, a.positive, !a.is_n_step.empty(), !a.sign.empty(),
                     a.matrix_class.has_value()}) <= 1,
        "--n-step, --is-n-step, --sign, --positive and --class are separate questions; ask one");
  } else if (a.command == Command::solve) {
    require(!a.all || (!named && !a.n_step && a.options.proof != Proof::bounds),
            "--all is exact and has its own method; leave out --rule, --n-step and --proof bounds");
    require(!a.n_step || !named, "--n-step is a rule of its own; leave out --rule");
    require(!a.trace || named || a.n_step, "--trace shows the path of a --rule, or of --n-step");
    require(a.covering.empty() || a.options.rule == Rule::lemke || a.n_step,
            "--covering is for --rule lemke, or for --n-step");
  } else if (a.command == Command::check) {
    require(count_given({!a.x.empty(), !a.v.empty(), !a.z.empty(), !a.values.empty(),
                         !a.policy.empty()}) == 1,
            "give one claim: --x, --v, --z, --values or --policy");
  } else if (a.command == Command::examples) {
    require(!a.output.empty() && a.output != "-", "name the folder with -o DIR");
  } else if (a.command == Command::convert) {
    require(!a.json || !a.output.empty(), "--json needs -o FILE for the converted problem");
  } else if (a.command == Command::mdp) {
    require(a.to.empty() || !a.output.empty(), "--to needs -o FILE, or -o - for standard output");
  }
}

}  // namespace

Arguments parse_arguments(std::vector<std::string> words) {
  Arguments arguments;
  if (!words.empty() && words.front() == "help") words.front() = "--help";
  const CommandInfo* info = take_command(words);
  if (info != nullptr) {
    arguments.command = info->command;
    parse_flags(*info, std::move(words), arguments);
    if (arguments.help.empty()) check_combination(*info, arguments);
  } else if (words.empty()) {
    throw Error("usage", "zform COMMAND FILE [FLAGS]; zform --help lists the commands");
  } else if (words.front() == "--help" || words.front() == "-h") {
    arguments.help = general_help();
  } else if (words.front() == "--version") {
    arguments.help = "zform " ZFORM_VERSION "\n";
  } else {
    throw Error(words.front(), "no such command; zform --help lists them");
  }
  return arguments;
}

}  // namespace zform::cli
