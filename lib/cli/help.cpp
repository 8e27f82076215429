#include "cli/help.hpp"

#include <fmt/format.h>

#include "zform/families.hpp"
#include "zform/version.hpp"

namespace zform::cli {
namespace {

constexpr std::string_view kPurpose =
    "Exact Z-forms, P-matrix tests, and solutions of LCPs, MDPs and stochastic games.\n"
    "Each answer comes with a certificate, which cert-verify replays.\n";
constexpr std::string_view kOperands =
    "FILE may be in any format, gzipped or not, and - is standard input or output.\n"
    "A VECTOR is a file, or a list such as 1,-2,3/4. Indices count from 1.\n";
constexpr std::string_view kStatuses =
    "0 answered, be it yes or no; 1 internal failure; 2 bad input; 3 undecided.\n";

std::string entry(std::string_view term, std::string_view meaning, std::size_t width) {
  if (term.size() < width) return fmt::format("  {:{}}{}\n", term, width, meaning);
  return fmt::format("  {}\n  {:{}}{}\n", term, "", width, meaning);
}

std::string term(const Flag& flag) {
  return fmt::format("{}{}{}", fmt::join(split(flag.names, ","), ", "),
                     flag.value.empty() ? "" : " ", flag.value);
}

std::string roff(std::string_view text) {
  std::string escaped;
  for (const char letter : text) escaped += letter == '-' ? "\\-" : std::string(1, letter);
  return escaped;
}

std::string roff_entry(std::string_view term, std::string_view meaning) {
  return fmt::format(".TP\n\\fB{}\\fR\n{}\n", roff(term), roff(meaning));
}

std::vector<std::string_view> command_names(const Flag* flag = nullptr) {
  std::vector<std::string_view> names;
  for (const CommandInfo& info : commands()) {
    if (flag == nullptr || flag->serves(info.command)) names.push_back(info.name);
  }
  return names;
}

// The words that can stand for an operand or a flag's value, where they are few.
std::string choices(std::string_view value) {
  std::vector<std::string> words;
  if (value.starts_with("FAMILY")) {
    for (const Family& family : families()) words.emplace_back(family.name);
  } else if (value.find('|') != std::string_view::npos) {
    words = split(value, "|");
  }
  return fmt::format("{}", fmt::join(words, " "));
}

std::string bash_script() {
  std::string cases;
  for (const CommandInfo& info : commands()) {
    std::string names = "--help";
    for (const Flag& flag : flags()) {
      if (!flag.serves(info.command)) continue;
      names += fmt::format(" {}", flag.long_name());
      if (const std::string words = choices(flag.value); !words.empty()) {
        cases += fmt::format("    {}:{}:*) words='{}' ;;\n", info.name, flag.long_name(), words);
      }
    }
    cases += fmt::format("    {}:*:-*) words='{}' ;;\n", info.name, names);
    if (const std::string words = choices(info.operands); !words.empty()) {
      cases += fmt::format("    {0}:{0}:*) words='{1}' ;;\n", info.name, words);
    }
  }
  return fmt::format(
      "_zform() {{\n"
      "  local current=${{COMP_WORDS[COMP_CWORD]}} words=\n"
      "  [[ $COMP_CWORD == 1 ]] && words='{} --help --version'\n"
      "  case ${{COMP_WORDS[1]}}:${{COMP_WORDS[COMP_CWORD-1]}}:$current in\n{}  esac\n"
      "  COMPREPLY=($(compgen -W \"$words\" -- \"$current\"))\n"
      "}}\n"
      "complete -o default -F _zform zform zform-mpi\n",
      fmt::join(command_names(), " "), cases);
}

std::string zsh_script() {
  const auto action = [](std::string_view value) {
    const std::string words = choices(value);
    return words.empty() ? "_files" : "(" + words + ")";
  };
  std::string cases;
  for (const CommandInfo& info : commands()) {
    cases += fmt::format("  {}) _arguments '*:operand:{}'", info.name, action(info.operands));
    for (const Flag& flag : flags()) {
      if (!flag.serves(info.command)) continue;
      cases += fmt::format(" \\\n    \"{}[{}]{}\"", flag.long_name(), flag.help,
                           flag.value.empty() ? "" : ":value:" + action(flag.value));
    }
    cases += " ;;\n";
  }
  return fmt::format(
      "#compdef zform zform-mpi\n"
      "if (( CURRENT == 2 )); then compadd {}; return; fi\n"
      "shift words; (( CURRENT-- ))\n"
      "case $words[1] in\n{}esac\n",
      fmt::join(command_names(), " "), cases);
}

std::string fish_script() {
  std::string script;
  for (const CommandInfo& info : commands()) {
    script += fmt::format("complete -c zform -f -n __fish_use_subcommand -a {} -d \"{}\"\n",
                          info.name, info.summary);
    if (const std::string words = choices(info.operands); !words.empty()) {
      script += fmt::format("complete -c zform -f -n '__fish_seen_subcommand_from {}' -a '{}'\n",
                            info.name, words);
    }
  }
  for (const Flag& flag : flags()) {
    const std::string words = choices(flag.value);
    const std::string value = words.empty() ? " -r" : " -x -a '" + words + "'";
    script +=
        fmt::format("complete -c zform -n '__fish_seen_subcommand_from {}' -l {}{} -d \"{}\"\n",
                    fmt::join(command_names(&flag), " "), flag.long_name().substr(2),
                    flag.value.empty() ? "" : value, flag.help);
  }
  return script;
}

}  // namespace

std::string usage(const CommandInfo& info) {
  return fmt::format("zform {}{}{} [FLAGS]", info.name, info.operands.empty() ? "" : " ",
                     info.operands);
}

std::string general_help() {
  std::string text = fmt::format("{}\nUsage: zform COMMAND FILE [FLAGS]\n\n", kPurpose);
  for (const CommandInfo& info : commands()) text += entry(info.name, info.summary, 12);
  return fmt::format("{}\nzform COMMAND --help lists a command's flags.\nExit status: {}", text,
                     kStatuses);
}

std::string command_help(const CommandInfo& info) {
  constexpr std::size_t kWidth = 24;
  std::string text = fmt::format("{}\n\nUsage: {}\n", info.summary, usage(info));
  if (info.operands == "FILE") text += kOperands;
  if (info.command == Command::generate) {
    text += "\nFamilies:\n";
    for (const Family& family : families()) text += entry(family.name, family.description, kWidth);
  }
  std::string_view group;
  for (const Flag& flag : flags()) {
    if (!flag.serves(info.command)) continue;
    if (flag.group != group) text += fmt::format("\n{}:\n", flag.group);
    group = flag.group;
    text += entry(term(flag), flag.help, kWidth);
  }
  return text;
}

std::string manual_page() {
  std::string text = fmt::format(
      ".TH ZFORM 1 \"\" \"zform " ZFORM_VERSION
      "\"\n.SH NAME\n"
      "zform, zform\\-mpi \\- exact Z\\-forms and complementarity problems, with certificates\n"
      ".SH SYNOPSIS\n\\fBzform\\fR \\fICOMMAND FILE\\fR [\\fIFLAGS\\fR]\n.br\n"
      "mpirun \\fBzform\\-mpi\\fR \\fICOMMAND FILE\\fR [\\fIFLAGS\\fR]\n"
      ".SH DESCRIPTION\n{}.PP\n{}.SH COMMANDS\n",
      roff(kPurpose), roff(kOperands));
  for (const CommandInfo& info : commands()) text += roff_entry(usage(info), info.summary);
  text += ".SH OPTIONS\n";
  std::string_view group;
  for (const Flag& flag : flags()) {
    if (flag.group != group) text += fmt::format(".SS {}\n", flag.group);
    group = flag.group;
    text += roff_entry(term(flag), fmt::format("{}\n.br\nFor {}.", flag.help,
                                               fmt::join(command_names(&flag), ", ")));
  }
  text += ".SH FAMILIES\n";
  for (const Family& family : families()) text += roff_entry(family.name, family.description);
  return fmt::format(
      "{}.SH EXIT STATUS\n{}.SH EXAMPLES\n.nf\n{}.fi\n.SH SEE ALSO\n\\fBcert\\-verify\\fR(1)\n",
      text, kStatuses,
      roff("zform generate hidden 10 -o a.blk\nzform analyze a.blk --cert a.json\n"
           "cert-verify --problem a.blk a.json\n"));
}

std::string completion_script(const std::string& shell) {
  const std::size_t chosen = spelling::position_of("bash|zsh|fish", shell, "completion");
  return chosen == 0 ? bash_script() : chosen == 1 ? zsh_script() : fish_script();
}

}  // namespace zform::cli
